//! How a chain's life is divided into coolings and stages.
//!
//! Lengths are in ticks. A tick is a step, or a nanosecond if the cooling follows the clock.

use std::time::Duration;

use crate::schedule::Restarts;

/// A short cooling still passes through about this many temperatures.
const FEWEST_STAGES: u64 = 64;
/// A cooling by the clock passes through this many.
const TIMED_STAGES: u64 = 1024;
/// Several chains meet after this many stages, which is long enough to pay for starting threads.
const STAGES_PER_ROUND: u64 = 256;
/// An observer is called about this many times in a run, if not more.
const FEWEST_LOOKS: u64 = 64;
/// In nanoseconds: chains that follow the clock meet at least as often as a display refreshes.
const LONGEST_TIMED_ROUND: u64 = 16_000_000;
/// A growing cooling is longer than the last by one part in this many, as [`Restarts`] promises.
const GROWTH_PARTS: u64 = 4;

/// The settings of a run that decide how long things last.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Plan {
    /// The length of the first cooling.
    pub(crate) length: u64,
    pub(crate) follows_clock: bool,
    pub(crate) batch_steps: u64,
    pub(crate) restarts: Restarts,
    pub(crate) restarts_from_best: bool,
    /// The steps without a gain that end the coolings, and that end the descent after them.
    pub(crate) patience: Option<u64>,
    pub(crate) descent: Option<u64>,
}

/// One cooling's place in the life of a chain.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cooling {
    pub(super) start: u64,
    pub(super) length: u64,
}

impl Plan {
    /// The length of all coolings together.
    pub(super) fn total(self) -> u64 {
        match self.restarts {
            Restarts::Never => self.length,
            Restarts::Times(restarts) => self.length.saturating_mul(restarts.saturating_add(1)),
            // Without end, unless the coolings have no length at all.
            Restarts::Forever | Restarts::Growing => self.length.saturating_mul(u64::MAX),
        }
    }

    /// The cooling that holds `tick`. The length must not be zero.
    pub(super) fn cooling_at(self, tick: u64) -> Cooling {
        if self.restarts != Restarts::Growing {
            return Cooling { start: tick - tick % self.length, length: self.length };
        }
        let mut cooling = Cooling { start: 0, length: self.length };
        while tick - cooling.start >= cooling.length {
            cooling.start += cooling.length;
            cooling.length = cooling.length.saturating_add(cooling.length.div_ceil(GROWTH_PARTS));
        }
        cooling
    }

    /// How much is left, at `tick`, of the cooling that holds it.
    pub(super) fn left_of_cooling(self, tick: u64) -> u64 {
        let cooling = self.cooling_at(tick);
        cooling.length - (tick - cooling.start)
    }

    /// The length of one of so many parts of the first cooling.
    pub(super) fn part(self, parts: u64) -> u64 {
        (self.length / parts).max(1)
    }

    /// The length of the stay at each temperature.
    pub(super) fn stage(self) -> u64 {
        if self.follows_clock {
            (self.length / TIMED_STAGES).clamp(1, LONGEST_TIMED_ROUND)
        } else {
            self.batch_steps.min(self.length / FEWEST_STAGES).max(1)
        }
    }

    /// The end of the stage that holds `tick`.
    pub(super) fn stage_end(self, tick: u64) -> u64 {
        let cooling = self.cooling_at(tick);
        let done = tick - cooling.start;
        let left_of_stage = self.stage() - done % self.stage();
        // The last stage of a cooling may be short.
        tick.saturating_add(left_of_stage.min(cooling.length - done))
    }

    /// How far a cooling has come at `tick`, from zero to one, if it is reckoned from the tick
    /// `from` or its own start, whichever is later.
    pub(super) fn progress(self, from: u64, tick: u64) -> f64 {
        let cooling = self.cooling_at(tick);
        let first = from.saturating_sub(cooling.start) / self.stage();
        let present = (tick - cooling.start) / self.stage();
        let last = (cooling.length - 1) / self.stage();
        // Counting in stages puts the first and the last at the very ends of the schedule.
        present.saturating_sub(first) as f64 / last.saturating_sub(first).max(1) as f64
    }

    /// The end of a stay that begins at `tick`, and lasts for one of so many parts of the first
    /// cooling. It does not run on into the next cooling.
    pub(super) fn stay_end(self, parts: u64, tick: u64) -> u64 {
        tick.saturating_add(self.part(parts).min(self.left_of_cooling(tick)))
    }

    /// The length of a round, at the end of which so many chains meet.
    pub(super) fn round(self, chains: usize) -> u64 {
        match (chains, self.follows_clock) {
            // A lone chain starts no thread, so a meeting costs it nothing.
            (1, _) => self.stage(),
            (_, false) => self.stage().saturating_mul(STAGES_PER_ROUND),
            (_, true) => (self.length / FEWEST_LOOKS).clamp(1, LONGEST_TIMED_ROUND),
        }
    }

    /// The length between calls of an observer, which may be less than a round.
    pub(super) fn look(self, chains: usize) -> u64 {
        (self.total() / FEWEST_LOOKS).max(self.stage()).min(self.round(chains))
    }
}

/// A time in ticks.
pub(super) fn ticks(time: Duration) -> u64 {
    time.as_nanos().try_into().unwrap_or(u64::MAX)
}
