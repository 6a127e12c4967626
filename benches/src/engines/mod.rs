//! One problem on four engines: ours, a hand-written loop, metalforge and argmin.
//!
//! Each makes the same geometric cooling with the same moves, and returns its best energy. Each
//! draws from its own generator, as its users would.

mod ising;
mod tour;

use std::cell::RefCell;

use argmin::core::{CostFunction, Executor};
use argmin::solver::simulatedannealing::{Anneal, SATempFunc, SimulatedAnnealing};
use forge_core as metalforge;
use metropolis_core::{Annealer, Energy, Model, Random, Schedule, Temperature};

pub use self::ising::Ising;
pub use self::tour::Tour;

/// A model, with what the other engines need to run it.
pub trait Problem: Model + Sync {
    /// The first and last temperatures.
    const COOLING: (f64, f64);

    /// The same proposal as the model's, from any source of numbers below a bound.
    fn draw(&self, below: impl FnMut(usize) -> usize) -> Self::Move;

    /// The cooling as an expert would write it for this problem alone.
    fn by_hand(&self, steps: u64, seed: u64) -> f64;
}

/// Runs a problem for some steps from a seed, and returns the best energy.
pub type Engine<P> = fn(&P, u64, u64) -> f64;

/// Each engine with its name.
pub fn all<P: Problem>() -> [(&'static str, Engine<P>); 4] {
    [
        ("metropolis-core", ours),
        ("by hand", P::by_hand),
        ("metalforge", with_metalforge),
        ("argmin", with_argmin),
    ]
}

/// The hand-written loops change their temperature once in this many steps, as ours does.
const STAGE: u64 = 4096;

/// The temperature of each stage of a cooling, with its number of steps.
fn stages((hot, cold): (f64, f64), steps: u64) -> impl Iterator<Item = (f64, u64)> {
    let count = steps.div_ceil(STAGE);
    (0..count).map(move |stage| {
        let progress = stage as f64 / (count - 1) as f64;
        let temperature = hot * (cold / hot).powf(progress);
        let steps_left = steps - stage * STAGE;
        (temperature, STAGE.min(steps_left))
    })
}

fn ours<P: Problem>(problem: &P, steps: u64, seed: u64) -> f64 {
    let (hot, cold) = P::COOLING;
    let schedule = Schedule::geometric(Temperature::clamped(hot), Temperature::clamped(cold));
    Annealer::new(problem).schedule(schedule).steps(steps).seed(seed).run().energy().to_f64()
}

/// A problem in the terms of metalforge and of argmin.
struct Adapter<'a, P> {
    problem: &'a P,
    /// For metalforge's start and argmin's moves, both of which are asked for through `&self`.
    random: RefCell<Random>,
}

impl<P: Problem> metalforge::Anneal for Adapter<'_, P> {
    type State = P::State;
    type Move = P::Move;

    fn initial(&self, _: &mut metalforge::Rng) -> P::State {
        self.problem.start(&mut self.random.borrow_mut())
    }

    fn energy(&self, state: &P::State) -> f64 {
        self.problem.energy(state).to_f64()
    }

    #[inline]
    fn propose(&self, _: &P::State, random: &mut metalforge::Rng) -> P::Move {
        self.problem.draw(|bound| random.index(bound))
    }

    #[inline]
    fn delta(&self, state: &P::State, step: &P::Move) -> f64 {
        self.problem.delta(state, *step).to_f64()
    }

    #[inline]
    fn apply(&self, state: &mut P::State, step: P::Move) {
        self.problem.apply(state, step);
    }
}

fn with_metalforge<P: Problem>(problem: &P, steps: u64, seed: u64) -> f64 {
    let (hot, cold) = P::COOLING;
    let schedule = metalforge::Schedule::Geometric { t_start: hot, t_end: cold };
    let annealer = metalforge::Sa { iterations: steps as usize, restarts: 1, schedule, seed };
    annealer.optimize(&Adapter { problem, random: Random::new(seed).into() }).energy
}

impl<P: Problem> CostFunction for Adapter<'_, P> {
    type Param = P::State;
    type Output = f64;

    fn cost(&self, state: &P::State) -> Result<f64, argmin::core::Error> {
        Ok(self.problem.energy(state).to_f64())
    }
}

impl<P: Problem> Anneal for Adapter<'_, P> {
    type Param = P::State;
    type Output = P::State;
    type Float = f64;

    fn anneal(&self, state: &P::State, _: f64) -> Result<P::State, argmin::core::Error> {
        // argmin knows nothing of moves or deltas: it takes a whole new state, and prices that.
        let mut next = state.clone();
        let mut random = self.random.borrow_mut();
        let step = self.problem.draw(|bound| random.below(bound));
        self.problem.apply(&mut next, step);
        Ok(next)
    }
}

/// argmin seeds its own generator, so this one is not reproducible.
fn with_argmin<P: Problem>(problem: &P, steps: u64, seed: u64) -> f64 {
    let (hot, cold) = P::COOLING;
    let mut random = Random::new(seed);
    let start = problem.start(&mut random);
    let factor_per_step = (cold / hot).powf(1.0 / steps as f64);
    let cooling = SATempFunc::Exponential(factor_per_step);
    let annealer =
        SimulatedAnnealing::new(hot).expect("the temperature is positive").with_temp_func(cooling);
    let executor = Executor::new(Adapter { problem, random: random.into() }, annealer);
    let result = executor.configure(|state| state.param(start).max_iters(steps)).run();
    result.expect("the problem cannot fail").state().get_best_cost()
}
