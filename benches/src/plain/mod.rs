//! The papers' chains as their author's programs run them: make a move, recompute the whole energy,
//! and undo the move if it is turned down.
//!
//! They are written fairly: arrays of fixed size, no allocation, the engine's generator, and `exp`
//! only for a move that goes up.

mod gridlock;
mod not_alone;
mod traffic_signals;
mod two_not_touch;

use metropolis_core::Random;

pub use self::gridlock::Gridlock;
pub(crate) use self::gridlock::placements;
pub use self::not_alone::NotAlone;
pub use self::traffic_signals::TrafficSignals;
pub use self::two_not_touch::TwoNotTouch;

/// A state that can be changed and changed back.
pub trait Plain {
    /// The paper's temperature.
    const TEMPERATURE: f64;
    /// The energy of a solution.
    const GROUND: i32 = 0;
    /// What it takes to undo a move.
    type Undo;

    /// Moves to a random neighbour.
    fn change(&mut self, random: &mut Random) -> Self::Undo;
    /// Moves back.
    fn undo(&mut self, undo: Self::Undo);
    /// The paper's formula, from scratch.
    fn energy(&self) -> i32;
}

/// Takes steps until the puzzle is solved or `most` are taken, and returns their number.
pub fn run<P: Plain>(state: &mut P, most: u64, seed: u64) -> u64 {
    // A stream of its own keeps the moves apart from a start that was drawn with the same seed.
    let mut random = Random::stream(seed, 1);
    let mut energy = state.energy();
    for step in 0..most {
        if energy == P::GROUND {
            return step;
        }
        let undo = state.change(&mut random);
        let new = state.energy();
        if new <= energy || random.unit() < (f64::from(energy - new) / P::TEMPERATURE).exp() {
            energy = new;
        } else {
            state.undo(undo);
        }
    }
    most
}
