//! Simulated annealing, with restarts and independent chains.

use std::fmt;
use std::ops::ControlFlow;

use crate::calibration::calibrate;
use crate::chain::Chain;
use crate::limits::{Limits, StopReason};
use crate::model::Model;
use crate::outcome::{Outcome, Progress};
use crate::random::Random;
use crate::schedule::{Restarts, Schedule};
use crate::temperature::Temperature;
use crate::threads::Threads;

/// Several chains meet after this many batches, which is long enough to pay for starting threads.
const BATCHES_PER_ROUND: u64 = 256;
/// A short cooling still passes through about this many temperatures.
const FEWEST_STAGES: u64 = 64;
const MOST_CALIBRATION_STEPS: u64 = 20_000;

/// Searches for a state of low energy.
///
/// With no settings it makes one geometric cooling of a million steps, between temperatures that
/// [`calibrate`] finds. A run that a limit has stopped goes on where it was when it is run again,
/// and ends as an unbroken run would.
#[must_use]
pub struct Annealer<'m, M: Model> {
    pub(crate) model: &'m M,
    pub(crate) seed: u64,
    pub(crate) plan: Plan,
    pub(crate) chain_count: usize,
    /// Empty until the first run.
    pub(crate) chains: Vec<Chain<'m, M>>,
    schedule: Option<Schedule>,
    target: Option<M::Energy>,
    limits: Limits,
    threads: Threads<Chain<'m, M>>,
}

/// How a chain's steps are divided into coolings and batches.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Plan {
    pub(crate) cooling_steps: u64,
    pub(crate) batch_steps: u64,
    restarts: Restarts,
}

impl<'m, M: Model> Annealer<'m, M> {
    /// An annealer with the default settings.
    pub fn new(model: &'m M) -> Self {
        Self {
            model,
            seed: 0,
            plan: Plan { cooling_steps: 1_000_000, batch_steps: 4096, restarts: Restarts::Never },
            chain_count: 1,
            chains: Vec::new(),
            schedule: None,
            target: None,
            limits: Limits::new(),
            threads: Threads::one(),
        }
    }

    /// The seed of everything random in the run. The default is zero.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The length of one cooling.
    pub fn steps(mut self, steps: u64) -> Self {
        self.plan.cooling_steps = steps;
        self
    }

    /// The temperatures of each cooling.
    pub fn schedule(self, schedule: Schedule) -> Self {
        Self { schedule: Some(schedule), ..self }
    }

    /// What follows the first cooling.
    pub fn restarts(mut self, restarts: Restarts) -> Self {
        self.plan.restarts = restarts;
        self
    }

    /// Stops at a state with this energy or less. Leave a float target some room for rounding.
    pub fn target(self, energy: M::Energy) -> Self {
        Self { target: Some(energy), ..self }
    }

    /// A step budget, a time limit or a cancel flag.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The most steps between looks at the schedule and the limits. The default, 4096, suits steps
    /// of nanoseconds; lower it for slow ones.
    pub fn batch(mut self, steps: u64) -> Self {
        self.plan.batch_steps = steps.max(1);
        self
    }

    /// The number of independent chains, at least one. Each follows the whole plan.
    pub fn chains(self, count: usize) -> Self {
        Self { chain_count: count.max(1), ..self }
    }

    /// The number of threads that share the chains. It does not change the result.
    pub fn threads(self, count: usize) -> Self
    where
        M: Sync + Model<State: Send, Move: Send>,
    {
        Self { threads: Threads::new(count), ..self }
    }

    /// Runs until the plan ends, or the target or a limit is reached.
    pub fn run(&mut self) -> Outcome<M::State, M::Energy> {
        self.run_with(|_| ControlFlow::Continue(()))
    }

    /// As [`run`](Self::run), and calls `observer` after every batch of a single chain, or every
    /// 256 batches of several.
    pub fn run_with(
        &mut self,
        mut observer: impl FnMut(&Progress<'_, M>) -> ControlFlow<()>,
    ) -> Outcome<M::State, M::Energy> {
        let limits = self.limits.started();
        self.start_chains();
        let (plan, target) = (self.plan, self.target);
        let total = plan.restarts.total_steps(plan.cooling_steps);
        let batches = if self.chains.len() == 1 { 1 } else { BATCHES_PER_ROUND };
        let round = plan.stage_steps().saturating_mul(batches);

        let reason = loop {
            let searching = self.chains.iter().filter(|chain| !chain.has_reached(target));
            let Some(slowest) = searching.map(Chain::steps).min() else { break StopReason::Target };
            // Chains finish the round in which one of them arrives, so threads cannot race.
            let round_start = slowest - slowest % round;
            let arrived = |chain: &Chain<'_, M>| chain.has_reached(target);
            if self.chains.iter().any(|chain| arrived(chain) && chain.steps() <= round_start) {
                break StopReason::Target;
            }
            if let Some(reason) = (slowest >= total)
                .then_some(StopReason::Finished)
                .or_else(|| limits.reached(slowest))
            {
                break if self.chains.iter().any(arrived) { StopReason::Target } else { reason };
            }

            let end = round_start.saturating_add(round).min(total);
            let schedule = &*self.schedule.get_or_insert_with(|| {
                let steps = (plan.cooling_steps / 4).min(MOST_CALIBRATION_STEPS);
                calibrate(self.model, self.seed, steps).schedule()
            });
            self.threads.for_each(&mut self.chains, &|chain| {
                plan.follow(chain, end, schedule, target, &limits);
            });
            if observer(&Progress::new(&self.chains)).is_break() && !self.chains.iter().any(arrived)
            {
                break StopReason::Observer;
            }
        };
        Progress::new(&self.chains).outcome(reason)
    }

    fn start_chains(&mut self) {
        for stream in self.chains.len()..self.chain_count {
            let random = Random::stream(self.seed, stream as u64);
            self.chains.push(Chain::new(self.model, Temperature::ZERO, random));
        }
    }
}

impl Plan {
    /// The steps taken at each temperature.
    fn stage_steps(self) -> u64 {
        self.batch_steps.min(self.cooling_steps / FEWEST_STAGES).max(1)
    }

    /// Takes `chain` up to step `end`. All that it does follows from the chain's step count, so a
    /// run can be broken off anywhere.
    fn follow<M: Model>(
        self,
        chain: &mut Chain<'_, M>,
        end: u64,
        schedule: &Schedule,
        target: Option<M::Energy>,
        limits: &Limits,
    ) {
        let stage_steps = self.stage_steps();
        loop {
            let step = chain.steps();
            if step >= end || chain.has_reached(target) || limits.reached(step).is_some() {
                return;
            }
            let cooling = self.restarts.cooling_at(step, self.cooling_steps);
            let done = step - cooling.first_step;
            if done == 0 && step > 0 {
                chain.restart();
            }
            let last_stage = (cooling.length - 1) / stage_steps;
            chain.set_temperature(
                schedule.at((done / stage_steps) as f64 / last_stage.max(1) as f64),
            );
            let stage_left = (stage_steps - done % stage_steps).min(cooling.length - done);
            chain.walk(stage_left.min(end - step).min(limits.steps_left(step)), target);
        }
    }
}

impl<M: Model> fmt::Debug for Annealer<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Annealer")
            .field("seed", &self.seed)
            .field("plan", &self.plan)
            .field("schedule", &self.schedule)
            .field("chains", &self.chains)
            .finish_non_exhaustive()
    }
}
