//! How much room each bead wants from the others.

use picture_kit::Point;

use super::beadwork::{Beadwork, SPACING};

/// The room wanted between tracks that have nothing to do with each other.
const ROOM: f64 = 0.7;
/// The branches of a switch want to part as two touching circles do: by this times the square of
/// the way from one to the other.
const FLARE: f64 = 0.25;
/// Tracks are clear of one another if every bead has this share of the room that it wants.
const LEAST_SHARE: f64 = 0.45;
/// Beads further apart than this will not press on each other soon.
const HORIZON: f64 = ROOM + 0.2;

/// Two beads, and the distance that they should have.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) beads: [usize; 2],
    pub(super) distance: f64,
}

/// A bead that is so near to another along the tracks that it wants less room from it.
#[derive(Clone, Copy)]
struct Kin {
    bead: usize,
    /// The length of the way between the two.
    way: f64,
}

/// The kin of each bead. All other beads want the full [`ROOM`] from it.
pub(super) struct Clearance(Vec<Vec<Kin>>);

impl Clearance {
    pub(super) fn new(beadwork: &Beadwork) -> Self {
        let mut adjacent = vec![Vec::new(); beadwork.beads.len()];
        for track in &beadwork.tracks {
            for &[a, b] in track.array_windows() {
                adjacent[a].push(b);
                adjacent[b].push(a);
            }
        }
        Self((0..adjacent.len()).map(|bead| kin_of(bead, &adjacent)).collect())
    }

    /// The pairs of beads that press on each other, or soon may.
    pub(super) fn neighbours(&self, beads: &[Point]) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for (a, &here) in beads.iter().enumerate() {
            for (b, &there) in beads[..a].iter().enumerate() {
                let offset = there - here;
                if offset.dot(offset) < HORIZON * HORIZON {
                    pairs.push(Pair { beads: [a, b], distance: self.room_between(a, b) });
                }
            }
        }
        pairs
    }

    /// Whether every bead has enough of the room that it wants.
    pub(super) fn is_kept(&self, beads: &[Point]) -> bool {
        for Pair { beads: [a, b], distance } in self.neighbours(beads) {
            if beads[a].distance(beads[b]) < LEAST_SHARE * distance {
                return false;
            }
        }
        true
    }

    fn room_between(&self, a: usize, b: usize) -> f64 {
        match self.0[a].iter().find(|kin| kin.bead == b) {
            Some(kin) => flared_room(kin.way),
            None => ROOM,
        }
    }
}

/// The kin of a bead, nearest first, given the beads that are linked to each.
fn kin_of(bead: usize, adjacent: &[Vec<usize>]) -> Vec<Kin> {
    let mut found = vec![Kin { bead, way: 0.0 }];
    let mut index = 0;
    while let Some(&near) = found.get(index) {
        let way = near.way + SPACING;
        if flared_room(way) >= ROOM {
            break;
        }
        for &next in &adjacent[near.bead] {
            if !found.iter().any(|known| known.bead == next) {
                found.push(Kin { bead: next, way });
            }
        }
        index += 1;
    }
    found
}

/// The room wanted between two beads that are this far apart along the tracks.
fn flared_room(way: f64) -> f64 {
    FLARE * way * way
}
