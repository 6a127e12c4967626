//! What a run shows while it goes, and what it returns.

use std::fmt;

use crate::chain::Chain;
use crate::energy::is_lower;
use crate::limits::StopReason;
use crate::model::Model;

/// The view that an observer gets between batches.
pub struct Progress<'a, M: Model> {
    /// Never empty.
    chains: &'a [Chain<'a, M>],
}

impl<'a, M: Model> Progress<'a, M> {
    pub(crate) fn new(chains: &'a [Chain<'a, M>]) -> Self {
        Self { chains }
    }

    /// Every chain of the run. In tempering there is one a rung, coldest first.
    pub fn chains(&self) -> &'a [Chain<'a, M>] {
        self.chains
    }

    /// The steps taken by all chains together.
    pub fn steps(&self) -> u64 {
        self.chains.iter().map(Chain::steps).fold(0, u64::saturating_add)
    }

    /// The lowest energy that any chain has had.
    pub fn best_energy(&self) -> M::Energy {
        self.leader().best_energy()
    }

    /// The first of the chains that have had the lowest energy.
    fn leader(&self) -> &'a Chain<'a, M> {
        let mut leader = &self.chains[0];
        for chain in self.chains {
            if is_lower(chain.best_energy(), leader.best_energy()) {
                leader = chain;
            }
        }
        leader
    }

    /// The result of a run that stopped for `reason`, unless the model proves to be at fault.
    pub(crate) fn outcome(
        &self,
        reason: StopReason,
        target: Option<M::Energy>,
    ) -> Outcome<M::State, M::Energy> {
        let leader = self.leader();
        let state = leader.best_state();
        let energy = leader.model.energy(&state);
        // A stop that the user asked for, or a target that is truly met, holds whatever the deltas.
        let stands = match reason {
            StopReason::Cancelled | StopReason::Observer => true,
            StopReason::Target => target.is_some_and(|target| energy <= target),
            _ => false,
        };
        let fault = if stands { None } else { leader.fault(leader.best_energy(), energy) };
        let accepted = self.chains.iter().map(Chain::accepted).fold(0, u64::saturating_add);
        Outcome { energy, state, steps: self.steps(), accepted, reason: fault.unwrap_or(reason) }
    }
}

impl<M: Model> fmt::Debug for Progress<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress").field("chains", &self.chains).finish()
    }
}

/// The best state of a run, and why the run stopped.
#[derive(Debug, Clone, PartialEq)]
pub struct Outcome<State, Energy> {
    state: State,
    energy: Energy,
    steps: u64,
    accepted: u64,
    reason: StopReason,
}

impl<State, Energy: Copy> Outcome<State, Energy> {
    /// The state with the lowest energy that any chain visited.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// Takes that state.
    pub fn into_state(self) -> State {
        self.state
    }

    /// That state's energy, computed from scratch.
    pub fn energy(&self) -> Energy {
        self.energy
    }

    /// The steps taken by all chains together.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The share of steps that made a move; zero if there were none.
    pub fn acceptance_rate(&self) -> f64 {
        self.accepted as f64 / self.steps.max(1) as f64
    }

    /// Why the run stopped.
    pub fn reason(&self) -> StopReason {
        self.reason
    }
}
