//! A breadth-first search for where a train can go.

use super::layout::Layout;
use super::yard::{Leg, Yard};

/// Where a train can get to from one ring, without leaving the other.
#[derive(Clone, Debug, Default)]
pub(super) struct Territory {
    /// The legs reached, nearest first.
    order: Vec<Leg>,
    /// For each leg that was reached, the one before it.
    previous: Vec<Option<Leg>>,
}

impl Territory {
    /// Searches afresh from a ring, in the memory of the last search.
    pub(super) fn explore(&mut self, yard: &Yard, layout: &Layout, ring: usize) {
        self.order.clear();
        self.order.extend(yard.rim(ring).flat_map(Leg::both));
        self.previous.clear();
        self.previous.resize(2 * yard.arcs.len(), None);
        // A train may set off anywhere on the ring. Those legs count as following themselves.
        for &leg in &self.order {
            self.previous[leg.index()] = Some(leg);
        }

        let departures = self.order.len();
        let mut index = 0;
        while let Some(&leg) = self.order.get(index) {
            let has_arrived = index >= departures && yard.is_ring(leg.arc());
            if !has_arrived {
                for next in layout.onward(yard, leg) {
                    if !self.has(next) {
                        self.previous[next.index()] = Some(leg);
                        self.order.push(next);
                    }
                }
            }
            index += 1;
        }
    }

    pub(super) fn has(&self, leg: Leg) -> bool {
        self.previous(leg).is_some()
    }

    /// Whether a train can get to an arc, in either direction.
    pub(super) fn has_arc(&self, arc: usize) -> bool {
        let [clockwise, anticlockwise] = Leg::both(arc);
        self.has(clockwise) || self.has(anticlockwise)
    }

    /// The legs reached, nearest first.
    pub(super) fn legs(&self) -> &[Leg] {
        &self.order
    }

    /// The leg before this one, on a way to it over the fewest arcs.
    pub(super) fn previous(&self, leg: Leg) -> Option<Leg> {
        self.previous[leg.index()]
    }
}
