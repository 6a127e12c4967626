//! Looking at the limits often enough for slow steps, and seldom enough for fast ones.

use std::time::{Duration, Instant};

use crate::limits::{Limits, StopReason};

/// In steps: the furthest apart that two looks at a clock or a cancel flag are.
const LONGEST_STRIDE: u64 = 4096;
/// Looks at the clock are kept about this far apart: hundreds of times what a look costs.
const SHORTEST_GAP: Duration = Duration::from_micros(10);
const LONGEST_GAP: Duration = Duration::from_micros(40);

/// The spacing of one chain's looks at its limits. It has no effect on the chain's path.
#[derive(Debug, Clone, Default)]
pub(crate) struct Pace {
    /// The steps between looks, and the step at which the next is due.
    stride: u64,
    next_look: u64,
    last_look: Option<Instant>,
}

/// A pace is no part of where a run stands.
impl PartialEq for Pace {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Pace {
    /// How far work that has taken `steps` steps may go before it asks again.
    #[inline]
    pub(crate) fn allow(&mut self, steps: u64, limits: &Limits) -> Result<u64, StopReason> {
        let budget = limits.step_budget().unwrap_or(u64::MAX);
        if steps >= self.next_look.min(budget) {
            if let Some(reason) = limits.reached(steps) {
                return Err(reason);
            }
            self.adjust(limits);
            self.next_look = steps.saturating_add(self.stride);
        }
        Ok(self.next_look.min(budget))
    }

    /// Doubles or halves the stride, to bring the time between looks within its bounds.
    fn adjust(&mut self, limits: &Limits) {
        // Not every platform has a clock, so only a time limit reads it.
        let now = limits.has_deadline().then(Instant::now);
        let gap = match (now, self.last_look) {
            (Some(now), Some(last)) => now - last,
            _ => Duration::ZERO,
        };
        let wanted = if !limits.can_interrupt() {
            LONGEST_STRIDE
        } else if gap < SHORTEST_GAP {
            2 * self.stride
        } else if gap > LONGEST_GAP {
            self.stride / 2
        } else {
            self.stride
        };
        self.stride = wanted.clamp(1, LONGEST_STRIDE);
        self.last_look = now;
    }
}
