//! New puzzles: draw a loop at random, and anneal over which signals to give.

use metropolis_core::Random;
use puzzle_kit::generate::{Candidates, Clued, GenerateError, clued_candidates};
use puzzle_kit::{Generate, Marks, Request, Rules, Size, Symmetry};

use crate::edges::site;
use crate::puzzle::{Puzzle, Signal};

/// The size of the paper's puzzle, for a request that names none.
const USUAL_SIZE: Size = Size::square(8);

/// A fingerprint has a number for each clue: its site or cell times the number of kinds, plus its
/// kind. The two signals are the first two kinds.
const KINDS_OF_CLUE: usize = 3;
const BLOCKED_KIND: usize = 2;

#[derive(Debug, thiserror::Error)]
#[error("no loop fits on a board that is one cell wide")]
struct TooNarrow;

impl Clued for Puzzle {
    fn with_clues(&self, clues: &Marks) -> Self {
        let mut puzzle = self.clone();
        puzzle.signals.clear();
        // A border that the bare board settles needs no signal.
        for site in puzzle.clues().sites_with(None) {
            if let Some(is_line) = clues.get(site) {
                let signal = if is_line { Signal::Green } else { Signal::Red };
                puzzle.signals.insert((signal, site));
            }
        }
        puzzle
    }
}

impl Generate for Puzzle {
    fn candidates(request: &Request, random: Random) -> Result<Candidates<Self>, GenerateError> {
        let size = request.wanted_size().unwrap_or(USUAL_SIZE);
        let blank = Self::new(size).map_err(GenerateError::impossible)?;
        if let Some(flaw) = blank.flaw() {
            return Err(GenerateError::impossible(flaw.violation().clone()));
        }
        if size.rows == 1 || size.columns == 1 {
            return Err(GenerateError::impossible(TooNarrow));
        }
        Ok(clued_candidates(blank, request, random))
    }

    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize> {
        let mut codes = Vec::new();
        for (a, b, signal) in self.signals() {
            let turned = site(self.size, symmetry.apply(a), symmetry.apply(b));
            codes.push(KINDS_OF_CLUE * turned + signal as usize);
        }
        for cell in self.size.cells() {
            if self.is_blocked(cell) {
                let turned = self.size.index(symmetry.apply(cell));
                codes.push(KINDS_OF_CLUE * turned + BLOCKED_KIND);
            }
        }
        codes.sort_unstable();
        codes
    }
}
