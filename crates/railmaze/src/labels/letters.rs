//! Finding the letters S and F, or A and B, that stand alone on the page.

use picture_kit::Point;
use picture_kit::raster::{Plane, Region, Touch, regions};

use super::recognise::recognise;
use super::{Candidates, Label};

/// The levels above which marks are sought: faint, as the hairlines of a letter can be far thinner
/// than a track, and then strong, to part a letter from ruled lines or a smudge.
const INK_LEVELS: [u8; 2] = [64, 150];
/// In stroke widths: a letter is at least this large.
const MIN_SIZE: f64 = 2.0;
/// It is under this share of the size of the largest thing drawn.
const MAX_SIZE: f64 = 0.25;
/// A letter inks over this share of the square around it; a stray curl of track is far more open.
const MIN_FILL: f64 = 0.11;
/// Only this many of the largest marks are compared, which bounds the work on a dirty page.
const MAX_MARKS: usize = 60;

/// Finds S and F, and A and B, and wipes them from the ink.
pub(crate) fn lift(levels: &mut Plane, stroke: f64) -> [Candidates; 2] {
    let mut lifted = Lifted::default();
    for ink in INK_LEVELS {
        if !lifted.has_a_pair() {
            lifted.lift_above(ink, levels, stroke);
        }
        // What may be a 2 is a mirrored S only on a page that has an F.
        if !lifted.s_and_f.finishes.is_empty() {
            lifted.s_and_f.starts.append(&mut lifted.twos);
        }
    }
    [lifted.s_and_f, lifted.a_and_b]
}

/// The letters that have been lifted so far.
#[derive(Default)]
struct Lifted {
    s_and_f: Candidates,
    a_and_b: Candidates,
    /// Marks that are either a 2 or a mirrored S.
    twos: Vec<Label>,
}

impl Lifted {
    fn has_a_pair(&self) -> bool {
        self.s_and_f.only_pair().is_some() || self.a_and_b.only_pair().is_some()
    }

    /// Lifts the letters that the levels from `ink` upwards make.
    fn lift_above(&mut self, ink: u8, levels: &mut Plane, stroke: f64) {
        let marks = letter_sized_marks(levels, ink, stroke);
        let glances: Vec<Glance> = marks.iter().map(Glance::of).collect();
        let shapely = marks.iter().zip(&glances).filter(|(_, glance)| !glance.is_circle);
        for (mark, glance) in shapely.take(MAX_MARKS) {
            if glances.iter().any(|other| glance.is_in_a_word_with(other)) {
                continue;
            }
            let labels = match recognise(mark, levels) {
                Some('S') => &mut self.s_and_f.starts,
                Some('F') => &mut self.s_and_f.finishes,
                Some('A') => &mut self.a_and_b.starts,
                Some('B') => &mut self.a_and_b.finishes,
                Some('2') => &mut self.twos,
                _ => continue,
            };
            labels.push(Label { centre: mark.centre(), size: mark.size() });
            mark.paint(levels, 0);
        }
        if begin_a_list(&self.a_and_b, &marks) {
            self.a_and_b = Candidates::default();
        }
    }
}

/// The pieces of ink that have the size and the fill of a letter, largest first.
fn letter_sized_marks(levels: &Plane, ink: u8, stroke: f64) -> Vec<Region> {
    let mut marks = regions(levels, Touch::SidesOrCorners, |level| level >= ink);
    let largest = marks.iter().map(Region::size).fold(0.0, f64::max);
    let sizes = MIN_SIZE * stroke..MAX_SIZE * largest;
    marks.retain(|mark| {
        let size = mark.size();
        sizes.contains(&size) && mark.area() > MIN_FILL * size.powi(2)
    });
    marks.sort_by(|a, b| b.area().total_cmp(&a.area()));
    marks
}

/// Whether an A and a B are the labels of rows or columns, and so no ends.
fn begin_a_list(a_and_b: &Candidates, marks: &[Region]) -> bool {
    for &a in &a_and_b.starts {
        for &b in &a_and_b.finishes {
            if marks.iter().any(|mark| continues_the_list(a, b, mark)) {
                return true;
            }
        }
    }
    false
}

/// Whether a mark stands where C would, if A and B were the labels of rows or columns.
fn continues_the_list(a: Label, b: Label, mark: &Region) -> bool {
    /// Such labels are spaced evenly, to within this share of a step.
    const UNEVEN: f64 = 0.25;
    /// They differ in size by less than this share.
    const UNLIKE: f64 = 0.3;
    let step = b.centre - a.centre;
    mark.centre().distance(b.centre + step) < UNEVEN * step.length()
        && (mark.size() - b.size).abs() < UNLIKE * b.size
}

/// What is quick to see of a mark.
struct Glance {
    /// The top left of the rectangle around it.
    low: Point,
    /// The bottom right.
    high: Point,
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
        let (low, high) = mark.bounds();
        Self { low, high, size, is_circle }
    }

    /// Whether the other mark stands close beside this one, and is neither dirt, nor a ring of
    /// track, nor a frame around it.
    fn is_in_a_word_with(&self, other: &Self) -> bool {
        /// In sizes of this mark: the widest gap within a word.
        const SPACING: f64 = 0.5;
        /// In sizes of this mark: the smallest letter of its word.
        const SMALL_LETTER: f64 = 0.45;
        let is_dirt = other.size <= SMALL_LETTER * self.size;
        let is_track = other.is_circle && other.size > self.size;
        self.gap_to(other) < SPACING * self.size && !is_dirt && !is_track && !other.frames(self)
    }

    /// The space between the two rectangles, across or down. It is negative if they overlap.
    fn gap_to(&self, other: &Self) -> f64 {
        let before = self.low - other.high;
        let after = other.low - self.high;
        before.x.max(before.y).max(after.x).max(after.y)
    }

    /// Whether this rectangle holds all of the other. Every mark frames itself.
    fn frames(&self, other: &Self) -> bool {
        self.low.x <= other.low.x
            && self.low.y <= other.low.y
            && self.high.x >= other.high.x
            && self.high.y >= other.high.y
    }
}
