//! What a puzzle's optional traits add to the commands that every puzzle has.
//!
//! A command cannot ask whether a type has a trait, so each trait is handed over as functions.

use puzzle_kit::draw::Look;
use puzzle_kit::explain::Explanation;
use puzzle_kit::{Difficulty, Explain, Limits, Rules};

use crate::reader::Reader;

#[derive(Clone)]
pub(crate) struct Powers<P: Rules> {
    pub(crate) look: Look<P>,
    pub(crate) reader: Reader<P>,
    pub(crate) reasoning: Option<Reasoning<P>>,
}

#[derive(Clone)]
pub(crate) struct Reasoning<P> {
    /// Why a puzzle has no solution, if that is plain.
    pub(crate) obstacle: fn(&P) -> Option<Explanation>,
    /// The level of a puzzle that has one solution, unless the limits come first.
    pub(crate) level: fn(&P, &Limits) -> Option<Difficulty>,
}

// Deriving these would ask the same of the puzzle.
impl<P: Rules> Copy for Powers<P> {}
impl<P: Clone> Copy for Reasoning<P> {}

impl<P: Explain> Reasoning<P> {
    pub(crate) fn new() -> Self {
        Self { obstacle: P::obstacle, level }
    }
}

fn level<P: Explain>(puzzle: &P, limits: &Limits) -> Option<Difficulty> {
    let mut level = Difficulty::Easy;
    for hint in puzzle.hints(&puzzle.clues(), limits) {
        level = level.max(hint.ok()?.difficulty());
        // The rest of a hard puzzle can take long, and changes nothing.
        if level == Difficulty::Hard {
            break;
        }
    }
    Some(level)
}
