//! A puzzle's two Markov chains: the paper's, and a tuned one.

mod none;

use std::fmt;
use std::ops::ControlFlow;

use metropolis_core::{
    Annealer, Model, Neighbourhood, Restarts, Schedule, StopReason, Temperature,
};

use self::none::NoChain;
use crate::marks::Marks;
use crate::options::Options;
use crate::rules::Rules;

/// A puzzle that the Metropolis engine can solve.
pub trait Chains: Rules {
    /// The state space, neighbours and energy of the paper, to the letter.
    fn paper_chain(&self) -> impl PuzzleChain;

    /// The paper's chain with prices for all its moves, so that it can skip its rejections.
    fn priced_chain(&self) -> Option<impl PuzzleChain + Neighbourhood> {
        None::<NoChain>
    }

    /// Whatever gets there soonest. `None` if setting it up showed that it cannot succeed.
    fn tuned_chain(&self) -> Option<impl PuzzleChain>;

    /// The size of the paper's state space for this puzzle.
    fn state_space(&self) -> StateSpace;
}

/// A model whose ground states solve a puzzle.
pub trait PuzzleChain: Model<Energy = i32> {
    /// The temperature to use unless the user gives one.
    fn temperature(&self) -> Temperature;

    /// The marks of a ground state.
    fn marks(&self, state: &Self::State) -> Marks;

    /// The energy of a solution.
    fn ground_energy(&self) -> i32 {
        0
    }

    /// The steps before a first restart, if the chain restarts. Later tries grow longer.
    fn restart_after(&self) -> Option<u64> {
        None
    }

    /// The annealer to run it in, which a chain may set to skip its rejections.
    fn annealer(&self) -> Annealer<'_, Self>
    where
        Self: Sized,
    {
        Annealer::new(self)
    }
}

/// How many states a chain has, and how many neighbours each.
///
/// It prints as `3.405e16 states, each with 160 neighbours`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct StateSpace {
    log10_states: f64,
    neighbours: usize,
}

impl StateSpace {
    /// The number of states is the product of `factors`.
    pub fn new(factors: impl IntoIterator<Item = f64>, neighbours: usize) -> Self {
        Self { log10_states: factors.into_iter().map(f64::log10).sum(), neighbours }
    }

    /// The space in which each of `rows` rows picks `picks` of its `length` places, and a move
    /// shifts one pick along its row.
    pub fn of_rows(rows: usize, length: usize, picks: usize) -> Self {
        let gaps = length.saturating_sub(picks);
        let choices: f64 = (1..=picks).map(|i| (gaps + i) as f64 / i as f64).product();
        Self::new(
            std::iter::repeat_n(choices, rows),
            rows.saturating_mul(picks).saturating_mul(gaps),
        )
    }

    /// The number of states; infinite where that passes the range of a float.
    pub fn states(&self) -> f64 {
        10_f64.powf(self.log10_states).round()
    }

    /// The decimal logarithm of the number of states.
    pub fn log10_states(&self) -> f64 {
        self.log10_states
    }

    /// The number of neighbours of each state.
    pub fn neighbours(&self) -> usize {
        self.neighbours
    }
}

impl fmt::Display for StateSpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.log10_states < 6.0 {
            write!(f, "{}", self.states())?;
        } else {
            let exponent = (self.log10_states + 1e-5).floor();
            write!(f, "{:.3}e{exponent}", 10_f64.powf(self.log10_states - exponent))?;
        }
        write!(f, " states, each with {} neighbours", self.neighbours)
    }
}

/// How far a chain got.
pub(crate) struct Descent {
    /// The ground state's marks, or why there are none.
    pub(crate) end: Result<Marks, StopReason>,
    pub(crate) steps: u64,
    pub(crate) best_energy: Option<i32>,
}

/// Runs a chain until it reaches its ground state or the limits in `options`.
pub(crate) fn descend(chain: Option<impl PuzzleChain>, options: &Options) -> Descent {
    match chain {
        Some(chain) => run(&chain, chain.annealer(), options),
        None => Descent { end: Err(StopReason::Finished), steps: 0, best_energy: None },
    }
}

/// The same for the paper's chain, which skips its rejections if it is asked to and can.
pub(crate) fn descend_as_paper(puzzle: &impl Chains, options: &Options) -> Descent {
    if options.skips_rejections
        && let Some(chain) = puzzle.priced_chain()
    {
        return run(&chain, chain.annealer().skip_rejections(), options);
    }
    descend(Some(puzzle.paper_chain()), options)
}

fn run<C: PuzzleChain>(chain: &C, annealer: Annealer<'_, C>, options: &Options) -> Descent {
    let outcome = annealer
        .seed(options.seed)
        .schedule(Schedule::fixed(options.temperature.unwrap_or(chain.temperature())))
        .steps(chain.restart_after().unwrap_or(u64::MAX))
        .restarts(Restarts::Growing)
        .target(chain.ground_energy())
        .limits(options.limits.clone())
        .run_with(|progress| {
            if let Some(observer) = &options.observer {
                observer(progress.steps(), progress.best_energy());
            }
            ControlFlow::Continue(())
        });
    let end = match outcome.reason() {
        StopReason::Target => Ok(chain.marks(outcome.state())),
        reason => Err(reason),
    };
    Descent { end, steps: outcome.steps(), best_energy: Some(outcome.energy()) }
}
