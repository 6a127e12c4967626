//! Taking one chain through the plan.
//!
//! A chain's life is a row of legs, each at one temperature. Everything is decided where one leg
//! ends and the next begins, so a run can be broken off anywhere and go on as if it had not been.

use std::time::{Duration, Instant};

use super::estimate::Estimate;
use super::plan::{Plan, ticks};
use super::range::Range;
use super::reheats::{self, Reheats};
use super::survey::{self, Survey};
use crate::chain::Chain;
use crate::energy::Energy;
use crate::limits::Limits;
use crate::model::Model;
use crate::pace::Pace;
use crate::patience::Gain;
use crate::schedule::Schedule;
use crate::temperature::Temperature;

/// Where the temperatures come from.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Given(&'a Schedule),
    Estimated(Estimate),
}

/// What all the pilots of a run go by.
pub(super) struct Orders<'a, E> {
    pub(super) plan: Plan,
    pub(super) source: Source<'a>,
    pub(super) target: Option<E>,
    pub(super) limits: &'a Limits,
    /// How many chains take turns on a thread, and so how fast each one's clock runs.
    pub(super) turns: u32,
}

/// What a chain with no schedule knows of its temperatures.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Course {
    /// No more than the first estimate.
    Estimated,
    Surveying(Survey),
    Reheating(Reheats),
    /// The first cooling proper begins at the tick `from`.
    Settled {
        range: Range,
        from: u64,
    },
}

/// The coolings come first, and then the final descent if there is one.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Phase {
    Cooling,
    Descending,
    Over,
}

/// One chain's place in the plan. Its fields are part of the format of checkpoints.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Pilot {
    /// The tick that the chain has come to, and the one at which its leg ends.
    pub(super) now: u64,
    leg_end: u64,
    course: Course,
    phase: Phase,
    /// When the best energy last fell, and when the energy at the end of a leg did.
    record: Gain,
    level: Gain,
    pub(super) has_stalled: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    pace: Pace,
}

impl Pilot {
    /// The pilot of a chain that has taken `steps` steps of a plain schedule.
    pub(crate) fn at_step(steps: u64, plan: Plan) -> Self {
        let is_under_way = steps > 0 && plan.length > 0;
        Self {
            now: steps,
            leg_end: if is_under_way { plan.stage_end(steps - 1) } else { 0 },
            course: Course::Estimated,
            phase: Phase::Cooling,
            record: Gain::none(steps),
            level: Gain::none(steps),
            has_stalled: false,
            pace: Pace::default(),
        }
    }

    pub(super) fn is_done(&self, plan: Plan) -> bool {
        match self.phase {
            Phase::Cooling => self.now >= plan.total() && plan.descent.is_none(),
            Phase::Descending => false,
            Phase::Over => true,
        }
    }

    /// The temperatures that it has found.
    pub(super) fn range(&self) -> Option<Range> {
        match &self.course {
            Course::Reheating(reheats) => Some(reheats.range()),
            Course::Settled { range, .. } => Some(*range),
            Course::Estimated | Course::Surveying(_) => None,
        }
    }

    /// Takes the chain up to the tick `end`.
    pub(super) fn fly<M: Model>(
        &mut self,
        chain: &mut Chain<'_, M>,
        end: u64,
        orders: &Orders<'_, M::Energy>,
    ) {
        let Orders { plan, target, limits, turns, .. } = *orders;
        let first_tick = self.now;
        let began = plan.follows_clock.then(Instant::now);
        while self.now < end && !self.is_done(plan) && !chain.has_reached(target) {
            if limits.reached(chain.steps()).is_some() {
                return;
            }
            if self.now >= self.leg_end {
                self.begin_leg(chain, orders);
                continue;
            }
            let until = self.leg_end.min(end);
            if let Some(began) = began {
                // Chains that share a thread share its time, so each one's clock runs faster.
                let time = Duration::from_nanos(until - self.now) / turns;
                self.walk(chain, u64::MAX, target, &limits.within(time));
                self.now = first_tick.saturating_add(ticks(began.elapsed() * turns));
            } else {
                self.walk(chain, until, target, limits);
                self.now = chain.steps();
            }
        }
    }

    /// Walks up to step `end`, and counts the rises if a survey wants them.
    fn walk<M: Model>(
        &mut self,
        chain: &mut Chain<'_, M>,
        end: u64,
        target: Option<M::Energy>,
        limits: &Limits,
    ) {
        let Course::Surveying(survey) = &mut self.course else {
            // The caller looks at the limits itself, and needs no reason for a stop.
            _ = chain.walk_within(end, target, &mut self.pace, limits);
            return;
        };
        while chain.steps() < end && !chain.has_reached(target) {
            let before = chain.steps();
            let Ok(allowed) = self.pace.allow(before, limits) else { return };
            let rises = chain.walk::<true>(allowed.min(end), target);
            survey.count(chain.steps() - before, rises);
        }
    }

    /// Sets the chain's temperature and the end of the leg, or ends the phase.
    fn begin_leg<M: Model>(&mut self, chain: &mut Chain<'_, M>, orders: &Orders<'_, M::Energy>) {
        let plan = orders.plan;
        let idle = self.idle_steps(chain);
        if self.phase == Phase::Descending {
            self.leg_end = self.now.saturating_add(plan.stage());
            if plan.descent.is_none_or(|steps| idle >= steps) {
                self.phase = Phase::Over;
            }
            return;
        }
        self.has_stalled =
            self.now < plan.total() && plan.patience.is_some_and(|most| idle >= most);
        if self.has_stalled || self.now >= plan.total() {
            self.begin_descent(chain, plan);
            return;
        }

        // A cooling is new if it began no earlier than the last leg ended. By the clock, the chain
        // may have overshot its start.
        let cooling = plan.cooling_at(self.now);
        let restarts = cooling.start > 0 && cooling.start >= self.leg_end;
        if restarts && plan.restarts_from_best {
            chain.return_to_best();
        } else if restarts {
            chain.restart();
        }
        if let Source::Estimated(estimate) = orders.source {
            self.explore(chain, estimate, plan);
        }

        let (temperature, leg_end) = self.next_leg(orders.source, plan);
        chain.set_temperature(temperature);
        self.leg_end = leg_end;
    }

    /// The temperature of the leg that begins here, and the tick at which it ends.
    fn next_leg(&self, source: Source<'_>, plan: Plan) -> (Temperature, u64) {
        let now = self.now;
        let (range, from) = match (source, &self.course) {
            (Source::Given(schedule), _) => {
                return (schedule.at(plan.progress(0, now)), plan.stage_end(now));
            }
            (_, Course::Surveying(survey)) => {
                return (survey.temperature(), plan.stay_end(survey::STAY_PARTS, now));
            }
            (_, Course::Reheating(reheats)) => {
                return (reheats.temperature(), plan.stay_end(reheats::STAY_PARTS, now));
            }
            (_, &Course::Settled { range, from }) => (range, from),
            (Source::Estimated(estimate), Course::Estimated) => (estimate.range, 0),
        };
        // The whole range would melt the state that a restart has gone back to.
        let keeps_state = plan.restarts_from_best && plan.cooling_at(now).start > 0;
        let range = if keeps_state { range.colder_half() } else { range };
        (range.at(plan.progress(from, now)), plan.stage_end(now))
    }

    /// Begins the search for temperatures, or takes it one stay further.
    fn explore<M: Model>(&mut self, chain: &mut Chain<'_, M>, estimate: Estimate, plan: Plan) {
        let (energy, best) = (chain.energy().to_f64(), chain.best_energy().to_f64());
        match &mut self.course {
            Course::Estimated if chain.steps() == 0 && estimate.is_warm => {
                self.course = Course::Reheating(Reheats::new(estimate.range, energy));
            }
            Course::Estimated if chain.steps() == 0 && estimate.allows_survey => {
                self.course = Course::Surveying(Survey::new(estimate.range));
            }
            Course::Surveying(survey) => {
                if let Some(range) = survey.end_stay(energy) {
                    self.course = Course::Settled { range, from: self.now };
                }
            }
            Course::Reheating(reheats) => {
                let stays_left = plan.left_of_cooling(self.now) / plan.part(reheats::STAY_PARTS);
                if reheats.end_stay(energy, best, stays_left) {
                    chain.return_to_best();
                }
            }
            Course::Estimated | Course::Settled { .. } => {}
        }
    }

    /// Ends the coolings, and goes on to the final descent if the plan has one.
    fn begin_descent<M: Model>(&mut self, chain: &mut Chain<'_, M>, plan: Plan) {
        if plan.descent.is_none() {
            self.phase = Phase::Over;
            return;
        }
        chain.return_to_best();
        chain.set_temperature(Temperature::ZERO);
        self.phase = Phase::Descending;
        self.record = Gain::none(chain.steps());
    }

    /// The steps since the chain last improved.
    fn idle_steps<M: Model>(&mut self, chain: &Chain<'_, M>) -> u64 {
        let steps = chain.steps();
        let idle = self.record.idle_steps(chain.best_energy().to_f64(), steps);
        match self.course {
            _ if self.phase == Phase::Descending => idle,
            // A survey is not trying to improve, so it cannot stall.
            Course::Surveying(_) => 0,
            // The cooling is improving while it comes down to the record that the survey set.
            Course::Settled { .. } => {
                idle.min(self.level.idle_steps(chain.energy().to_f64(), steps))
            }
            Course::Estimated | Course::Reheating(_) => idle,
        }
    }
}
