//! Drawing the number of steps before an event.
//!
//! This takes two logarithms for each event. Calls to `libm` were a fifth of all the time, so they
//! are summed here, to within the one part in 2³² that all the engine's chances keep to.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

use crate::random::Random;

/// The number of failures before the first success, where each try has this chance.
#[inline(always)]
pub(super) fn draw(chance: f64, random: &mut Random) -> u64 {
    // An exponential time, counted in whole tries, is geometric. The rate `−ln(1 − chance)` makes
    // each try end it with that chance.
    let exponential = -ln(1.0 - random.unit());
    let rate = if chance < 1.0 - FRAC_1_SQRT_2 {
        // This form keeps the digits of a tiny chance, and the bound keeps it within the series.
        ln_ratio(chance / (2.0 - chance))
    } else if chance < 1.0 {
        -ln(1.0 - chance)
    } else {
        return 0;
    };
    if rate > 0.0 { (exponential / rate) as u64 } else { u64::MAX }
}

/// The logarithm of a positive, normal number.
#[inline(always)]
fn ln(number: f64) -> f64 {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    // Take out the power of two that leaves a number between 1/√2 and √2. Floats are in the order
    // of their bits, so it is the exponent field of the difference from the bits of 1/√2.
    let bits = number.to_bits().cast_signed();
    let power = (bits - FRAC_1_SQRT_2.to_bits().cast_signed()) >> FRACTION_BITS;
    let rest = f64::from_bits((bits - (power << FRACTION_BITS)).cast_unsigned());
    // `rest` is `(1 + z) / (1 − z)` for this `z`.
    power as f64 * LN_2 + ln_ratio((rest - 1.0) / (rest + 1.0))
}

/// `ln((1 + z) / (1 - z))` by its series, for a `z` of at most 0.172 either way.
#[inline(always)]
fn ln_ratio(z: f64) -> f64 {
    // 2 (z + z³/3 + z⁵/5 + …), by Horner's rule.
    let mut sum = 0.0;
    for odd in [11.0, 9.0, 7.0, 5.0, 3.0, 1.0] {
        sum = sum * (z * z) + 2.0 / odd;
    }
    z * sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logarithm_is_libms_to_a_part_in_four_billion() {
        let mut random = Random::new(1);
        for power in 0..10_000 {
            let number = (1.0 - random.unit()).powi(power % 9 + 1);
            let exact = libm::log(number);
            assert!((ln(number) - exact).abs() <= exact.abs() / 2_f64.powi(32), "{number}");
        }
    }

    #[test]
    fn waits_have_the_mean_of_a_geometric_law() {
        let mut random = Random::new(2);
        for chance in [1e-15, 0.01, 0.28, 0.3, 0.9] {
            let total: f64 = (0..100_000).map(|_| draw(chance, &mut random) as f64).sum();
            let tries = total / 1e5 + 1.0;
            assert!((tries * chance - 1.0).abs() < 0.01, "{tries} tries at {chance}");
        }
        assert_eq!([0.0, 1.0].map(|chance| draw(chance, &mut random)), [u64::MAX, 0]);
    }
}
