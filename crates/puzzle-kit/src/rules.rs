//! The trait that says what a puzzle is.

use std::fmt::{self, Debug, Display};

use crate::grid::{Cell, Size};
use crate::marks::Marks;

/// A puzzle's data and rules.
///
/// This is the plain checker that every answer passes. Keep it short and obvious, and let it share
/// no code with the chains or the search.
pub trait Rules: Clone + Debug + Send + Sync + 'static {
    /// The puzzle's name, as a heading.
    const NAME: &'static str;

    /// Whether a finished answer shows only its yeses, as with lamps or digits, and not both
    /// answers, as with black and white circles. The usual [`is_finished`](Self::is_finished) asks.
    const BLANK_MEANS_NO: bool = false;

    /// A checked solution. It prints as a grid or list that [`Text`](crate::Text) reads back, and
    /// serialises as the command line's `solution` field. [`GridSolution`](crate::GridSolution) is
    /// ready-made.
    type Solution: Clone + Debug + Display + Eq + serde::Serialize + Send;

    /// A broken rule. It prints as a clause with no capital and no full stop. A `String` will do.
    type Violation: Clone + Debug + Display + Eq + Send;

    /// The size of the board.
    fn size(&self) -> Size;

    /// The marks that the puzzle gives, with every other site open.
    fn clues(&self) -> Marks;

    /// The cells that a site is about.
    ///
    /// Unless this is overridden, the sites are shared out evenly among the cells in reading order:
    /// one each if they ask "is it shaded?", or nine in a row for the nine digits of a cell. Sites
    /// that cannot be shared out evenly have no cells.
    fn cells_of(&self, site: usize) -> Vec<Cell> {
        let size = self.size();
        let sites = self.clues().sites();
        if site >= sites || !sites.is_multiple_of(size.area()) {
            return Vec::new();
        }
        vec![size.cell(site / (sites / size.area()))]
    }

    /// The rules that `marks` break, or can plainly no longer meet. Marks with no open site and no
    /// fault are a solution.
    fn faults(&self, marks: &Marks) -> Vec<Fault<Self::Violation>>;

    /// Whether `marks` say all that an answer must, so that the open sites can only mean no.
    ///
    /// Unless this is overridden, that takes an answer at every site, or where
    /// [a blank means no](Self::BLANK_MEANS_NO), yeses that make a solution.
    fn is_finished(&self, marks: &Marks) -> bool {
        if marks.sites() != self.clues().sites() {
            return false;
        }
        marks.count(None) == 0
            || (Self::BLANK_MEANS_NO && self.faults(&marks.clone().closed()).is_empty())
    }

    /// The solution that `marks` spell out, if [they are one](Self::is_solved).
    fn solution(&self, marks: &Marks) -> Option<Self::Solution>;

    /// The marks of a solution.
    fn marks(&self, solution: &Self::Solution) -> Marks;

    /// Whether `marks` are finished and break no rule.
    fn is_solved(&self, marks: &Marks) -> bool {
        self.is_finished(marks) && self.faults(&marks.clone().closed()).is_empty()
    }

    /// A cell's name in the puzzle's own terms.
    fn cell_name(cell: Cell) -> String {
        cell.to_string()
    }

    /// The cells in which two solutions differ, in reading order.
    fn differences(&self, a: &Self::Solution, b: &Self::Solution) -> Vec<Cell> {
        cells_of_sites(self, self.marks(a).against(&self.marks(b)).map(|mark| mark.site))
    }
}

/// The cells of some sites, each once, in reading order.
pub(crate) fn cells_of_sites<P: Rules>(
    puzzle: &P,
    sites: impl Iterator<Item = usize>,
) -> Vec<Cell> {
    let mut cells: Vec<_> = sites.flat_map(|site| puzzle.cells_of(site)).collect();
    cells.sort_unstable();
    cells.dedup();
    cells
}

/// A broken rule, and where.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault<Violation> {
    violation: Violation,
    cells: Vec<Cell>,
}

impl<Violation> Fault<Violation> {
    /// A fault that can be seen by looking at `cells` alone.
    pub fn new(violation: Violation, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { violation, cells: cells.into_iter().collect() }
    }

    /// What is wrong.
    pub fn violation(&self) -> &Violation {
        &self.violation
    }

    /// Where to look.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }
}

impl<Violation: Display> Display for Fault<Violation> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.violation.fmt(f)
    }
}
