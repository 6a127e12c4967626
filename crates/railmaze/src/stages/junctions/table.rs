//! A number for each pair of a junction's arms.

use std::ops::{Index, IndexMut};

/// A square table, indexed by the places of two arms among the spokes of a blot.
pub(super) struct PairTable {
    arms: usize,
    /// Row by row.
    values: Vec<f64>,
}

impl PairTable {
    pub(super) fn filled(arms: usize, value: f64) -> Self {
        Self { arms, values: vec![value; arms * arms] }
    }

    pub(super) fn from_fn(arms: usize, value: impl Fn(usize, usize) -> f64) -> Self {
        let mut values = Vec::with_capacity(arms * arms);
        for one in 0..arms {
            for other in 0..arms {
                values.push(value(one, other));
            }
        }
        Self { arms, values }
    }

    pub(super) fn arms(&self) -> usize {
        self.arms
    }

    /// The least value that an arm has with any partner.
    pub(super) fn least_in_row(&self, arm: usize) -> f64 {
        let row = &self.values[arm * self.arms..][..self.arms];
        row.iter().copied().fold(f64::MAX, f64::min)
    }

    /// Brings every value within `most` of zero.
    pub(super) fn limit_to(&mut self, most: f64) {
        for value in &mut self.values {
            *value = value.clamp(-most, most);
        }
    }
}

impl Index<(usize, usize)> for PairTable {
    type Output = f64;

    fn index(&self, (one, other): (usize, usize)) -> &f64 {
        &self.values[one * self.arms + other]
    }
}

impl IndexMut<(usize, usize)> for PairTable {
    fn index_mut(&mut self, (one, other): (usize, usize)) -> &mut f64 {
        &mut self.values[one * self.arms + other]
    }
}
