//! The temperatures that a chain has found for itself.

use crate::calibration::Calibration;
use crate::temperature::Temperature;

/// The shares of a cooling that are spent above the range and below it. Both guard against a range
/// that is too narrow, and the second also clears the last stray excitations from a large system.
const LEAD_IN: f64 = 0.04;
const TAIL: f64 = 0.1;

/// Where a model freezes, and the furthest temperatures that a cooling visits on either side.
///
/// A cooling falls quickly from `molten` to `hot`, slowly from there to `cold`, and then quickly
/// to `frozen`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Range {
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    pub(super) molten: f64,
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    pub(super) hot: f64,
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    pub(super) cold: f64,
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    pub(super) frozen: f64,
    /// How many times a cooling goes through the range.
    pub(super) tries: u32,
    /// How many times more steps fit into a tick at the cold end than at the hot. That is one,
    /// unless the ticks are the clock's: a move that is made takes longer than one that is not.
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    pub(super) speed_up: f64,
}

impl Range {
    /// The range with nothing on either side.
    pub(super) fn bare(calibration: Calibration) -> Self {
        let (hot, cold) = (calibration.hot.get(), calibration.cold.get());
        Self { molten: hot, hot, cold, frozen: cold, tries: 1, speed_up: 1.0 }
    }

    pub(super) fn calibration(self) -> Calibration {
        Calibration { hot: Temperature::clamped(self.hot), cold: Temperature::clamped(self.cold) }
    }

    /// The colder half, in which a good state is shaken without being lost.
    pub(super) fn colder_half(self) -> Self {
        let middle = self.hot.sqrt() * self.cold.sqrt();
        Self { molten: middle, hot: middle, ..self }
    }

    /// The temperature when a cooling has come `progress` of its way.
    pub(super) fn at(self, progress: f64) -> Temperature {
        let tries = f64::from(self.tries);
        // The very end belongs to the last try, and does not begin another.
        let tries_done = (progress * tries).floor().min(tries - 1.0);
        let progress = self.share_of_steps(progress * tries - tries_done);

        // A side of the range that has no temperatures gets no time.
        let lead_in = if self.molten > self.hot { LEAD_IN } else { 0.0 };
        let tail = if self.frozen < self.cold { TAIL } else { 0.0 };
        let (from, to, share) = if progress < lead_in {
            (self.molten, self.hot, progress / lead_in)
        } else if progress <= 1.0 - tail {
            (self.hot, self.cold, (progress - lead_in) / (1.0 - lead_in - tail))
        } else {
            (self.cold, self.frozen, (progress - (1.0 - tail)) / tail)
        };
        Temperature::clamped(from).towards(Temperature::clamped(to), share)
    }

    /// The share of the steps that are taken in a share of the ticks, if they speed up steadily.
    fn share_of_steps(self, ticks: f64) -> f64 {
        /// A smaller gain is noise, and would divide by nearly zero.
        const NOTICEABLE: f64 = 1.1;
        if self.speed_up < NOTICEABLE {
            return ticks;
        }
        // After a share `s` of the steps, a step takes `speed_up^−s` of the time that the first
        // did. This is the inverse of the integral of that.
        -libm::log(1.0 - ticks * (1.0 - 1.0 / self.speed_up)) / libm::log(self.speed_up)
    }
}
