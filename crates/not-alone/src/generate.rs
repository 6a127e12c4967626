//! New puzzles: fill a board at random, and anneal over which circles to give.

use metropolis_core::Random;
use puzzle_kit::generate::{Candidates, Clued, GenerateError, clued_candidates};
use puzzle_kit::{Generate, Marks, Request, Rules, Size, Symmetry};

use crate::puzzle::Puzzle;

/// The newspaper's size.
const USUAL_SIZE: Size = Size::square(8);

impl Clued for Puzzle {
    fn with_clues(&self, clues: &Marks) -> Self {
        let mut puzzle = self.clone();
        puzzle.clues = Marks::open(self.size().area()).overlaid(clues);
        puzzle
    }
}

impl Generate for Puzzle {
    fn candidates(request: &Request, random: Random) -> Result<Candidates<Self>, GenerateError> {
        let size = request.wanted_size().unwrap_or(USUAL_SIZE);
        let blank = Self::new(size, []).map_err(GenerateError::impossible)?;
        Ok(clued_candidates(blank, request, random))
    }

    /// Colours are told only as like or unlike the first clue, since exchanging them changes
    /// nothing.
    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize> {
        let clues = self.size().cells().map(|cell| self.clue(symmetry.apply(cell)));
        let first = clues.clone().flatten().next();
        // A clue like the first comes to 2, and one unlike it to 1.
        clues.map(|clue| usize::from(clue.is_some()) + usize::from(clue == first)).collect()
    }
}
