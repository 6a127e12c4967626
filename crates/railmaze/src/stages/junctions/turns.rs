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

use super::blot::{Blot, Page, Spoke};
use super::wedge::SMOOTH;
use super::{crossing, hairpins, pairing};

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

/// The verdicts on the turns of one blot.
pub(super) struct Verdicts {
    arms: usize,
    verdicts: Vec<f64>,
    /// The verdict on the blot being a crossing.
    pub(super) crossing: f64,
}

impl Verdicts {
    pub(super) fn of(blot: &Blot, page: Page) -> Self {
        let arms = blot.spokes.len();
        let pairs = (0..arms).flat_map(|a| (0..arms).map(move |b| (a, b)));
        let (crossing, verdicts): (f64, Vec<f64>) = match *blot.ranked() {
            [] | [_] => (-1.0, vec![-1.0]),
            // A line with no other way on is track, however it bends, unless it is a cusp.
            [_, inner] => (-1.0, vec![hairpins::verdict(blot, inner, page).unwrap_or(1.0); 4]),
            [smoothest, middle, sharpest] => {
                let mut wedges = wye(blot, [smoothest, middle, sharpest]);
                if let Some(as_hairpin) = hairpins::verdict(blot, sharpest, page) {
                    wedges[sharpest] = wedges[sharpest].max(as_hairpin);
                }
                (-1.0, pairs.map(|(a, b)| wedges[if (a + 1) % 3 == b { a } else { b }]).collect())
            }
            _ if blot.is_tangled && arms.is_multiple_of(2) => (1.0, pairing::verdicts(blot)),
            [first, second, third, ..] => {
                let flanks = [first.min(second), first.max(second)];
                let crossing = crossing::verdict(blot, flanks, page);
                let margin = verdict(blot.sharpness(third) - blot.sharpness(second), CLEAR_MARGIN)
                    .max(TOSS_UP);
                let side = |arm: usize| flanks[0] < arm && arm <= flanks[1];
                let straight = straight_on(blot);
                let weigh = |(a, b)| {
                    let as_switch = if side(a) == side(b) { -margin } else { margin };
                    choose(crossing, straight[a * arms + b], as_switch)
                };
                (crossing, pairs.map(weigh).collect())
            }
        };
        let most = blot.certainty.max(TOSS_UP);
        Self {
            arms,
            verdicts: verdicts.into_iter().map(|verdict| verdict.clamp(-most, most)).collect(),
            crossing,
        }
    }

    /// The verdict on the turn between two different arms.
    pub(super) fn verdict(&self, one: usize, other: usize) -> f64 {
        self.verdicts[one * self.arms + other]
    }

    /// Whether a train on this arm has any way on.
    pub(super) fn passes(&self, arm: usize) -> bool {
        (0..self.arms).any(|other| other != arm && self.verdict(arm, other) > 0.0)
    }

    /// Whether this is a crossing that every arm passes through.
    pub(super) fn is_whole_crossing(&self) -> bool {
        self.crossing > 0.0 && (0..self.arms).all(|arm| self.passes(arm))
    }

    /// Whether this is a switch whose every other arm leads into this one.
    pub(super) fn is_stem(&self, arm: usize) -> bool {
        self.arms > 2 && (0..self.arms).all(|other| other == arm || self.verdict(arm, other) > 0.0)
    }
}

fn verdict(lead: f64, clear_lead: f64) -> f64 {
    (lead / clear_lead).clamp(-1.0, 1.0)
}

/// The verdict of the likelier reading, weakened if the other disagrees and is not ruled out.
fn choose(for_first: f64, first: f64, second: f64) -> f64 {
    let (chosen, other) = if for_first > 0.0 { (first, second) } else { (second, first) };
    if chosen * other > 0.0 {
        chosen
    } else {
        chosen.abs().min(for_first.abs().max(TOSS_UP)).copysign(chosen)
    }
}

/// The verdicts on turning past each wedge of a three-armed blot.
fn wye(blot: &Blot, [smoothest, middle, sharpest]: [usize; 3]) -> [f64; 3] {
    let (second, third) = (blot.sharpness(middle), blot.sharpness(sharpest));
    // The cusp is the sharpest wedge. But a line that butts against another has two corners and no
    // cusp, and a triangle of track too small to show its hole has neither.
    let butting = CORNER + 2.0 * (third - CUSP).max(0.0);
    let limit = second.midpoint(third).clamp(SMOOTH, butting);
    let mut verdicts =
        [0, 1, 2].map(|wedge| verdict(limit - blot.sharpness(wedge), CLEAR_MARGIN / 2.0));
    verdicts[smoothest] = verdicts[smoothest].max(TOSS_UP);
    verdicts
}

/// The verdicts on each pair of arms if every arm continues only into those that fit it best.
fn straight_on(blot: &Blot) -> Vec<f64> {
    /// An arm that fits within this much of the best is a second branch of the same switch.
    const AS_GOOD: f64 = 6.0;
    let arms = blot.spokes.len();
    let misfit = |a: usize, b: usize| {
        let neighbours = (a + 1) % arms == b || (b + 1) % arms == a;
        if a == b || neighbours { 360.0 } else { misfit(&blot.spokes[a], &blot.spokes[b]) }
    };
    let best: Vec<f64> =
        (0..arms).map(|a| (0..arms).map(|b| misfit(a, b)).fold(f64::MAX, f64::min)).collect();
    let judge = |a: usize, b: usize| {
        verdict((best[a].max(best[b]) + AS_GOOD).min(CORNER) - misfit(a, b), AS_GOOD)
    };
    (0..arms * arms).map(|index| judge(index / arms, index % arms)).collect()
}

/// How far a train must steer, beyond following the curve it is on, to get from one spoke to the
/// other.
pub(super) fn misfit(from: &Spoke, to: &Spoke) -> f64 {
    let chord = to.mouth - from.mouth;
    let (entering, leaving) = ((-from.heading).angle_to(chord), chord.angle_to(to.heading));
    // The headings are taken a little beyond the mouths, so the curve is a third longer than the
    // chord.
    let expected = (to.curvature - from.curvature) / 2.0 * chord.length() * 4.0 / 3.0;
    // Turning the same way at both ends is a curve; turning opposite ways is a side step.
    ((entering + leaving - expected).hypot(entering - leaving) * FRAC_1_SQRT_2).to_degrees()
}
