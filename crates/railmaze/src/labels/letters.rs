//! Finding the letters S and F, or A and B, that stand alone on the page.
//!
//! A mark's ink is centred and scaled by its spread, blurred onto a small grid, and correlated with
//! the shapes of the alphabet treated in the same way.

use std::sync::LazyLock;

use picture_kit::Point;
use picture_kit::raster::{Plane, Region, Touch, regions};

use super::alphabet::{SHAPES, Shape};
use super::{Candidates, Label};
use crate::line::Line;

/// The levels above which marks are sought: faint, as the hairlines of a letter can be far thinner
/// than a track, and then strong, to part a letter from ruled lines or a smudge.
const INK_LEVELS: [u8; 2] = [64, 150];
/// A letter is at least this many stroke widths tall, and at most this share of the largest thing
/// drawn.
const MIN_SIZE: f64 = 2.0;
const MAX_SIZE: f64 = 0.25;
/// A letter inks this share of the square around it; a stray curl of track is far more open.
const MIN_FILL: f64 = 0.11;
/// Only this many of the largest marks are compared, which bounds the work on a dirty page.
const MAX_MARKS: usize = 60;
/// The least correlation at which a mark is a letter.
const MIN_LIKENESS: f64 = 0.72;
/// What a mark loses in likeness by having to be turned or mirrored. It must also clear the least
/// likeness by as much, since any scribble is a little like some letter in some posture.
const TURNED_PENALTY: f64 = 0.04;

/// The side of a print in cells: fine enough to tell B from 8, and blurred enough for any typeface.
const GRID: usize = 14;

/// Finds S and F, and A and B, and wipes them from the ink.
pub(crate) fn lift(levels: &mut Plane, stroke: f64) -> [Candidates; 2] {
    let mut found = [Candidates::default(), Candidates::default()];
    let mut twos = Vec::new();
    for ink in INK_LEVELS {
        if found.iter().all(|pair| pair.only_pair().is_none()) {
            lift_above(ink, levels, stroke, &mut found, &mut twos);
        }
        // What may be a 2 is a mirrored S only on a page that has an F.
        if !found[0].finishes.is_empty() {
            found[0].starts.append(&mut twos);
        }
    }
    found
}

fn lift_above(
    ink: u8,
    levels: &mut Plane,
    stroke: f64,
    found: &mut [Candidates; 2],
    twos: &mut Vec<Label>,
) {
    let mut marks = regions(levels, Touch::SidesOrCorners, |level| level >= ink);
    let largest = marks.iter().map(Region::size).fold(0.0, f64::max);
    marks.retain(|mark| (MIN_SIZE * stroke..MAX_SIZE * largest).contains(&mark.size()));
    marks.retain(|mark| mark.area() > MIN_FILL * mark.size().powi(2));
    marks.sort_by(|a, b| b.area().total_cmp(&a.area()));
    let glances: Vec<Glance> = marks.iter().map(Glance::of).collect();

    let shapely = marks.iter().zip(&glances).filter(|(_, glance)| !glance.is_circle);
    for (mark, glance) in shapely.take(MAX_MARKS) {
        if glances.iter().any(|other| glance.is_in_a_word_with(other)) {
            continue;
        }
        let label = Label { centre: mark.centre(), size: mark.size() };
        match recognise(mark, levels) {
            Some('S') => found[0].starts.push(label),
            Some('2') => twos.push(label),
            Some('F') => found[0].finishes.push(label),
            Some('A') => found[1].starts.push(label),
            Some('B') => found[1].finishes.push(label),
            _ => continue,
        }
        mark.paint(levels, 0);
    }
    let Candidates { starts, finishes } = &found[1];
    let is_listed = |a: Label, b: Label| marks.iter().any(|mark| continues_the_list(a, b, mark));
    if starts.iter().any(|&a| finishes.iter().any(|&b| is_listed(a, b))) {
        found[1] = Candidates::default();
    }
}

/// Whether a mark stands where C would, if A and B were the labels of rows or columns.
fn continues_the_list(a: Label, b: Label, mark: &Region) -> bool {
    /// Labels are spaced evenly to within this share, and differ in size by at most the second.
    const UNEVEN: f64 = 0.25;
    const UNLIKE: f64 = 0.3;
    let step = b.centre - a.centre;
    mark.centre().distance(b.centre + step) < UNEVEN * step.length()
        && (mark.size() - b.size).abs() < UNLIKE * b.size
}

/// What is quick to see of a mark.
struct Glance {
    bounds: (Point, Point),
    size: f64,
    /// Some mazes are strewn with circles, which are far quicker to rule out than to compare.
    is_circle: bool,
}

impl Glance {
    fn of(mark: &Region) -> Self {
        /// A circle has no ink within this share of its size from its middle, and every letter has.
        const HOLLOW: f64 = 0.3;
        let (centre, size) = (mark.centre(), mark.size());
        let is_circle = mark.pixels().all(|at| at.distance(centre) > HOLLOW * size);
        Self { bounds: mark.bounds(), size, is_circle }
    }

    /// Whether the other mark stands close beside this one, and is neither dirt, nor a ring of
    /// track, nor a frame around it.
    fn is_in_a_word_with(&self, other: &Self) -> bool {
        /// In sizes of this mark: the widest gap within a word, and its smallest letter.
        const SPACING: f64 = 0.5;
        const SMALL_LETTER: f64 = 0.45;
        let ((low, high), (other_low, other_high)) = (self.bounds, other.bounds);
        let (before, after) = (low - other_high, other_low - high);
        let gap = before.x.max(before.y).max(after.x).max(after.y);
        let frames = other_low.x <= low.x
            && other_low.y <= low.y
            && other_high.x >= high.x
            && other_high.y >= high.y;
        let is_track = other.is_circle && other.size > self.size;
        gap < SPACING * self.size && other.size > SMALL_LETTER * self.size && !frames && !is_track
    }
}

/// The letter that a mark is most like in any posture, if it is at all like one that labels an end.
/// An S that is like a 2 as it stands is given as that.
fn recognise(mark: &Region, levels: &Plane) -> Option<char> {
    static MODELS: LazyLock<Vec<(char, Print)>> =
        LazyLock::new(|| SHAPES.iter().flat_map(prints).collect());
    /// More dots than this add time and no detail.
    const MAX_DOTS: f64 = 300.0;
    let thinning = (mark.area() / MAX_DOTS).ceil() as usize;
    let dots: Vec<Dot> =
        mark.pixels().step_by(thinning).map(|at| (at, levels.nearest(at).into())).collect();

    let pose = |(degrees, mirrored, slant): (i32, bool, f64)| {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let place = |at: Point| {
            let (x, y) = (at.x * cos - at.y * sin, at.x * sin + at.y * cos);
            Point::new(if mirrored { -x } else { x } + slant * y, y)
        };
        let print = Print::of(dots.iter().map(|&(at, weight)| (place(at), weight)).collect())?;
        Some((print, if degrees == 0 && !mirrored { 0.0 } else { TURNED_PENALTY }))
    };
    let poses: Vec<(Print, f64)> = postures().filter_map(pose).collect();
    let likeness = |model: &Print, most_penalty: f64| {
        let allowed = poses.iter().filter(|&&(_, penalty)| penalty <= most_penalty);
        allowed.map(|(print, penalty)| print.likeness(model) - penalty).fold(0.0, f64::max)
    };

    let (wanted, others): (Vec<_>, Vec<_>) =
        MODELS.iter().partition(|(letter, _)| "SFAB".contains(*letter));
    let scores =
        wanted.into_iter().map(|(letter, model)| (*letter, model, likeness(model, TURNED_PENALTY)));
    let (letter, model, score) = scores.max_by(|a, b| a.2.total_cmp(&b.2))?;
    // An upright A is not doubted for being like a V on its head.
    let penalty = if likeness(model, 0.0) < score { TURNED_PENALTY } else { 0.0 };
    if score <= MIN_LIKENESS + penalty
        || others.iter().any(|(_, other)| likeness(other, penalty) >= score)
    {
        return None;
    }
    let is_two =
        |(other, model): &&(char, Print)| *other == '2' && likeness(model, 0.0) > MIN_LIKENESS;
    Some(if letter == 'S' && penalty > 0.0 && others.iter().any(is_two) { '2' } else { letter })
}

/// The turns, mirrorings and italic slants that may have to be undone.
fn postures() -> impl Iterator<Item = (i32, bool, f64)> {
    /// In degrees: the blur of a print covers what lies between two turns.
    const TURN_STEP: usize = 10;
    /// The usual slant of italics, as a slope.
    const ITALIC: f64 = 0.25;
    let turns = (0..360).step_by(TURN_STEP);
    turns.flat_map(|degrees| {
        [(false, 0.0), (false, ITALIC), (true, 0.0), (true, ITALIC)]
            .map(|(mirrored, slant)| (degrees, mirrored, slant))
    })
}

/// A point and the ink that it carries.
type Dot = (Point, f64);

/// A shape drawn with and without serifs, by pens that are light, bold, and heavy on the
/// downstroke.
fn prints(shape: &Shape) -> Vec<(char, Print)> {
    /// In the alphabet's units: half the width of each pen's upright strokes, and of its level
    /// ones.
    const PENS: [(f64, f64); 4] = [(0.6, 0.5), (1.4, 1.0), (0.9, 0.3), (1.6, 0.4)];
    /// Dots lie this far apart along a stroke, which is closer than the cells of the grid.
    const DOT_STEP: f64 = 0.9;
    /// And across it, each in the middle of a third of its width.
    const THIRDS: [f64; 3] = [-0.67, 0.0, 0.67];
    /// Serifs have this share of the weight of the strokes.
    const SERIF: f64 = 0.6;
    let line = |stroke: &&[(i8, i8)]| {
        Line::new(stroke.iter().map(|&(x, y)| Point::new(x.into(), y.into())).collect())
    };
    let mut prints = Vec::new();
    for (across, down) in PENS {
        let draw = |line: Line, weight: f64| {
            line.stations(DOT_STEP).flat_map(move |offset| {
                let (at, side) = (line.at(offset), line.direction(offset, 0.5).perpendicular());
                let half = Point::new(side.x * across, side.y * down).length();
                THIRDS.map(|shift| (at + side * (shift * half), weight * half))
            })
        };
        let mut dots: Vec<Dot> =
            shape.strokes.iter().flat_map(|stroke| draw(line(stroke), 1.0)).collect();
        prints.extend(Print::of(dots.clone()));
        if !shape.serifs.is_empty() {
            dots.extend(shape.serifs.iter().flat_map(|stroke| draw(line(stroke), SERIF)));
            prints.extend(Print::of(dots));
        }
    }
    prints.into_iter().map(|print| (shape.letter, print)).collect()
}

/// Ink on a small grid, with mean zero and length one.
struct Print([f32; GRID * GRID]);

impl Print {
    /// `None` if the ink is too narrow or too wide to be a letter.
    fn of(dots: Vec<Dot>) -> Option<Self> {
        /// Width over height, from a condensed F to a wide A.
        const PROPORTIONS: std::ops::Range<f64> = 0.35..1.4;
        /// The grid spans this many standard deviations of the ink.
        const SPAN: f64 = 5.0;
        let total: f64 = dots.iter().map(|dot| dot.1).sum();
        let mean = |value: &dyn Fn(Point) -> Point| {
            dots.iter()
                .fold(Point::default(), |sum, &(at, weight)| sum + value(at) * (weight / total))
        };
        let centre = mean(&|at| at);
        let variance = mean(&|at| Point::new((at.x - centre.x).powi(2), (at.y - centre.y).powi(2)));
        let spread = Point::new(variance.x.sqrt(), variance.y.sqrt());
        if !PROPORTIONS.contains(&(spread.x / spread.y)) {
            return None;
        }

        let mut cells = [0.0; GRID * GRID];
        let last = (GRID - 1) as f64;
        let cell = |from_centre: f64, spread: f64| {
            ((from_centre / spread / SPAN + 0.5) * last).clamp(0.0, last - 1e-6)
        };
        for &(at, weight) in &dots {
            let (x, y) = (cell(at.x - centre.x, spread.x), cell(at.y - centre.y, spread.y));
            let (column, row) = (x as usize, y as usize);
            let (index, right, down) = (row * GRID + column, x - column as f64, y - row as f64);
            let shares = [
                (1.0 - right) * (1.0 - down),
                right * (1.0 - down),
                (1.0 - right) * down,
                right * down,
            ];
            for (step, share) in [0, 1, GRID, GRID + 1].into_iter().zip(shares) {
                cells[index + step] += (weight * share) as f32;
            }
        }
        let level = cells.iter().sum::<f32>() / cells.len() as f32;
        let length = cells.iter().map(|cell| (cell - level).powi(2)).sum::<f32>().sqrt();
        Some(Self(cells.map(|cell| (cell - level) / length)))
    }

    /// The correlation of two prints.
    fn likeness(&self, other: &Self) -> f64 {
        // Summing by columns lets the additions run side by side.
        let mut sums = [0.0; GRID];
        for (mine, theirs) in self.0.as_chunks::<GRID>().0.iter().zip(other.0.as_chunks::<GRID>().0)
        {
            sums = std::array::from_fn(|column| sums[column] + mine[column] * theirs[column]);
        }
        sums.iter().sum::<f32>().into()
    }
}
