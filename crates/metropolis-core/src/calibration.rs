//! Finding the range of temperatures in which a model does its freezing.

use crate::chain::Chain;
use crate::energy::Energy;
use crate::model::Model;
use crate::random::Random;
use crate::schedule::Schedule;
use crate::temperature::{Ladder, Temperature, TemperatureError};

/// Kept apart from the streams of a run's chains, which count up from zero.
const STREAM: u64 = u64::MAX;
/// Rises this far below the typical one are rounding errors of moves that change nothing.
const NOISE: f64 = 1e-9;

/// The ends of a model's useful range of temperatures.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Calibration {
    hot: Temperature,
    cold: Temperature,
}

impl Calibration {
    /// Where the median rise in energy is accepted about one time in three.
    pub fn hot(&self) -> Temperature {
        self.hot
    }

    /// Where even a small rise out of a local minimum is accepted only about one time in a thousand.
    pub fn cold(&self) -> Temperature {
        self.cold
    }

    /// A geometric cooling across the range.
    pub fn schedule(&self) -> Schedule {
        Schedule::geometric(self.hot, self.cold)
    }

    /// A geometric ladder across the range.
    ///
    /// # Errors
    /// If there are fewer than two rungs.
    pub fn ladder(&self, rungs: usize) -> Result<Ladder, TemperatureError> {
        Ladder::geometric(self.cold, self.hot, rungs)
    }
}

/// Measures a model's rises in energy, with at most `steps` proposals; ten thousand are plenty.
///
/// A quarter of them sample a random walk, half descend from the starting state, and the rest sample
/// the bottom of that descent. Only quantiles of the rises are used, so the result scales with the
/// energy, and infinite penalties do not disturb it. A model that shows no rise is taken to have
/// rises of one.
pub fn calibrate<M: Model>(model: &M, seed: u64, steps: u64) -> Calibration {
    let mut random = Random::stream(seed, STREAM);
    let mut chain = Chain::new(model, Temperature::ZERO, Random::stream(seed, STREAM - 1));
    let roaming = rises(model, chain.state().clone(), true, steps / 4, &mut random);
    chain.advance(steps / 2);
    let resting = rises(model, chain.state().clone(), false, steps / 4, &mut random);

    let typical = quantile(&roaming, 0.5).or(quantile(&resting, 0.5)).unwrap_or(1.0);
    let small = |rises: &[f64]| {
        quantile(&rises[rises.partition_point(|&rise| rise < typical * NOISE)..], 0.02)
    };
    let small = small(&resting).or(small(&roaming)).unwrap_or(typical).min(typical);
    Calibration { hot: Temperature::clamped(typical), cold: Temperature::clamped(small / 7.0) }
}

/// The finite rises among `steps` proposals, in order. A walk that `roams` takes every finite move.
fn rises<M: Model>(
    model: &M,
    mut state: M::State,
    roams: bool,
    steps: u64,
    random: &mut Random,
) -> Vec<f64> {
    let mut rises = Vec::new();
    for _ in 0..steps {
        let Some(step) = model.propose(&state, random) else { continue };
        let delta = model.delta(&state, step).to_f64();
        if delta.is_finite() && delta > 0.0 {
            rises.push(delta);
        }
        if delta.is_finite() && roams {
            model.apply(&mut state, step);
        }
    }
    rises.sort_unstable_by(f64::total_cmp);
    rises
}

fn quantile(sorted: &[f64], share: f64) -> Option<f64> {
    sorted.get((sorted.len() as f64 * share) as usize).copied()
}
