//! What a picture shows if its walls are of one tone.

use picture_kit::Point;
use picture_kit::raster::Plane;

use super::error::Error;
use super::floor::Floor;
use super::gates::Gates;
use super::mask::Faint;
use super::solution::{Doubt, DoubtKind};
use super::tone::Tone;
use super::{doubts, enclosures, markers, mask, pieces, search};
use crate::labels::marks::Mark;
use crate::picture::Picture;
use crate::route::Route;

/// What every reading of a picture starts from.
#[derive(Clone, Copy)]
pub(super) struct Clues<'a> {
    pub(super) picture: &'a Picture,
    pub(super) given: [Option<Point>; 2],
    pub(super) marks: [Option<Mark>; 2],
}

/// What comes of taking one tone for the walls.
pub(super) struct Attempt {
    pub(super) tone: Tone,
    pub(super) floor: Floor,
    gates: Gates,
    /// The ends that are given or marked.
    ends: [Option<Point>; 2],
    pub(super) answer: Result<Option<Route>, Error>,
    pub(super) doubts: Vec<Doubt>,
}

impl Attempt {
    pub(super) fn new(clues: Clues<'_>, tone: Tone) -> Result<Self, Error> {
        let mut reading = Self::with(clues, tone, Faint::Walls)?;
        let is_in_pieces = reading.gates.is_floor_in_pieces();
        match reading.answer {
            Ok(Some(_)) => return Ok(reading),
            Err(_) if !is_in_pieces => return Ok(reading),
            _ => {}
        }
        // The way may be barred only by lines that are fainter than the walls.
        match Self::with(clues, tone, Faint::Ruling) {
            // Then the cells are ruled off.
            Ok(bold) if is_in_pieces && !bold.gates.is_floor_in_pieces() => return Ok(bold),
            // Or the corridors pass over and under each other.
            _ if is_in_pieces => {
                reading.doubts.push(Doubt::of_picture(clues.picture, DoubtKind::Weave));
            }
            Ok(Self { answer: Ok(Some(route)), .. }) => {
                reading.doubts.extend(doubts::barring(&route, &reading.floor));
            }
            _ => {}
        }
        Ok(reading)
    }

    fn with(clues: Clues<'_>, tone: Tone, faint: Faint) -> Result<Self, Error> {
        let mut walls = mask::walls(clues.picture, tone, faint).ok_or(Error::Blank)?;
        let corridor = pieces::sort(&mut walls)?;
        let pair = if clues.marks.iter().all(Option::is_some) { clues.marks } else { [None; 2] };
        let ends = markers::lift(&mut walls, clues.picture, corridor, clues.given, pair);
        let mut reading = Self::of_walls(&walls, corridor, ends, tone);

        // One mark is an end only if there are not two openings.
        if let (Err(Error::UnclearEnds { .. }), [None, None]) = (&reading.answer, clues.given)
            && let [Some(_), None] | [None, Some(_)] = clues.marks
        {
            let ends = markers::lift(&mut walls, clues.picture, corridor, [None; 2], clues.marks);
            reading = Self::of_walls(&walls, corridor, ends, tone).if_solved().unwrap_or(reading);
        }
        // An end on a drawing is shut in by the drawing's own lines.
        if matches!(reading.answer, Ok(None) | Err(Error::NotInMaze { .. })) {
            match enclosures::lift(&mut walls, ends, corridor) {
                Some(doubts) => {
                    let mut freed = Self { doubts, ..Self::of_walls(&walls, corridor, ends, tone) };
                    freed.end_at_an_opening(corridor);
                    reading = freed.if_solved().unwrap_or(reading);
                }
                None => reading.end_at_an_opening(corridor),
            }
        }
        if let (Ok(Some(route)), Faint::Walls) = (&reading.answer, faint) {
            let (picture, floor) = (clues.picture, &reading.floor);
            reading.doubts.extend(doubts::along(route, picture, tone, &walls, floor));
        }
        Ok(reading)
    }

    fn of_walls(walls: &Plane, corridor: f64, ends: [Option<Point>; 2], tone: Tone) -> Self {
        let floor = Floor::new(walls, corridor, ends);
        let gates = Gates::new(&floor);
        let mut answer =
            gates.complete(&floor, ends).and_then(|ends| search::route(&floor, &gates, ends));
        if let Ok(Some(route)) = &mut answer {
            route.corridor = Some(corridor);
        }
        Self { tone, floor, gates, ends, answer, doubts: Vec::new() }
    }

    fn if_solved(self) -> Option<Self> {
        matches!(self.answer, Ok(Some(_))).then_some(self)
    }

    /// Takes an end that is shut in beyond the maze, by a drawing that touches its walls, for the
    /// opening nearest to it.
    fn end_at_an_opening(&mut self, corridor: f64) {
        /// In corridors: how far from its opening the middle of a drawing may be.
        const FURTHEST: f64 = 8.0;
        let ([Some(start), Some(finish)], Ok(None)) = (self.ends, &self.answer) else { return };
        let (mut ends, mut doubts) = ([start, finish], Vec::new());
        for end in ends.iter_mut().filter(|end| self.gates.is_beyond_main_floor(&self.floor, **end))
        {
            let openings = self.gates.openings(&self.floor).into_iter();
            let nearest = openings.min_by(|a, b| a.distance(*end).total_cmp(&b.distance(*end)));
            if let Some(opening) = nearest.filter(|at| at.distance(*end) < FURTHEST * corridor) {
                doubts.push(Doubt { position: *end, kind: DoubtKind::Enclosure });
                *end = opening;
            }
        }
        if !doubts.is_empty()
            && let Ok(Some(route)) = search::route(&self.floor, &self.gates, ends)
        {
            let mut route = Route::new([&[start], route.points(), &[finish]].concat());
            route.corridor = Some(corridor);
            self.answer = Ok(Some(route));
            self.doubts.extend(doubts);
        }
    }

    pub(super) fn has_both_ends_in_walls(&self) -> bool {
        self.ends.iter().all(|end| end.is_some_and(|end| !self.floor.is_open(end)))
    }

    /// With walls and floor mistaken for each other, the ends are in walls, or no route of any
    /// length joins them, or the outer wall is full of gaps.
    pub(super) fn is_convincing(&self) -> bool {
        const MOST_OPENINGS: usize = 4;
        let least = if self.ends == [None; 2] { self.floor.breadth() / 2.0 } else { 0.0 };
        matches!(&self.answer, Ok(Some(route)) if route.length() >= least)
            && self.ends.iter().flatten().all(|&end| self.floor.is_open(end))
            && self.gates.openings(&self.floor).len() <= MOST_OPENINGS
    }
}
