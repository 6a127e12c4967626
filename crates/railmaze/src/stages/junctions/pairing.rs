//! Pairing off the arms of a blot where lines only cross, so that each goes on most smoothly.

use super::blot::Blot;
use super::table::PairTable;
use super::turns::misfit;

/// In degrees: how far the measured course of a smooth line usually strays.
const USUAL_MISFIT: f64 = 9.0;
/// A pairing that costs this much less than any without it is beyond doubt.
const CLEAR_LEAD: f64 = 3.0;
/// In degrees: with a worse misfit than this even the best pairing is a guess.
const WORST_MISFIT: f64 = 55.0;

/// The verdict on each pair of an even number of arms.
pub(super) fn verdicts(blot: &Blot) -> PairTable {
    let arms = blot.spokes.len();
    let misfits =
        PairTable::from_fn(arms, |one, other| misfit(&blot.spokes[one], &blot.spokes[other]));
    let mut pairings = Pairings {
        costs: PairTable::from_fn(arms, |one, other| cost(misfits[(one, other)])),
        least_with: PairTable::filled(arms, f64::INFINITY),
        pairs: Vec::new(),
    };
    pairings.try_all(&Vec::from_iter(0..arms), 0.0);

    // A pair is as sure as the best pairing with it is cheaper than the best without.
    PairTable::from_fn(arms, |one, other| {
        let lead = pairings.least_without(one, other) - pairings.least_with[(one, other)];
        (lead / CLEAR_LEAD).clamp(-1.0, most_confidence(misfits[(one, other)]))
    })
}

/// What a pair with this misfit adds to the cost of a pairing.
fn cost(misfit: f64) -> f64 {
    // The logarithm lets one line that really bends cost less than two that would have to.
    2.0 * (misfit / USUAL_MISFIT).powi(2).ln_1p()
}

/// The most confidence in a pair with this misfit, however poor its rivals.
fn most_confidence(misfit: f64) -> f64 {
    /// It falls steadily from this at no misfit, which is over 1 so that a fair fit is sure too.
    const PERFECT: f64 = 2.0;
    /// It is this at the worst misfit, where doubt begins.
    const DOUBTFUL: f64 = 0.5;
    /// It falls no further than this, so that the best pairing is still the legal one.
    const GUESS: f64 = 0.1;
    (PERFECT - (PERFECT - DOUBTFUL) * misfit / WORST_MISFIT).clamp(GUESS, 1.0)
}

/// A search through every pairing. Twelve arms have 10,395.
struct Pairings {
    costs: PairTable,
    /// For each pair of arms, the cost of the best pairing that has it.
    least_with: PairTable,
    /// The pairing that is being built.
    pairs: Vec<(usize, usize)>,
}

impl Pairings {
    /// Tries every way to complete the pairs so far, which have this cost.
    fn try_all(&mut self, unpaired: &[usize], cost: f64) {
        let Some((&first, rest)) = unpaired.split_first() else {
            self.record(cost);
            return;
        };
        for &partner in rest {
            let others: Vec<usize> = rest.iter().copied().filter(|&arm| arm != partner).collect();
            self.pairs.push((first, partner));
            self.try_all(&others, cost + self.costs[(first, partner)]);
            self.pairs.pop();
        }
    }

    /// Credits each pair of a whole pairing with its cost.
    fn record(&mut self, cost: f64) {
        for &(one, other) in &self.pairs {
            for pair in [(one, other), (other, one)] {
                self.least_with[pair] = self.least_with[pair].min(cost);
            }
        }
    }

    /// The cost of the best pairing that gives `one` any partner but `other`.
    fn least_without(&self, one: usize, other: usize) -> f64 {
        let mut least = f64::MAX;
        for rival in 0..self.least_with.arms() {
            if rival != other {
                least = least.min(self.least_with[(one, rival)]);
            }
        }
        least
    }
}
