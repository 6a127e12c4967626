//! Parallel tempering: a chain on each rung of a ladder, with swaps between neighbours.

mod spacing;

use std::fmt;
use std::ops::ControlFlow;

use crate::chain::{Chain, Skip};
use crate::energy::Energy;
use crate::energy::sealed::Arithmetic;
use crate::limits::{Limits, StopReason};
use crate::model::Model;
use crate::outcome::{Outcome, Progress};
use crate::pace::Pace;
use crate::patience::Gain;
use crate::random::Random;
use crate::samples::{Collector, Samples};
use crate::temperature::{Ladder, Temperature};
use crate::threads::Threads;

/// Keeps the swaps' generators apart from the chains', whose streams count up from zero.
const FIRST_SWAP_STREAM: u64 = 1 << 63;
/// A ladder that spaces itself does so this many times, each from the swaps since the last.
const SPACINGS: u64 = 6;
/// In steps of each rung: the default length of a run, and of a round.
const STEPS: u64 = 1_000_000;
const SWAP_INTERVAL: u64 = 1000;

/// Runs a chain at each temperature of a [`Ladder`], and lets neighbours trade places.
///
/// Hot chains cross barriers and cold ones find the depths. Each rung follows the distribution of
/// its own temperature, so the run can [`sample`](Self::sample) them all at once.
#[must_use]
pub struct Tempering<'m, M: Model> {
    pub(crate) model: &'m M,
    pub(crate) seed: u64,
    pub(crate) ladder: Ladder,
    pub(crate) swap_interval: u64,
    pub(crate) spacing_steps: u64,
    /// Coldest first; empty until the first run.
    pub(crate) chains: Vec<Chain<'m, M>>,
    /// The rounds of swaps so far.
    pub(crate) rounds: u64,
    /// The swaps made between each rung and the next, since the ladder last changed.
    pub(crate) swaps: Vec<u64>,
    pub(crate) gain: Gain,
    pub(crate) skip: Option<Skip<M>>,
    steps: u64,
    burn_in: u64,
    patience: Option<u64>,
    start: Option<M::State>,
    target: Option<M::Energy>,
    limits: Limits,
    threads: Threads<Chain<'m, M>, Pace>,
}

/// What ends a run, other than its limits.
struct Goal<E> {
    steps: u64,
    target: Option<E>,
    patience: Option<u64>,
}

impl<E> Goal<E> {
    /// So many steps, whatever the energies.
    fn steps(steps: u64) -> Self {
        Self { steps, target: None, patience: None }
    }
}

impl<'m, M: Model> Tempering<'m, M> {
    /// A run of a million steps a rung, with swaps every thousand.
    pub fn new(model: &'m M, ladder: Ladder) -> Self {
        Self {
            model,
            seed: 0,
            swaps: vec![0; ladder.rungs().len() - 1],
            ladder,
            swap_interval: SWAP_INTERVAL,
            spacing_steps: 0,
            chains: Vec::new(),
            rounds: 0,
            gain: Gain::none(0),
            skip: None,
            steps: STEPS,
            burn_in: 0,
            patience: None,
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

    /// The steps that each rung takes in all.
    pub fn steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// The steps that each rung takes between rounds of swaps.
    pub fn swap_interval(self, steps: u64) -> Self {
        Self { swap_interval: steps.max(1), ..self }
    }

    /// Lets the ladder space itself during about this many first steps, which should be several
    /// hundred rounds of swaps.
    ///
    /// The ends stay. The other rungs move until all pairs swap about as often, and more are added
    /// while that is less than three times in ten, up to about ten times as many. A new rung takes
    /// its state and its counts from a neighbour.
    pub fn space_ladder(self, steps: u64) -> Self {
        Self { spacing_steps: steps, ..self }
    }

    /// Starts every rung at this state.
    pub fn start_from(self, state: M::State) -> Self {
        Self { start: Some(state), ..self }
    }

    /// The first steps of each rung, from which [`sample`](Self::sample) takes nothing.
    pub fn burn_in(self, steps: u64) -> Self {
        Self { burn_in: steps, ..self }
    }

    /// Stops once no rung has set a record for this many steps, as seen between rounds.
    pub fn patience(self, steps: u64) -> Self {
        Self { patience: Some(steps), ..self }
    }

    /// Stops at the end of the round in which a rung reaches this energy or less.
    pub fn target(self, energy: M::Energy) -> Self {
        Self { target: Some(energy), ..self }
    }

    /// A step budget, a time limit or a cancel flag.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The number of threads that share the rungs. It does not change the result. Threads are
    /// started anew for each round, so they pay when a round takes a millisecond or more.
    pub fn threads(self, count: usize) -> Self
    where
        M: Sync + Model<State: Send, Move: Send>,
    {
        Self { threads: Threads::new(count), ..self }
    }

    /// Runs until the steps are taken, or the target or a limit is reached.
    pub fn run(&mut self) -> Outcome<M::State, M::Energy> {
        self.run_with(|_| ControlFlow::Continue(()))
    }

    /// As [`run`](Self::run), and calls `observer` after every round of swaps.
    pub fn run_with(
        &mut self,
        mut observer: impl FnMut(&Progress<'_, M>) -> ControlFlow<()>,
    ) -> Outcome<M::State, M::Energy> {
        let goal = Goal { steps: self.steps, target: self.target, patience: self.patience };
        let reason = self.drive(&goal, &self.limits.started(), &mut observer);
        Progress::new(&self.chains).outcome(reason, self.target)
    }

    /// Collects `count` results of `measure` from each rung, coldest first, one after every round
    /// of swaps. There are fewer if a limit is reached first.
    ///
    /// It waits for the burn-in and for the ladder's spacing to end, and pays no heed to the steps,
    /// the target or the patience.
    pub fn sample<T>(
        &mut self,
        count: usize,
        mut measure: impl FnMut(&M::State, M::Energy) -> T,
    ) -> Vec<Samples<T>> {
        let limits = self.limits.started();
        // A rung has no one distribution while its temperature is still being moved.
        let spaced =
            self.spacing_rounds().saturating_mul(SPACINGS).saturating_mul(self.swap_interval);
        let burn_in = Goal::steps(self.burn_in.max(spaced));
        let mut reason = self.drive(&burn_in, &limits, &mut |_| ControlFlow::Continue(()));

        let mut collectors: Vec<Collector<T>> = self.chains.iter().map(Collector::new).collect();
        if reason == StopReason::Finished {
            let rounds = (self.chains[0].steps() / self.swap_interval).saturating_add(count as u64);
            let goal = Goal::steps(rounds.saturating_mul(self.swap_interval));
            reason = self.drive(&goal, &limits, &mut |progress| {
                for (collector, chain) in collectors.iter_mut().zip(progress.chains()) {
                    collector.take(chain, &mut measure);
                }
                ControlFlow::Continue(())
            });
        }
        let rungs = collectors.into_iter().zip(&self.chains);
        rungs.map(|(collector, chain)| collector.finish(chain, reason)).collect()
    }

    /// The ladder as it is now.
    pub fn ladder(&self) -> &Ladder {
        &self.ladder
    }

    /// For each pair of neighbouring rungs, coldest first, the share of offered swaps that were
    /// made since the ladder last changed. A rate near zero marks a gap in the ladder.
    pub fn swap_rates(&self) -> Vec<f64> {
        // The counts of swaps began again at the last spacing.
        let spacings = self.rounds.checked_div(self.spacing_rounds()).unwrap_or(0).min(SPACINGS);
        let rounds = self.rounds - spacings * self.spacing_rounds();
        let mut rates = Vec::new();
        for (pair, &swaps) in self.swaps.iter().enumerate() {
            // The even pairs have the first turn.
            let offers = if pair % 2 == 0 { rounds.div_ceil(2) } else { rounds / 2 };
            rates.push(swaps as f64 / offers.max(1) as f64);
        }
        rates
    }

    /// Walks and swaps, round by round, and calls `observer` after each.
    fn drive(
        &mut self,
        goal: &Goal<M::Energy>,
        limits: &Limits,
        observer: &mut dyn FnMut(&Progress<'_, M>) -> ControlFlow<()>,
    ) -> StopReason {
        self.start_chains();
        let target = goal.target;
        let has_arrived = |chain: &Chain<'_, M>| chain.has_reached(target);
        let mut paces = Vec::new();
        let mut verdict = ControlFlow::Continue(());
        let reason = loop {
            let Some(done) = self.slowest(target) else { break StopReason::Target };
            // The others finish the round in which a rung arrives, even if a limit breaks into it.
            let round_start = done - done % self.swap_interval;
            if self.chains.iter().any(|chain| has_arrived(chain) && chain.steps() <= round_start) {
                break StopReason::Target;
            } else if done >= goal.steps {
                break StopReason::Finished;
            } else if verdict.is_break() {
                break StopReason::Observer;
            } else if done == round_start && self.has_stalled(done, goal.patience) {
                break StopReason::Stalled;
            } else if let Some(reason) = limits.reached(done) {
                break reason;
            }

            let round_end = round_start.saturating_add(self.swap_interval);
            let end = round_end.min(goal.steps);
            // A spacing may have added rungs.
            paces.resize(self.chains.len(), Pace::default());
            self.threads.for_each(&mut self.chains, &mut paces, &|chain, pace| {
                _ = chain.walk_within(end, target, pace, limits);
            });
            // A round that was cut short has no swaps yet, and a later run takes it up again.
            if self.slowest(target).unwrap_or(end) == round_end {
                self.swap();
                self.respace();
                verdict = observer(&Progress::new(&self.chains));
            }
        };
        if self.chains.iter().any(has_arrived) { StopReason::Target } else { reason }
    }

    /// Makes the chains that do not exist yet.
    fn start_chains(&mut self) {
        for (stream, &rung) in self.ladder.rungs().iter().enumerate().skip(self.chains.len()) {
            let random = Random::stream(self.seed, stream as u64);
            self.chains.push(Chain::starting(self.model, self.start.clone(), rung, random));
        }
        for chain in &mut self.chains {
            chain.skip = self.skip;
        }
    }

    /// The fewest steps of a rung that has not reached the target.
    fn slowest(&self, target: Option<M::Energy>) -> Option<u64> {
        self.chains.iter().filter(|chain| !chain.has_reached(target)).map(Chain::steps).min()
    }

    fn has_stalled(&mut self, steps: u64, patience: Option<u64>) -> bool {
        let Some(patience) = patience else { return false };
        let best = Progress::new(&self.chains).best_energy().to_f64();
        self.gain.idle_steps(best, steps) >= patience
    }

    /// Offers swaps to the even and the odd pairs by turns, which keeps states moving one way.
    fn swap(&mut self) {
        // Each round has a stream of its own, so a checkpoint needs no generator for the swaps.
        let mut random = Random::stream(self.seed, FIRST_SWAP_STREAM | self.rounds);
        let rungs = self.ladder.rungs();
        let first_pair = (self.rounds % 2) as usize;
        for pair in (first_pair..self.swaps.len()).step_by(2) {
            let [cold, hot] = &mut self.chains[pair..pair + 2] else { continue };
            let excess = cold.energy().difference(hot.energy());
            if random.unit() < swap_odds(excess, rungs[pair], rungs[pair + 1]) {
                // The states trade places, and the counts of moves stay with the rungs.
                std::mem::swap(cold, hot);
                std::mem::swap(&mut cold.moves, &mut hot.moves);
                cold.set_temperature(rungs[pair]);
                hot.set_temperature(rungs[pair + 1]);
                self.swaps[pair] += 1;
            }
        }
        self.rounds += 1;
    }

    /// The rounds from one spacing to the next: an even number, so all pairs have as many offers.
    fn spacing_rounds(&self) -> u64 {
        2 * self.spacing_steps.div_ceil(self.swap_interval).div_ceil(2 * SPACINGS)
    }

    /// Spaces the ladder anew, if this is a round at which it is to be.
    fn respace(&mut self) {
        let period = self.spacing_rounds();
        if period == 0 || !self.rounds.is_multiple_of(period) || self.rounds / period > SPACINGS {
            return;
        }
        // Each pair has been offered a swap in every other round.
        self.ladder = spacing::respaced(&self.ladder, &self.swaps, period / 2);
        let rungs = self.ladder.rungs();
        self.swaps = vec![0; rungs.len() - 1];

        // The new chains are spread evenly among the old, hottest first to keep the places valid.
        let old = self.chains.len();
        let added = rungs.len() - old;
        for nth in (0..added).rev() {
            let place = nth * old / added;
            let twin = &self.chains[place];
            let random = Random::stream(self.seed, self.chains.len() as u64);
            let mut chain = Chain::from_state(self.model, twin.state.clone(), rungs[0], random);
            chain.steps = twin.steps;
            chain.moves = twin.moves;
            chain.skip = twin.skip;
            self.chains.insert(place, chain);
        }
        for (chain, &rung) in self.chains.iter_mut().zip(rungs) {
            chain.set_temperature(rung);
        }
    }
}

/// The odds of a swap, where the colder rung's energy is higher by `excess`. They are
/// `exp(excess / cold − excess / hot)`, which leaves each rung with its own distribution.
fn swap_odds(excess: f64, cold: Temperature, hot: Temperature) -> f64 {
    let (at_cold, at_hot) = (excess / cold.get(), excess / hot.get());
    // An infinite excess less itself would be NaN.
    libm::exp(if at_cold.is_infinite() { at_cold } else { at_cold - at_hot })
}

impl<M: Model> fmt::Debug for Tempering<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tempering")
            .field("seed", &self.seed)
            .field("ladder", &self.ladder)
            .field("chains", &self.chains)
            .finish_non_exhaustive()
    }
}
