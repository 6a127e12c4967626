//! Solving a layout, to find what it is like as a puzzle.
//!
//! The annealer asks for a survey at every step, so all the working space is kept between them.

use super::dominators::Dominators;
use super::findings::{Findings, WrongTurns};
use super::layout::Layout;
use super::packing::{FINISH, START};
use super::territory::Territory;
use super::yard::{Leg, Yard};

/// Surveys layouts of one yard.
#[derive(Clone, Debug, Default)]
pub(super) struct Surveyor {
    from_start: Territory,
    from_finish: Territory,
    /// The legs between the rings, listed from the finish back to the start.
    route: Vec<Leg>,
    /// For each arc, its last place in that list.
    places: Vec<Option<u16>>,
    dominators: Dominators,
    /// The arcs that a walker has reached, each with the length of the walk.
    walks: Vec<(usize, f64)>,
}

impl Surveyor {
    pub(super) fn survey(&mut self, yard: &Yard, layout: &Layout) -> Findings {
        let mut findings = Findings::default();
        self.from_start.explore(yard, layout, START);
        self.trace_route(yard);
        if self.route.is_empty() {
            return findings;
        }
        for (place, leg) in self.route.iter().enumerate() {
            findings.length += yard.length(leg.arc());
            // An arc that has another place too is driven in both directions.
            if self.places[leg.arc()] != Some(place as u16) {
                findings.retraced += yard.length(leg.arc());
            }
        }

        self.from_finish.explore(yard, layout, FINISH);
        let stranded = layout.arcs().filter(|&arc| self.is_stranded(arc));
        findings.stranded = stranded.map(|arc| yard.length(arc)).sum();
        findings.wrong_turns =
            [self.wrong_turns(yard, layout, START), self.wrong_turns(yard, layout, FINISH)];
        let Self { dominators, from_start, route, places, .. } = self;
        findings.avoidable = dominators.count_avoidable(yard, layout, from_start, route, places);
        findings.shortcut = self.walk(yard, layout);
        findings
    }

    /// Notes the route over the fewest arcs, which is empty if no train gets to the finish.
    fn trace_route(&mut self, yard: &Yard) {
        self.route.clear();
        self.places.clear();
        self.places.resize(yard.arcs.len(), None);
        let arrival = self.from_start.legs().iter().find(|leg| yard.wheel(leg.arc()) == FINISH);
        let Some(mut leg) = arrival.copied() else { return };
        while let Some(previous) = self.from_start.previous(leg)
            && !yard.is_ring(previous.arc())
        {
            self.places[previous.arc()] = Some(self.route.len() as u16);
            self.route.push(previous);
            leg = previous;
        }
    }

    /// Whether no train from either ring can get to an arc.
    fn is_stranded(&self, arc: usize) -> bool {
        !self.from_start.has_arc(arc) && !self.from_finish.has_arc(arc)
    }

    /// The wrong turns for a train that drives the route from this ring to the other.
    fn wrong_turns(&self, yard: &Yard, layout: &Layout, ring: usize) -> WrongTurns {
        let (home, away) = match ring {
            START => (&self.from_start, &self.from_finish),
            _ => (&self.from_finish, &self.from_start),
        };
        let mut turns = WrongTurns::default();
        for &leg in &self.route {
            let driven = if ring == START { leg } else { leg.reversed() };
            for next in layout.onward(yard, driven) {
                let is_on_route = self.places[next.arc()].is_some();
                if is_on_route || yard.is_ring(next.arc()) {
                    continue;
                }
                // A train can get to a ring just if one from there can come the opposite way.
                let opposite = next.reversed();
                turns.all += 1;
                turns.home += usize::from(home.has(opposite) && !away.has(opposite));
            }
        }
        turns
    }

    /// The length of a walk from ring to ring over the fewest arcs; zero if there is none.
    fn walk(&mut self, yard: &Yard, layout: &Layout) -> f64 {
        let mut unwalked = *layout;
        self.walks.clear();
        self.walks.extend(yard.rim(START).map(|arc| (arc, 0.0)));
        let mut index = 0;
        while let Some(&(arc, length)) = self.walks.get(index) {
            for leg in Leg::both(arc) {
                // Unlike a train, a walker can also turn sharply into the branch beside this one.
                let [stay, cross] = yard.onward(leg);
                for next in [stay, cross, yard.beside(leg)].map(Leg::arc) {
                    if yard.wheel(next) == FINISH {
                        return length;
                    }
                    if unwalked.has(next) {
                        unwalked.toggle(next);
                        self.walks.push((next, length + yard.length(next)));
                    }
                }
            }
            index += 1;
        }
        0.0
    }
}
