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
    /// The start and the finish, where the caller gave them.
    pub(super) given: [Option<Point>; 2],
    /// The coloured marks that may stand for them.
    pub(super) marks: [Option<Mark>; 2],
}

/// What comes of taking one tone for the walls.
pub(super) struct WallReading {
    pub(super) tone: Tone,
    pub(super) floor: Floor,
    gates: Gates,
    /// The ends that are given or marked.
    ends: [Option<Point>; 2],
    /// The route, or `None` if the walls leave none, or what is wrong with the ends.
    pub(super) answer: Result<Option<Route>, Error>,
    pub(super) doubts: Vec<Doubt>,
}

impl WallReading {
    /// Reads the picture with its faint lines as walls, and again without them if they may be what
    /// bars the way.
    pub(super) fn new(clues: Clues<'_>, tone: Tone) -> Result<Self, Error> {
        let mut reading = Self::of_picture(clues, tone, Faint::Walls)?;
        let is_in_pieces = reading.gates.is_floor_in_pieces();
        // Trouble with the ends is no fault of the lines, unless they have cut up the floor.
        if reading.is_solved() || (reading.answer.is_err() && !is_in_pieces) {
            return Ok(reading);
        }

        let bold = Self::of_picture(clues, tone, Faint::Ruling);
        if is_in_pieces {
            match bold {
                // The faint lines only rule off the cells.
                Ok(bold) if !bold.gates.is_floor_in_pieces() => return Ok(bold),
                // Or else the corridors pass over and under each other.
                _ => reading.doubts.push(Doubt::of_picture(clues.picture, DoubtKind::Weave)),
            }
        } else if let Ok(bold) = bold
            && let Ok(Some(route)) = &bold.answer
            && let Some(doubt) = doubts::barring(route, &reading.floor)
        {
            reading.doubts.push(doubt);
        }
        Ok(reading)
    }

    /// Reads the picture with one view of its faint lines, lifting what is drawn at the ends.
    fn of_picture(clues: Clues<'_>, tone: Tone, faint: Faint) -> Result<Self, Error> {
        let Clues { picture, given, marks } = clues;
        let mut walls = mask::walls(picture, tone, faint).ok_or(Error::Blank)?;
        let corridor = pieces::classify(&mut walls)?;

        // At first the marks count only as a pair.
        let mark_count = marks.iter().flatten().count();
        let pair = if mark_count == 2 { marks } else { [None; 2] };
        let ends = markers::lift(&mut walls, picture, corridor, given, pair);
        let mut reading = Self::of_walls(&walls, corridor, ends, tone);

        // One mark is an end only if there are not two openings.
        let are_ends_unclear = matches!(reading.answer, Err(Error::UnclearEnds { .. }));
        if are_ends_unclear && given == [None; 2] && mark_count == 1 {
            let ends = markers::lift(&mut walls, picture, corridor, given, marks);
            let marked = Self::of_walls(&walls, corridor, ends, tone);
            if marked.is_solved() {
                reading = marked;
            }
        }

        // An end on a drawing is shut in by the drawing's own lines.
        if matches!(reading.answer, Ok(None) | Err(Error::NotInMaze { .. })) {
            if let Some(doubts) = enclosures::lift(&mut walls, ends, corridor) {
                let mut freed = Self { doubts, ..Self::of_walls(&walls, corridor, ends, tone) };
                freed.end_at_an_opening(corridor);
                if freed.is_solved() {
                    reading = freed;
                }
            } else {
                reading.end_at_an_opening(corridor);
            }
        }

        // Ruling is there to be crossed, so a route over it raises no doubts.
        if faint == Faint::Walls
            && let Ok(Some(route)) = &reading.answer
        {
            reading.doubts.extend(doubts::along(route, picture, tone, &walls, &reading.floor));
        }
        Ok(reading)
    }

    /// Looks for a route among these walls, just as they are.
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

    fn is_solved(&self) -> bool {
        matches!(self.answer, Ok(Some(_)))
    }

    /// Takes an end that is shut in beyond the maze, by a drawing that touches its walls, for the
    /// opening nearest to it.
    fn end_at_an_opening(&mut self, corridor: f64) {
        let [Some(start), Some(finish)] = self.ends else { return };
        if !matches!(self.answer, Ok(None)) {
            return;
        }
        let mut ends = [start, finish];
        let mut doubts = Vec::new();
        for end in &mut ends {
            if self.gates.is_beyond_main_floor(&self.floor, *end)
                && let Some(opening) = self.opening_near(*end, corridor)
            {
                doubts.push(Doubt { position: *end, kind: DoubtKind::Enclosure });
                *end = opening;
            }
        }
        if doubts.is_empty() {
            return;
        }
        if let Ok(Some(route)) = search::route(&self.floor, &self.gates, ends) {
            // The route still joins the points that were asked for.
            let mut route = Route::new([&[start], route.points(), &[finish]].concat());
            route.corridor = Some(corridor);
            self.answer = Ok(Some(route));
            self.doubts.extend(doubts);
        }
    }

    /// The opening nearest to an end, if a drawing there could belong to it.
    fn opening_near(&self, end: Point, corridor: f64) -> Option<Point> {
        /// In corridors: how far from its opening the middle of a drawing may be.
        const FURTHEST: f64 = 8.0;
        let openings = self.gates.openings(&self.floor).into_iter();
        let nearest = openings.min_by(|a, b| a.distance(end).total_cmp(&b.distance(end)))?;
        (nearest.distance(end) < FURTHEST * corridor).then_some(nearest)
    }

    pub(super) fn has_both_ends_in_walls(&self) -> bool {
        let [Some(start), Some(finish)] = self.ends else { return false };
        !self.floor.is_open(start) && !self.floor.is_open(finish)
    }

    /// Whether this looks like a maze. With walls and floor mistaken for each other, the ends are
    /// in walls, or no route of any length joins them, or the outer wall is full of gaps.
    pub(super) fn is_convincing(&self) -> bool {
        /// An outer wall with more gaps than this is full of them.
        const MOST_OPENINGS: usize = 4;
        let Ok(Some(route)) = &self.answer else { return false };
        // Ends that are given or marked may be close together, but a short way between two openings
        // may be a mere nook in the outline.
        let least_length = if self.ends == [None; 2] { self.floor.breadth() / 2.0 } else { 0.0 };
        route.length() >= least_length
            && self.ends.iter().flatten().all(|&end| self.floor.is_open(end))
            && self.gates.openings(&self.floor).len() <= MOST_OPENINGS
    }
}
