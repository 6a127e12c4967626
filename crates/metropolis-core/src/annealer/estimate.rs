//! The first estimate of a run's temperatures, made within the run's limits.

use std::time::Duration;

use super::plan::Plan;
use super::range::Range;
use crate::calibration::Gauge;
use crate::limits::Limits;
use crate::model::Model;

/// The estimate takes one part in this many of a cooling's steps, up to a most.
const STEP_PARTS: u64 = 4;
const MOST_STEPS: u64 = 20_000;
/// Of a cooling by the clock, it takes one part in this many at most.
const TIME_PARTS: u64 = 32;
/// In steps: in a shorter cooling than this, the stays of a survey are too short to learn from.
const SHORTEST_SURVEYED: u64 = 65_536;

/// What is known of the temperatures before any chain has moved.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Estimate {
    pub(super) range: Range,
    /// Whether it is of a state that the user gave.
    pub(super) is_warm: bool,
    /// Whether the cooling has steps enough for a survey.
    pub(super) allows_survey: bool,
    /// Whether a limit cut it short, so that it is not what an unbroken run would have.
    pub(super) is_hurried: bool,
}

impl Estimate {
    /// Gauges the rises out of `start`, or else those of the model as a whole.
    pub(super) fn new<M: Model>(
        model: &M,
        start: Option<&M::State>,
        seed: u64,
        plan: Plan,
        limits: &Limits,
    ) -> Self {
        let wanted = Self::steps_wanted(plan);
        let allowed = limits.steps_left(0);
        let steps = if allowed < wanted { allowed / STEP_PARTS } else { wanted };
        let mut gauge = Gauge::new(model, seed, limits, Self::time_allowed(plan, limits));
        let calibration = match start {
            Some(state) => gauge.of_state(state, steps),
            None => gauge.of_model(steps),
        };
        let proposals = gauge.proposals();
        // By the clock, the steps of a cooling are judged from how many fitted into this part.
        let cooling_steps = if plan.follows_clock { proposals * TIME_PARTS } else { plan.length };
        Self {
            range: Range::bare(calibration),
            is_warm: start.is_some(),
            allows_survey: cooling_steps >= SHORTEST_SURVEYED,
            is_hurried: proposals < Gauge::<M>::full_count(wanted),
        }
    }

    /// The time that an estimate may take, if the plan or the limits go by the clock.
    fn time_allowed(plan: Plan, limits: &Limits) -> Option<Duration> {
        // Half of a time limit is kept for the chains.
        let of_limit = limits.time_left().map(|time| time / 2);
        if !plan.follows_clock {
            return of_limit;
        }
        let of_cooling = Duration::from_nanos(plan.length / TIME_PARTS);
        Some(of_cooling.min(of_limit.unwrap_or(Duration::MAX)))
    }

    /// The proposals of an estimate that is not hurried.
    pub(super) fn steps_wanted(plan: Plan) -> u64 {
        if plan.follows_clock { MOST_STEPS } else { (plan.length / STEP_PARTS).min(MOST_STEPS) }
    }
}
