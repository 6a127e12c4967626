//! Improving a good state, by heating it only as far as pays.
//!
//! The run is a row of coolings, each from the best state. They are short and cold while a plain
//! descent still gains, and then get hotter until one ends worse than it began. From there on they
//! are long: hotter after one that did no harm, and colder after one that did.

use super::range::Range;
use crate::temperature::Temperature;

/// A stay at one temperature is one part in this many of the planned cooling.
pub(super) const STAY_PARTS: u64 = 512;
/// In stays: a short cooling, and the first long one.
const SHORT: u64 = 8;
const LONG: u64 = 48;
/// One part in this many of each cooling is at zero, to see where it has really led.
const QUENCH_PARTS: u64 = 8;
/// The first starts at this share of the estimated cold end, at which a large system can be molten.
const FIRST: f64 = 1.0 / 16.0;
/// The factor by which a cooling starts hotter or colder than the last.
const GROWTH: f64 = 2.0;
/// Each cooling falls by this factor.
const DEPTH: f64 = 5.0;
/// A change of less than this share of the temperature is rounding.
const ROUNDING: f64 = 1e-3;

/// The coolings of one chain, so far.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Reheats {
    estimate: Range,
    /// The present cooling: where it starts, its stays, and how many of them are done.
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    hot: f64,
    stays: u64,
    done: u64,
    /// The energy at which it began.
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    before: f64,
}

impl Reheats {
    pub(super) fn new(estimate: Range, energy: f64) -> Self {
        Self { estimate, hot: FIRST * estimate.cold, stays: SHORT, done: 0, before: energy }
    }

    /// The range of the present cooling.
    pub(super) fn range(&self) -> Range {
        Range { hot: self.hot, cold: self.hot / DEPTH, ..self.estimate }
    }

    /// The temperature of the present stay.
    pub(super) fn temperature(&self) -> Temperature {
        // It falls geometrically through the warm stays, and the rest are the quench.
        let warm_stays = self.stays - self.stays.div_ceil(QUENCH_PARTS);
        if self.done >= warm_stays {
            return Temperature::ZERO;
        }
        Temperature::clamped(self.hot / libm::pow(DEPTH, self.done as f64 / warm_stays as f64))
    }

    /// Ends a stay at `energy`, with so many stays left in the planned cooling. Says whether a new
    /// cooling begins.
    pub(super) fn end_stay(&mut self, energy: f64, best: f64, stays_left: u64) -> bool {
        self.done += 1;
        if self.done < self.stays {
            return false;
        }
        let has_gained = best < self.before - ROUNDING * self.hot;
        let has_lost = !has_gained && energy > self.before + ROUNDING * self.hot;
        let was_long = self.stays > SHORT;
        if was_long && has_lost {
            self.hot /= GROWTH;
        } else if was_long {
            self.hot *= GROWTH;
            // A hotter cooling needs more time.
            self.stays += self.stays / 2;
        } else if has_lost {
            // This is hot enough to shake the state, which then needs time to settle.
            self.stays = LONG;
        } else if !has_gained {
            // It was too cold to change anything.
            self.hot *= GROWTH;
        }
        self.hot = self.hot.min(self.estimate.hot);
        if self.stays > SHORT && stays_left < self.stays + self.stays / 2 {
            // The last one takes all that is left.
            self.stays = stays_left.max(SHORT);
        }
        self.done = 0;
        self.before = best;
        true
    }
}
