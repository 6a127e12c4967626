//! The board, with heavy borders round its regions.

use puzzle_kit::draw::{Board, Symbol};
use puzzle_kit::{Draw, Marks, Rules};

use crate::puzzle::{Puzzle, region_name};

impl Draw for Puzzle {
    fn board(&self, marks: &Marks) -> Board {
        let mut board = Board::new(self.size());
        board.divide(|cell| self.region(cell));
        for (site, cell) in self.size().cells().enumerate() {
            let symbol = match marks.get(site) {
                Some(true) => Symbol::Star,
                Some(false) => Symbol::Dot,
                None => Symbol::Name(region_name(self.regions[site].into())),
            };
            board.put(cell, symbol);
        }
        board
    }
}
