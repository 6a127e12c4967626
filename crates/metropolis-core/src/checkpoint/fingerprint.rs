//! Telling one instance of a problem from another, before a saved state is shown to it.

use serde::{Deserialize, Serialize};

use crate::energy::sealed::Arithmetic;
use crate::energy::{Energy, agree};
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
        fingerprint.fits(model).then_some(fingerprint)
    }

    pub(super) fn fits<M: Model>(&self, model: &M) -> bool {
        let prices = prices(model);
        let sizes = prices.iter().map(|price| price.to_f64().abs());
        let scale = sizes.filter(|size| size.is_finite()).fold(0.0, f64::max);
        let is_same =
            |(&word, &price): (&i64, &M::Energy)| agree(M::Energy::from_word(word), price, scale);
        self.0.len() == prices.len() && self.0.iter().zip(&prices).all(is_same)
    }
}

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
