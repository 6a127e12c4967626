//! New puzzles: place the stars, grow regions round them, then anneal the borders.
//!
//! Stars never change region, so the planted solution stays one.

mod attempt;
mod borders;
mod planting;

use metropolis_core::Random;
use puzzle_kit::generate::{Candidates, GenerateError, Stage};
use puzzle_kit::{Generate, Request, Rules, Size, Symmetry};

use self::attempt::Attempt;
use crate::puzzle::{Puzzle, PuzzleError, Violation};

const USUAL_SIZE: Size = Size::square(10);

impl Generate for Puzzle {
    fn candidates(
        request: &Request,
        mut random: Random,
    ) -> Result<Candidates<Self>, GenerateError> {
        let size = request.wanted_size().unwrap_or(USUAL_SIZE);
        Self::check_size(size).map_err(GenerateError::impossible)?;
        let stars = request.wanted_stars().unwrap_or(Self::usual_stars(size.rows));
        if stars == 0 {
            return Err(GenerateError::impossible(PuzzleError::Stars { stars, size }));
        } else if size.rows / 4 < stars {
            return Err(GenerateError::impossible(Violation::BoardTooSmall(size, stars)));
        }
        let request = request.clone();
        Ok(Candidates::endless(move |limits| {
            let difficulty = request.aim(&mut random);
            request.report(Stage::Planting);
            let borders = planting::plant(size.rows, stars, &mut random, limits)?;
            Attempt { request: &request, difficulty, limits }.run(borders, &mut random)
        }))
    }

    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize> {
        let labels = self.size().cells().map(|cell| self.region(symmetry.apply(cell)));
        let turned = Self::new(self.side(), self.stars(), labels);
        turned
            .map(|turned| turned.regions.into_iter().map(usize::from).collect())
            .unwrap_or_default()
    }
}
