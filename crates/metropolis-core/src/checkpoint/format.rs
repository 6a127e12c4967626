//! What a checkpoint holds.
//!
//! Some serde formats know fields and variants only by their order. So this format grows by new
//! variants of [`Driver`] at the end, and never by new fields.

use serde::{Deserialize, Serialize};

use super::fingerprint::Fingerprint;
use crate::annealer::{Estimate, Pilot};
use crate::patience::Gain;
use crate::schedule::Restarts;

/// What drove the chains, in the form of the release that wrote it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Driver {
    // Release 1.0 wrote these three.
    Chain,
    Annealer { seed: u64, cooling_steps: u64, batch_steps: u64 },
    Tempering { seed: u64, swap_interval: u64, rounds: u64, swaps: Vec<u64> },
    Detailed(Box<Detailed>),
}

/// The form that is written, and into which the older ones are read.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Detailed {
    pub(super) model: Option<Fingerprint>,
    pub(super) chains: Vec<ChainNotes>,
    pub(super) run: Run,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Run {
    Chain,
    Annealer(Annealing),
    Tempering(Tempered),
}

/// An annealer's settings, and each chain's place in its plan.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Annealing {
    pub(super) seed: u64,
    pub(super) length: u64,
    pub(super) follows_clock: bool,
    pub(super) batch_steps: u64,
    /// With whether they are from the best state. `None` if the checkpoint does not say.
    pub(super) restarts: Option<(SavedRestarts, bool)>,
    pub(super) estimate: Option<Estimate>,
    pub(super) pilots: Vec<Pilot>,
}

/// A tempering run's settings and swaps. Its ladder is the temperatures of the chains.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Tempered {
    pub(super) seed: u64,
    pub(super) swap_interval: u64,
    pub(super) spacing_steps: u64,
    pub(super) rounds: u64,
    pub(super) swaps: Vec<u64>,
    pub(super) gain: Gain,
}

/// [`Restarts`] in a form of its own, so that the public enum can change and the format stay.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum SavedRestarts {
    Times(u64),
    Forever,
    Growing,
}

impl From<Restarts> for SavedRestarts {
    fn from(restarts: Restarts) -> Self {
        match restarts {
            Restarts::Never => Self::Times(0),
            Restarts::Times(count) => Self::Times(count),
            Restarts::Forever => Self::Forever,
            Restarts::Growing => Self::Growing,
        }
    }
}

/// Where a chain stands. Floats are stored as their bits.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct SavedChain<State> {
    pub(super) state: State,
    pub(super) energy: i64,
    /// From scratch, to tell whether the model is still the same.
    pub(super) full_energy: i64,
    pub(super) best_state: State,
    pub(super) best_energy: i64,
    pub(super) temperature: i64,
    pub(super) generator: [u32; 4],
    pub(super) steps: u64,
    pub(super) accepted: u64,
}

/// A chain's bookkeeping, which can be begun afresh if it is missing.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct ChainNotes {
    pub(super) moves_before_block: u64,
    pub(super) moves_in_last_block: u64,
    pub(super) peak: i64,
    pub(super) has_strayed: bool,
    /// For a chain that skips its rejections.
    pub(super) next_event: Option<u64>,
}

impl Driver {
    /// The driver in its present form.
    pub(super) fn detailed(self) -> Detailed {
        let run = match self {
            Self::Detailed(detailed) => return *detailed,
            Self::Chain => Run::Chain,
            Self::Annealer { seed, cooling_steps, batch_steps } => Run::Annealer(Annealing {
                seed,
                length: cooling_steps,
                follows_clock: false,
                batch_steps,
                restarts: None,
                estimate: None,
                pilots: Vec::new(),
            }),
            Self::Tempering { seed, swap_interval, rounds, swaps } => Run::Tempering(Tempered {
                seed,
                swap_interval,
                spacing_steps: 0,
                rounds,
                swaps,
                gain: Gain::none(0),
            }),
        };
        Detailed { model: None, chains: Vec::new(), run }
    }
}

/// Two checkpoints are equal if their runs stand at the same place, whatever the bookkeeping.
impl PartialEq for Driver {
    fn eq(&self, other: &Self) -> bool {
        self.clone().detailed().run == other.clone().detailed().run
    }
}
