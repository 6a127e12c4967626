//! A first estimate of the temperatures that suit a model, from the sizes of its rises in energy.

use std::time::Duration;

use crate::chain::Chain;
use crate::energy::Energy;
use crate::limits::Limits;
use crate::model::Model;
use crate::pace::Pace;
use crate::random::Random;
use crate::schedule::Schedule;
use crate::temperature::{Ladder, Temperature, TemperatureError};

/// Kept apart from the streams of a run's chains, which count up from zero.
const PROPOSAL_STREAM: u64 = u64::MAX;
const DESCENT_STREAM: u64 = u64::MAX - 1;
/// Rises this far below the typical one may be rounding errors of moves that change nothing.
const NOISE: f64 = 1e-9;
/// They are, if they are also within this many roundings of the energy.
const ROUNDINGS: f64 = 1024.0;
/// Where one rise is this many times the next smaller, it and all above it are penalties.
const PENALTY_GAP: f64 = 1e4;
/// The share of the rises that count as small.
const SMALL: f64 = 0.02;
/// A rise of this many times the temperature is accepted about one time in a thousand.
const RARE: f64 = 7.0;

/// The ends of a model's useful range of temperatures.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Calibration {
    pub(crate) hot: Temperature,
    pub(crate) cold: Temperature,
}

impl Calibration {
    /// Where the state still changes freely. From [`calibrate`], the median rise in energy is
    /// accepted here about one time in three.
    pub fn hot(&self) -> Temperature {
        self.hot
    }

    /// Where it has all but frozen. From [`calibrate`], even a small rise out of a local minimum is
    /// accepted here only about one time in a thousand.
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
/// A quarter of them sample a random walk, half descend from the starting state, and the rest
/// sample the bottom of that descent. Only quantiles of the rises are used, so the result scales
/// with the energy, and huge or infinite penalties do not disturb it. A model that shows no rise is
/// taken to have rises of one.
///
/// This is an estimate, good for the ends of a ladder. An [`Annealer`](crate::Annealer) with no
/// schedule starts from it, and goes on to find where the model really freezes.
pub fn calibrate<M: Model>(model: &M, seed: u64, steps: u64) -> Calibration {
    Gauge::new(model, seed, &Limits::new(), None).of_model(steps)
}

/// What a gauge does with the moves that it prices.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gait {
    /// It makes every finite one, and so sees the rises of typical states.
    Roaming,
    /// It makes none, and so sees the rises out of one state.
    Resting,
}

/// Takes samples of a model's rises, within limits.
pub(crate) struct Gauge<'a, M: Model> {
    model: &'a M,
    seed: u64,
    random: Random,
    limits: &'a Limits,
    /// The time that each of the three parts may take.
    part_time: Option<Duration>,
    proposals: u64,
}

impl<'a, M: Model> Gauge<'a, M> {
    /// A gauge that gives up after `time`, or when the `limits` say so.
    pub(crate) fn new(model: &'a M, seed: u64, limits: &'a Limits, time: Option<Duration>) -> Self {
        let random = Random::stream(seed, PROPOSAL_STREAM);
        let part_time = time.map(|time| time / 3);
        Self { model, seed, random, limits, part_time, proposals: 0 }
    }

    /// How many moves it has drawn.
    pub(crate) fn proposals(&self) -> u64 {
        self.proposals
    }

    /// How many it draws when it is given `steps` and is not interrupted.
    pub(crate) fn full_count(steps: u64) -> u64 {
        steps / 2 + 2 * (steps / 4)
    }

    /// The range from a model's starting state down to a local minimum.
    pub(crate) fn of_model(&mut self, steps: u64) -> Calibration {
        let random = Random::stream(self.seed, DESCENT_STREAM);
        let mut chain = Chain::without_best(self.model, None, Temperature::ZERO, random);
        let roaming = self.rises(chain.state().clone(), chain.energy(), Gait::Roaming, steps / 4);
        // At a temperature of zero, a walk is a descent.
        _ = chain.walk_within(steps / 2, None, &mut Pace::default(), &self.part_limits());
        self.proposals += chain.steps();
        let resting = self.rises(chain.state, chain.energy, Gait::Resting, steps / 4);
        range(&roaming, &resting, chain.energy)
    }

    /// The range of the rises out of one state.
    pub(crate) fn of_state(&mut self, state: &M::State, steps: u64) -> Calibration {
        let energy = self.model.energy(state);
        let resting = self.rises(state.clone(), energy, Gait::Resting, Self::full_count(steps));
        range(&[], &resting, energy)
    }

    /// The limits of a part that begins at this moment.
    fn part_limits(&self) -> Limits {
        match self.part_time {
            Some(time) => self.limits.within(time),
            None => self.limits.clone(),
        }
    }

    /// The finite rises among `steps` proposals, smallest first.
    fn rises(
        &mut self,
        mut state: M::State,
        mut energy: M::Energy,
        gait: Gait,
        steps: u64,
    ) -> Vec<f64> {
        let limits = self.part_limits();
        let mut pace = Pace::default();
        let mut rises = Vec::new();
        for taken in 0..steps {
            if pace.allow(taken, &limits).is_err() {
                break;
            }
            self.proposals += 1;
            let Some(step) = self.model.propose(&state, &mut self.random) else { continue };
            // Only `attempt` prices a move without a copy of the state, whatever the model.
            let note = |delta: M::Energy| {
                let delta = delta.to_f64();
                if delta.is_finite() && delta > 0.0 {
                    rises.push(delta);
                }
                delta.is_finite() && gait == Gait::Roaming
            };
            energy = self.model.attempt(&mut state, energy, step, None, note).unwrap_or(energy);
        }
        rises.sort_unstable_by(f64::total_cmp);
        rises
    }
}

/// The temperatures for the rises of a random walk, and of a state at rest with this `energy`.
fn range<E: Energy>(roaming: &[f64], resting: &[f64], energy: E) -> Calibration {
    let median = quantile(roaming, 0.5).or(quantile(resting, 0.5)).unwrap_or(1.0);

    // A rise is noise only if it is tiny beside both the median and the energy.
    let beside_median = median * NOISE.max(E::EPSILON);
    let beside_energy = ROUNDINGS * E::EPSILON * energy.to_f64().abs();
    let noise = beside_median.min(beside_energy);
    let roaming = at_least(roaming, noise);
    let resting = at_least(resting, noise);

    // A penalty is meant as a wall, so the scale is that of the rises beneath it.
    let plain = below_penalties(resting);
    let typical = match plain.last() {
        Some(largest) if median > PENALTY_GAP * largest => quantile(plain, 0.5).unwrap_or(median),
        _ => median,
    };
    // The cold end must hold a state at rest against even its small rises.
    let small = quantile(resting, SMALL).or(quantile(roaming, SMALL)).unwrap_or(typical);
    let cold = Temperature::clamped(small.min(typical) / RARE);
    Calibration { hot: Temperature::clamped(typical), cold }
}

/// The sorted rises from `least` up.
fn at_least(rises: &[f64], least: f64) -> &[f64] {
    &rises[rises.partition_point(|&rise| rise < least)..]
}

/// Sorted rises up to the first wide gap that has more than a few beneath it.
fn below_penalties(rises: &[f64]) -> &[f64] {
    let few = (rises.len() as f64 * SMALL) as usize;
    let gap = (few + 1..rises.len()).find(|&next| rises[next] > PENALTY_GAP * rises[next - 1]);
    &rises[..gap.unwrap_or(rises.len())]
}

fn quantile(sorted: &[f64], share: f64) -> Option<f64> {
    sorted.get((sorted.len() as f64 * share) as usize).copied()
}
