//! New puzzles: place the stars, grow regions round them, then anneal the borders.
//!
//! Stars never change region, so the planted solution stays one. The first annealing moves borders
//! until easy deduction finishes the puzzle, which makes it unique. The second keeps it unique while it
//! brings the borders to their usual length, and takes away what would let easier reasoning finish.

mod borders;
mod planting;

use metropolis_core::{Limits, Random, Schedule, Temperature};
use puzzle_kit::explain::Deduce;
use puzzle_kit::generate::{Candidates, Design, FORBIDDEN, GenerateError};
use puzzle_kit::{Difficulty, Generate, Request, Rules, Size, Solve, Symmetry};

use self::borders::Borders;
use crate::puzzle::{Puzzle, PuzzleError, Violation};

const USUAL_SIZE: Size = Size::square(10);
const STEPS_PER_CELL_TO_SOLVE: usize = 300;
const STEPS_PER_CELL_TO_POLISH: usize = 25;
/// Published boards have about this times `side^1.5` of border between their regions.
const USUAL_RAGGEDNESS: f64 = 2.3;
/// The search steps allowed for showing that an edit keeps a hard puzzle unique.
const STEPS_TO_PROVE_UNIQUE: u64 = 300;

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
            attempt(
                planting::plant(size.rows, stars, &mut random, limits)?,
                difficulty,
                &mut random,
                limits,
            )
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

fn attempt(
    borders: Borders,
    difficulty: Difficulty,
    random: &mut Random,
    limits: &Limits,
) -> Option<Puzzle> {
    let cells = borders.puzzle().size().area();
    let side = borders.puzzle().side() as f64;
    let oddness = |borders: &Borders| {
        (borders.raggedness() - (USUAL_RAGGEDNESS * side * side.sqrt()) as i32).abs()
    };
    let fixed = |temperature| Schedule::fixed(Temperature::clamped(temperature));
    let unsolved = |borders: &Borders| match doubt(borders.puzzle()) {
        0 => 0,
        doubt => doubt + oddness(borders),
    };
    let borders =
        borders.improve(unsolved, STEPS_PER_CELL_TO_SOLVE * cells, fixed(3.0), random, limits);
    if unsolved(&borders) > 0 {
        return None;
    }

    let bounded = limits.clone().max_steps(STEPS_TO_PROVE_UNIQUE);
    let unpolished = |borders: &Borders| {
        let puzzle = borders.puzzle();
        let is_sound = match difficulty {
            Difficulty::Hard => puzzle.count(1, &bounded).is_complete(),
            _ => open_after(puzzle, difficulty) == 0,
        };
        if !is_sound {
            return FORBIDDEN;
        }
        let easier =
            if difficulty == Difficulty::Hard { Difficulty::Medium } else { Difficulty::Easy };
        let too_easy = if difficulty == Difficulty::Easy {
            0
        } else {
            (cells / 3).saturating_sub(open_after(puzzle, easier))
        };
        oddness(borders) + too_easy as i32
    };
    borders
        .improve(unpolished, STEPS_PER_CELL_TO_POLISH * cells, fixed(0.7), random, limits)
        .finish()
}

fn open_after(puzzle: &Puzzle, level: Difficulty) -> usize {
    puzzle.consequences(puzzle.clues(), level).count(None)
}

/// How much easy deduction leaves open. The square root rewards making some regions small, which gives
/// the annealing a slope to follow before any deduction works.
fn doubt(puzzle: &Puzzle) -> i32 {
    let mut open = [0_u32; Puzzle::MAX_SIDE];
    for site in puzzle.consequences(puzzle.clues(), Difficulty::Easy).sites_with(None) {
        open[usize::from(puzzle.regions[site])] += 1;
    }
    open.iter().map(|cells| (1600 * cells).isqrt() as i32).sum()
}
