//! Choosing among the readings of a puzzle, by their solutions.

use metropolis_core::{Limits, StopReason};

use super::reading::{ReadOptions, Reading};
use crate::report::{Report, Verdict};
use crate::rules::Rules;
use crate::search::{GaveUp, Search};
use crate::solve::by_search;

/// Once a reading has solutions, a later one has this many steps, about a second, to prove unique.
const STEPS_TO_OVERRULE: u64 = 1_000_000;
/// With no limits of its own, [`Draft::settle`] gives each reading about half a minute.
const STEPS_TO_SETTLE: u64 = 30_000_000;

/// The possible readings of one puzzle. Choosing among them may take a search, so it is a step of
/// its own, which can be left to another thread.
#[derive(Debug, Clone)]
pub struct Draft<P> {
    /// The most usual first. Never empty.
    readings: Vec<Reading<P>>,
    limits: Limits,
}

/// The reading that was chosen, and what choosing it found out.
#[derive(Debug, Clone)]
pub struct Settled<P: Rules> {
    reading: Reading<P>,
    report: Option<Report<P::Solution>>,
}

impl<P: Rules> Settled<P> {
    /// The reading, and if there was a choice, the complete search of its puzzle.
    pub fn into_parts(self) -> (Reading<P>, Option<Report<P::Solution>>) {
        (self.reading, self.report)
    }
}

impl<P: Search> Draft<P> {
    /// The readings, the most usual first. `None` if there are none.
    pub fn new(readings: Vec<Reading<P>>, options: &ReadOptions) -> Option<Self> {
        if readings.is_empty() {
            return None;
        }
        Some(Self { readings, limits: options.given_limits().clone() })
    }

    /// The most usual reading, before any search.
    pub fn usual(&self) -> &Reading<P> {
        &self.readings[0]
    }

    /// The first reading that has exactly one solution, or else the first that has any, or else
    /// the usual one.
    ///
    /// If the limits of the options are reached first, or a search is very long, the reading in
    /// hand stands. [`settle_within`](Self::settle_within) never guesses so.
    pub fn settle(mut self) -> Reading<P> {
        let limits = self.limits.clone().max_steps(STEPS_TO_SETTLE);
        let index = match self.choose(&limits) {
            Ok(choice) => choice.index,
            Err(undecided) => undecided.likeliest,
        };
        self.readings.swap_remove(index)
    }

    /// The same choice, which no limit can change.
    ///
    /// # Errors
    /// If a limit is reached before the choice is known. A step budget is for each reading.
    pub fn settle_within(mut self, limits: &Limits) -> Result<Settled<P>, GaveUp> {
        let Choice { index, report } = self.choose(limits).map_err(|undecided| undecided.reason)?;
        Ok(Settled { reading: self.readings.swap_remove(index), report })
    }

    fn choose(&self, limits: &Limits) -> Result<Choice<P>, Undecided> {
        let unsearched = Choice { index: 0, report: None };
        if self.readings.len() == 1 {
            return Ok(unsearched);
        }
        let limits = limits.started();
        let mut first_solvable: Option<Choice<P>> = None;
        let mut first_unsolvable = None;
        for (index, reading) in self.readings.iter().enumerate() {
            let is_brief = first_solvable.is_some() && limits.steps_left(0) >= STEPS_TO_OVERRULE;
            let own = if is_brief { &limits.clone().max_steps(STEPS_TO_OVERRULE) } else { &limits };
            let report = by_search(reading.puzzle(), None, own, 1);
            let first_of_its_kind = match report.verdict() {
                Verdict::Unique(_) => return Ok(Choice { index, report: Some(report) }),
                Verdict::Several(..) => &mut first_solvable,
                Verdict::Unsolvable => &mut first_unsolvable,
                Verdict::Found(_) | Verdict::GaveUp(_) => {
                    let reason = limits.reached(0).unwrap_or(StopReason::StepLimit);
                    // A reading that used up its brief chance is merely passed over.
                    if is_brief && reason == StopReason::StepLimit {
                        continue;
                    }
                    let likeliest = first_solvable.map_or(index, |first| first.index);
                    return Err(Undecided { likeliest, reason });
                }
            };
            first_of_its_kind.get_or_insert(Choice { index, report: Some(report) });
        }
        Ok(first_solvable.or(first_unsolvable).unwrap_or(unsearched))
    }
}

/// One of the readings, with its search if it took one.
struct Choice<P: Rules> {
    index: usize,
    report: Option<Report<P::Solution>>,
}

/// A choice that a limit cut short.
struct Undecided {
    /// The index of the best reading so far.
    likeliest: usize,
    reason: StopReason,
}
