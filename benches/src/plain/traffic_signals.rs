//! Traffic Signals, plainly.

use metropolis_core::Random;
use puzzle_kit::Rules;
use traffic_signals::Signal;

use super::Plain;

const SIDE: usize = 8;
const CELLS: usize = SIDE * SIDE;

/// A route through the cells of an 8x8 board.
#[derive(Debug)]
pub struct TrafficSignals {
    /// The signal between any two cells.
    signals: [[Option<Signal>; CELLS]; CELLS],
    /// How many of the signals are green.
    greens: i32,
    /// The cells in any order, from the first cell back to it. A step may be a jump.
    route: [usize; CELLS + 1],
}

impl TrafficSignals {
    /// A random state.
    pub fn new(puzzle: &traffic_signals::Puzzle, seed: u64) -> Self {
        let mut signals = [[None; CELLS]; CELLS];
        let mut greens = 0;
        for (a, b, signal) in puzzle.signals() {
            let (a, b) = (puzzle.size().index(a), puzzle.size().index(b));
            signals[a][b] = Some(signal);
            signals[b][a] = Some(signal);
            greens += i32::from(signal == Signal::Green);
        }
        let mut route = std::array::from_fn(|place| place % CELLS);
        Random::new(seed).shuffle(&mut route[1..CELLS]);
        Self { signals, greens, route }
    }
}

impl Plain for TrafficSignals {
    const TEMPERATURE: f64 = 0.2;
    /// In a solution every step has a length of one.
    const GROUND: i32 = CELLS as i32;
    /// The first and last places of the stretch that was reversed.
    type Undo = (usize, usize);

    fn change(&mut self, random: &mut Random) -> Self::Undo {
        let i = random.below(CELLS - 1);
        let j = random.below_except(CELLS - 1, i);
        let stretch = (1 + i.min(j), 1 + i.max(j));
        // A reversal is its own undoing.
        self.undo(stretch);
        stretch
    }

    fn undo(&mut self, (first, last): Self::Undo) {
        self.route[first..=last].reverse();
    }

    fn energy(&self) -> i32 {
        let mut length = 0;
        let mut reds_run = 0;
        let mut greens_missed = self.greens;
        for &[a, b] in self.route.array_windows() {
            length += (a / SIDE).abs_diff(b / SIDE) + (a % SIDE).abs_diff(b % SIDE);
            reds_run += i32::from(self.signals[a][b] == Some(Signal::Red));
            greens_missed -= i32::from(self.signals[a][b] == Some(Signal::Green));
        }
        length as i32 + reds_run + greens_missed
    }
}
