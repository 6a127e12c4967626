//! Saving a run, and resuming it.

pub(crate) mod bits;
mod fingerprint;
mod format;

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::{Deserialize, Serialize};

use self::fingerprint::Fingerprint;
use self::format::{Annealing, ChainNotes, Detailed, Driver, Run, SavedChain, Tempered};
use crate::annealer::{Annealer, Pilot};
use crate::best::Best;
use crate::chain::Chain;
use crate::energy::sealed::Arithmetic;
use crate::energy::{Energy, agree};
use crate::model::Model;
use crate::random::Random;
use crate::temperature::{Ladder, Temperature};
use crate::tempering::Tempering;

/// The version that is written into every checkpoint.
const FORMAT_VERSION: u32 = 1;

/// Where a run had got to, ready for any serde format.
///
/// It holds the seed, every chain and any temperatures that were found, but not the model or a
/// schedule, which are code. Set up the same run again, resume it from the checkpoint, and it ends
/// exactly as an unbroken run would.
///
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

/// Why a checkpoint does not fit the run that was to resume it.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ResumeError {
    /// It was written by a later release.
    #[error("the checkpoint has format version {0}, and this release reads up to {FORMAT_VERSION}")]
    Version(u32),
    /// It is from another kind of run, or one with other steps, restarts, chains or temperatures.
    #[error("the checkpoint is from a run with other settings")]
    OtherSettings,
    /// The model gives a saved state another energy, or has other starting states or moves.
    #[error("the checkpoint is from another model, or another instance of the problem")]
    OtherModel,
}

impl<State: Clone> Checkpoint<State> {
    fn new<M: Model<State = State>>(model: &M, run: Run, chains: &[Chain<'_, M>]) -> Self {
        let (chains, notes) = chains.iter().map(save).unzip();
        let detailed = Detailed { model: Fingerprint::of(model), chains: notes, run };
        Self { version: FORMAT_VERSION, driver: Driver::Detailed(Box::new(detailed)), chains }
    }

    /// The run and its chains, of which there are none if it had not begun.
    fn open<M: Model<State = State>>(
        self,
        model: &M,
    ) -> Result<(Run, Vec<Chain<'_, M>>), ResumeError> {
        if self.version != FORMAT_VERSION {
            return Err(ResumeError::Version(self.version));
        }
        let Detailed { model: fingerprint, chains: notes, run } = self.driver.detailed();
        // A state of another instance may make the model panic, so the model is tested first.
        let fits = match (fingerprint, self.chains.first()) {
            (Some(fingerprint), _) => fingerprint.fits(model),
            (None, Some(saved)) => survives(model, &saved.state),
            (None, None) => true,
        };
        if !fits {
            return Err(ResumeError::OtherModel);
        }
        let mut chains = Vec::new();
        for (index, saved) in self.chains.into_iter().enumerate() {
            chains.push(restore(model, saved, notes.get(index))?);
        }
        Ok((run, chains))
    }
}

/// Whether a model can price some moves from a state. With no fingerprint to go by, a state of the
/// wrong size shows itself only by making the model panic.
fn survives<M: Model>(model: &M, state: &M::State) -> bool {
    /// Enough to meet a site that one instance in a hundred lacks.
    const MOVES: usize = 256;
    let price_moves = || {
        let (mut state, mut random) = (state.clone(), Random::new(0));
        let energy = model.energy(&state);
        for _ in 0..MOVES {
            if let Some(step) = model.propose(&state, &mut random) {
                model.attempt(&mut state, energy, step, None, |_| false);
            }
        }
    };
    catch_unwind(AssertUnwindSafe(price_moves)).is_ok()
}

fn save<M: Model>(chain: &Chain<'_, M>) -> (SavedChain<M::State>, ChainNotes) {
    let saved = SavedChain {
        state: chain.state.clone(),
        energy: chain.energy.to_word(),
        full_energy: chain.model.energy(&chain.state).to_word(),
        best_state: chain.best_state(),
        best_energy: chain.best_energy().to_word(),
        temperature: chain.temperature().get().to_word(),
        generator: chain.random.position(),
        steps: chain.steps,
        accepted: chain.moves.all,
    };
    let notes = ChainNotes {
        moves_before_block: chain.moves.before_block,
        moves_in_last_block: chain.moves.in_last_block,
        peak: chain.peak.to_word(),
        has_strayed: chain.has_strayed,
        next_event: chain.next_event,
    };
    (saved, notes)
}

/// The chain that was saved. Release 1.0 wrote no `notes`.
fn restore<'m, M: Model>(
    model: &'m M,
    saved: SavedChain<M::State>,
    notes: Option<&ChainNotes>,
) -> Result<Chain<'m, M>, ResumeError> {
    let temperature = Temperature::clamped(f64::from_word(saved.temperature));
    let random = Random::at_position(saved.generator);
    let mut chain = Chain::without_best(model, Some(saved.state), temperature, random);
    // The new chain has computed its energy from scratch, as the saved one did.
    let full_energy = M::Energy::from_word(saved.full_energy);
    if !agree(chain.energy, full_energy, full_energy.to_f64()) {
        return Err(ResumeError::OtherModel);
    }

    let total = M::Energy::from_word(saved.energy);
    let mut best_energy = M::Energy::from_word(saved.best_energy);
    if let Some(notes) = notes {
        // The running total, with its rounding, is what an unbroken run would go on from.
        chain.energy = total;
        chain.next_event = notes.next_event.filter(|&due| due >= saved.steps);
        chain.moves.before_block = notes.moves_before_block;
        chain.moves.in_last_block = notes.moves_in_last_block;
        chain.peak = f64::from_word(notes.peak);
        chain.has_strayed = notes.has_strayed;
    } else {
        // Release 1.0 could save a float total that a huge or infinite energy had spoilt.
        chain.energy = unspoilt(total, full_energy);
        best_energy = unspoilt(best_energy, model.energy(&saved.best_state));
        chain.moves.before_block = saved.accepted;
    }

    // No journal is saved, so it is as if the chain had jumped here from its best state.
    chain.best = Best::new(model, &saved.best_state, best_energy);
    chain.best.jump(&chain.state, chain.energy);
    chain.steps = saved.steps;
    chain.moves.all = saved.accepted;
    Ok(chain)
}

/// A running total, unless it is a float that has strayed from the `exact` energy.
fn unspoilt<E: Energy>(total: E, exact: E) -> E {
    if E::IS_EXACT || agree(total, exact, exact.to_f64()) { total } else { exact }
}

impl<'m, M: Model> Chain<'m, M> {
    /// Saves the chain.
    pub fn checkpoint(&self) -> Checkpoint<M::State> {
        Checkpoint::new(self.model, Run::Chain, std::slice::from_ref(self))
    }

    /// The chain that was saved.
    ///
    /// # Errors
    /// If the checkpoint is not of a single chain on this model.
    pub fn resume(model: &'m M, checkpoint: Checkpoint<M::State>) -> Result<Self, ResumeError> {
        let (run, chains) = checkpoint.open(model)?;
        match (run, <[Self; 1]>::try_from(chains)) {
            (Run::Chain, Ok([chain])) => Ok(chain),
            _ => Err(ResumeError::OtherSettings),
        }
    }
}

impl<M: Model> Annealer<'_, M> {
    /// Saves the run as it stands.
    pub fn checkpoint(&self) -> Checkpoint<M::State> {
        let run = Annealing {
            seed: self.seed,
            length: self.plan.length,
            follows_clock: self.plan.follows_clock,
            batch_steps: self.plan.batch_steps,
            restarts: Some((self.plan.restarts.into(), self.plan.restarts_from_best)),
            estimate: self.estimate,
            pilots: self.pilots.clone(),
        };
        Checkpoint::new(self.model, Run::Annealer(run), &self.chains)
    }

    /// Takes up a saved run, with its seed. Call this after the settings.
    ///
    /// # Errors
    /// If the checkpoint is from another model, or the steps, duration, restarts, batch or chains
    /// differ.
    pub fn resume(mut self, checkpoint: Checkpoint<M::State>) -> Result<Self, ResumeError> {
        let (Run::Annealer(mut run), chains) = checkpoint.open(self.model)? else {
            return Err(ResumeError::OtherSettings);
        };
        let plan = self.plan;
        let restarts = (plan.restarts.into(), plan.restarts_from_best);
        let has_same_plan = run.length == plan.length
            && run.follows_clock == plan.follows_clock
            && run.batch_steps == plan.batch_steps
            && run.restarts.is_none_or(|saved| saved == restarts);
        // A run that had not begun has no chains, and fits any number.
        let has_same_chains = chains.is_empty() || chains.len() == self.chain_count;
        if !(has_same_plan && has_same_chains) {
            return Err(ResumeError::OtherSettings);
        }
        // Release 1.0 saved no pilots, and a chain's steps were its place in the plan.
        if run.pilots.len() != chains.len() {
            run.pilots = chains.iter().map(|chain| Pilot::at_step(chain.steps, plan)).collect();
        }
        self.seed = run.seed;
        self.estimate = run.estimate;
        self.chains = chains;
        self.pilots = run.pilots;
        Ok(self)
    }
}

impl<M: Model> Tempering<'_, M> {
    /// Saves the run as it stands.
    pub fn checkpoint(&self) -> Checkpoint<M::State> {
        let Self { seed, swap_interval, spacing_steps, rounds, gain, .. } = *self;
        let swaps = self.swaps.clone();
        let run = Tempered { seed, swap_interval, spacing_steps, rounds, swaps, gain };
        Checkpoint::new(self.model, Run::Tempering(run), &self.chains)
    }

    /// Takes up a saved run, with its seed. Call this after the settings.
    ///
    /// # Errors
    /// If the checkpoint is from another model, or the ladder, its spacing or the swap interval
    /// differ.
    pub fn resume(mut self, checkpoint: Checkpoint<M::State>) -> Result<Self, ResumeError> {
        let (Run::Tempering(run), chains) = checkpoint.open(self.model)? else {
            return Err(ResumeError::OtherSettings);
        };
        let ladder = if chains.is_empty() {
            self.ladder.clone()
        } else {
            let rungs = chains.iter().map(Chain::temperature);
            Ladder::new(rungs).map_err(|_| ResumeError::OtherSettings)?
        };
        // A ladder that spaces itself keeps only the ends of the one that it was given.
        let (saved, given) = (ladder.rungs(), self.ladder.rungs());
        let has_same_ends = saved.first() == given.first() && saved.last() == given.last();
        let has_same_ladder = saved == given || (run.spacing_steps > 0 && has_same_ends);
        let fits = has_same_ladder
            && run.swap_interval == self.swap_interval
            && run.spacing_steps == self.spacing_steps
            && run.swaps.len() == saved.len() - 1;
        if !fits {
            return Err(ResumeError::OtherSettings);
        }
        self.seed = run.seed;
        self.rounds = run.rounds;
        self.swaps = run.swaps;
        self.gain = run.gain;
        self.ladder = ladder;
        self.chains = chains;
        Ok(self)
    }
}
