//! The search for a good layout, as a model for the annealer.
//!
//! A state is a [`Layout`]. A move lays or lifts up to three tracks at one spot. The energy adds up
//! what is wrong with the layout as a puzzle and as a picture. Lengths are in widths of a usual
//! wheel.

use std::cell::RefCell;

use metropolis_core::{Model, Random};

use super::findings::Findings;
use super::layout::Layout;
use super::survey::Surveyor;
use super::yard::{Leg, Yard};

/// The route should be this long for each wheel, so that it grows with the maze.
const LENGTH_PER_WHEEL: f64 = 0.6;
/// The route should be this many times as long as the shortcut, which leaves a margin over what a
/// design promises.
const STRETCH: f64 = 4.0;
/// The route should run both ways over this much track, which makes its loop a real detour.
const RETRACED: f64 = 3.0;
/// Switches nearer than this along an arc look crowded.
const SWITCH_SPACING: f64 = 0.8;
/// A move lays or lifts at most this many tracks, so one track can replace another in one step.
const MOST_CHANGES: usize = 3;

/// The weight of each fault.
mod cost {
    /// For each unit of length that the route lacks.
    pub(super) const SHORT_ROUTE: f64 = 1.5;
    /// For each arc of the route that another route does without.
    pub(super) const AVOIDABLE_ARC: f64 = 2.5;
    /// For each unit of length that no train can reach.
    pub(super) const STRANDED_TRACK: f64 = 3.0;
    /// For each wheel in the yard, as the other terms grow with it too.
    pub(super) const NO_REVERSAL: f64 = 0.5;
    /// For each wrong turn that does not lead back to the start alone.
    pub(super) const WRONG_TURN_ELSEWHERE: f64 = 1.5;
    /// For the square of the length of each rim that has no track.
    pub(super) const BARE_RIM: f64 = 1.2;
    /// For each unit of length by which two switches are too near.
    pub(super) const CROWDING: f64 = 5.0;
}

/// The weight of each merit.
mod reward {
    /// For the worth of the wrong turns that lead back to the start.
    pub(super) const WRONG_TURNS_TO_START: f64 = 2.0;
    /// For the worth of the wrong turns that face a solver who works back from the finish.
    pub(super) const WRONG_TURNS_BACKWARDS: f64 = 1.2;
    /// For each wheel with track all round.
    pub(super) const RING: f64 = 3.0;
}

/// The layouts of one yard.
pub(super) struct Planner<'a> {
    pub(super) yard: &'a Yard,
}

/// A layout and its energy.
#[derive(Clone)]
pub(super) struct ScoredLayout {
    pub(super) layout: Layout,
    energy: f64,
    /// Working space, which pricing a move needs though it has the state only to read.
    surveyor: RefCell<Surveyor>,
}

impl Planner<'_> {
    /// The energy of a layout.
    fn faults(&self, layout: &Layout, surveyor: &RefCell<Surveyor>) -> f64 {
        let as_picture: f64 =
            (0..self.yard.wheels.len()).map(|wheel| self.rim_faults(layout, wheel)).sum();
        let findings = surveyor.borrow_mut().survey(self.yard, layout);
        as_picture + self.puzzle_faults(findings)
    }

    /// What is wrong with a layout as a puzzle, less what is right.
    fn puzzle_faults(&self, findings: Findings) -> f64 {
        let Findings { length, retraced, shortcut, avoidable, stranded, .. } = findings;
        let wheels = self.yard.wheels.len() as f64;

        // Track that is driven twice counts for less, or the route would be one long siding.
        let counted_length = length - retraced / 2.0;
        let short_for_yard = (LENGTH_PER_WHEEL * wheels - counted_length).max(0.0);
        let short_for_shortcut = (STRETCH * shortcut - length).max(0.0);
        let no_route = if length == 0.0 { wheels } else { 0.0 };
        // The first avoidable arc counts twice, as even one spoils the maze.
        let avoidable = (avoidable + avoidable.min(1)) as f64;
        let unreversed_share = (1.0 - retraced / RETRACED).max(0.0);

        // Each kind of wrong turn is worth most while it is scarce, so the maze is hard from both
        // ends.
        let [forwards, backwards] = findings.wrong_turns_from_better_end();
        let worth_to_start = (forwards.home as f64 * wheels).sqrt();
        let worth_backwards = (backwards.all as f64 * wheels).sqrt();

        cost::SHORT_ROUTE * (short_for_yard + short_for_shortcut)
            + no_route
            + cost::AVOIDABLE_ARC * avoidable
            + cost::STRANDED_TRACK * stranded
            + cost::NO_REVERSAL * wheels * unreversed_share
            + cost::WRONG_TURN_ELSEWHERE * (forwards.all - forwards.home) as f64
            - reward::WRONG_TURNS_TO_START * worth_to_start
            - reward::WRONG_TURNS_BACKWARDS * worth_backwards
    }

    /// What is wrong with the look of one wheel's rim, less what is right.
    fn rim_faults(&self, layout: &Layout, wheel: usize) -> f64 {
        let yard = self.yard;
        let mut bare = 0.0;
        let mut crowding = 0.0;
        for arc in yard.rim(wheel) {
            let length = yard.length(arc);
            let [clockwise, anticlockwise] = Leg::both(arc);
            if !layout.has(arc) {
                bare += length;
            } else if length < SWITCH_SPACING
                && layout.ends_at_switch(yard, clockwise)
                && layout.ends_at_switch(yard, anticlockwise)
            {
                crowding += SWITCH_SPACING - length;
            }
        }
        // The square spreads the track evenly over the page.
        let bareness = if bare == 0.0 { -reward::RING } else { cost::BARE_RIM * bare * bare };
        cost::CROWDING * crowding + bareness
    }
}

impl Model for Planner<'_> {
    type State = ScoredLayout;
    type Move = Layout;
    type Energy = f64;

    fn start(&self, _: &mut Random) -> ScoredLayout {
        let layout = Layout::rings(self.yard);
        let surveyor = RefCell::default();
        ScoredLayout { energy: self.faults(&layout, &surveyor), layout, surveyor }
    }

    fn energy(&self, state: &ScoredLayout) -> f64 {
        self.faults(&state.layout, &state.surveyor)
    }

    fn propose(&self, state: &ScoredLayout, random: &mut Random) -> Option<Layout> {
        let yard = self.yard;
        let mut layout = state.layout;
        let first_arc = random.below(yard.arcs.len());
        let mut leg = Leg::both(first_arc)[random.below(2)];
        let changes = 1 + random.below(MOST_CHANGES);
        for _ in 0..changes {
            let arc = leg.arc();
            if yard.is_ring(arc) {
                return None;
            }
            if layout.has(arc) {
                layout.lift(yard, arc);
            } else if !layout.lay(yard, arc, random) {
                return None;
            }
            // The next change is on one of the other three arcs at the contact ahead.
            let [stay, cross] = yard.onward(leg);
            leg = [stay, cross, yard.beside(leg).reversed()][random.below(3)];
        }
        (layout != state.layout).then_some(layout)
    }

    /// One track can open or close the route, so the whole layout is surveyed again.
    fn delta(&self, state: &ScoredLayout, layout: Layout) -> f64 {
        self.faults(&layout, &state.surveyor) - state.energy
    }

    fn apply(&self, state: &mut ScoredLayout, layout: Layout) {
        state.layout = layout;
        state.energy = self.energy(state);
    }
}

#[cfg(test)]
mod tests {
    use metropolis_core::check_deltas;

    use super::*;
    use crate::generate::packing::{FINISH, START, pack};

    fn yards() -> impl Iterator<Item = Yard> {
        (0..).filter_map(|seed| Yard::new(pack(6.0, &mut Random::new(seed)))).take(3)
    }

    /// Layouts met on a walk that takes every move.
    fn layouts(yard: &Yard) -> Vec<Layout> {
        let planner = Planner { yard };
        let mut random = Random::new(1);
        let mut state = planner.start(&mut random);
        let mut layouts = Vec::new();
        for _ in 0..3000 {
            if let Some(layout) = planner.propose(&state, &mut random) {
                state.layout = layout;
                layouts.push(layout);
            }
        }
        layouts
    }

    /// Whether a train can get from ring to ring without one arc.
    fn has_route(yard: &Yard, layout: &Layout, closed: usize) -> bool {
        let mut open: Vec<Leg> = yard.rim(START).flat_map(Leg::both).collect();
        let mut seen = std::collections::BTreeSet::new();
        while let Some(leg) = open.pop() {
            for next in layout.onward(yard, leg) {
                if next.arc() != closed && seen.insert(next) {
                    open.push(next);
                }
            }
        }
        seen.iter().any(|leg| yard.wheel(leg.arc()) == FINISH)
    }

    #[test]
    fn deltas_match_the_energy() {
        for yard in yards() {
            check_deltas(&Planner { yard: &yard }, 1, 2000).unwrap();
        }
    }

    #[test]
    fn moves_leave_no_dead_end_and_no_four_way_meeting() {
        for yard in yards() {
            for layout in layouts(&yard) {
                for leg in layout.arcs().flat_map(Leg::both) {
                    let ahead = layout.onward(&yard, leg).count();
                    assert!(ahead == 1 || ahead == 2 && !layout.has(yard.beside(leg).arc()));
                }
            }
        }
    }

    #[test]
    fn dominators_agree_with_closing_each_arc() {
        let mut counts = [0; 2];
        for yard in yards() {
            for layout in layouts(&yard).iter().step_by(3) {
                let findings = Surveyor::default().survey(&yard, layout);
                if findings.length > 0.0 && findings.retraced == 0.0 {
                    let needed = layout
                        .arcs()
                        .filter(|&arc| !yard.is_ring(arc) && !has_route(&yard, layout, arc));
                    let needed: f64 = needed.map(|arc| yard.length(arc)).sum();
                    assert_eq!(findings.avoidable == 0, findings.length - needed < 1e-9);
                    counts[findings.avoidable.min(1)] += 1;
                }
            }
        }
        assert!(counts.iter().all(|&count| count > 0), "{counts:?}");
    }
}
