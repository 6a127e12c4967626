//! Spacing a ladder so that every pair of rungs swaps about as often.
//!
//! Where energies are spread normally, two rungs swap at the rate `erfc(d)`, and `d` adds up along
//! the ladder. So the measured rates give each rung a position, and the new rungs are set at equal
//! distances between the same ends.

use crate::temperature::{Ladder, Temperature};

/// The swap rate to aim for. States cross a ladder fastest between about 0.2 and 0.4.
const WANTED_RATE: f64 = 0.3;
/// The rungs grow by at most this factor at a time, since early rates are too low.
const FASTEST_GROWTH: f64 = 1.5;

/// The ladder with even swap rates, and with more rungs if those would be too low.
pub(super) fn respaced(ladder: &Ladder, swaps: &[u64], offers: u64) -> Ladder {
    let rungs = ladder.rungs();
    // Half a swap more and half a refusal keep every distance finite and above zero.
    let distances: Vec<f64> =
        swaps.iter().map(|&swaps| distance((swaps as f64 + 0.5) / (offers as f64 + 1.0))).collect();
    let total: f64 = distances.iter().sum();

    // As many gaps as give the wanted rate, but no rung is ever taken away.
    let wanted = total / distance(WANTED_RATE);
    let most = (FASTEST_GROWTH * distances.len() as f64).ceil();
    let gaps = (wanted.min(most).round() as usize).max(distances.len());

    // Each old pair gets the new rungs whose positions fall between its own.
    let mut spaced: Vec<Temperature> = vec![rungs[0]];
    let mut passed = 0.0;
    for (pair, length) in rungs.windows(2).zip(distances) {
        while spaced.len() < gaps {
            let position = total * spaced.len() as f64 / gaps as f64;
            let share = (position - passed) / length;
            if share > 1.0 {
                break;
            }
            spaced.push(pair[0].towards(pair[1], share));
        }
        passed += length;
    }
    spaced.push(rungs[rungs.len() - 1]);
    // Rounding can disorder rungs that are all but equal, and those need no spacing.
    Ladder::new(spaced).unwrap_or_else(|_| ladder.clone())
}

/// The distance between two rungs that swap at this rate: the inverse of `erfc`, by bisection.
fn distance(rate: f64) -> f64 {
    /// No count of offers can show a rate as low as at this distance.
    const FURTHEST: f64 = 7.0;
    let (mut near, mut far) = (0.0, FURTHEST);
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = (near + far) / 2.0;
        if libm::erfc(middle) > rate { near = middle } else { far = middle }
    }
    far
}
