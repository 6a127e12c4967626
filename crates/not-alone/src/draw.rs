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
            let circle = marks.get(site).or(self.clues.get(site));
            board.put(
                cell,
                circle.map_or(
                    Symbol::Dot,
                    |is_black| if is_black { Symbol::Black } else { Symbol::White },
                ),
            );
            if circle.is_some() && circle == self.clues.get(site) {
                board.mark_as_clue(cell);
            }
        }
        board
    }
}
