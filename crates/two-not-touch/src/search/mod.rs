//! The complete search: bitboard backtracking, and clause learning where that is slow.

mod bands;
mod clauses;
mod propagate;

use puzzle_kit::search::{Backtracking, Cursor, Race, Search};
use puzzle_kit::{Marks, Rules};

use self::propagate::Propagator;
use crate::cells::with_words;
use crate::puzzle::Puzzle;

/// Enough for backtracking to finish nearly every published puzzle up to 17x17.
const HEAD_START: u64 = 6000;

impl Search for Puzzle {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
        let marks = self.clues().overlaid(marks);
        with_words!(self.side(), WORDS => {
            let propagator = Propagator::<WORDS>::new(self);
            let root = propagator.root(&marks);
            let formula = move || clauses::formula::<WORDS>(self, &marks);
            Box::new(Race::new(Backtracking::new(propagator, root), HEAD_START, formula))
        })
    }
}

/// The cells in which a star, or the lack of one, would starve a row, a column or a region.
/// `None` if one starves in any case.
pub(crate) fn forced_cells(puzzle: &Puzzle) -> Option<Marks> {
    with_words!(puzzle.side(), WORDS => Propagator::<WORDS>::new(puzzle).forced(&puzzle.clues()))
}
