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

/// The search for borders that pin the solution down. A try that has not got there after so many
/// steps is usually stuck on stars that can trade places.
const PINNING: Phase = Phase { steps_per_cell: 300, temperature: Temperature::clamped(3.0) };
/// Each of the two searches that follow. They are colder, as their costs move by single cells and
/// units of border.
const POLISHING: Phase = Phase { steps_per_cell: 25, temperature: Temperature::clamped(0.7) };
/// Published boards have about this times `side^1.5` of border between their regions.
const USUAL_RAGGEDNESS: f64 = 2.3;
/// The search steps allowed for showing that an edit keeps a hard puzzle unique.
const STEPS_TO_PROVE_UNIQUE: u64 = 300;
/// Above this side, a puzzle is kept within what propagation can finish. Trying a person's
/// techniques on each edit would be slow, and so would the suppositions of grading.
const LARGEST_SIDE_TO_EXPLORE: usize = 14;
/// Easier reasoning should leave open one cell in this many.
const CELLS_PER_CELL_LEFT: usize = 3;

/// How long a run of annealing is, and how hot, in units of its cost.
struct Phase {
    steps_per_cell: usize,
    temperature: Temperature,
}

/// The work of turning first regions into a puzzle of one level.
pub(super) struct BorderAnnealing<'a> {
    pub(super) request: &'a Request,
    pub(super) difficulty: Difficulty,
    pub(super) limits: &'a Limits,
}

impl BorderAnnealing<'_> {
    /// `None` if the borders do not come to pin the solution down.
    pub(super) fn run(&self, borders: Borders, random: &mut Random) -> Option<Puzzle> {
        let borders = self.anneal(borders, Self::unpinned, PINNING, random);
        if self.unpinned(&borders) > 0 {
            return None;
        }
        // The quick cost does what it can before the slow one takes over.
        self.request.report(Stage::Polishing);
        let borders = self.anneal(borders, Self::rough, POLISHING, random);
        self.anneal(borders, Self::unpolished, POLISHING, random).finish()
    }

    fn anneal(
        &self,
        borders: Borders,
        cost: fn(&Self, &Borders) -> i32,
        phase: Phase,
        random: &mut Random,
    ) -> Borders {
        let steps = phase.steps_per_cell * borders.puzzle().size().area();
        let schedule = Schedule::fixed(phase.temperature);
        borders.improve(|new| cost(self, new), steps, schedule, random, self.limits)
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
        let doubt: i32 = open.iter().map(|cells| (WEIGHT * cells).isqrt() as i32).sum();
        if doubt == 0 { 0 } else { doubt + oddness(borders) }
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
            // A hard puzzle may need suppositions, so it is enough that it is unique.
            let limits = self.limits.clone().max_steps(STEPS_TO_PROVE_UNIQUE);
            puzzle.count(1, &limits).is_complete()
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
    let usual = (USUAL_RAGGEDNESS * side * side.sqrt()) as i32;
    (borders.raggedness() - usual).abs()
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

/// All that reasoning of a level settles.
fn deduced(puzzle: &Puzzle, level: Difficulty) -> Marks {
    let start = propagated(puzzle, level);
    if start.count(None) == 0 { start } else { puzzle.consequences(start, level) }
}
