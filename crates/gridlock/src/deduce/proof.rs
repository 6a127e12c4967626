//! Short proofs that a placement leads nowhere.

use std::collections::HashMap;
use std::rc::Rc;

use super::position::{Choice, Need, Position, Remainder};
use crate::pieces::Placement;

/// A need, and why each of some ways to meet it fails. With no way at all, that is the proof.
pub(super) struct Cases {
    pub(super) need: Need,
    pub(super) failures: Vec<Failure>,
    /// The number of lines that it takes to tell.
    pub(super) lines: usize,
}

impl Cases {
    fn new(need: Need, failures: Vec<Failure>) -> Self {
        let lines = failures.iter().map(|failure| 1 + failure.proof.lines).sum();
        Self { need, failures, lines }
    }
}

/// A way to meet a need, and the proof that the board cannot be finished after it.
pub(super) struct Failure {
    pub(super) way: Placement,
    pub(super) proof: Rc<Cases>,
}

/// All the ways to meet a need: those that fail, and the one that is left if any.
pub(super) struct Argument {
    pub(super) cases: Cases,
    pub(super) survivor: Option<Placement>,
}

/// How hard to look for a proof.
#[derive(Debug, Clone, Copy)]
pub(super) struct Foresight {
    /// The pieces that may be tried after the one in question.
    pub(super) depth: usize,
    /// How many of the narrowest needs are tried after each. More give shorter proofs.
    pub(super) breadth: usize,
}

pub(super) struct Prover {
    foresight: Foresight,
    /// Pieces placed in another order come to the same position.
    known: HashMap<Remainder, Option<Rc<Cases>>>,
}

impl Prover {
    pub(super) fn new(foresight: Foresight) -> Self {
        Self { foresight, known: HashMap::new() }
    }

    /// Tries each way to meet a need. `None` if two of them survive.
    pub(super) fn sift(&mut self, position: &Position, need: Need) -> Option<Argument> {
        let mut failures = Vec::new();
        let mut survivor = None;
        for way in position.ways(need) {
            match self.dead_end(&position.after(way), self.foresight.depth) {
                Some(proof) => failures.push(Failure { way, proof }),
                None if survivor.is_none() => survivor = Some(way),
                None => return None,
            }
        }
        Some(Argument { cases: Cases::new(need, failures), survivor })
    }

    /// A short proof, by at most `depth` more pieces, that a position cannot be finished.
    fn dead_end(&mut self, position: &Position, depth: usize) -> Option<Rc<Cases>> {
        // Each piece that is placed uses up one of the depth, so the remainder implies it.
        if let Some(known) = self.known.get(&position.remainder()) {
            return known.clone();
        }
        let proof = self.prove(position, depth).map(Rc::new);
        self.known.insert(position.remainder(), proof.clone());
        proof
    }

    /// As [`dead_end`](Self::dead_end), for a position that has not been seen.
    fn prove(&mut self, position: &Position, depth: usize) -> Option<Cases> {
        // A need that cannot be met is a proof by itself.
        let mut choices = Vec::new();
        for choice in position.choices() {
            if choice.ways == 0 {
                return Some(Cases::new(choice.need, Vec::new()));
            }
            choices.push(choice);
        }
        if depth == 0 {
            return None;
        }

        // Otherwise every way to meet some narrow need must fail in its turn.
        choices.sort_by_key(|choice| choice.ways);
        let mut shortest: Option<Cases> = None;
        for Choice { need, ways } in choices.into_iter().take(self.foresight.breadth) {
            // Each way takes a line at least.
            let to_beat = shortest.as_ref().map_or(usize::MAX, |proof| proof.lines);
            if ways >= to_beat {
                break;
            }
            let mut failures = Vec::with_capacity(ways);
            for way in position.ways(need) {
                let Some(proof) = self.dead_end(&position.after(way), depth - 1) else {
                    // Once a way survives, the wider needs are not tried.
                    return shortest;
                };
                failures.push(Failure { way, proof });
            }
            let proof = Cases::new(need, failures);
            if proof.lines < to_beat {
                shortest = Some(proof);
            }
        }
        shortest
    }
}
