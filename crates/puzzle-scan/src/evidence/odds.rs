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
    /// The mean root of each class.
    light: f32,
    heavy: f32,
    /// Of the roots, about the mean of their own class.
    variance: f32,
}

impl Classes {
    /// `None` unless the two differ enough for a person to see it.
    pub(crate) fn of(amounts: &[f32]) -> Option<Self> {
        /// A heavy line has at least this much more than a light one, in cells of full ink.
        const LEAST_DIFFERENCE: f32 = 0.008;
        /// And it has at least this many times as much.
        const LEAST_RATIO: f32 = 1.25;
        /// The least deviation, as a share of the gap between the classes. A drawing's lines may be
        /// exactly alike, and an odd one out is still only so sure.
        const LEAST_SPREAD: f32 = 0.2;
        /// The heaviest borders are levelled until this share of all are alike.
        const LEAST_HEAVY_SHARE: f32 = 0.08;

        let mut roots: Vec<f32> = amounts.iter().copied().map(f32::sqrt).collect();
        roots.sort_by(f32::total_cmp);
        // A few borders under a digit or a blot must not become a class of their own.
        let heaviest = quantile(roots.iter().copied(), 1.0 - LEAST_HEAVY_SHARE);
        for root in &mut roots {
            *root = root.min(heaviest);
        }

        let (lights, heavies) = roots.split_at(best_split(&roots)?);
        let light = mean(lights.iter().copied());
        let heavy = mean(heavies.iter().copied());
        let misses = squared_misses(lights, light).chain(squared_misses(heavies, heavy));
        let variance = mean(misses).max((LEAST_SPREAD * (heavy - light)).powi(2));

        // Squaring turns the roots back into amounts of ink.
        let least_heavy = (light * light + LEAST_DIFFERENCE).max(LEAST_RATIO * light * light);
        if heavy * heavy >= least_heavy { Some(Self { light, heavy, variance }) } else { None }
    }

    /// The root at which the two classes are as likely.
    fn threshold(&self) -> f32 {
        self.light.midpoint(self.heavy)
    }

    /// Whether another division's threshold is much further from this one's than the noise.
    pub(crate) fn is_unlike(&self, other: &Self) -> bool {
        let apart = self.threshold() - other.threshold();
        apart * apart > self.variance.min(other.variance)
    }

    /// The odds that an amount is of the heavy class.
    pub(crate) fn odds(&self, amount: f32) -> f32 {
        // This is the logarithm of the ratio of two normal densities that have one variance.
        let past_middle = amount.sqrt() - self.threshold();
        (past_middle * (self.heavy - self.light) / self.variance).clamp(-SUREST, SUREST)
    }
}

/// How many of some sorted values go into the lower class, for the greatest variance between the
/// classes. `None` if no split sets them apart at all.
fn best_split(sorted: &[f32]) -> Option<usize> {
    let total: f32 = sorted.iter().sum();
    let mut lower_sum = 0.0;
    let mut best = None;
    let mut best_separation = 0.0;
    for split in 1..sorted.len() {
        lower_sum += sorted[split - 1];
        let lower_count = split as f32;
        let upper_count = sorted.len() as f32 - lower_count;
        let gap = (total - lower_sum) / upper_count - lower_sum / lower_count;
        let separation = lower_count * upper_count * gap.powi(2);
        if separation > best_separation {
            best = Some(split);
            best_separation = separation;
        }
    }
    best
}

fn squared_misses(values: &[f32], centre: f32) -> impl Iterator<Item = f32> {
    values.iter().map(move |value| (value - centre) * (value - centre))
}
