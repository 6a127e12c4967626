//! Simulated annealing, with restarts and independent chains.

mod estimate;
mod pilot;
mod plan;
mod range;
mod reheats;
mod survey;

use std::fmt;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

pub(crate) use self::estimate::Estimate;
pub(crate) use self::pilot::Pilot;
use self::pilot::{Orders, Source};
pub(crate) use self::plan::Plan;
use self::plan::ticks;
use crate::calibration::Calibration;
use crate::chain::{Chain, Skip};
use crate::limits::{Limits, StopReason};
use crate::model::Model;
use crate::outcome::{Outcome, Progress};
use crate::random::Random;
use crate::schedule::{Restarts, Schedule};
use crate::temperature::Temperature;
use crate::threads::Threads;

/// In steps: the default length of a cooling, and of a batch.
const COOLING_STEPS: u64 = 1_000_000;
const BATCH_STEPS: u64 = 4096;

/// Searches for a state of low energy.
///
/// With no settings it makes one cooling of a million steps, and spends the first few hundredths of
/// them in finding where the model freezes. A run that a limit has stopped goes on where it was
/// when it is run again, and ends as an unbroken run would.
#[must_use]
pub struct Annealer<'m, M: Model> {
    pub(crate) model: &'m M,
    pub(crate) seed: u64,
    pub(crate) plan: Plan,
    pub(crate) chain_count: usize,
    /// Both empty until the first run.
    pub(crate) chains: Vec<Chain<'m, M>>,
    pub(crate) pilots: Vec<Pilot>,
    pub(crate) estimate: Option<Estimate>,
    pub(crate) skip: Option<Skip<M>>,
    schedule: Option<Schedule>,
    start: Option<M::State>,
    target: Option<M::Energy>,
    limits: Limits,
    threads: Threads<Chain<'m, M>, Pilot>,
}

impl<'m, M: Model> Annealer<'m, M> {
    /// An annealer with the default settings.
    pub fn new(model: &'m M) -> Self {
        let plan = Plan {
            length: COOLING_STEPS,
            follows_clock: false,
            batch_steps: BATCH_STEPS,
            restarts: Restarts::Never,
            restarts_from_best: false,
            patience: None,
            descent: None,
        };
        Self {
            model,
            seed: 0,
            plan,
            chain_count: 1,
            chains: Vec::new(),
            pilots: Vec::new(),
            estimate: None,
            skip: None,
            schedule: None,
            start: None,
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
        self.plan.length = steps;
        self.plan.follows_clock = false;
        self
    }

    /// The length of one cooling by the clock, in place of [`steps`](Self::steps). All chains cool
    /// within this time together, however many threads they have.
    ///
    /// The result then depends on the speed of the machine, as well as on the seed.
    pub fn duration(mut self, time: Duration) -> Self {
        self.plan.length = ticks(time);
        self.plan.follows_clock = true;
        self
    }

    /// Starts every chain at this state, and restarts it from its best.
    ///
    /// With no schedule, the steps go to several coolings that heat it only as far as pays. The
    /// outcome is never worse than the start.
    pub fn start_from(self, state: M::State) -> Self {
        Self { start: Some(state), ..self }.restart_from_best()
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

    /// Begins each restart at the chain's best state so far. With no schedule, a restart then
    /// heats it only half way up the range.
    pub fn restart_from_best(mut self) -> Self {
        self.plan.restarts_from_best = true;
        self
    }

    /// Stops a chain once it has not improved for this many steps, as seen between batches.
    pub fn patience(mut self, steps: u64) -> Self {
        self.plan.patience = Some(steps);
        self
    }

    /// Ends each chain by going back to its best state and taking no more rises, until it has not
    /// improved for this many steps. A few times the number of moves makes it a local minimum.
    ///
    /// These steps come on top of the coolings, but stay within the limits.
    pub fn final_descent(mut self, steps: u64) -> Self {
        self.plan.descent = Some(steps);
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

    /// The most steps at one temperature, and between calls of an observer. The default, 4096,
    /// suits steps of nanoseconds; lower it for slow ones.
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

    /// The range in which the first chain cools, once a run with no schedule has estimated it.
    pub fn calibration(&self) -> Option<Calibration> {
        let surveyed = self.pilots.first().and_then(Pilot::range);
        Some(surveyed.unwrap_or(self.estimate?.range).calibration())
    }

    /// Runs until the plan ends, or the target or a limit is reached.
    pub fn run(&mut self) -> Outcome<M::State, M::Energy> {
        self.drive(self.plan.round(self.chain_count), &mut |_| ControlFlow::Continue(()))
    }

    /// As [`run`](Self::run), and calls `observer` after every batch of a single chain. With
    /// several, it is called after every 256 batches, or sooner to make about 64 calls in all.
    pub fn run_with(
        &mut self,
        mut observer: impl FnMut(&Progress<'_, M>) -> ControlFlow<()>,
    ) -> Outcome<M::State, M::Energy> {
        self.drive(self.plan.look(self.chain_count), &mut observer)
    }

    /// Runs, and calls `observer` at each multiple of `look` ticks.
    fn drive(
        &mut self,
        look: u64,
        observer: &mut dyn FnMut(&Progress<'_, M>) -> ControlFlow<()>,
    ) -> Outcome<M::State, M::Energy> {
        let Self { plan, target, .. } = *self;
        let limits = self.limits.started();
        // The clock starts before the estimate, whose time is part of the cooling.
        let first_tick = self.pilots.iter().map(|pilot| pilot.now).max().unwrap_or(0);
        let began = plan.follows_clock.then(Instant::now);
        let schedule = self.schedule.clone();
        let source = match &schedule {
            Some(schedule) => Source::Given(schedule),
            None => Source::Estimated(self.estimate(&limits)),
        };
        self.start_chains();
        let turns = self.threads.turns(self.chains.len()).try_into().unwrap_or(u32::MAX);
        let orders = Orders { plan, source, target, limits: &limits, turns };

        // The chains go their own ways from one meeting to the next.
        let reason = loop {
            if let Some(began) = began {
                // Time that went to the observer or to other chains is gone for all.
                let now = first_tick.saturating_add(ticks(began.elapsed()));
                for pilot in &mut self.pilots {
                    pilot.now = pilot.now.max(now);
                }
            }
            let end = match self.next_meeting(look, &limits) {
                ControlFlow::Continue(end) => end,
                ControlFlow::Break(reason) => break reason,
            };
            self.threads.for_each(&mut self.chains, &mut self.pilots, &|chain, pilot| {
                pilot.fly(chain, end, &orders);
            });
            if observer(&Progress::new(&self.chains)).is_break() && !self.has_arrived() {
                break StopReason::Observer;
            }
        };
        Progress::new(&self.chains).outcome(reason, target)
    }

    /// The tick that the chains are to go to next, or why they are to stop.
    fn next_meeting(&self, look: u64, limits: &Limits) -> ControlFlow<StopReason, u64> {
        // The earliest tick and the fewest steps of the chains that have further to go, and the
        // earliest tick at which one has reached the target.
        let mut slowest = None;
        let mut fewest_steps = u64::MAX;
        let mut first_arrival = u64::MAX;
        for (chain, pilot) in self.chains.iter().zip(&self.pilots) {
            if chain.has_reached(self.target) {
                first_arrival = first_arrival.min(pilot.now);
            } else if !pilot.is_done(self.plan) {
                slowest = Some(pilot.now.min(slowest.unwrap_or(u64::MAX)));
                fewest_steps = fewest_steps.min(chain.steps());
            }
        }
        let Some(now) = slowest else {
            let have_stalled = self.pilots.iter().all(|pilot| pilot.has_stalled);
            let reason = if have_stalled { StopReason::Stalled } else { StopReason::Finished };
            return self.stop(reason);
        };
        // Chains finish the round in which one of them arrives, so threads cannot race.
        let round = self.plan.round(self.chains.len());
        let round_start = now - now % round;
        if first_arrival <= round_start {
            return self.stop(StopReason::Target);
        }
        if let Some(reason) = limits.reached(fewest_steps) {
            return self.stop(reason);
        }
        let next_look = (now - now % look).saturating_add(look);
        ControlFlow::Continue(next_look.min(round_start.saturating_add(round)))
    }

    /// Stops for `reason`, unless a chain has reached the target, which outranks any other.
    fn stop(&self, reason: StopReason) -> ControlFlow<StopReason, u64> {
        ControlFlow::Break(if self.has_arrived() { StopReason::Target } else { reason })
    }

    fn has_arrived(&self) -> bool {
        self.chains.iter().any(|chain| chain.has_reached(self.target))
    }

    /// The first estimate of the temperatures.
    ///
    /// One that a limit cut short is made again when the limits allow it. The chains then start
    /// over, so that they take the path of an unbroken run, unless they have come too far by now.
    fn estimate(&mut self, limits: &Limits) -> Estimate {
        let make = || Estimate::new(self.model, self.start.as_ref(), self.seed, self.plan, limits);
        let Some(known) = self.estimate else { return *self.estimate.insert(make()) };
        let wanted = Estimate::steps_wanted(self.plan);
        let may_start_over = known.is_hurried
            && !self.plan.follows_clock
            && known.is_warm == self.start.is_some()
            && limits.steps_left(0) >= wanted
            && self.chains.iter().all(|chain| chain.steps() < wanted);
        if !may_start_over {
            return known;
        }
        let again = make();
        // Steps that have been taken are not thrown away for another hurried estimate.
        if again.is_hurried && self.chains.iter().any(|chain| chain.steps() > 0) {
            return known;
        }
        self.chains.clear();
        self.pilots.clear();
        *self.estimate.insert(again)
    }

    /// Makes the chains that do not exist yet. Their pilots set the temperatures.
    fn start_chains(&mut self) {
        for stream in self.chains.len()..self.chain_count {
            let start = self.start.clone();
            let random = Random::stream(self.seed, stream as u64);
            self.chains.push(Chain::starting(self.model, start, Temperature::ZERO, random));
            self.pilots.push(Pilot::at_step(0, self.plan));
        }
        for chain in &mut self.chains {
            chain.skip = self.skip;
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
