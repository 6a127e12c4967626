//! The paper's chain.
//!
//! - **States:** every order of the cells, with the first one fixed.
//! - **Neighbours:** a stretch of the route is reversed.
//! - **Energy:** the route's length along rows and columns, plus the red signals that it crosses
//!   and the green ones that it misses. A solution's energy is its number of cells.

mod priced;

use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};
use puzzle_kit::{Cell, Marks, Size};

use self::priced::Worksheet;
use crate::edges;
use crate::puzzle::{Puzzle, Signal};
use crate::tuned::TunedChain;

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
        let movable = self.loop_length().saturating_sub(1);
        StateSpace::new(
            (1..=movable).map(|factor| factor as f64),
            movable * movable.saturating_sub(1) / 2,
        )
    }
}

struct PaperChain {
    size: Size,
    /// The cells to visit. A route lists their places in here.
    cells: Vec<Cell>,
    /// For each pair of cells: their distance, one more across a red signal and one less across a
    /// green. Adding the number of green signals to a route's sum then gives its energy.
    costs: Vec<i8>,
    greens: i32,
    /// The two cells of each signal, and what it adds to their distance.
    signals: Vec<(usize, usize, i8)>,
    /// One for each neighbour.
    reversals: Vec<Reversal>,
}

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

/// The steps that lead into and out of the stretch to reverse.
#[derive(Debug, Clone, Copy)]
struct Reversal(u16, u16);

impl PaperChain {
    fn new(puzzle: &Puzzle) -> Self {
        let cells: Vec<_> = puzzle.free_cells().collect();
        let mut costs: Vec<_> =
            cells.iter().flat_map(|a| cells.iter().map(|&b| a.distance(b) as i8)).collect();
        let (mut greens, mut signals) = (0, Vec::new());
        for (a, b, signal) in puzzle.signals() {
            greens += i32::from(signal == Signal::Green);
            if let (Ok(a), Ok(b)) = (cells.binary_search(&a), cells.binary_search(&b)) {
                let toll = if signal == Signal::Green { -1 } else { 1 };
                costs[a * cells.len() + b] += toll;
                costs[b * cells.len() + a] += toll;
                signals.push((a, b, toll));
            }
        }
        let reversals = (2..cells.len() as u16)
            .flat_map(|last| (0..last - 1).map(move |first| Reversal(first, last)))
            .collect();
        Self { size: puzzle.size, cells, costs, greens, signals, reversals }
    }

    #[inline(always)]
    fn step(&self, from: u16, to: u16) -> Step {
        Step {
            from,
            to,
            cost: self.costs[usize::from(from) * self.cells.len() + usize::from(to)].into(),
        }
    }
}

impl Model for PaperChain {
    type State = Route;
    type Move = Reversal;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Route {
        let mut route: Vec<_> = (0..self.cells.len() as u16).collect();
        if let Some(movable) = route.get_mut(1..) {
            random.shuffle(movable);
        }
        route.push(0);
        let steps = route.array_windows().map(|&[from, to]| self.step(from, to)).collect();
        Route { steps, worksheet: Worksheet::default() }
    }

    fn energy(&self, route: &Route) -> i32 {
        self.greens + route.steps.iter().map(|step| self.step(step.from, step.to).cost).sum::<i32>()
    }

    #[inline(always)]
    fn propose(&self, _: &Route, random: &mut Random) -> Option<Reversal> {
        self.reversals.get(random.below(self.reversals.len())).copied()
    }

    #[inline(always)]
    fn delta(&self, route: &Route, Reversal(i, j): Reversal) -> i32 {
        let (into, out) = (route.steps[usize::from(i)], route.steps[usize::from(j)]);
        self.step(into.from, out.from).cost + self.step(into.to, out.to).cost - into.cost - out.cost
    }

    #[inline(always)]
    fn apply(&self, route: &mut Route, Reversal(i, j): Reversal) {
        if let [into, stretch @ .., out] = &mut route.steps[i.into()..=j.into()] {
            (*into, *out) = (self.step(into.from, out.from), self.step(into.to, out.to));
            stretch.reverse();
            stretch.iter_mut().for_each(|step| (step.from, step.to) = (step.to, step.from));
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
mod tests {
    use metropolis_core::Chain;

    use super::*;

    #[test]
    fn the_running_energy_is_length_plus_reds_plus_missed_greens() {
        let puzzle: Puzzle =
            "5 rows 6 columns\n2 blocked cells\n1\n2\n2 green signals\n8 9\n15 21\n2 red \
             signals\n3 4\n16 22"
                .parse()
                .unwrap();
        let model = PaperChain::new(&puzzle);
        let mut chain = Chain::new(&model, TEMPERATURE, Random::new(1));
        for run in 0..400 {
            chain.set_temperature(Temperature::clamped([3.0, 0.2, 0.2][run % 3]));
            chain.advance(5 * run as u64);
            let route: Vec<_> = chain
                .state()
                .steps
                .iter()
                .map(|step| step.from)
                .chain([0])
                .map(|place| model.cells[usize::from(place)])
                .collect();
            let length: usize = route.windows(2).map(|step| step[0].distance(step[1])).sum();
            let crosses = |a, b| route.windows(2).any(|step| step == [a, b] || step == [b, a]);
            let broken =
                puzzle.signals().filter(|&(a, b, signal)| crosses(a, b) == (signal == Signal::Red));
            assert_eq!(chain.energy() as usize, length + broken.count());
        }
    }
}
