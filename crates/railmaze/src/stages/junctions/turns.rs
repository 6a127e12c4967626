//! Judging which arms of a blot a train can pass between.
//!
//! Between each two neighbouring arms lies a wedge of paper. Where a stroke runs from one arm into
//! the other, the wedge has a smooth flank; where none does, it comes to a cusp or a corner. So:
//!
//! - At a **switch**, all tracks are tangent. Its two smoothest wedges divide the arms into two
//!   sides, and a train passes from any arm of one side to any of the other. A wye, a three-way
//!   switch and two touching circles are all of this kind.
//! - At a **crossing**, even the two smoothest wedges have corners, and each arm continues only
//!   into the one that lies straight on.
//!
//! Angles are in degrees. A verdict runs from -1, surely not, to 1, surely.

use std::f64::consts::FRAC_1_SQRT_2;

use super::blot::{Blot, Spoke};
use super::scene::Scene;
use super::table::PairTable;
use super::wedge::SMOOTH;
use super::{crossing, hairpins, pairing};
use crate::stages::graph::Arm;

/// A train cannot get round a corner sharper than this.
pub(super) const CORNER: f64 = 60.0;
/// A wedge sharper than this is the cusp between tangent tracks, and no corner.
pub(super) const CUSP: f64 = 110.0;
/// Two wedges whose sharpness differs by this much are told apart with full confidence.
const CLEAR_MARGIN: f64 = 40.0;
/// The confidence in a reading that is the likelier one, but has a rival. It counts as a doubt.
pub(super) const UNSURE: f64 = 0.45;
/// The least that a verdict can lean.
const TOSS_UP: f64 = 0.01;

/// The verdicts on the turns of one blot. Arms go by their places among its spokes.
pub(super) struct Verdicts {
    turns: PairTable,
    /// The verdict on the blot being a crossing.
    pub(super) crossing: f64,
}

impl Verdicts {
    pub(super) fn of(blot: &Blot, scene: Scene) -> Self {
        let arms = blot.spokes.len();
        let mut verdicts = match *blot.ranked() {
            [] | [_] => Self::no_crossing(PairTable::filled(arms, -1.0)),
            [_, inner] => Self::no_crossing(bend(blot, inner, scene)),
            [smoothest, middle, sharpest] => {
                Self::no_crossing(wye(blot, [smoothest, middle, sharpest], scene))
            }
            _ if blot.is_tangled && arms.is_multiple_of(2) => {
                Self { turns: pairing::verdicts(blot), crossing: 1.0 }
            }
            [first, second, third, ..] => {
                Self::switch_or_crossing(blot, [first, second, third], scene)
            }
        };
        verdicts.turns.limit_to(blot.certainty.max(TOSS_UP));
        verdicts
    }

    fn no_crossing(turns: PairTable) -> Self {
        Self { turns, crossing: -1.0 }
    }

    /// Reads a blot of four or more arms in both ways, given its three smoothest wedges in order.
    fn switch_or_crossing(blot: &Blot, [first, second, third]: [usize; 3], scene: Scene) -> Self {
        let flanks = [first.min(second), first.max(second)];
        let crossing = crossing::verdict(blot, flanks, scene);
        let as_crossing = straight_on(blot);

        // As a switch, it is as sure as its two flanks stand out from its other wedges.
        let lead = blot.sharpness(third) - blot.sharpness(second);
        let confidence = verdict(lead, CLEAR_MARGIN).max(TOSS_UP);
        let one_side = flanks[0] + 1..=flanks[1];
        let turns = PairTable::from_fn(blot.spokes.len(), |one, other| {
            let changes_sides = one_side.contains(&one) != one_side.contains(&other);
            let as_switch = if changes_sides { confidence } else { -confidence };
            choose(crossing, as_crossing[(one, other)], as_switch)
        });
        Self { turns, crossing }
    }

    /// The verdict on the turn between two different arms.
    pub(super) fn verdict(&self, one: usize, other: usize) -> f64 {
        self.turns[(one, other)]
    }

    /// The number of arms that a train on this one can pass into.
    fn ways_on(&self, arm: usize) -> usize {
        let arms = 0..self.turns.arms();
        arms.filter(|&other| other != arm && self.verdict(arm, other) > 0.0).count()
    }

    /// Whether a train on this arm has any way on.
    pub(super) fn passes(&self, arm: usize) -> bool {
        self.ways_on(arm) > 0
    }

    /// Whether this is a crossing that every arm passes through.
    pub(super) fn is_whole_crossing(&self) -> bool {
        self.crossing > 0.0 && (0..self.turns.arms()).all(|arm| self.passes(arm))
    }
}

/// Whether a blot is a switch whose every other arm leads into this one.
pub(super) fn is_stem(scene: Scene, blot: &Blot, arm: Arm) -> bool {
    let Some(place) = blot.find(arm) else { return false };
    let arms = blot.spokes.len();
    arms > 2 && Verdicts::of(blot, scene).ways_on(place) == arms - 1
}

/// The verdict on a comparison that is won by `lead`, where `clear_lead` would leave no doubt.
fn verdict(lead: f64, clear_lead: f64) -> f64 {
    (lead / clear_lead).clamp(-1.0, 1.0)
}

/// The verdict of the likelier of two readings, weakened if the other disagrees and is not ruled
/// out. `for_first` is the verdict on the first reading being the right one.
fn choose(for_first: f64, first: f64, second: f64) -> f64 {
    let (chosen, other) = if for_first > 0.0 { (first, second) } else { (second, first) };
    let agree = chosen * other > 0.0;
    if agree {
        return chosen;
    }
    let sureness_of_choice = for_first.abs().max(TOSS_UP);
    chosen.abs().min(sureness_of_choice).copysign(chosen)
}

/// The verdict on a two-armed blot, given the wedge on the inside of the bend.
fn bend(blot: &Blot, inner: usize, scene: Scene) -> PairTable {
    // A line with no other way on is track, however it bends, unless it is a cusp.
    PairTable::filled(2, hairpins::verdict(blot, inner, scene).unwrap_or(1.0))
}

/// The verdicts on a three-armed blot, where each turn goes past one wedge.
fn wye(blot: &Blot, [smoothest, middle, sharpest]: [usize; 3], scene: Scene) -> PairTable {
    /// The degrees more that a flank may turn, for each degree by which the cusp passes [`CUSP`].
    const LEEWAY: f64 = 2.0;
    // The cusp is the sharpest wedge. But a line that butts against another has two corners and no
    // cusp, and a triangle of track too small to show its hole has neither.
    let cusp = blot.sharpness(sharpest);
    let butting = CORNER + LEEWAY * (cusp - CUSP).max(0.0);
    let limit = blot.sharpness(middle).midpoint(cusp).clamp(SMOOTH, butting);

    // The limit lies midway between two wedges, so each is off it by half of their margin.
    let mut past_wedge =
        [0, 1, 2].map(|wedge| verdict(limit - blot.sharpness(wedge), CLEAR_MARGIN / 2.0));
    // Some line runs through every wye.
    past_wedge[smoothest] = past_wedge[smoothest].max(TOSS_UP);
    if let Some(as_hairpin) = hairpins::verdict(blot, sharpest, scene) {
        past_wedge[sharpest] = past_wedge[sharpest].max(as_hairpin);
    }
    PairTable::from_fn(3, |one, other| {
        let wedge_between = if (one + 1) % 3 == other { one } else { other };
        past_wedge[wedge_between]
    })
}

/// The verdicts on each pair of arms if every arm continues only into those that fit it best.
fn straight_on(blot: &Blot) -> PairTable {
    /// An arm that fits within this much of the best is a second branch of the same switch.
    const AS_GOOD: f64 = 6.0;
    /// The misfit of an arm with itself or a neighbour, neither of which lies across a crossing.
    const NO_FIT: f64 = 360.0;
    let arms = blot.spokes.len();
    let misfits = PairTable::from_fn(arms, |one, other| {
        let are_neighbours = (one + 1) % arms == other || (other + 1) % arms == one;
        if one == other || are_neighbours {
            NO_FIT
        } else {
            misfit(&blot.spokes[one], &blot.spokes[other])
        }
    });
    let best: Vec<f64> = (0..arms).map(|arm| misfits.least_in_row(arm)).collect();
    PairTable::from_fn(arms, |one, other| {
        // It is enough to be about the best that one of the two arms has.
        let limit = (best[one].max(best[other]) + AS_GOOD).min(CORNER);
        verdict(limit - misfits[(one, other)], AS_GOOD)
    })
}

/// How far a train must steer, beyond following the curve it is on, to get from one spoke to the
/// other.
pub(super) fn misfit(from: &Spoke, to: &Spoke) -> f64 {
    let chord = to.mouth - from.mouth;
    let entering = (-from.heading).angle_to(chord);
    let leaving = chord.angle_to(to.heading);
    // The train runs against the first spoke's direction, which changes the sign of its curvature.
    let mean_curvature = (to.curvature - from.curvature) / 2.0;
    // The headings are taken a little beyond the mouths, so the curve is a third longer than the
    // chord.
    let expected_bend = mean_curvature * chord.length() * 4.0 / 3.0;
    // Turning the same way at both ends is a bend; turning opposite ways is a side step.
    let extra_bend = entering + leaving - expected_bend;
    let side_step = entering - leaving;
    (extra_bend.hypot(side_step) * FRAC_1_SQRT_2).to_degrees()
}
