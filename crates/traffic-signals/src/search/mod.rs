//! The complete search: backtracking on edges, and clause learning where that is slow.

mod clauses;
mod feasible;
mod propagate;

use puzzle_kit::search::{Cursor, Race, Search, Team};
use puzzle_kit::{Marks, Rules};

use self::propagate::Propagator;
use crate::puzzle::Puzzle;

/// The steps that backtracking takes alone. A puzzle that needs fewer never pays for its clauses.
const HEAD_START: u64 = 4000;
/// The cells of the largest board.
const LARGEST: usize = Puzzle::MAX_SIDE * Puzzle::MAX_SIDE;

impl Search for Puzzle {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
        let clues = self.clues();
        // The clues have the first word, which sets the number of sites, and the last.
        let marks = clues.clone().overlaid(marks).overlaid(&clues);
        // A node is copied at every branch, so it should be no larger than the board needs.
        match self.size.area() {
            ..=64 => race::<64>(self, marks),
            65..=160 => race::<160>(self, marks),
            161..=400 => race::<400>(self, marks),
            _ => race::<LARGEST>(self, marks),
        }
    }
}

/// The search, with nodes that have room for `CELLS` cells.
fn race<const CELLS: usize>(puzzle: &Puzzle, marks: Marks) -> Box<dyn Cursor + '_> {
    let mut propagator = Propagator::<CELLS>::new(puzzle);
    let root = propagator.root(puzzle, &marks);
    let backtracking = Team::new(propagator, root);
    Box::new(Race::new(backtracking, HEAD_START, move || clauses::formula(puzzle, &marks)))
}

/// The clues with what follows from each cell having two edges, and no loop closing early. `None`
/// if that leads to a contradiction.
pub(crate) fn forced_edges(puzzle: &Puzzle) -> Option<Marks> {
    let mut propagator = Propagator::<LARGEST>::new(puzzle);
    let root = propagator.root(puzzle, &puzzle.clues())?;
    Some(propagator.marks_so_far(&root))
}
