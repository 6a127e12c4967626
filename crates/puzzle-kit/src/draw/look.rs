//! How a kind of puzzle is drawn, as a value.

use std::fmt::{self, Display};

use super::board::{Board, Draw};
use super::plain;
use crate::marks::Marks;
use crate::rules::Rules;

/// How a kind of puzzle is drawn: by its own [`Draw`], or plainly. Code that takes a look serves
/// puzzles of both sorts.
pub struct Look<P: Rules> {
    pub(super) instructions: &'static str,
    pub(super) pieces: fn() -> Vec<Board>,
    board: fn(&P, &Marks) -> Board,
    unsolved_board: fn(&P) -> Board,
    solved_board: fn(&P, &P::Solution) -> Board,
}

impl<P: Rules> Look<P> {
    /// The puzzle's own drawing.
    pub fn own() -> Self
    where
        P: Draw,
    {
        Self {
            instructions: P::INSTRUCTIONS,
            pieces: P::pieces,
            board: P::board,
            unsolved_board: P::unsolved_board,
            solved_board: P::solved_board,
        }
    }

    /// A drawing that any puzzle has.
    ///
    /// A puzzle or a solution that prints as a grid of the board's size shows those characters.
    /// Other marks are drawn by [their cells](Rules::cells_of): a yes is a black circle in a cell
    /// that has one site, its number among the cell's sites if there are several, a line if it is
    /// about two neighbours, and an outline round more.
    pub fn plain() -> Self
    where
        P: Display,
    {
        Self {
            instructions: "",
            pieces: Vec::new,
            board: plain::board,
            unsolved_board: |puzzle| plain::board(puzzle, &puzzle.clues()),
            solved_board: |puzzle, solution| plain::board(puzzle, &puzzle.marks(solution)),
        }
    }

    /// The board with the clues and `marks` on it.
    pub fn board(self, puzzle: &P, marks: &Marks) -> Board {
        (self.board)(puzzle, marks)
    }

    /// The board with only the clues on it.
    pub fn unsolved_board(self, puzzle: &P) -> Board {
        (self.unsolved_board)(puzzle)
    }

    /// The board with a solution on it.
    pub fn solved_board(self, puzzle: &P, solution: &P::Solution) -> Board {
        (self.solved_board)(puzzle, solution)
    }
}

// Deriving these would ask the same of the puzzle.
impl<P: Rules> Clone for Look<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Rules> Copy for Look<P> {}

impl<P: Rules> fmt::Debug for Look<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Look").field(&P::NAME).finish()
    }
}
