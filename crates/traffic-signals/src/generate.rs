//! New puzzles: draw a loop at random, and anneal over which signals to give.

use metropolis_core::Random;
use puzzle_kit::generate::{Candidates, Clued, GenerateError, clued_candidates};
use puzzle_kit::{Generate, Marks, Request, Rules, Size, Symmetry};

use crate::edges::site;
use crate::puzzle::{Puzzle, Signal};

const USUAL_SIZE: Size = Size::square(8);

#[derive(Debug, thiserror::Error)]
#[error("no loop fits on a board that is one cell wide")]
struct TooNarrow;

impl Clued for Puzzle {
    fn with_clues(&self, clues: &Marks) -> Self {
        let mut puzzle = self.clone();
        puzzle.signals.clear();
        for site in puzzle.clues().sites_with(None) {
            puzzle.signals.extend(
                clues
                    .get(site)
                    .map(|is_line| (if is_line { Signal::Green } else { Signal::Red }, site)),
            );
        }
        puzzle
    }
}

impl Generate for Puzzle {
    fn candidates(request: &Request, random: Random) -> Result<Candidates<Self>, GenerateError> {
        let blank = Self::new(request.wanted_size().unwrap_or(USUAL_SIZE))
            .map_err(GenerateError::impossible)?;
        match blank.flaw() {
            Some(flaw) => Err(GenerateError::impossible(flaw.violation().clone())),
            None if blank.size.rows.min(blank.size.columns) == 1 => {
                Err(GenerateError::impossible(TooNarrow))
            }
            None => Ok(clued_candidates(blank, request, random)),
        }
    }

    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize> {
        let signals = self.signals().map(|(a, b, signal)| {
            3 * site(self.size, symmetry.apply(a), symmetry.apply(b)) + signal as usize
        });
        let blocked = self
            .size
            .cells()
            .filter(|&cell| self.is_blocked(cell))
            .map(|cell| 3 * self.size.index(symmetry.apply(cell)) + 2);
        let mut codes: Vec<_> = signals.chain(blocked).collect();
        codes.sort_unstable();
        codes
    }
}
