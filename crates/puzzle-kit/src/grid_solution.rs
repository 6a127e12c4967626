//! A ready-made solution type.

use std::fmt;

use crate::grid::Cell;
use crate::marks::Marks;
use crate::rules::Rules;

/// A [`Rules::Solution`] that is one character for each cell. It prints as rows, and serialises as
/// a list of them.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct GridSolution {
    marks: Marks,
    rows: String,
}

impl GridSolution {
    /// The solution that `marks` spell out, or `None` if the rules do not accept them. `character`
    /// gives what a cell shows, from marks that have no open site.
    pub fn new(
        puzzle: &impl Rules,
        marks: &Marks,
        character: impl Fn(&Marks, Cell) -> char,
    ) -> Option<Self> {
        if !puzzle.is_solved(marks) {
            return None;
        }
        let marks = marks.clone().closed();
        let rows = puzzle.size().lines_of(|cell| character(&marks, cell));
        Some(Self { marks, rows })
    }

    /// The answer at every site.
    pub fn marks(&self) -> &Marks {
        &self.marks
    }
}

impl fmt::Display for GridSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rows)
    }
}

impl serde::Serialize for GridSolution {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows.lines())
    }
}
