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
    signals: [[Option<Signal>; CELLS]; CELLS],
    greens: i32,
    route: [usize; CELLS + 1],
}

impl TrafficSignals {
    /// A random state.
    pub fn new(puzzle: &traffic_signals::Puzzle, seed: u64) -> Self {
        let (mut signals, mut greens) = ([[None; CELLS]; CELLS], 0);
        for (a, b, signal) in puzzle.signals() {
            let [a, b] = [a, b].map(|cell| puzzle.size().index(cell));
            (signals[a][b], signals[b][a]) = (Some(signal), Some(signal));
            greens += i32::from(signal == Signal::Green);
        }
        let mut route = std::array::from_fn(|place| place % CELLS);
        Random::new(seed).shuffle(&mut route[1..CELLS]);
        Self { signals, greens, route }
    }
}

impl Plain for TrafficSignals {
    const TEMPERATURE: f64 = 0.2;
    const GROUND: i32 = CELLS as i32;
    type Undo = (usize, usize);

    fn change(&mut self, random: &mut Random) -> Self::Undo {
        let i = random.below(CELLS - 1);
        let j = random.below_except(CELLS - 1, i);
        let stretch = (1 + i.min(j), 1 + i.max(j));
        self.undo(stretch);
        stretch
    }

    fn undo(&mut self, (first, last): Self::Undo) {
        self.route[first..=last].reverse();
    }

    fn energy(&self) -> i32 {
        let (mut length, mut reds, mut missed) = (0, 0, self.greens);
        for &[a, b] in self.route.array_windows() {
            length += (a / SIDE).abs_diff(b / SIDE) + (a % SIDE).abs_diff(b % SIDE);
            reds += i32::from(self.signals[a][b] == Some(Signal::Red));
            missed -= i32::from(self.signals[a][b] == Some(Signal::Green));
        }
        length as i32 + reds + missed
    }
}
