//! Telling one instance of a problem from another, before a saved state is shown to it.

use serde::{Deserialize, Serialize};

use crate::energy::sealed::Arithmetic;
use crate::energy::{agree, largest_finite};
use crate::model::Model;
use crate::random::Random;

/// Enough moves that another instance prices some of them differently.
const MOVES: usize = 16;

/// The energy of a starting state, and the deltas of a few moves from it, all from a fixed seed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Fingerprint(Vec<i64>);

impl Fingerprint {
    /// `None` for a model that gives another each time, as one with its own generator does.
    pub(super) fn of<M: Model>(model: &M) -> Option<Self> {
        let fingerprint = Self(prices(model).into_iter().map(M::Energy::to_word).collect());
        if fingerprint.fits(model) { Some(fingerprint) } else { None }
    }

    /// Whether the model gives the same prices, but for rounding.
    pub(super) fn fits<M: Model>(&self, model: &M) -> bool {
        let prices = prices(model);
        // A small delta may be a difference of large sums, so the largest price sets the rounding.
        let scale = largest_finite(0.0, &prices);
        let saved = self.0.iter().map(|&word| M::Energy::from_word(word));
        saved.len() == prices.len()
            && saved.zip(prices).all(|(saved, price)| agree(saved, price, scale))
    }
}

/// The energy of the starting state, and then the deltas of moves that are all turned down.
fn prices<M: Model>(model: &M) -> Vec<M::Energy> {
    let mut random = Random::new(0);
    let mut state = model.start(&mut random);
    let energy = model.energy(&state);
    let mut prices = vec![energy];
    for _ in 0..MOVES {
        if let Some(step) = model.propose(&state, &mut random) {
            model.attempt(&mut state, energy, step, None, |delta| {
                prices.push(delta);
                false
            });
        }
    }
    prices
}
