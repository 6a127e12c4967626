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
        (!readings.is_empty()).then(|| Self { readings, limits: options.given_limits().clone() })
    }

    /// The first reading that has exactly one solution, or else the first that has any, or else
    /// the usual one.
    ///
    /// If the limits of the options are reached first, or a search is very long, the reading in
    /// hand stands. [`settle_within`](Self::settle_within) never guesses so.
    pub fn settle(mut self) -> Reading<P> {
        let limits = self.limits.clone().max_steps(STEPS_TO_SETTLE);
        let (Ok((index, _)) | Err((index, _))) = self.choose(&limits);
        self.readings.swap_remove(index)
    }

    /// The same choice, which no limit can change.
    ///
    /// # Errors
    /// If a limit is reached before the choice is known. A step budget is for each reading.
    pub fn settle_within(mut self, limits: &Limits) -> Result<Settled<P>, GaveUp> {
        let (index, report) = self.choose(limits).map_err(|(_, reason)| GaveUp::from(reason))?;
        Ok(Settled { reading: self.readings.swap_remove(index), report })
    }

    /// The place of the chosen reading with its search, or that of the likeliest with why it is
    /// no more than that.
    fn choose(&self, limits: &Limits) -> Result<Choice<P>, (usize, StopReason)> {
        if self.readings.len() == 1 {
            return Ok((0, None));
        }
        let limits = limits.started();
        let (mut usual, mut solvable) = (None, None::<Choice<P>>);
        for (index, reading) in self.readings.iter().enumerate() {
            let is_brief = solvable.is_some() && limits.steps_left(0) >= STEPS_TO_OVERRULE;
            let own = if is_brief { &limits.clone().max_steps(STEPS_TO_OVERRULE) } else { &limits };
            let report = by_search(reading.puzzle(), None, own, 1);
            match report.verdict() {
                Verdict::Unique(_) => return Ok((index, Some(report))),
                Verdict::Several(..) => _ = solvable.get_or_insert((index, Some(report))),
                Verdict::Unsolvable => _ = usual.get_or_insert((index, Some(report))),
                Verdict::Found(_) | Verdict::GaveUp(_) => {
                    let reason = limits.reached(0).unwrap_or(StopReason::StepLimit);
                    if !is_brief || reason != StopReason::StepLimit {
                        return Err((solvable.map_or(index, |(first, _)| first), reason));
                    }
                }
            }
        }
        Ok(solvable.or(usual).unwrap_or((0, None)))
    }
}

type Choice<P> = (usize, Option<Report<<P as Rules>::Solution>>);
