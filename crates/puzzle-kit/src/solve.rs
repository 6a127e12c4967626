//! The solve driver.

use std::time::{Duration, Instant};

use metropolis_core::{Limits, StopReason};

use crate::chains::{Chains, Descent, descend, descend_as_paper};
use crate::check::{Answer, Check, check};
use crate::options::{Method, Options};
use crate::report::{Count, Report, Verdict};
use crate::search::{GaveUp, Search, Solutions, count};

/// A chain cannot tell a hard puzzle from an impossible one, so it must stop some time.
const UNASKED_STEPS: u64 = 2_000_000_000;
/// The chain's share of [`Method::Auto`]: a millisecond or two.
const OPENING_STEPS: u64 = 100_000;

/// Solving, counting and checking, for every puzzle.
pub trait Solve: Chains + Search {
    /// Solves the puzzle, and settles whether the solution is unique.
    fn solve(&self) -> Report<Self::Solution> {
        self.solve_with(&Options::new())
    }

    /// Solves the puzzle by a chosen method, or within limits.
    fn solve_with(&self, options: &Options) -> Report<Self::Solution> {
        let began = Instant::now();
        let limits = options.limits.started();
        let budget = match (limits.step_budget(), options.method) {
            (steps, Method::Auto) => steps.unwrap_or(u64::MAX).min(OPENING_STEPS),
            (Some(steps), _) => steps,
            (None, _) if limits.time_limit().is_some() => u64::MAX,
            (None, _) => UNASKED_STEPS,
        };
        let bounded = options.clone().limits(limits.clone().max_steps(budget));
        let tuned = || by_chain(self, Method::Metropolis, descend(self.tuned_chain(), &bounded));
        let report = match options.method {
            Method::Paper => by_chain(self, Method::Paper, descend_as_paper(self, &bounded)),
            Method::Metropolis => tuned(),
            Method::Exact => by_search(self, None, &limits, options.threads),
            Method::Auto => {
                let opening = tuned();
                let search = by_search(self, opening.solution().cloned(), &limits, options.threads);
                // The chain has the credit for finding it, and the search says if it is unique.
                if opening.solution().is_some() {
                    Report { verdict: search.verdict, ..opening }
                } else {
                    search
                }
            }
        };
        Report { elapsed: began.elapsed(), ..report }
    }

    /// Every solution, found as the iterator is advanced.
    fn solutions(&self, limits: &Limits) -> Solutions<'_, Self> {
        Solutions::new(self, limits)
    }

    /// Counts the solutions, up to `most`.
    fn count(&self, most: u64, limits: &Limits) -> Count {
        count(self, most, limits, 1)
    }

    /// The same, with the limits and the threads of `options`.
    fn count_with(&self, most: u64, options: &Options) -> Count {
        count(self, most, &options.limits, options.threads)
    }

    /// Judges a finished or half-finished answer.
    ///
    /// # Errors
    /// If a limit is reached while finding out whether it can still be completed.
    fn check(
        &self,
        answer: &Answer<Self::Violation>,
        limits: &Limits,
    ) -> Result<Check<Self::Violation>, GaveUp> {
        check(self, answer, &limits.started())
    }
}

impl<P: Chains + Search> Solve for P {}

fn by_chain<P: Chains>(puzzle: &P, method: Method, descent: Descent) -> Report<P::Solution> {
    let verdict = match descent.end {
        Ok(marks) => match puzzle.solution(&marks) {
            Some(solution) => Verdict::Found(solution),
            // A ground state that breaks a rule is a fault of the chain, and is never passed on.
            None => Verdict::GaveUp(StopReason::Finished),
        },
        Err(reason) => Verdict::GaveUp(reason),
    };
    Report {
        verdict,
        method,
        steps: descent.steps,
        elapsed: Duration::ZERO,
        best_energy: descent.best_energy,
    }
}

/// Searches until two solutions are known, `known` among them, or there are no more.
pub(crate) fn by_search<P: Search>(
    puzzle: &P,
    mut known: Option<P::Solution>,
    limits: &Limits,
    threads: usize,
) -> Report<P::Solution> {
    let began = Instant::now();
    let mut solutions = Solutions::new(puzzle, limits).threads(threads);
    let verdict = loop {
        match (solutions.next(), known) {
            (Some(Ok(found)), Some(first)) if found != first => {
                break Verdict::Several(first, found);
            }
            (Some(Ok(found)), _) => known = Some(found),
            (Some(Err(_)), Some(first)) => break Verdict::Found(first),
            (Some(Err(gave_up)), None) => break Verdict::GaveUp(gave_up.reason()),
            (None, Some(only)) => break Verdict::Unique(only),
            (None, None) => break Verdict::Unsolvable,
        }
    };
    Report {
        verdict,
        method: Method::Exact,
        steps: solutions.steps(),
        elapsed: began.elapsed(),
        best_energy: None,
    }
}
