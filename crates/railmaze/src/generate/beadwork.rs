//! A layout as strings of beads, one string for each track between two switches.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use picture_kit::Point;

use super::layout::Layout;
use super::packing::{FINISH, START, Wheel};
use super::yard::{Leg, Yard};
use crate::line::Line;
use crate::maze::{TrackEnd, TrackId};

/// The usual distance between neighbouring beads, which gives a usual wheel about twenty.
pub(super) const SPACING: f64 = 0.15;

/// Tracks whose shapes can change while their connections stay.
#[derive(Clone, Debug)]
pub(super) struct Beadwork {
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

impl Beadwork {
    /// Threads beads along the tracks of a layout.
    pub(super) fn new(yard: &Yard, layout: &Layout) -> Self {
        let mut threader = Threader::new(yard, layout);
        for first in layout.arcs().flat_map(Leg::both) {
            // A track begins at a switch, and may have been threaded already from its other end.
            let back = first.reversed();
            if layout.ends_at_switch(yard, back) && !threader.ends.contains_key(&back) {
                threader.add_track(first);
            }
        }
        let turns = threader.turns();
        let rings = threader.rings();
        Self { beads: threader.beads, tracks: threader.tracks, turns, rings }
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
        let mut bends = Vec::new();
        for track in &self.tracks {
            bends.extend(track.array_windows::<3>());
        }
        for &[from, to] in &self.turns {
            let [switch, before] = self.tip(from);
            let [_, after] = self.tip(to);
            bends.push([before, switch, after]);
        }
        bends
    }

    /// The first beads of the two branches of every switch.
    pub(super) fn forks(&self) -> Vec<[usize; 2]> {
        let mut onward: BTreeMap<TrackEnd, Vec<usize>> = BTreeMap::new();
        for &[one, other] in &self.turns {
            for (from, to) in [(one, other), (other, one)] {
                let [_, first_bead] = self.tip(to);
                onward.entry(from).or_default().push(first_bead);
            }
        }
        // Only the stem of a switch has two ways on.
        let mut forks = Vec::new();
        for branches in onward.values() {
            if let [one, other] = branches[..] {
                forks.push([one, other]);
            }
        }
        forks
    }

    /// Swaps the start and the finish, and turns the square of this side upside down to match.
    pub(super) fn swap_ends(&mut self, side: f64) {
        let far_corner = Point::new(side, side);
        for bead in &mut self.beads {
            *bead = far_corner - *bead;
        }
        for ring in &mut self.rings {
            ring.wheel.centre = far_corner - ring.wheel.centre;
        }
        self.rings.swap(START, FINISH);
    }
}

/// Beadwork in the making, with what ties it to the arcs of its layout.
struct Threader<'a> {
    yard: &'a Yard,
    layout: &'a Layout,
    beads: Vec<Point>,
    tracks: Vec<Vec<usize>>,
    /// The wheel on which each track begins.
    first_wheels: Vec<usize>,
    /// The end of a track by which each leg arrives at a switch.
    ends: BTreeMap<Leg, TrackEnd>,
    /// The bead at each switch, by its [`Yard::contact`].
    switches: BTreeMap<Leg, usize>,
}

impl<'a> Threader<'a> {
    fn new(yard: &'a Yard, layout: &'a Layout) -> Self {
        Self {
            yard,
            layout,
            beads: Vec::new(),
            tracks: Vec::new(),
            first_wheels: Vec::new(),
            ends: BTreeMap::new(),
            switches: BTreeMap::new(),
        }
    }

    /// Threads the track that leaves a switch by this leg, as far as the next switch.
    fn add_track(&mut self, first: Leg) {
        /// A track has a bead between its switches, so that it can bend.
        const FEWEST_LINKS: f64 = 2.0;
        let mut points = self.yard.points(first);
        let mut last = first;
        while !self.layout.ends_at_switch(self.yard, last)
            && let Some(next) = self.layout.onward(self.yard, last).next()
        {
            points.extend(self.yard.points(next));
            last = next;
        }
        let line = Line::new(points);

        let id = TrackId(self.tracks.len());
        self.ends.insert(first.reversed(), id.first());
        self.ends.insert(last, id.last());
        let first_switch = self.switch_bead(first.reversed(), line.at(0.0));
        let last_switch = self.switch_bead(last, line.at(line.length()));

        let links = (line.length() / SPACING).round().max(FEWEST_LINKS);
        let mut track = vec![first_switch];
        for link in 1..links as usize {
            track.push(self.beads.len());
            self.beads.push(line.at(line.length() * link as f64 / links));
        }
        track.push(last_switch);
        self.tracks.push(track);
        self.first_wheels.push(self.yard.wheel(first.arc()));
    }

    /// The bead of the switch at which a leg arrives. The first track to get there puts it `at`.
    fn switch_bead(&mut self, arrival: Leg, at: Point) -> usize {
        match self.switches.entry(self.yard.contact(arrival)) {
            Entry::Occupied(switch) => *switch.get(),
            Entry::Vacant(switch) => {
                self.beads.push(at);
                *switch.insert(self.beads.len() - 1)
            }
        }
    }

    fn turns(&self) -> Vec<[TrackEnd; 2]> {
        let mut turns = Vec::new();
        for (&arrival, &end) in &self.ends {
            for next in self.layout.onward(self.yard, arrival) {
                // Each turn is met from both its ends, and kept from the lesser.
                let other = self.ends[&next.reversed()];
                if end < other {
                    turns.push([end, other]);
                }
            }
        }
        turns
    }

    fn rings(&self) -> Vec<Ring> {
        let mut rings = Vec::new();
        for (number, &wheel) in self.yard.wheels.iter().enumerate() {
            if !self.yard.rim(number).all(|arc| self.layout.has(arc)) {
                continue;
            }
            // A track can leave a ring only at a switch, so one that begins on it stays on it.
            let mut beads = Vec::new();
            for (track, &first_wheel) in self.tracks.iter().zip(&self.first_wheels) {
                if first_wheel == number {
                    beads.extend(track);
                }
            }
            rings.push(Ring { wheel, beads });
        }
        rings
    }
}
