//! Drawing samples at a fixed temperature.

use std::fmt;

use crate::chain::Chain;
use crate::limits::{Limits, StopReason};
use crate::model::Model;
use crate::random::Random;
use crate::temperature::Temperature;
use crate::trace::Trace;

const STEPS_BETWEEN_LIMIT_CHECKS: u64 = 4096;

/// Draws states with chances in proportion to `exp(−energy / T)`, and measures them.
#[must_use]
pub struct Sampler<'m, M: Model> {
    model: &'m M,
    temperature: Temperature,
    seed: u64,
    burn_in: u64,
    thinning: u64,
    limits: Limits,
}

impl<'m, M: Model> Sampler<'m, M> {
    /// A sampler that keeps every step, with no burn-in.
    pub fn new(model: &'m M, temperature: Temperature) -> Self {
        Self { model, temperature, seed: 0, burn_in: 0, thinning: 1, limits: Limits::new() }
    }

    /// The seed of the chain. The default is zero.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The steps to discard first, while the chain forgets where it started.
    pub fn burn_in(self, steps: u64) -> Self {
        Self { burn_in: steps, ..self }
    }

    /// The steps from one sample to the next, at least one.
    pub fn thinning(self, steps: u64) -> Self {
        Self { thinning: steps.max(1), ..self }
    }

    /// A step budget, a time limit or a cancel flag.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Collects `count` results of `measure`, which gets a state and its energy. There are fewer if
    /// a limit is reached first.
    pub fn run<T>(
        &self,
        count: usize,
        mut measure: impl FnMut(&M::State, M::Energy) -> T,
    ) -> Samples<T> {
        let limits = self.limits.started();
        let mut chain = Chain::new(self.model, self.temperature, Random::new(self.seed));
        let mut stopped = advance(&mut chain, self.burn_in, &limits).err();
        let (burnt_steps, burnt_moves) = (chain.steps(), chain.accepted());
        let mut values = Vec::new();
        while stopped.is_none() && values.len() < count {
            match advance(&mut chain, self.thinning, &limits) {
                Ok(()) => values.push(measure(chain.state(), chain.energy())),
                Err(reason) => stopped = Some(reason),
            }
        }
        let steps = (chain.steps() - burnt_steps).max(1);
        let acceptance_rate = (chain.accepted() - burnt_moves) as f64 / steps as f64;
        Samples { values, acceptance_rate, reason: stopped.unwrap_or(StopReason::Finished) }
    }
}

fn advance<M: Model>(
    chain: &mut Chain<'_, M>,
    steps: u64,
    limits: &Limits,
) -> Result<(), StopReason> {
    let end = chain.steps().saturating_add(steps);
    while chain.steps() < end {
        let done = chain.steps();
        let into_batch = done % STEPS_BETWEEN_LIMIT_CHECKS;
        let allowed = limits.steps_left(done);
        if (into_batch == 0 || allowed == 0)
            && let Some(reason) = limits.reached(done)
        {
            return Err(reason);
        }
        chain.advance((end - done).min(STEPS_BETWEEN_LIMIT_CHECKS - into_batch).min(allowed));
    }
    Ok(())
}

impl<M: Model> fmt::Debug for Sampler<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sampler")
            .field("temperature", &self.temperature)
            .field("seed", &self.seed)
            .field("burn_in", &self.burn_in)
            .field("thinning", &self.thinning)
            .finish_non_exhaustive()
    }
}

/// The measurements of a [`Sampler`], in order.
#[derive(Debug, Clone, PartialEq)]
pub struct Samples<T> {
    values: Vec<T>,
    acceptance_rate: f64,
    reason: StopReason,
}

impl<T> Samples<T> {
    /// The measurements.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// Takes the measurements.
    pub fn into_values(self) -> Vec<T> {
        self.values
    }

    /// The statistics of one quantity.
    pub fn trace(&self, quantity: impl FnMut(&T) -> f64) -> Trace {
        self.values.iter().map(quantity).collect()
    }

    /// The share of steps after the burn-in that made a move.
    pub fn acceptance_rate(&self) -> f64 {
        self.acceptance_rate
    }

    /// Why sampling stopped.
    pub fn reason(&self) -> StopReason {
        self.reason
    }
}
