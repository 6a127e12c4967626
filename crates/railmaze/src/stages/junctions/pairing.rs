//! Pairing off the arms of a blot where lines only cross, so that each goes on most smoothly.

use super::blot::Blot;
use super::turns::misfit;

/// In degrees: how far the measured course of a smooth line usually strays.
const USUAL_MISFIT: f64 = 9.0;
/// A pairing that costs this much less than any without it is beyond doubt.
const CLEAR_LEAD: f64 = 3.0;
/// In degrees: with a worse misfit than this even the best pairing is a guess.
const WORST_MISFIT: f64 = 55.0;

/// The verdict on each pair of an even number of arms, row by row.
pub(super) fn verdicts(blot: &Blot) -> Vec<f64> {
    /// The most confidence in a pair with the worst misfit, and in one that fits worse still.
    const DOUBTFUL: f64 = 0.5;
    const GUESS: f64 = 0.1;
    let arms = blot.spokes.len();
    let misfit_of = |pair: usize| misfit(&blot.spokes[pair / arms], &blot.spokes[pair % arms]);
    let misfits: Vec<f64> = (0..arms * arms).map(misfit_of).collect();
    // The logarithm lets one line that really bends cost less than two that would have to.
    let cost = |misfit: &f64| 2.0 * (misfit / USUAL_MISFIT).powi(2).ln_1p();
    let mut search = Search {
        arms,
        costs: misfits.iter().map(cost).collect(),
        least_with: vec![f64::INFINITY; arms * arms],
        pairs: Vec::new(),
    };
    search.extend(&(0..arms).collect::<Vec<_>>(), 0.0);

    let verdict = |pair: usize| {
        let row = pair - pair % arms;
        let rivals = (row..row + arms).filter(|&other| other != pair);
        let least_without = rivals.map(|other| search.least_with[other]).fold(f64::MAX, f64::min);
        let lead = (least_without - search.least_with[pair]) / CLEAR_LEAD;
        let most = (2.0 - (2.0 - DOUBTFUL) * misfits[pair] / WORST_MISFIT).clamp(GUESS, 1.0);
        lead.clamp(-1.0, most)
    };
    (0..arms * arms).map(verdict).collect()
}

/// Tries every pairing. Twelve arms have 10,395.
struct Search {
    arms: usize,
    costs: Vec<f64>,
    /// For each pair of arms, the cost of the best pairing that has it.
    least_with: Vec<f64>,
    pairs: Vec<(usize, usize)>,
}

impl Search {
    fn extend(&mut self, unpaired: &[usize], cost: f64) {
        let Some((&first, rest)) = unpaired.split_first() else {
            for &(one, other) in &self.pairs {
                for pair in [one * self.arms + other, other * self.arms + one] {
                    self.least_with[pair] = self.least_with[pair].min(cost);
                }
            }
            return;
        };
        for &partner in rest {
            let others: Vec<usize> = rest.iter().copied().filter(|&arm| arm != partner).collect();
            self.pairs.push((first, partner));
            self.extend(&others, cost + self.costs[first * self.arms + partner]);
            self.pairs.pop();
        }
    }
}
