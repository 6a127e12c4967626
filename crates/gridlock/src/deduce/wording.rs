//! Proofs in words: each way by name, with the gap or the piece that it strands.

use puzzle_kit::explain::{Explanation, Step};
use puzzle_kit::{Cell, Mark};

use super::position::Need;
use super::proof::Failure;
use crate::pieces::{cell_of, place_name};

impl Need {
    /// Such as "no way to cover (1,1)" or "3 places for the 2x4", with `left` before the purpose.
    pub(super) fn ways_in_words(self, ways: usize, left: &str) -> String {
        let (noun, purpose) = match self {
            Self::Cell(bit) => ("way", format!("to cover {}", place_name(cell_of(bit)))),
            Self::Piece(piece) => ("place", format!("for the {piece}")),
        };
        match ways {
            0 => format!("no {noun} {left}{purpose}"),
            1 => format!("only one {noun} {left}{purpose}"),
            _ => format!("{ways} {noun}s {left}{purpose}"),
        }
    }

    /// Where to look: a piece that has no place yet is nowhere.
    pub(super) fn cell(self) -> Option<Cell> {
        match self {
            Self::Cell(bit) => Some(cell_of(bit)),
            Self::Piece(_) => None,
        }
    }
}

/// A step for each failure and for each of its own cases, in the order of reading.
pub(super) fn steps(failures: &[Failure]) -> Vec<Step> {
    let mut steps = Vec::new();
    for failure in failures {
        tell(failure, &mut Vec::new(), &mut steps);
    }
    steps
}

/// Adds the steps of one failure, which follows from the placements that are `supposed`.
fn tell(Failure { way, proof }: &Failure, supposed: &mut Vec<Mark>, steps: &mut Vec<Step>) {
    let outcome = match (proof.need, proof.failures.len()) {
        (Need::Cell(bit), 0) => format!("a gap at {} that nothing fills", place_name(cell_of(bit))),
        (Need::Piece(piece), 0) => format!("no room for the {piece}"),
        (need, ways) => need.ways_in_words(ways, ""),
    };
    let subject = if supposed.is_empty() { "The" } else { "Then the" };
    let text = format!("{subject} {} at {way} would leave {outcome}.", way.piece());
    let mark = Mark::new(way.site(), true);
    let sentence = Explanation::new(text, proof.need.cell());
    steps.push(Step::new(sentence, supposed.len() + 1, supposed, &[mark]));

    supposed.push(mark);
    for failure in &proof.failures {
        tell(failure, supposed, steps);
    }
    supposed.pop();
}
