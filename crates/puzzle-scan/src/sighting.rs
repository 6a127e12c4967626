//! What a puzzle makes of the evidence on one board.

use std::error::Error;
use std::fmt;

use puzzle_kit::text::Reading;
use puzzle_kit::{Cell, Marks};

/// A close call on which a reading rests. It prints as a clause, without its cells.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Doubt {
    clause: &'static str,
    cells: Vec<Cell>,
}

impl Doubt {
    /// `clause` says what is unclear, such as `the regions are unclear`.
    pub fn new(clause: &'static str, cells: impl IntoIterator<Item = Cell>) -> Self {
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.sort_unstable();
        cells.dedup();
        Self { clause, cells }
    }

    /// Where to look, in reading order.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.clause)
    }
}

/// The ways to read one board as a puzzle, with the player's marks and the doubts.
#[derive(Debug, Clone)]
#[must_use]
pub struct Sighting<P> {
    pub(crate) readings: Vec<Reading<P>>,
    pub(crate) progress: Option<Marks>,
    pub(crate) doubts: Vec<Doubt>,
}

impl<P> Sighting<P> {
    /// The likeliest reading comes first, and the solver chooses among them as it does for a text.
    /// Offer another only where the picture leaves it open, and doubt the cells that differ.
    pub fn new(readings: impl IntoIterator<Item = Reading<P>>) -> Self {
        Self { readings: readings.into_iter().collect(), progress: None, doubts: Vec::new() }
    }

    /// What a player has marked.
    pub fn progress(self, marks: Marks) -> Self {
        Self { progress: Some(marks), ..self }
    }

    /// Adds a doubt, unless it has no cells.
    pub fn doubt(mut self, doubt: Doubt) -> Self {
        if !doubt.cells.is_empty() {
            self.doubts.push(doubt);
        }
        self
    }
}

/// Why a board is not read as a puzzle.
#[derive(Debug)]
pub struct Refusal {
    pub(crate) cause: Box<dyn Error + Send + Sync>,
    pub(crate) is_flawed: bool,
}

impl Refusal {
    /// It is some other grid, such as a table or a crossword. Beside a puzzle it is passed over.
    pub fn foreign(cause: impl Error + Send + Sync + 'static) -> Self {
        Self { cause: Box::new(cause), is_flawed: false }
    }

    /// It looks like this puzzle, but is misprinted or cannot be made out. That is always an error.
    pub fn flawed(cause: impl Error + Send + Sync + 'static) -> Self {
        Self { cause: Box::new(cause), is_flawed: true }
    }
}
