//! From measurements to odds.
//!
//! Odds here are natural logarithms: 0 is an even chance, 3 is twenty to one, and they add up.

use crate::stats::{mean, quantile};

/// No one measurement is believed beyond these odds, about 400 to 1.
pub const SUREST: f32 = 6.0;
/// A choice that is better than the next by less than these odds, 12 to 1, is a close call.
pub const CLOSE_CALL: f32 = 2.5;

/// The odds that `value` is really above `threshold`. They are [`SUREST`] at `ratio` times it.
pub fn odds_above(value: f32, threshold: f32, ratio: f32) -> f32 {
    let steps = (value.max(f32::MIN_POSITIVE) / threshold).ln() / ratio.ln();
    SUREST * steps.clamp(-1.0, 1.0)
}

/// The best division of amounts of ink into a light class and a heavy one, by Otsu's method.
///
/// It works on square roots, since heavy lines vary more than light ones.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Classes {
    light: f32,
    heavy: f32,
    variance: f32,
}

impl Classes {
    /// `None` unless the two differ enough for a person to see it.
    pub(crate) fn of(amounts: impl Iterator<Item = f32>) -> Option<Self> {
        /// In cells of full ink, and as a ratio.
        const LEAST_DIFFERENCE: f32 = 0.008;
        const LEAST_RATIO: f32 = 1.25;
        /// A drawing's lines may be exactly alike. An odd one out is still only so sure.
        const LEAST_SPREAD: f32 = 0.2;
        const LEAST_HEAVY_SHARE: f32 = 0.08;
        let mut roots: Vec<f32> = amounts.map(f32::sqrt).collect();
        roots.sort_by(f32::total_cmp);
        // A few borders under a digit or a blot must not become a class of their own.
        let heaviest = quantile(roots.iter().copied(), 1.0 - LEAST_HEAVY_SHARE);
        roots.iter_mut().for_each(|root| *root = root.min(heaviest));
        let (count, total) = (roots.len() as f32, roots.iter().sum::<f32>());
        let (mut below, mut best) = (0.0, (0.0, 0));
        for split in 1..roots.len() {
            below += roots[split - 1];
            let (few, rest) = (split as f32, count - split as f32);
            let separation = few * rest * ((total - below) / rest - below / few).powi(2);
            if separation > best.0 {
                best = (separation, split);
            }
        }
        let (lights, heavies) = roots.split_at(best.1);
        let (light, heavy) = (mean(lights.iter().copied()), mean(heavies.iter().copied()));
        let misses =
            lights.iter().map(|root| root - light).chain(heavies.iter().map(|root| root - heavy));
        let variance =
            mean(misses.map(|miss| miss * miss)).max((LEAST_SPREAD * (heavy - light)).powi(2));
        let differ =
            heavy * heavy >= (light * light + LEAST_DIFFERENCE).max(LEAST_RATIO * light * light);
        (!lights.is_empty() && differ).then_some(Self { light, heavy, variance })
    }

    /// Whether another division's threshold is much further from this one's than the noise.
    pub(crate) fn is_unlike(&self, other: &Self) -> bool {
        let apart = self.light.midpoint(self.heavy) - other.light.midpoint(other.heavy);
        apart * apart > self.variance.min(other.variance)
    }

    /// The odds that an amount is of the heavy class.
    pub(crate) fn odds(&self, amount: f32) -> f32 {
        let past_middle = amount.sqrt() - self.light.midpoint(self.heavy);
        (past_middle * (self.heavy - self.light) / self.variance).clamp(-SUREST, SUREST)
    }
}
