//! The board, with its signals and the loop.

use puzzle_kit::draw::{self, Board, Symbol};
use puzzle_kit::{Draw, Marks, Rules};

use crate::edges::site;
use crate::puzzle::{Puzzle, Signal};

impl Draw for Puzzle {
    const INSTRUCTIONS: &'static str = "Draw one closed loop that passes through every cell once, \
        moving across and down between their centres. It must cross every dashed green signal, \
        and may cross no solid red one. It keeps out of any dark cells.";

    fn board(&self, marks: &Marks) -> Board {
        let mut board = Board::new(self.size);
        let clues = self.clues();
        // A bare puzzle shows its green signals, but no line across them yet.
        let has_begun = *marks != clues;
        let is_finished = self.is_finished(marks);
        for cell in self.size.cells() {
            board.put(cell, if self.is_blocked(cell) { Symbol::Blocked } else { Symbol::Dot });
        }
        for (a, b) in self.size.edges() {
            let edge = site(self.size, a, b);
            match marks.get(edge) {
                Some(true) if has_begun || is_finished => board.join(a, b),
                // The player's own crosses are shown until the loop is done.
                Some(false) if !is_finished && clues.get(edge).is_none() => {
                    board.signal(a, b, draw::Signal::RuledOut)
                }
                _ => {}
            }
        }
        for (a, b, signal) in self.signals() {
            let drawn = match signal {
                Signal::Green => draw::Signal::Green,
                Signal::Red => draw::Signal::Red,
            };
            board.signal(a, b, drawn);
        }
        board
    }
}
