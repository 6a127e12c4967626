//! Small systems whose every state can be listed.
#![allow(dead_code, reason = "each test file uses its own share")]

use metropolis_core::{Energy, Model, Random, Temperature};

pub(crate) fn temperature(value: f64) -> Temperature {
    Temperature::new(value).unwrap()
}

/// A walk along a row of energy levels, which steps right with chance `tenths_right / 10`.
pub(crate) struct Walk<E> {
    pub(crate) levels: Vec<E>,
    pub(crate) tenths_right: usize,
}

impl<E: Energy> Walk<E> {
    pub(crate) fn boltzmann(&self, temperature: f64) -> Vec<f64> {
        let weights = self.levels.iter().map(|level| (-level.to_f64() / temperature).exp());
        let total: f64 = weights.clone().sum();
        weights.map(|weight| weight / total).collect()
    }
}

impl<E: Energy + std::ops::Sub<Output = E>> Model for Walk<E> {
    type State = usize;
    type Move = usize;
    type Energy = E;

    fn start(&self, _: &mut Random) -> usize {
        0
    }
    fn energy(&self, &at: &usize) -> E {
        self.levels[at]
    }
    fn propose(&self, &at: &usize, random: &mut Random) -> Option<usize> {
        let to = if random.below(10) < self.tenths_right { at + 1 } else { at.checked_sub(1)? };
        (to < self.levels.len()).then_some(to)
    }
    fn delta(&self, &at: &usize, to: usize) -> E {
        self.levels[to] - self.levels[at]
    }
    fn apply(&self, at: &mut usize, to: usize) {
        *at = to;
    }
    fn delta_within(&self, at: &usize, to: usize, limit: E) -> Option<E> {
        Some(self.delta(at, to)).filter(|&delta| delta <= limit)
    }
    fn log_hastings(&self, &at: &usize, to: usize) -> f64 {
        let rightwards = (self.tenths_right as f64 / (10 - self.tenths_right) as f64).ln();
        if to > at { -rightwards } else { rightwards }
    }
}

/// Spins on a ring, coupled to their neighbours and to the spin opposite.
pub(crate) struct Glass {
    pub(crate) couplings: Vec<(usize, usize, f64)>,
    pub(crate) spins: usize,
}

impl Glass {
    pub(crate) fn new(spins: usize, scale: f64) -> Self {
        let mut random = Random::new(9);
        let pairs = (0..spins).flat_map(|i| [(i, (i + 1) % spins), (i, (i + spins / 2) % spins)]);
        Self {
            couplings: pairs.map(|(i, j)| (i, j, scale * (random.unit() - 0.5))).collect(),
            spins,
        }
    }

    pub(crate) fn ground_energy(&self) -> f64 {
        (0..1 << self.spins).map(|state| self.energy(&state)).fold(f64::INFINITY, f64::min)
    }
}

fn bond(state: u64, &(i, j, coupling): &(usize, usize, f64)) -> f64 {
    if (state >> i ^ state >> j) & 1 == 0 { coupling } else { -coupling }
}

impl Model for Glass {
    type State = u64;
    type Move = usize;
    type Energy = f64;

    fn start(&self, random: &mut Random) -> u64 {
        (0..self.spins).map(|spin| (random.below(2) as u64) << spin).sum()
    }
    fn energy(&self, &state: &u64) -> f64 {
        self.couplings.iter().map(|coupling| bond(state, coupling)).sum()
    }
    fn propose(&self, _: &u64, random: &mut Random) -> Option<usize> {
        Some(random.below(self.spins))
    }
    fn delta(&self, &state: &u64, spin: usize) -> f64 {
        let touched = self.couplings.iter().filter(|(i, j, _)| *i == spin || *j == spin);
        touched.map(|coupling| -2.0 * bond(state, coupling)).sum()
    }
    fn apply(&self, state: &mut u64, spin: usize) {
        *state ^= 1 << spin;
    }
}
