//! The board, with heavy borders round its regions.

use puzzle_kit::draw::{Board, Symbol};
use puzzle_kit::phrase::counted;
use puzzle_kit::{Draw, Marks, Rules};

use crate::puzzle::{Puzzle, region_name};

impl Draw for Puzzle {
    const INSTRUCTIONS: &'static str = "Put stars in the cells so that every row, every column and \
        every outlined region holds the number that is given with the board. No two stars may \
        touch, not even at a corner. Parts with the same letter are one region.";

    fn board(&self, marks: &Marks) -> Board {
        let mut board = Board::new(self.size());
        let name = |site: usize| region_name(self.regions[site].into());
        board.divide_into_regions(|cell| name(self.size().index(cell)));
        board.note(counted(self.stars(), "star"));
        for (site, cell) in self.size().cells().enumerate() {
            let symbol = match marks.get(site) {
                Some(true) => Symbol::Star,
                Some(false) => Symbol::Dot,
                None => Symbol::Name(name(site)),
            };
            board.put(cell, symbol);
        }
        board
    }
}
