//! A puzzle's two Markov chains: the paper's, and a tuned one.

mod flips;
mod none;
mod state_space;

use std::ops::ControlFlow;

use metropolis_core::{
    Annealer, Model, Neighbourhood, Restarts, Schedule, StopReason, Temperature,
};

use self::none::NoChain;
pub use self::state_space::StateSpace;
use crate::marks::Marks;
use crate::options::Options;
use crate::rules::Rules;

/// A puzzle that the Metropolis engine can solve. [`Clauses`](crate::search::Clauses) implements it
/// for you.
pub trait Chains: Rules {
    /// Whether [`paper_chain`](Self::paper_chain) is a published one. If not, it is only a
    /// stand-in, which a command line does not offer.
    const HAS_PAPER: bool = true;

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

    /// The temperatures of one try, given the user's or the chain's own. Unless this is
    /// overridden, it is that one throughout.
    fn schedule(&self, temperature: Temperature) -> Schedule {
        Schedule::fixed(temperature)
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
    // With no restart, the first try never ends.
    let outcome = annealer
        .seed(options.seed)
        .schedule(chain.schedule(options.temperature.unwrap_or(chain.temperature())))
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
