//! Backtracking and clause learning, by turns.

use std::collections::HashSet;
use std::fmt;

use metropolis_core::{Limits, StopReason};

use super::cursor::{Cursor, GaveUp};
use super::formula::Formula;
use super::sat::Sat;
use crate::marks::Marks;

/// The steps that clause learning gets for each one of backtracking, unless a puzzle sets its own.
const USUAL_LEARNERS_SHARE: f64 = 8.0;
/// Each pair of turns brings the steps so far to this many times as many, so that turns are few.
const TURN_GROWTH: u64 = 4;
/// After finding this many solutions, backtracking has proved its worth, and goes on alone. That
/// bounds the memory that keeps the two from repeating each other.
const SOLUTIONS_TO_WIN: usize = 1000;

/// A search that starts by backtracking, and brings in a clause-learning solver if that is slow.
///
/// Turns are counted in steps, not time, so the order of the solutions is reproducible.
pub struct Race<'p, B, F> {
    backtracking: B,
    make_formula: F,
    learner: Option<Sat<'p>>,
    /// Backtracking runs until it has taken this many steps, and then the learner has its share.
    turn_end: u64,
    learners_share: f64,
    /// Backtracking's solutions, until it has won.
    backtracked: Vec<Marks>,
    /// The learner's solutions that backtracking has yet to come to, and must then skip.
    learnt: HashSet<Marks>,
}

impl<'p, B: Cursor, F: Fn() -> Formula<'p>> Race<'p, B, F> {
    /// Gives `backtracking` a lead of `head_start` steps. The formula is made only if needed.
    pub fn new(backtracking: B, head_start: u64, make_formula: F) -> Self {
        Self {
            backtracking,
            make_formula,
            learner: None,
            turn_end: head_start.max(1),
            learners_share: USUAL_LEARNERS_SHARE,
            backtracked: Vec::new(),
            learnt: HashSet::new(),
        }
    }

    /// The steps that clause learning gets for each one of backtracking, once it has joined in. The
    /// default is eight.
    #[must_use]
    pub fn learners_share(self, learners_share: f64) -> Self {
        Self { learners_share, ..self }
    }

    fn learners_steps(&self) -> u64 {
        self.learner.as_ref().map_or(0, Cursor::steps)
    }

    fn has_winner(&self) -> bool {
        self.backtracked.len() >= SOLUTIONS_TO_WIN
    }

    /// Backtracking's next solution that the learner has not given already.
    fn backtrack(&mut self, limits: &Limits) -> Result<Option<Marks>, GaveUp> {
        while let Some(found) = self.backtracking.next(limits)? {
            if !self.has_winner() {
                self.backtracked.push(found.clone());
                if let Some(learner) = &mut self.learner {
                    learner.exclude(&found);
                }
            }
            if !self.learnt.remove(&found) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The learner's next solution. It is told of backtracking's, and so never repeats one.
    fn learn(&mut self, limits: &Limits) -> Result<Option<Marks>, GaveUp> {
        let learner = self.learner.get_or_insert_with(|| {
            let mut learner = Sat::new((self.make_formula)());
            for found in &self.backtracked {
                learner.exclude(found);
            }
            learner
        });
        let found = learner.next(limits)?;
        if let Some(found) = &found {
            self.learnt.insert(found.clone());
        }
        Ok(found)
    }
}

impl<'p, B: Cursor, F: Fn() -> Formula<'p>> Cursor for Race<'p, B, F> {
    fn next(&mut self, limits: &Limits) -> Result<Option<Marks>, GaveUp> {
        loop {
            let backtracking_steps = self.backtracking.steps();
            let learners_steps = self.learners_steps();
            let learners_end = (self.turn_end as f64 * self.learners_share) as u64;
            // Each side counts its own steps, and stops at the end of its turn or of those left.
            let left = limits.steps_left(backtracking_steps + learners_steps);
            let turn =
                |done: u64, end: u64| limits.clone().max_steps(end.min(done.saturating_add(left)));

            let result = if self.has_winner() {
                self.backtrack(&turn(backtracking_steps, u64::MAX))
            } else if backtracking_steps < self.turn_end {
                self.backtrack(&turn(backtracking_steps, self.turn_end))
            } else if learners_steps < learners_end {
                self.learn(&turn(learners_steps, learners_end))
            } else {
                self.turn_end = self.turn_end.saturating_mul(TURN_GROWTH);
                continue;
            };
            let is_turn_over = result == Err(StopReason::StepLimit.into());
            if !is_turn_over || limits.steps_left(self.steps()) == 0 {
                return result;
            }
        }
    }

    fn steps(&self) -> u64 {
        self.backtracking.steps() + self.learners_steps()
    }

    fn set_threads(&mut self, threads: usize) {
        self.backtracking.set_threads(threads);
    }

    fn pass_over(&mut self, most: u64) -> u64 {
        // Until backtracking is alone, each solution must be compared with the learner's.
        let is_alone = self.has_winner() && self.learnt.is_empty();
        if is_alone { self.backtracking.pass_over(most) } else { 0 }
    }
}

impl<B, F> fmt::Debug for Race<'_, B, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Race").field("turn_end", &self.turn_end).finish_non_exhaustive()
    }
}
