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

/// The top bits of `u` that choose its bucket. A delta falls between the bounds of one bucket only,
/// so one step in 512 at most needs the logarithm.
const BUCKET_BITS: u32 = 9;
const BUCKETS: usize = 1 << BUCKET_BITS;
/// In energy: the largest delta in the table of odds.
const LARGEST_TABULATED: usize = 63;
/// The bits of `u` below its top byte. It is drawn as a `u32`, in units of 2⁻³².
const BELOW_TOP_BYTE: u32 = u32::BITS - u8::BITS;

/// `−ln(i / BUCKETS)`, with the largest value that a refined draw can reach in place of infinity.
static EXPONENTIAL_BOUNDS: LazyLock<[f64; BUCKETS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|i| -libm::log((i as f64).max(f64::EPSILON / 2.0) / BUCKETS as f64))
});

/// The tables that decide moves at one temperature.
#[derive(Debug, Clone)]
pub(crate) struct Acceptance {
    temperature: Temperature,
    /// `exp(−delta / T)` in units of 2⁻³², for integer energies.
    odds: [u64; LARGEST_TABULATED + 1],
    /// For the top byte of `u`, the largest integer delta that may pass. It needs no delta, so most
    /// moves are turned down by one comparison.
    ceilings: [u8; 256],
    /// [`EXPONENTIAL_BOUNDS`], held here so that a step need not ask whether it is built.
    bounds: &'static [f64; BUCKETS + 1],
}

impl Acceptance {
    pub(crate) fn new<E: Energy>(temperature: Temperature) -> Self {
        let mut odds = [u64::MAX; LARGEST_TABULATED + 1];
        let mut ceilings = [0; 256];
        if E::IS_EXACT {
            // Each unit of delta multiplies the chance by the same ratio, so one `exp` serves all.
            let ratio = libm::exp(-1.0 / temperature.get());
            let mut chance = (1u64 << 32) as f64;
            for entry in &mut odds {
                *entry = (chance + 0.5) as u64;
                chance = if chance < 0.5 { 0.0 } else { chance * ratio };
            }
            // A larger delta passes with fewer top bytes, and raises the ceiling of just those.
            for (delta, &odds) in (0..).zip(&odds).skip(1) {
                if odds == 0 {
                    break;
                }
                let last_byte_to_pass = ((odds - 1) >> BELOW_TOP_BYTE).min(255) as usize;
                ceilings[..=last_byte_to_pass].fill(delta);
            }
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

    /// Makes `step` if it is accepted, and then gives the new energy. `TABULATED` promises that
    /// the energy is an integer and that the table [covers every delta](Self::is_tabulated).
    #[inline(always)]
    pub(crate) fn attempt<M: Model, const TABULATED: bool>(
        &self,
        model: &M,
        state: &mut M::State,
        energy: M::Energy,
        step: M::Move,
        random: &mut Random,
    ) -> Option<M::Energy> {
        // `u` is what the proposal left of its draw, so most steps call the generator only once.
        let bits = random.leftover();
        let hastings = model.log_hastings(state, step);
        if TABULATED && hastings == 0.0 {
            let ceiling = M::Energy::from_byte(self.ceilings[(bits >> BELOW_TOP_BYTE) as usize]);
            let accepts = |delta: M::Energy| {
                delta <= ceiling && u64::from(bits) < self.odds[delta.to_index(LARGEST_TABULATED)]
            };
            return model.attempt(state, energy, step, Some(ceiling), accepts);
        }

        // The bucket's upper bound on `−ln u` gives a limit that no accepted delta exceeds, and its
        // lower bound one under which all are accepted. Only in between is `u` refined.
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

/// `−ln u`, for the `u` that a further `unit` draw picks out within its bucket.
#[cold]
fn exponential_in(bucket: usize, unit: f64) -> f64 {
    -libm::log((bucket as f64 + (1.0 - unit)) / BUCKETS as f64)
}
