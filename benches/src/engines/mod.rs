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

/// Runs a problem for some steps from a seed.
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

/// The hand-written loops change their temperature this often, as ours does.
const STAGE: u64 = 4096;

/// The temperature of each stage of a cooling, with its number of steps.
fn stages((hot, cold): (f64, f64), steps: u64) -> impl Iterator<Item = (f64, u64)> {
    let count = steps.div_ceil(STAGE);
    (0..count).map(move |stage| {
        (
            hot * (cold / hot).powf(stage as f64 / (count - 1) as f64),
            STAGE.min(steps - stage * STAGE),
        )
    })
}

fn ours<P: Problem>(problem: &P, steps: u64, seed: u64) -> f64 {
    let schedule =
        Schedule::geometric(Temperature::clamped(P::COOLING.0), Temperature::clamped(P::COOLING.1));
    Annealer::new(problem).schedule(schedule).steps(steps).seed(seed).run().energy().to_f64()
}

struct Adapter<'a, P> {
    problem: &'a P,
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
    let schedule = metalforge::Schedule::Geometric { t_start: P::COOLING.0, t_end: P::COOLING.1 };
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
        let (mut next, mut random) = (state.clone(), self.random.borrow_mut());
        self.problem.apply(&mut next, self.problem.draw(|bound| random.below(bound)));
        Ok(next)
    }
}

/// argmin seeds its own generator, so this one is not reproducible.
fn with_argmin<P: Problem>(problem: &P, steps: u64, seed: u64) -> f64 {
    let (mut random, (hot, cold)) = (Random::new(seed), P::COOLING);
    let start = problem.start(&mut random);
    let cooling = SATempFunc::Exponential((cold / hot).powf(1.0 / steps as f64));
    let annealer =
        SimulatedAnnealing::new(hot).expect("the temperature is positive").with_temp_func(cooling);
    let executor = Executor::new(Adapter { problem, random: random.into() }, annealer);
    let result = executor.configure(|state| state.param(start).max_iters(steps)).run();
    result.expect("the problem cannot fail").state().get_best_cost()
}
