//! Parallel tempering: a chain on each rung of a ladder, with swaps between neighbours.

use std::fmt;
use std::ops::ControlFlow;

use crate::chain::Chain;
use crate::energy::Energy;
use crate::energy::sealed::Arithmetic;
use crate::limits::{Limits, StopReason};
use crate::model::Model;
use crate::outcome::{Outcome, Progress};
use crate::random::Random;
use crate::temperature::Ladder;
use crate::threads::Threads;

/// Keeps the swaps' generators apart from the chains', whose streams count up from zero.
const FIRST_SWAP_STREAM: u64 = 1 << 63;

/// Runs a chain at each temperature of a [`Ladder`], and lets neighbours trade places.
///
/// Hot chains cross barriers and cold ones find the depths. Each rung samples its own temperature
/// exactly, so an observer can collect samples from [`Progress::chains`].
#[must_use]
pub struct Tempering<'m, M: Model> {
    pub(crate) model: &'m M,
    pub(crate) seed: u64,
    pub(crate) ladder: Ladder,
    pub(crate) swap_interval: u64,
    /// Coldest first; empty until the first run.
    pub(crate) chains: Vec<Chain<'m, M>>,
    /// The rounds of swaps so far.
    pub(crate) rounds: u64,
    /// The swaps made between each rung and the next.
    pub(crate) swaps: Vec<u64>,
    steps: u64,
    target: Option<M::Energy>,
    limits: Limits,
    threads: Threads<Chain<'m, M>>,
}

impl<'m, M: Model> Tempering<'m, M> {
    /// A run of a million steps a rung, with swaps every thousand.
    pub fn new(model: &'m M, ladder: Ladder) -> Self {
        Self {
            model,
            seed: 0,
            swaps: vec![0; ladder.rungs().len() - 1],
            ladder,
            swap_interval: 1000,
            chains: Vec::new(),
            rounds: 0,
            steps: 1_000_000,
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

    /// The steps that each rung takes between rounds of swaps, and between looks at the limits.
    pub fn swap_interval(self, steps: u64) -> Self {
        Self { swap_interval: steps.max(1), ..self }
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
        let limits = self.limits.started();
        for (stream, &rung) in self.ladder.rungs().iter().enumerate().skip(self.chains.len()) {
            self.chains.push(Chain::new(
                self.model,
                rung,
                Random::stream(self.seed, stream as u64),
            ));
        }
        let target = self.target;
        let mut verdict = ControlFlow::Continue(());
        let reason = loop {
            let done = self.chains[0].steps();
            if self.chains.iter().any(|chain| chain.has_reached(target)) {
                break StopReason::Target;
            } else if done >= self.steps {
                break StopReason::Finished;
            } else if verdict.is_break() {
                break StopReason::Observer;
            } else if let Some(reason) = limits.reached(done) {
                break reason;
            }
            let to_swap = self.swap_interval - done % self.swap_interval;
            let steps = to_swap.min(self.steps - done).min(limits.steps_left(done));
            self.threads.for_each(&mut self.chains, &|chain| chain.walk(steps, target));
            if steps == to_swap {
                self.swap();
                verdict = observer(&Progress::new(&self.chains));
            }
        };
        Progress::new(&self.chains).outcome(reason)
    }

    /// For each pair of neighbouring rungs, coldest first, the share of offered swaps that were
    /// made. A rate near zero marks a gap in the ladder.
    pub fn swap_rates(&self) -> Vec<f64> {
        let offers = |pair: usize| (self.rounds + 1 - pair as u64 % 2) / 2;
        let rate = |(pair, &swaps)| swaps as f64 / offers(pair).max(1) as f64;
        self.swaps.iter().enumerate().map(rate).collect()
    }

    /// Offers swaps to the even and the odd pairs by turns, which keeps states moving one way.
    fn swap(&mut self) {
        let mut random = Random::stream(self.seed, FIRST_SWAP_STREAM | self.rounds);
        let rungs = self.ladder.rungs();
        for cold in ((self.rounds % 2) as usize..self.swaps.len()).step_by(2) {
            let hot = cold + 1;
            let excess = self.chains[cold].energy().minus(self.chains[hot].energy()).to_f64();
            if random.unit() < libm::exp(excess / rungs[cold].get() - excess / rungs[hot].get()) {
                self.chains.swap(cold, hot);
                self.chains[cold].set_temperature(rungs[cold]);
                self.chains[hot].set_temperature(rungs[hot]);
                self.swaps[cold] += 1;
            }
        }
        self.rounds += 1;
    }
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
