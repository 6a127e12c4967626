//! The search for a good layout, as a model for the annealer.
//!
//! A state is a [`Layout`]. A move lays or lifts up to three tracks at one spot. The energy adds up
//! what is wrong with the layout as a puzzle and as a picture.

use std::cell::RefCell;

use metropolis_core::{Model, Random};

use super::layout::Layout;
use super::survey::{Findings, Surveyor, WrongTurns};
use super::yard::{Run, Yard};

/// The route should be this long for each wheel, and this many times as long as the shortcut.
const LENGTH_PER_WHEEL: f64 = 0.6;
const STRETCH: f64 = 4.0;
/// The route should run both ways over this much track, which makes its loop a real detour.
const RETRACED: f64 = 3.0;
/// Switches nearer than this along an arc look crowded.
const SWITCH_SPACING: f64 = 0.8;

/// The weight of each fault, for a unit of length or for each case.
mod cost {
    pub(super) const SHORT_ROUTE: f64 = 1.5;
    pub(super) const AVOIDABLE_ARC: f64 = 2.5;
    pub(super) const STRANDED_TRACK: f64 = 3.0;
    /// For each wheel in the yard, as the other terms grow with it too.
    pub(super) const NO_REVERSAL: f64 = 0.5;
    pub(super) const WRONG_TURN_ELSEWHERE: f64 = 1.5;
    pub(super) const BARE_RIM: f64 = 1.2;
    pub(super) const CROWDING: f64 = 5.0;
}

/// The weight of each merit.
mod reward {
    pub(super) const WRONG_TURNS_TO_START: f64 = 2.0;
    pub(super) const WRONG_TURNS_BACKWARDS: f64 = 1.2;
    pub(super) const RING: f64 = 3.0;
}

/// The layouts of one yard.
pub(super) struct Planner<'a> {
    pub(super) yard: &'a Yard,
}

/// A layout and its energy.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) layout: Layout,
    energy: f64,
    surveyor: RefCell<Surveyor>,
}

impl Planner<'_> {
    fn faults(&self, layout: &Layout, surveyor: &RefCell<Surveyor>) -> f64 {
        self.picture_faults(layout)
            + self.puzzle_faults(surveyor.borrow_mut().survey(self.yard, layout))
    }

    fn puzzle_faults(&self, findings: Findings) -> f64 {
        let Findings { length, retraced, shortcut, avoidable, stranded, .. } = findings;
        let wheels = self.yard.wheels.len() as f64;
        // Track that is driven twice counts for less, or the route would be one long siding.
        let shortfall = (LENGTH_PER_WHEEL * wheels - (length - retraced / 2.0)).max(0.0);
        // Each kind of wrong turn is worth most while it is scarce, so the maze is hard from both
        // ends.
        let worth = |count: usize| (count as f64 * wheels).sqrt();
        let [forwards, backwards]: [WrongTurns; 2] = findings.wrong_turns_from_better_end();

        cost::SHORT_ROUTE * (shortfall + (STRETCH * shortcut - length).max(0.0))
            + if length == 0.0 { wheels } else { 0.0 }
            + cost::AVOIDABLE_ARC * (avoidable + avoidable.min(1)) as f64
            + cost::STRANDED_TRACK * stranded
            + cost::NO_REVERSAL * wheels * (1.0 - retraced / RETRACED).max(0.0)
            + cost::WRONG_TURN_ELSEWHERE * (forwards.all - forwards.home) as f64
            - reward::WRONG_TURNS_TO_START * worth(forwards.home)
            - reward::WRONG_TURNS_BACKWARDS * worth(backwards.all)
    }

    fn picture_faults(&self, layout: &Layout) -> f64 {
        let yard = self.yard;
        let of_wheel = |wheel: usize| {
            let (mut bare, mut crowding) = (0.0, 0.0);
            for arc in yard.rim(wheel) {
                let length = yard.length(arc);
                let at_switch = |run| layout.ends_at_switch(yard, run);
                if !layout.has(arc) {
                    bare += length;
                } else if length < SWITCH_SPACING && Run::both(arc).into_iter().all(at_switch) {
                    crowding += SWITCH_SPACING - length;
                }
            }
            // The square spreads the track evenly over the page.
            cost::CROWDING * crowding
                + if bare == 0.0 { -reward::RING } else { cost::BARE_RIM * bare * bare }
        };
        (0..yard.wheels.len()).map(of_wheel).sum()
    }
}

impl Model for Planner<'_> {
    type State = Draft;
    type Move = Layout;
    type Energy = f64;

    fn start(&self, _: &mut Random) -> Draft {
        let (layout, surveyor) = (Layout::rings(self.yard), RefCell::default());
        Draft { energy: self.faults(&layout, &surveyor), layout, surveyor }
    }

    fn energy(&self, draft: &Draft) -> f64 {
        self.faults(&draft.layout, &draft.surveyor)
    }

    fn propose(&self, draft: &Draft, random: &mut Random) -> Option<Layout> {
        let (yard, mut layout) = (self.yard, draft.layout);
        let mut run = Run::both(random.below(yard.arcs.len()))[random.below(2)];
        for _ in 0..=random.below(3) {
            match run.arc() {
                arc if yard.is_ring(arc) => return None,
                arc if layout.has(arc) => layout.lift(yard, arc),
                arc => layout.lay(yard, arc, random)?,
            }
            let [stay, cross] = yard.onward(run);
            run = [stay, cross, yard.beside(run).reversed()][random.below(3)];
        }
        (layout != draft.layout).then_some(layout)
    }

    /// One track can open or close the route, so the whole layout is surveyed again.
    fn delta(&self, draft: &Draft, layout: Layout) -> f64 {
        self.faults(&layout, &draft.surveyor) - draft.energy
    }

    fn apply(&self, draft: &mut Draft, layout: Layout) {
        draft.layout = layout;
        draft.energy = self.energy(draft);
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
        let (planner, mut random) = (Planner { yard }, Random::new(1));
        let mut draft = planner.start(&mut random);
        let step = |_| {
            draft.layout = planner.propose(&draft, &mut random)?;
            Some(draft.layout)
        };
        (0..3000).filter_map(step).collect()
    }

    /// Whether a train can get from ring to ring without one arc.
    fn has_route(yard: &Yard, layout: &Layout, closed: usize) -> bool {
        let mut open: Vec<Run> = yard.rim(START).flat_map(Run::both).collect();
        let mut seen = std::collections::BTreeSet::new();
        while let Some(run) = open.pop() {
            open.extend(
                layout.onward(yard, run).filter(|&next| next.arc() != closed && seen.insert(next)),
            );
        }
        seen.iter().any(|run| yard.wheel(run.arc()) == FINISH)
    }

    #[test]
    fn deltas_match_the_energy() {
        yards().for_each(|yard| check_deltas(&Planner { yard: &yard }, 1, 2000).unwrap());
    }

    #[test]
    fn moves_leave_no_dead_end_and_no_four_way_meeting() {
        for yard in yards() {
            for layout in layouts(&yard) {
                for run in layout.arcs().flat_map(Run::both) {
                    let ahead = layout.onward(&yard, run).count();
                    assert!(ahead == 1 || ahead == 2 && !layout.has(yard.beside(run).arc()));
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
