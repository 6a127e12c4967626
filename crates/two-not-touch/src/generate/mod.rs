//! New puzzles: place the stars, grow regions round them, then anneal the borders.
//!
//! Stars never change region, so the planted solution stays one.

mod annealing;
mod borders;
mod planting;

use metropolis_core::Random;
use puzzle_kit::generate::{Candidates, GenerateError, Stage};
use puzzle_kit::{Generate, Request, Rules, Size, Symmetry};

use self::annealing::BorderAnnealing;
use crate::STARS;
use crate::puzzle::{Puzzle, PuzzleError, Violation};

/// The newspaper's size.
const USUAL_SIZE: Size = Size::square(10);
/// The cells of a row that each of its stars must have for a board to be made: a 2x2 square holds
/// one star at most, and serves two rows.
const SIDE_PER_STAR: usize = 4;

impl Generate for Puzzle {
    fn candidates(
        request: &Request,
        mut random: Random,
    ) -> Result<Candidates<Self>, GenerateError> {
        let size = request.wanted_size().unwrap_or(USUAL_SIZE);
        Self::check_size(size).map_err(GenerateError::impossible)?;
        let stars = request.wanted(STARS).unwrap_or(Self::usual_stars(size.rows));
        if stars == 0 {
            return Err(GenerateError::impossible(PuzzleError::Stars { stars, size }));
        }
        if size.rows / SIDE_PER_STAR < stars {
            return Err(GenerateError::impossible(Violation::BoardTooSmall(size, stars)));
        }
        let request = request.clone();
        Ok(Candidates::endless(move |limits| {
            let difficulty = request.aim(&mut random);
            request.report(Stage::Planting);
            let borders = planting::plant(size.rows, stars, &mut random, limits)?;
            BorderAnnealing { request: &request, difficulty, limits }.run(borders, &mut random)
        }))
    }

    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize> {
        let labels = self.size().cells().map(|cell| self.region(symmetry.apply(cell)));
        // A new puzzle numbers its regions in order of appearance, whatever they were before.
        match Self::new(self.side(), self.stars(), labels) {
            Ok(turned) => turned.regions.into_iter().map(usize::from).collect(),
            Err(_) => Vec::new(),
        }
    }
}
