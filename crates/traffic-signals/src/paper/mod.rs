//! The paper's chain.
//!
//! - **States:** every order of the cells, with the first one fixed.
//! - **Neighbours:** a stretch of the route is reversed.
//! - **Energy:** the route's length along rows and columns, plus the red signals that it crosses
//!   and the green ones that it misses. A solution's energy is its number of cells.
//!
//! | In the paper | Here |
//! |---|---|
//! | A route `(c_1, …, c_65)` in `S` | [`Route`], drawn by `start` |
//! | Reversing `c_i` to `c_j` | [`Reversal`], drawn by `propose` and made by `apply` |
//! | The distance `d(a, b)` | [`Cell::distance`] |
//! | `E = L + R + G` | `energy`, and its change in `delta` |
//!
//! To make `G` a sum over steps as `L` and `R` are, every green signal is charged in advance, and a
//! step across one earns that back.

mod priced;

use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};
use puzzle_kit::{Cell, Marks, Size};

use self::priced::Worksheet;
use crate::edges;
use crate::puzzle::{Puzzle, Signal};
use crate::tuned::TunedChain;

/// The temperature that the paper's author uses, in units of energy.
const TEMPERATURE: Temperature = Temperature::clamped(0.2);

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        PaperChain::new(self)
    }

    fn priced_chain(&self) -> Option<impl PuzzleChain + Neighbourhood> {
        Some(PaperChain::new(self))
    }

    fn tuned_chain(&self) -> Option<impl PuzzleChain> {
        TunedChain::new(self)
    }

    fn state_space(&self) -> StateSpace {
        // On the paper's board: 63! orders of the cells that move, and a neighbour for each pair.
        let movable = self.loop_length().saturating_sub(1);
        let factorial = (1..=movable).map(|factor| factor as f64);
        let pairs = movable * movable.saturating_sub(1) / 2;
        StateSpace::new(factorial, pairs)
    }
}

struct PaperChain {
    size: Size,
    /// The cells to visit. A route lists their places in here.
    cells: Vec<Cell>,
    /// For each pair of cells, what a step between them costs: their distance, plus any toll.
    costs: Vec<i8>,
    /// The number of green signals, which is what is charged in advance.
    greens: i32,
    tolls: Vec<Toll>,
    /// One for each neighbour.
    reversals: Vec<Reversal>,
}

/// What a signal adds to a step between two cells: one if it is red, and minus one if it is green.
#[derive(Clone, Copy)]
struct Toll {
    a: usize,
    b: usize,
    amount: i8,
}

/// A state. It starts and ends at the first cell.
#[derive(Clone)]
struct Route {
    steps: Vec<Step>,
    worksheet: Worksheet,
}

/// One step of a route.
#[derive(Clone, Copy)]
struct Step {
    from: u16,
    to: u16,
    cost: i32,
}

/// A move, as the numbers of the steps that lead into and out of the stretch to reverse.
#[derive(Debug, Clone, Copy)]
struct Reversal {
    into: u16,
    out: u16,
}

impl Reversal {
    /// Every reversal of two cells or more, on a route of so many steps.
    fn all(steps: u16) -> Vec<Self> {
        let mut reversals = Vec::new();
        for out in 2..steps {
            reversals.extend((0..out - 1).map(|into| Self { into, out }));
        }
        reversals
    }
}

impl PaperChain {
    fn new(puzzle: &Puzzle) -> Self {
        let cells: Vec<_> = puzzle.free_cells().collect();
        // `L` is the sum of the distances.
        let mut costs = Vec::with_capacity(cells.len() * cells.len());
        for a in &cells {
            costs.extend(cells.iter().map(|&b| a.distance(b) as i8));
        }

        // `R` and `G` are the sum of the tolls, and the advance.
        let mut greens = 0;
        let mut tolls = Vec::new();
        for (a, b, signal) in puzzle.signals() {
            greens += i32::from(signal == Signal::Green);
            // No step crosses a signal beside a blocked cell.
            if let (Ok(a), Ok(b)) = (cells.binary_search(&a), cells.binary_search(&b)) {
                let amount = if signal == Signal::Green { -1 } else { 1 };
                costs[a * cells.len() + b] += amount;
                costs[b * cells.len() + a] += amount;
                tolls.push(Toll { a, b, amount });
            }
        }
        let reversals = Reversal::all(cells.len() as u16);
        Self { size: puzzle.size, cells, costs, greens, tolls, reversals }
    }

    #[inline(always)]
    fn cost(&self, from: u16, to: u16) -> i32 {
        self.costs[usize::from(from) * self.cells.len() + usize::from(to)].into()
    }

    #[inline(always)]
    fn step(&self, from: u16, to: u16) -> Step {
        Step { from, to, cost: self.cost(from, to) }
    }
}

impl Model for PaperChain {
    type State = Route;
    type Move = Reversal;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Route {
        let mut order: Vec<_> = (0..self.cells.len() as u16).collect();
        if let Some(movable) = order.get_mut(1..) {
            random.shuffle(movable);
        }
        // The route comes back to the first cell.
        order.push(0);
        let steps = order.array_windows().map(|&[from, to]| self.step(from, to)).collect();
        Route { steps, worksheet: Worksheet::default() }
    }

    fn energy(&self, route: &Route) -> i32 {
        let steps: i32 = route.steps.iter().map(|step| self.cost(step.from, step.to)).sum();
        self.greens + steps
    }

    #[inline(always)]
    fn propose(&self, _: &Route, random: &mut Random) -> Option<Reversal> {
        self.reversals.get(random.below(self.reversals.len())).copied()
    }

    #[inline(always)]
    fn delta(&self, route: &Route, reversal: Reversal) -> i32 {
        // A step costs the same in either direction, so only the two at the ends change.
        let into = route.steps[usize::from(reversal.into)];
        let out = route.steps[usize::from(reversal.out)];
        self.cost(into.from, out.from) + self.cost(into.to, out.to) - into.cost - out.cost
    }

    #[inline(always)]
    fn apply(&self, route: &mut Route, reversal: Reversal) {
        let changed = &mut route.steps[usize::from(reversal.into)..=usize::from(reversal.out)];
        if let [into, stretch @ .., out] = changed {
            (*into, *out) = (self.step(into.from, out.from), self.step(into.to, out.to));
            stretch.reverse();
            for step in stretch {
                (step.from, step.to) = (step.to, step.from);
            }
        }
    }
}

impl PuzzleChain for PaperChain {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn ground_energy(&self) -> i32 {
        self.cells.len() as i32
    }

    fn marks(&self, route: &Route) -> Marks {
        edges::of_tour(self.size, route.steps.iter().map(|step| self.cells[usize::from(step.from)]))
    }
}

#[cfg(test)]
mod tests;
