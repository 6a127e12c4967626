//! The letters and coloured marks that show where a maze starts and finishes.

mod alphabet;
mod imprint;
pub(crate) mod letters;
pub(crate) mod marks;
mod recognise;
mod specimens;

use picture_kit::Point;

/// A letter or mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Label {
    pub(crate) centre: Point,
    /// The longer side of the rectangle around it.
    pub(crate) size: f64,
}

impl Label {
    /// Whether two labels are one, as a green S is both a letter and a mark.
    pub(crate) fn coincides(self, other: Self) -> bool {
        self.centre.distance(other.centre) <= 2.0 * self.size.max(other.size)
    }
}

/// Everything of one convention, such as S and F, that might label each end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Candidates {
    pub(crate) starts: Vec<Label>,
    pub(crate) finishes: Vec<Label>,
}

impl Candidates {
    /// The start and finish, if there is just one of each.
    pub(crate) fn only_pair(&self) -> Option<[Label; 2]> {
        match (&self.starts[..], &self.finishes[..]) {
            (&[start], &[finish]) => Some([start, finish]),
            _ => None,
        }
    }
}
