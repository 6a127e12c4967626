//! What a proposal may know about its chain.

use crate::temperature::Temperature;

/// Where a chain stands as it asks for a move. See [`Model::propose_at`](crate::Model::propose_at).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moment {
    pub(crate) step: u64,
    pub(crate) temperature: Temperature,
    pub(crate) recent_acceptance: f64,
}

impl Moment {
    /// How many steps the chain has taken before this one.
    #[inline(always)]
    pub fn step(self) -> u64 {
        self.step
    }

    /// The site whose turn it is, if the steps go round `0..sites` in order; zero if there are
    /// none.
    #[inline(always)]
    pub fn site(self, sites: usize) -> usize {
        self.step.checked_rem(sites as u64).unwrap_or(0) as usize
    }

    /// The temperature at which the move will be judged.
    #[inline(always)]
    pub fn temperature(self) -> Temperature {
        self.temperature
    }

    /// The share of moves that were accepted in the last whole block of 1,024 steps. It is one
    /// during the first block.
    #[inline(always)]
    pub fn recent_acceptance(self) -> f64 {
        self.recent_acceptance
    }
}
