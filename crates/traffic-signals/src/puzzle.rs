//! The board, with its blocked cells and signals.

use std::collections::BTreeSet;

use puzzle_kit::{Cell, Size};

use crate::edges::{ends, site};

/// A clue on the border between two cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Signal {
    /// The loop must cross here.
    Green,
    /// The loop must not cross here.
    Red,
}

/// A board with signals and blocked cells.
///
/// ```
/// use traffic_signals::{Puzzle, Signal, kit::{Cell, Size}};
///
/// let mut puzzle = Puzzle::new(Size::new(3, 3))?;
/// puzzle.block(Cell::new(1, 1))?;
/// puzzle.add_signal(Cell::new(0, 0), Cell::new(0, 1), Signal::Green)?;
/// assert!(puzzle.is_blocked(Cell::new(1, 1)));
/// # Ok::<(), traffic_signals::PuzzleError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Puzzle {
    pub(crate) size: Size,
    /// In reading order.
    pub(crate) blocked: Vec<bool>,
    /// With their sites. Signals may clash, which makes a puzzle without a solution.
    pub(crate) signals: BTreeSet<(Signal, usize)>,
}

/// Why some data is not a puzzle.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PuzzleError {
    /// The board is empty or too large.
    #[error("the board is {0}, and the sizes go from 1x1 to 40x40")]
    OutOfRange(Size),
    /// A cell is not on the board.
    #[error("{0} is not on a {1} board")]
    OffBoard(Cell, Size),
    /// A signal is between cells that share no side.
    #[error("{0} and {1} are not neighbours")]
    NotNeighbours(Cell, Cell),
}

impl Puzzle {
    /// The most rows or columns that a board can have.
    pub const MAX_SIDE: usize = 40;

    /// An empty board.
    ///
    /// # Errors
    /// If a side is zero or above [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn new(size: Size) -> Result<Self, PuzzleError> {
        let sides = 1..=Self::MAX_SIDE;
        if !sides.contains(&size.rows) || !sides.contains(&size.columns) {
            return Err(PuzzleError::OutOfRange(size));
        }
        Ok(Self { size, blocked: vec![false; size.area()], signals: BTreeSet::new() })
    }

    /// Takes a cell out of the loop.
    ///
    /// # Errors
    /// If it is not on the board.
    pub fn block(&mut self, cell: Cell) -> Result<(), PuzzleError> {
        self.check_on_board(cell)?;
        self.blocked[self.size.index(cell)] = true;
        Ok(())
    }

    /// Puts a signal between two cells.
    ///
    /// # Errors
    /// If they are not neighbours on the board.
    pub fn add_signal(&mut self, a: Cell, b: Cell, signal: Signal) -> Result<(), PuzzleError> {
        self.check_on_board(a)?;
        self.check_on_board(b)?;
        if a.distance(b) != 1 {
            return Err(PuzzleError::NotNeighbours(a, b));
        }
        self.signals.insert((signal, site(self.size, a, b)));
        Ok(())
    }

    /// Whether a cell of the board is blocked.
    pub fn is_blocked(&self, cell: Cell) -> bool {
        self.size.contains(cell) && self.blocked[self.size.index(cell)]
    }

    /// Each signal with its two cells: the green ones in reading order, then the red.
    pub fn signals(&self) -> impl Iterator<Item = (Cell, Cell, Signal)> + Clone {
        self.signals.iter().map(|&(signal, site)| {
            let [a, b] = ends(self.size, site);
            (a, b, signal)
        })
    }

    /// The cells that the loop visits, in reading order.
    pub(crate) fn free_cells(&self) -> impl Iterator<Item = Cell> + Clone {
        let cells = self.size.cells().zip(&self.blocked);
        cells.filter(|&(_, &is_blocked)| !is_blocked).map(|(cell, _)| cell)
    }

    /// The number of cells that the loop visits, which is also the number of its steps.
    pub(crate) fn loop_length(&self) -> usize {
        self.blocked.iter().filter(|&&is_blocked| !is_blocked).count()
    }

    fn check_on_board(&self, cell: Cell) -> Result<(), PuzzleError> {
        if self.size.contains(cell) { Ok(()) } else { Err(PuzzleError::OffBoard(cell, self.size)) }
    }
}
