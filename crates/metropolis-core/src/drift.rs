//! Keeping a running total of float deltas close to the true energy.
//!
//! A total is rounded to the size of the largest value that it has held. So it is recomputed from
//! the state when it falls far below that peak, as when a penalty is lifted, and also at fixed step
//! counts, against the slow pile-up of small errors.

use crate::energy::Energy;
use crate::temperature::Temperature;

/// In steps: the total is recomputed at every power of two up to this, and then at each multiple.
const PERIOD: u64 = 1 << 20;
/// An energy of this many times the temperature may be a sum over a huge state, which is dear to
/// recompute. That is then done only after as many steps as the type has values to a binade.
const EXTENSIVE: f64 = 1024.0;
/// In steps: or this many, which is a second or more.
const LONGEST_PERIOD: u64 = 1 << 28;

/// The size that an energy may fall to from a `peak` and keep three quarters of its digits.
#[inline(always)]
pub(crate) fn floor_under<E: Energy>(peak: f64) -> f64 {
    // The fourth root of the rounding error is a quarter of the digits.
    peak * E::EPSILON.sqrt().sqrt()
}

/// The size of an energy as a peak, which is never NaN.
pub(crate) fn peak_of<E: Energy>(energy: E) -> f64 {
    energy.to_f64().abs().max(0.0)
}

/// Whether a total has lost too many digits since it stood at `peak`.
pub(crate) fn is_spoilt<E: Energy>(total: E, peak: f64, best: E) -> bool {
    // A total that merely passes through zero is judged by how far below zero it has been.
    let size = total.to_f64().abs().max(-best.to_f64());
    total.to_f64().is_nan() || size < floor_under::<E>(peak)
}

/// Whether the total is to be recomputed after this many steps, a multiple of a block.
pub(crate) fn is_due<E: Energy>(steps: u64, peak: f64, temperature: Temperature) -> bool {
    if peak > EXTENSIVE * temperature.get() {
        steps.is_multiple_of((E::EPSILON.recip() as u64).min(LONGEST_PERIOD))
    } else {
        steps.is_power_of_two() || steps.is_multiple_of(PERIOD)
    }
}

/// Whether a total is further from the true energy than rounding can explain.
pub(crate) fn is_wrong<E: Energy>(total: E, exact: E, peak: f64) -> bool {
    /// A model's own sums may lose all but this share of the digits.
    const DIGITS_KEPT: f64 = 0.2;
    if E::IS_EXACT {
        return total != exact;
    }
    let scale = peak.max(peak_of(total)).max(peak_of(exact));
    total.difference(exact).abs() > libm::pow(E::EPSILON, DIGITS_KEPT) * scale
}
