//! Annealing the borders, until the puzzle can be deduced and then until it has its level.
//!
//! The search's propagation is far faster than a person's techniques, and each of its reaches
//! lies within one level of them. So it stands in for them wherever it can.

use metropolis_core::{Limits, Random, Schedule, Temperature};
use puzzle_kit::explain::Deduce;
use puzzle_kit::generate::{Design, FORBIDDEN, Stage};
use puzzle_kit::{Difficulty, Marks, Request, Rules, Solve};

use super::borders::Borders;
use crate::puzzle::Puzzle;
use crate::search::{Reach, forced_cells};

/// A try that has not got there by then is usually stuck on stars that can trade places.
const STEPS_PER_CELL_TO_PIN: usize = 300;
const STEPS_PER_CELL_TO_POLISH: usize = 25;
const PINNING: Temperature = Temperature::clamped(3.0);
const POLISHING: Temperature = Temperature::clamped(0.7);
/// Published boards have about this times `side^1.5` of border between their regions.
const USUAL_RAGGEDNESS: f64 = 2.3;
/// The search steps allowed for showing that an edit keeps a hard puzzle unique.
const STEPS_TO_PROVE_UNIQUE: u64 = 300;
/// Above this side, a puzzle is kept within what propagation can finish. Trying a person's
/// techniques on each edit would be slow, and so would the suppositions of grading.
const LARGEST_SIDE_TO_EXPLORE: usize = 14;
/// Easier reasoning should leave open one cell in this many.
const CELLS_PER_CELL_LEFT: usize = 3;

pub(super) struct Attempt<'a> {
    pub(super) request: &'a Request,
    pub(super) difficulty: Difficulty,
    pub(super) limits: &'a Limits,
}

impl Attempt<'_> {
    pub(super) fn run(&self, borders: Borders, random: &mut Random) -> Option<Puzzle> {
        let cells = borders.puzzle().size().area();
        let mut anneal = |borders: Borders, cost: &dyn Fn(&Borders) -> i32, steps, temperature| {
            borders.improve(cost, steps * cells, Schedule::fixed(temperature), random, self.limits)
        };
        let borders = anneal(borders, &|new| self.unpinned(new), STEPS_PER_CELL_TO_PIN, PINNING);
        if self.unpinned(&borders) > 0 {
            return None;
        }
        self.request.report(Stage::Polishing);
        let borders = anneal(borders, &|new| self.rough(new), STEPS_PER_CELL_TO_POLISH, POLISHING);
        anneal(borders, &|new| self.unpolished(new), STEPS_PER_CELL_TO_POLISH, POLISHING).finish()
    }

    /// Zero once propagation solves the puzzle, which makes it unique.
    fn unpinned(&self, borders: &Borders) -> i32 {
        /// A region with one open cell costs the root of this: far more than a unit of border.
        const WEIGHT: u32 = 1600;
        let puzzle = borders.puzzle();
        let mut open = [0_u32; Puzzle::MAX_SIDE];
        for site in propagated(puzzle, self.difficulty).sites_with(None) {
            open[usize::from(puzzle.regions[site])] += 1;
        }
        self.request.report(Stage::Pinning(open.iter().sum::<u32>() as usize));
        // The root rewards making some regions small, which gives a slope to follow before any
        // deduction works.
        match open.iter().map(|cells| (WEIGHT * cells).isqrt() as i32).sum() {
            0 => 0,
            doubt => doubt + oddness(borders),
        }
    }

    /// Like [`Self::unpolished`], as far as propagation can tell.
    fn rough(&self, borders: &Borders) -> i32 {
        let puzzle = borders.puzzle();
        if propagated(puzzle, self.difficulty).count(None) > 0 {
            return FORBIDDEN;
        }
        oddness(borders) + self.ease(puzzle, propagated)
    }

    /// Zero once the puzzle has the usual borders, and needs its level for a good part of the
    /// board.
    fn unpolished(&self, borders: &Borders) -> i32 {
        let puzzle = borders.puzzle();
        let is_sound = if puzzle.side() > LARGEST_SIDE_TO_EXPLORE {
            propagated(puzzle, self.difficulty).count(None) == 0
        } else if self.difficulty == Difficulty::Hard {
            puzzle.count(1, &self.limits.clone().max_steps(STEPS_TO_PROVE_UNIQUE)).is_complete()
        } else {
            deduced(puzzle, self.difficulty).count(None) == 0
        };
        if is_sound { oddness(borders) + self.ease(puzzle, deduced) } else { FORBIDDEN }
    }

    /// How many cells too many the level below settles.
    fn ease(&self, puzzle: &Puzzle, settle: fn(&Puzzle, Difficulty) -> Marks) -> i32 {
        let easier = match self.difficulty {
            Difficulty::Easy => return 0,
            Difficulty::Medium => Difficulty::Easy,
            _ => Difficulty::Medium,
        };
        let wanted = puzzle.size().area() / CELLS_PER_CELL_LEFT;
        wanted.saturating_sub(settle(puzzle, easier).count(None)) as i32
    }
}

/// How far the borders are from their usual length.
fn oddness(borders: &Borders) -> i32 {
    let side = borders.puzzle().side() as f64;
    (borders.raggedness() - (USUAL_RAGGEDNESS * side * side.sqrt()) as i32).abs()
}

/// Some of what reasoning of a level settles.
fn propagated(puzzle: &Puzzle, level: Difficulty) -> Marks {
    let reach = match level {
        Difficulty::Easy => Reach::Units,
        Difficulty::Medium => Reach::Pairs,
        _ => Reach::Bands,
    };
    forced_cells(puzzle, reach).unwrap_or_else(|| puzzle.clues())
}

/// All of it.
fn deduced(puzzle: &Puzzle, level: Difficulty) -> Marks {
    let start = propagated(puzzle, level);
    if start.count(None) == 0 { start } else { puzzle.consequences(start, level) }
}
