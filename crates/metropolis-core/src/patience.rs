//! Telling when a run has stopped improving.

/// When a run last improved.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Gain {
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    lowest: f64,
    step: u64,
}

impl Gain {
    /// One that any finite energy improves on.
    pub(crate) fn none(step: u64) -> Self {
        Self { lowest: f64::INFINITY, step }
    }

    /// Notes an energy, and returns the steps that have passed since the lowest so far.
    pub(crate) fn idle_steps(&mut self, energy: f64, step: u64) -> u64 {
        if energy < self.lowest {
            *self = Self { lowest: energy, step };
        }
        step.saturating_sub(self.step)
    }
}
