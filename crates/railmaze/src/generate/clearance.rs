//! How much room each bead wants from the others.

use picture_kit::Point;

use super::network::{Network, SPACING};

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

/// For each bead, those that are so near along the tracks that they want less room, and how much.
pub(super) struct Clearance(Vec<Vec<(usize, f64)>>);

impl Clearance {
    pub(super) fn new(network: &Network) -> Self {
        let mut adjacent = vec![Vec::new(); network.beads.len()];
        for &[a, b] in network.tracks.iter().flat_map(|track| track.array_windows()) {
            adjacent[a].push(b);
            adjacent[b].push(a);
        }
        let room = |way: f64| FLARE * way * way;
        let kin = |bead: usize| {
            let mut found = vec![(bead, 0.0)];
            let mut index = 0;
            while let Some(&(near, way)) =
                found.get(index).filter(|&&(_, way)| room(way + SPACING) < ROOM)
            {
                for &next in &adjacent[near] {
                    if found.iter().all(|&(known, _)| known != next) {
                        found.push((next, way + SPACING));
                    }
                }
                index += 1;
            }
            found.into_iter().map(|(other, way)| (other, room(way))).collect()
        };
        Self((0..adjacent.len()).map(kin).collect())
    }

    /// The pairs of beads that press on each other, or soon may.
    pub(super) fn neighbours(&self, beads: &[Point]) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for (a, kin) in self.0.iter().enumerate() {
            let offsets = beads[..a].iter().map(|&other| other - beads[a]).enumerate();
            for (b, _) in offsets.filter(|&(_, offset)| offset.dot(offset) < HORIZON * HORIZON) {
                let distance =
                    kin.iter().find(|&&(bead, _)| bead == b).map_or(ROOM, |&(_, room)| room);
                pairs.push(Pair { beads: [a, b], distance });
            }
        }
        pairs
    }

    pub(super) fn is_kept(&self, beads: &[Point]) -> bool {
        let is_clear = |&Pair { beads: [a, b], distance }: &Pair| {
            beads[a].distance(beads[b]) >= LEAST_SHARE * distance
        };
        self.neighbours(beads).iter().all(is_clear)
    }
}
