//! A layout as strings of beads, one string for each track between two switches.

use std::collections::BTreeMap;

use picture_kit::Point;

use super::layout::Layout;
use super::packing::{FINISH, START, Wheel};
use super::yard::{Run, Yard};
use crate::line::Line;
use crate::maze::{TrackEnd, TrackId};

/// The usual distance between neighbouring beads.
pub(super) const SPACING: f64 = 0.15;

/// Tracks whose shapes can change while their connections stay.
#[derive(Clone, Debug)]
pub(super) struct Network {
    pub(super) beads: Vec<Point>,
    /// The beads of each track in order. Tracks that meet share the bead at the switch.
    pub(super) tracks: Vec<Vec<usize>>,
    /// The pairs of track ends between which a train can pass.
    pub(super) turns: Vec<[TrackEnd; 2]>,
    /// The closed circles, with those around S and F first.
    pub(super) rings: Vec<Ring>,
}

/// A wheel with track all round.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub(super) wheel: Wheel,
    pub(super) beads: Vec<usize>,
}

impl Network {
    pub(super) fn new(yard: &Yard, layout: &Layout) -> Self {
        let mut network =
            Self { beads: Vec::new(), tracks: Vec::new(), turns: Vec::new(), rings: Vec::new() };
        // The end of a track by which each run arrives at a switch, and the bead at each switch.
        let (mut ends, mut switches) = (BTreeMap::new(), BTreeMap::new());
        let mut wheels = Vec::new();
        for first in layout.arcs().flat_map(Run::both) {
            if !layout.ends_at_switch(yard, first.reversed())
                || ends.contains_key(&first.reversed())
            {
                continue;
            }
            let next = |&run: &Run| {
                layout.onward(yard, run).next().filter(|_| !layout.ends_at_switch(yard, run))
            };
            let runs: Vec<Run> = std::iter::successors(Some(first), next).collect();
            let arrivals = [first.reversed(), runs[runs.len() - 1]];
            let line = Line::new(runs.iter().flat_map(|&run| yard.points(run)).collect());

            let id = TrackId(network.tracks.len());
            ends.extend(arrivals.into_iter().zip([id.first(), id.last()]));
            let [from, to] =
                [(arrivals[0], 0.0), (arrivals[1], line.length())].map(|(run, offset)| {
                    *switches
                        .entry(yard.contact(run))
                        .or_insert_with(|| network.add_bead(line.at(offset)))
                });
            let steps = (line.length() / SPACING).round().max(2.0);
            let mut track = vec![from];
            track.extend(
                (1..steps as usize)
                    .map(|step| network.add_bead(line.at(line.length() * step as f64 / steps))),
            );
            track.push(to);
            network.tracks.push(track);
            wheels.push(yard.wheel(first.arc()));
        }

        for (&run, &end) in &ends {
            let onward = layout.onward(yard, run).map(|next| ends[&next.reversed()]);
            network.turns.extend(onward.filter(|&other| end < other).map(|other| [end, other]));
        }
        for wheel in
            (0..yard.wheels.len()).filter(|&wheel| yard.rim(wheel).all(|arc| layout.has(arc)))
        {
            let tracks = network.tracks.iter().zip(&wheels).filter(|&(_, &own)| own == wheel);
            let beads: Vec<usize> = tracks.flat_map(|(track, _)| track).copied().collect();
            network.rings.push(Ring { wheel: yard.wheels[wheel], beads });
        }
        network
    }

    /// The bead at the end of a track, and its neighbour on that track.
    fn tip(&self, end: TrackEnd) -> [usize; 2] {
        let track = &self.tracks[end.track().index()];
        if end.is_last() {
            [track[track.len() - 1], track[track.len() - 2]]
        } else {
            [track[0], track[1]]
        }
    }

    /// Every three beads that a train passes in a row.
    pub(super) fn bends(&self) -> Vec<[usize; 3]> {
        let along = self.tracks.iter().flat_map(|track| track.array_windows().copied());
        let through = self.turns.iter().map(|ends| {
            let [[switch, before], [_, after]] = ends.map(|end| self.tip(end));
            [before, switch, after]
        });
        along.chain(through).collect()
    }

    /// The first beads of the two branches of every switch.
    pub(super) fn forks(&self) -> Vec<[usize; 2]> {
        let mut onward: BTreeMap<TrackEnd, Vec<usize>> = BTreeMap::new();
        for (from, to) in self.turns.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
            onward.entry(from).or_default().push(self.tip(to)[1]);
        }
        onward.into_values().filter_map(|branches| branches.try_into().ok()).collect()
    }

    /// Swaps the start and the finish, and turns the square of this side upside down to match.
    pub(super) fn swap_ends(&mut self, side: f64) {
        let centres = self.rings.iter_mut().map(|ring| &mut ring.wheel.centre);
        self.beads.iter_mut().chain(centres).for_each(|at| *at = Point::new(side, side) - *at);
        self.rings.swap(START, FINISH);
    }

    fn add_bead(&mut self, at: Point) -> usize {
        self.beads.push(at);
        self.beads.len() - 1
    }
}
