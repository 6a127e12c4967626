//! The Metropolis-Hastings decision, without `exp` or `ln` on the usual path.
//!
//! A move is accepted when a uniform `u` is below `exp(hastings − delta / T)`, which is to say when
//! `delta ≤ T (hastings − ln u)`. Small integer deltas use the first form and a table of odds. All
//! others use the second: the top bits of `u` pin `−ln u` between two tabulated bounds, and the
//! logarithm is needed only when the delta falls between them.

use std::sync::LazyLock;

use crate::energy::Energy;
use crate::energy::sealed::Arithmetic;
use crate::model::Model;
use crate::random::Random;
use crate::temperature::Temperature;

const BUCKET_BITS: u32 = 9;
const BUCKETS: usize = 1 << BUCKET_BITS;
const LARGEST_TABULATED: usize = 63;

/// `−ln(i / BUCKETS)`, with the largest value that a refined draw can reach in place of infinity.
static EXPONENTIAL_BOUNDS: LazyLock<[f64; BUCKETS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|i| -libm::log((i as f64).max(f64::EPSILON / 2.0) / BUCKETS as f64))
});

#[derive(Debug, Clone)]
pub(crate) struct Acceptance {
    temperature: Temperature,
    /// `exp(−delta / T)` in units of 2⁻³², for integer energies.
    odds: [u64; LARGEST_TABULATED + 1],
    /// For the top byte of `u`, the largest integer delta that may pass. It needs no delta, so most
    /// moves are turned down by one comparison.
    ceilings: [u8; 256],
    bounds: &'static [f64; BUCKETS + 1],
}

impl Acceptance {
    pub(crate) fn new<E: Energy>(temperature: Temperature) -> Self {
        let mut odds = [u64::MAX; LARGEST_TABULATED + 1];
        if E::IS_EXACT {
            let ratio = libm::exp(-1.0 / temperature.get());
            let mut chance = (1u64 << 32) as f64;
            for entry in &mut odds {
                *entry = (chance + 0.5) as u64;
                chance = if chance < 0.5 { 0.0 } else { chance * ratio };
            }
        }
        let mut ceilings = [0; 256];
        for (delta, &odds) in
            (0..).zip(&odds).skip(1).take_while(|&(_, &odds)| E::IS_EXACT && odds > 0)
        {
            ceilings[..=((odds - 1) >> 24).min(255) as usize].fill(delta);
        }
        Self { temperature, odds, ceilings, bounds: &EXPONENTIAL_BOUNDS }
    }

    pub(crate) fn temperature(&self) -> Temperature {
        self.temperature
    }

    /// Whether the table of odds reaches zero, and so covers every delta.
    pub(crate) fn is_tabulated(&self) -> bool {
        self.odds[LARGEST_TABULATED] == 0
    }

    /// Makes `step` if it is accepted, and then gives the new energy.
    #[inline(always)]
    pub(crate) fn attempt<M: Model, const TABULATED: bool>(
        &self,
        model: &M,
        state: &mut M::State,
        energy: M::Energy,
        step: M::Move,
        random: &mut Random,
    ) -> Option<M::Energy> {
        let bits = random.leftover();
        let hastings = model.log_hastings(state, step);
        if TABULATED && hastings == 0.0 {
            let ceiling = M::Energy::from_byte(self.ceilings[(bits >> 24) as usize]);
            let accepts = |delta: M::Energy| {
                delta <= ceiling && u64::from(bits) < self.odds[delta.to_index(LARGEST_TABULATED)]
            };
            return model.attempt(state, energy, step, Some(ceiling), accepts);
        }

        let bucket = (bits >> (u32::BITS - BUCKET_BITS)) as usize;
        let threshold = |exponential: f64| {
            // The test folds away for a symmetric model, where an addition of zero would not.
            self.temperature.get()
                * if hastings == 0.0 { exponential } else { exponential + hastings }
        };
        let limit = threshold(self.bounds[bucket]);
        model.attempt(
            state,
            energy,
            step,
            Some(M::Energy::from_limit(limit)),
            #[inline(always)]
            |delta| {
                let rise = delta.to_f64();
                rise <= limit
                    // At a huge temperature the limit itself is infinite.
                    && (M::Energy::IS_EXACT || rise < f64::INFINITY)
                    && (rise <= threshold(self.bounds[bucket + 1])
                        || rise <= threshold(exponential_in(bucket, random.unit())))
            },
        )
    }
}

#[cold]
fn exponential_in(bucket: usize, unit: f64) -> f64 {
    -libm::log((bucket as f64 + (1.0 - unit)) / BUCKETS as f64)
}
