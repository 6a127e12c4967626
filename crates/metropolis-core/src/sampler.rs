//! Drawing samples at a fixed temperature.

use std::fmt;

use crate::chain::{Chain, Skip};
use crate::limits::{Limits, StopReason};
use crate::model::Model;
use crate::pace::Pace;
use crate::random::Random;
use crate::samples::{Collector, Samples};
use crate::temperature::Temperature;

/// Draws states with chances in proportion to `exp(−energy / T)`, and measures them.
#[must_use]
pub struct Sampler<'m, M: Model> {
    model: &'m M,
    temperature: Temperature,
    seed: u64,
    burn_in: u64,
    thinning: u64,
    start: Option<M::State>,
    limits: Limits,
    pub(crate) skip: Option<Skip<M>>,
}

impl<'m, M: Model> Sampler<'m, M> {
    /// A sampler that keeps every step, with no burn-in.
    pub fn new(model: &'m M, temperature: Temperature) -> Self {
        Self {
            model,
            temperature,
            seed: 0,
            burn_in: 0,
            thinning: 1,
            start: None,
            limits: Limits::new(),
            skip: None,
        }
    }

    /// The seed of the chain. The default is zero.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Starts the chain at this state.
    pub fn start_from(self, state: M::State) -> Self {
        Self { start: Some(state), ..self }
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
        let mut pace = Pace::default();
        let start = self.start.clone();
        let random = Random::new(self.seed);
        let mut chain = Chain::without_best(self.model, start, self.temperature, random);
        chain.skip = self.skip;

        let mut walked = chain.walk_within(self.burn_in, None, &mut pace, &limits);
        let mut collector = Collector::new(&chain);
        while walked.is_ok() && collector.wants(count) {
            let end = chain.steps().saturating_add(self.thinning);
            walked = chain.walk_within(end, None, &mut pace, &limits);
            if walked.is_ok() {
                collector.take(&chain, &mut measure);
            }
        }
        collector.finish(&chain, walked.err().unwrap_or(StopReason::Finished))
    }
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
