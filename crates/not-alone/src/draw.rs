//! The board, with its clues set apart from the answers.

use puzzle_kit::draw::{Board, Symbol};
use puzzle_kit::{Draw, Marks, Rules};

use crate::puzzle::Puzzle;

impl Draw for Puzzle {
    const INSTRUCTIONS: &'static str = "Put a black or a white circle in every cell, so that each \
        row and each column has as many of one as of the other. No circle may be alone between two \
        of the other colour, across or down. The shaded cells are given.";

    fn board(&self, marks: &Marks) -> Board {
        let mut board = Board::new(self.size());
        for (site, cell) in self.size().cells().enumerate() {
            let clue = self.clues.get(site);
            let circle = marks.get(site).or(clue);
            let symbol = match circle {
                Some(true) => Symbol::Black,
                Some(false) => Symbol::White,
                None => Symbol::Dot,
            };
            board.put(cell, symbol);
            // A clue that an answer has changed is drawn as that answer.
            if clue.is_some() && circle == clue {
                board.mark_as_clue(cell);
            }
        }
        board
    }
}
