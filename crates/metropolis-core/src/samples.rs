//! Measurements taken from a chain.

use crate::chain::Chain;
use crate::energy::Energy;
use crate::limits::StopReason;
use crate::model::Model;
use crate::trace::Trace;

/// The measurements of a [`Sampler`](crate::Sampler), or of one rung of a ladder, in order.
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

/// Samples as they are being taken.
pub(crate) struct Collector<T> {
    values: Vec<T>,
    /// The chain's counts at the end of the burn-in.
    burnt_steps: u64,
    burnt_moves: u64,
    /// Whether the chain had an energy of NaN at a sample, which ends the collecting.
    is_spoilt: bool,
}

impl<T> Collector<T> {
    pub(crate) fn new<M: Model>(chain: &Chain<'_, M>) -> Self {
        let (burnt_steps, burnt_moves) = (chain.steps(), chain.accepted());
        Self { values: Vec::new(), burnt_steps, burnt_moves, is_spoilt: false }
    }

    /// Whether it is to take another sample, if `count` are wanted.
    pub(crate) fn wants(&self, count: usize) -> bool {
        self.values.len() < count && !self.is_spoilt
    }

    #[inline]
    pub(crate) fn take<M: Model>(
        &mut self,
        chain: &Chain<'_, M>,
        measure: &mut impl FnMut(&M::State, M::Energy) -> T,
    ) {
        self.is_spoilt |= chain.energy().to_f64().is_nan();
        if !self.is_spoilt {
            self.values.push(measure(chain.state(), chain.energy()));
        }
    }

    /// The samples of a chain that stopped for `reason`, unless the model proves to be at fault.
    pub(crate) fn finish<M: Model>(self, chain: &Chain<'_, M>, reason: StopReason) -> Samples<T> {
        let steps = (chain.steps() - self.burnt_steps).max(1);
        let acceptance_rate = (chain.accepted() - self.burnt_moves) as f64 / steps as f64;
        let fault = match reason {
            StopReason::Cancelled => None,
            _ if self.is_spoilt => Some(StopReason::NotANumber),
            _ => chain.fault(chain.energy(), chain.model.energy(chain.state())),
        };
        Samples { values: self.values, acceptance_rate, reason: fault.unwrap_or(reason) }
    }
}
