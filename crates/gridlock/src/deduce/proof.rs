//! Short proofs that a placement leads nowhere.

use std::collections::HashMap;
use std::rc::Rc;

use super::position::{Need, Position};
use crate::pieces::Placement;

/// A need, and why each of some ways to meet it fails. With no way at all, that is the proof.
pub(super) struct Cases {
    pub(super) need: Need,
    pub(super) failures: Vec<(Placement, Rc<Cases>)>,
    /// The number of lines that it takes to tell.
    pub(super) lines: usize,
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
    known: HashMap<(u64, u16), Option<Rc<Cases>>>,
}

impl Prover {
    pub(super) fn new(foresight: Foresight) -> Self {
        Self { foresight, known: HashMap::new() }
    }

    /// The ways to meet a need that fail, and the one that is left if any. `None` if two are left.
    pub(super) fn sift(
        &mut self,
        position: &Position,
        need: Need,
    ) -> Option<(Cases, Option<Placement>)> {
        let (mut failures, mut survivor) = (Vec::new(), None);
        for way in position.ways(need) {
            match self.dead_end(&position.after(way), self.foresight.depth) {
                Some(proof) => failures.push((way, proof)),
                None if survivor.is_none() => survivor = Some(way),
                None => return None,
            }
        }
        Some((Cases::new(need, failures), survivor))
    }

    /// A short proof, by at most `depth` more pieces, that a position cannot be finished.
    fn dead_end(&mut self, position: &Position, depth: usize) -> Option<Rc<Cases>> {
        // Each piece that is placed uses up one of the depth, so the key implies it.
        if let Some(known) = self.known.get(&position.key()) {
            return known.clone();
        }
        let proof = self.prove(position, depth).map(Rc::new);
        self.known.insert(position.key(), proof.clone());
        proof
    }

    fn prove(&mut self, position: &Position, depth: usize) -> Option<Cases> {
        let mut needs = Vec::new();
        for (need, ways) in position.needs() {
            if ways == 0 {
                return Some(Cases::new(need, Vec::new()));
            }
            needs.push((need, ways));
        }
        if depth == 0 {
            return None;
        }
        needs.sort_by_key(|&(_, ways)| ways);
        let mut shortest: Option<Cases> = None;
        for (need, ways) in needs.into_iter().take(self.foresight.breadth) {
            // Each way takes a line at least.
            let to_beat = shortest.as_ref().map_or(usize::MAX, |proof| proof.lines);
            if ways >= to_beat {
                break;
            }
            let mut failures = Vec::with_capacity(ways);
            for way in position.ways(need) {
                let Some(proof) = self.dead_end(&position.after(way), depth - 1) else {
                    return shortest;
                };
                failures.push((way, proof));
            }
            let proof = Cases::new(need, failures);
            if proof.lines < to_beat {
                shortest = Some(proof);
            }
        }
        shortest
    }
}

impl Cases {
    fn new(need: Need, failures: Vec<(Placement, Rc<Self>)>) -> Self {
        let lines = failures.iter().map(|(_, proof)| 1 + proof.lines).sum();
        Self { need, failures, lines }
    }
}
