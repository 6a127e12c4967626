//! Saving a run, and resuming it.

use serde::{Deserialize, Serialize};

use crate::annealer::Annealer;
use crate::best::Best;
use crate::chain::Chain;
use crate::energy::Energy;
use crate::energy::sealed::Arithmetic;
use crate::model::Model;
use crate::random::Random;
use crate::temperature::Temperature;
use crate::tempering::Tempering;

const FORMAT_VERSION: u32 = 1;

/// Where a run had got to, ready for any serde format.
///
/// It holds the seed and every chain, but not the model or the settings, which may be code. Set up
/// the same run again, resume it from the checkpoint, and it ends exactly as an unbroken run would.
/// The format has a version number, and later releases read all earlier versions.
///
/// States that hold floats need a format that keeps them exactly, such as `serde_json` with its
/// `float_roundtrip` feature.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Checkpoint<State> {
    version: u32,
    driver: Driver,
    chains: Vec<SavedChain<State>>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Driver {
    Chain,
    Annealer { seed: u64, cooling_steps: u64, batch_steps: u64 },
    Tempering { seed: u64, swap_interval: u64, rounds: u64, swaps: Vec<u64> },
}

/// Floats are stored as their bits.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct SavedChain<State> {
    state: State,
    energy: i64,
    /// From scratch, to tell whether the model is still the same.
    full_energy: i64,
    best_state: State,
    best_energy: i64,
    temperature: i64,
    generator: [u32; 4],
    steps: u64,
    accepted: u64,
}

/// Why a checkpoint does not fit the run that was to resume it.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ResumeError {
    /// It was written by a later release.
    #[error("the checkpoint has format version {0}, and this release reads up to {FORMAT_VERSION}")]
    Version(u32),
    /// It is from another kind of run, or one with other steps, chains or temperatures.
    #[error("the checkpoint is from a run with other settings")]
    OtherSettings,
    /// The model gives a saved state another energy.
    #[error("the checkpoint is from another model: a saved state's energy has changed")]
    OtherModel,
}

impl<State: Clone> Checkpoint<State> {
    fn new<M: Model<State = State>>(driver: Driver, chains: &[Chain<'_, M>]) -> Self {
        let save = |chain: &Chain<'_, M>| SavedChain {
            state: chain.state.clone(),
            energy: chain.energy.to_word(),
            full_energy: chain.model.energy(&chain.state).to_word(),
            best_state: chain.best_state(),
            best_energy: chain.best_energy().to_word(),
            temperature: chain.temperature().get().to_word(),
            generator: chain.random.position(),
            steps: chain.steps,
            accepted: chain.accepted,
        };
        Self { version: FORMAT_VERSION, driver, chains: chains.iter().map(save).collect() }
    }

    /// The driver and its chains: `count` of them, or none if the run had not begun.
    fn open<M: Model<State = State>>(
        self,
        model: &M,
        count: usize,
    ) -> Result<(Driver, Vec<Chain<'_, M>>), ResumeError> {
        if self.version != FORMAT_VERSION {
            return Err(ResumeError::Version(self.version));
        }
        if ![0, count].contains(&self.chains.len()) {
            return Err(ResumeError::OtherSettings);
        }
        let chains = self.chains.into_iter().map(|saved| saved.restore(model));
        Ok((self.driver, chains.collect::<Result<_, _>>()?))
    }
}

impl<State> SavedChain<State> {
    fn restore<M: Model<State = State>>(self, model: &M) -> Result<Chain<'_, M>, ResumeError> {
        let temperature = Temperature::clamped(f64::from_word(self.temperature));
        let random = Random::at_position(self.generator);
        let mut chain = Chain::from_state(model, self.state, temperature, random);
        let saved = M::Energy::from_word(self.full_energy);
        if !crate::energy::agree(chain.energy, saved, saved.to_f64()) {
            return Err(ResumeError::OtherModel);
        }
        chain.energy = M::Energy::from_word(self.energy);
        chain.best = Best::new(&self.best_state, M::Energy::from_word(self.best_energy));
        chain.best.jump(&chain.state, chain.energy);
        (chain.steps, chain.accepted) = (self.steps, self.accepted);
        Ok(chain)
    }
}

impl<'m, M: Model> Chain<'m, M> {
    /// Saves the chain.
    pub fn checkpoint(&self) -> Checkpoint<M::State> {
        Checkpoint::new(Driver::Chain, std::slice::from_ref(self))
    }

    /// The chain that was saved.
    ///
    /// # Errors
    /// If the checkpoint is not of a single chain on this model.
    pub fn resume(model: &'m M, checkpoint: Checkpoint<M::State>) -> Result<Self, ResumeError> {
        let (driver, mut chains) = checkpoint.open(model, 1)?;
        chains.pop().filter(|_| driver == Driver::Chain).ok_or(ResumeError::OtherSettings)
    }
}

impl<M: Model> Annealer<'_, M> {
    /// Saves the run as it stands.
    pub fn checkpoint(&self) -> Checkpoint<M::State> {
        Checkpoint::new(self.driver(self.seed), &self.chains)
    }

    /// Takes up a saved run, with its seed. Call this after the settings.
    ///
    /// # Errors
    /// If the checkpoint is from another model, or the steps, batch or chains differ.
    pub fn resume(mut self, checkpoint: Checkpoint<M::State>) -> Result<Self, ResumeError> {
        let (driver, chains) = checkpoint.open(self.model, self.chain_count)?;
        match driver {
            Driver::Annealer { seed, .. } if driver == self.driver(seed) => self.seed = seed,
            _ => return Err(ResumeError::OtherSettings),
        }
        self.chains = chains;
        Ok(self)
    }

    fn driver(&self, seed: u64) -> Driver {
        let (cooling_steps, batch_steps) = (self.plan.cooling_steps, self.plan.batch_steps);
        Driver::Annealer { seed, cooling_steps, batch_steps }
    }
}

impl<M: Model> Tempering<'_, M> {
    /// Saves the run as it stands.
    pub fn checkpoint(&self) -> Checkpoint<M::State> {
        let Self { seed, swap_interval, rounds, .. } = *self;
        let swaps = self.swaps.clone();
        Checkpoint::new(Driver::Tempering { seed, swap_interval, rounds, swaps }, &self.chains)
    }

    /// Takes up a saved run, with its seed. Call this after the settings.
    ///
    /// # Errors
    /// If the checkpoint is from another model, or the ladder or the swap interval differ.
    pub fn resume(mut self, checkpoint: Checkpoint<M::State>) -> Result<Self, ResumeError> {
        let rungs = self.ladder.rungs();
        let (driver, chains) = checkpoint.open(self.model, rungs.len())?;
        let same_ladder =
            chains.iter().zip(rungs).all(|(chain, &rung)| chain.temperature() == rung);
        match driver {
            Driver::Tempering { seed, swap_interval, rounds, swaps }
                if same_ladder
                    && swap_interval == self.swap_interval
                    && swaps.len() == self.swaps.len() =>
            {
                (self.seed, self.rounds, self.swaps, self.chains) = (seed, rounds, swaps, chains);
                Ok(self)
            }
            _ => Err(ResumeError::OtherSettings),
        }
    }
}
