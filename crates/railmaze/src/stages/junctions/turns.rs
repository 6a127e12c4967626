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

use super::blot::{Blot, Spoke};
use super::outline::Outline;

/// The chords that measure a turn of the outline, in stroke widths: long enough to pass over its
/// roughness, short enough to see a small circle as smooth.
const CHORD: f64 = 1.25;
/// No smooth track turns by more than this between such chords.
const SMOOTH: f64 = 40.0;
/// Two wedges whose sharpness differs by this much are told apart with full confidence.
const CLEAR_MARGIN: f64 = 40.0;

/// The verdicts on the turns of one blot.
pub(super) struct Reading {
    arms: usize,
    verdicts: Vec<f64>,
    /// The verdict on the blot being a crossing.
    pub(super) crossing: f64,
    /// How sharp each wedge is.
    pub(super) sharpness: Vec<f64>,
}

impl Reading {
    pub(super) fn of(blot: &Blot, stroke: f64) -> Self {
        let arms = blot.spokes.len();
        let measure =
            |spoke: &Spoke| spoke.wedge.as_ref().map_or(90.0, |wedge| sharpness(wedge, stroke));
        let sharpness: Vec<f64> = blot.spokes.iter().map(measure).collect();
        let mut ranked: Vec<usize> = (0..arms).collect();
        ranked.sort_by(|&a, &b| sharpness[a].total_cmp(&sharpness[b]));

        let pairs = (0..arms).flat_map(|a| (0..arms).map(move |b| (a, b)));
        let (crossing, verdicts) = match *ranked {
            [smoothest, middle, sharpest] => {
                let wedges = wye([smoothest, middle, sharpest], &sharpness);
                (-1.0, pairs.map(|(a, b)| wedges[if (a + 1) % 3 == b { a } else { b }]).collect())
            }
            [first, second, third, ..] => {
                let flanks = [first.min(second), first.max(second)];
                let crossing = crossing(blot, flanks, stroke);
                let margin = verdict(sharpness[third] - sharpness[second], CLEAR_MARGIN).max(0.01);
                let side = |arm: usize| flanks[0] < arm && arm <= flanks[1];
                let straight = straight_on(blot, &sharpness);
                let weigh = |(a, b)| {
                    let as_switch = if side(a) == side(b) { -margin } else { margin };
                    choose(crossing, straight[a * arms + b], as_switch)
                };
                (crossing, pairs.map(weigh).collect())
            }
            _ => (-1.0, pairs.map(|_| 1.0).collect()),
        };
        Self { arms, verdicts, crossing, sharpness }
    }

    /// The verdict on the turn between two different arms.
    pub(super) fn verdict(&self, one: usize, other: usize) -> f64 {
        self.verdicts[one * self.arms + other]
    }

    /// Whether every other arm leads into this one.
    pub(super) fn is_stem(&self, arm: usize) -> bool {
        (0..self.arms).all(|other| other == arm || self.verdict(arm, other) > 0.0)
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
        chosen.abs().min(for_first.abs().max(0.01)).copysign(chosen)
    }
}

/// The greatest value of `measure` within half a stroke or so of the anchor.
fn peak(stroke: f64, measure: impl Fn(f64) -> f64) -> f64 {
    (-5..=5).map(|step| measure(f64::from(step) * 0.125 * stroke)).fold(f64::MIN, f64::max)
}

/// How sharply a wedge turns at its tip.
fn sharpness(wedge: &Outline, stroke: f64) -> f64 {
    peak(stroke, |shift| wedge.turn(shift, CHORD * stroke))
}

/// The part of a wedge's turn that is a corner. Doubling the chords doubles the turn along a curve,
/// but leaves it the same round a corner.
fn corner(wedge: &Outline, stroke: f64) -> f64 {
    peak(stroke, |shift| {
        let (short, long) =
            (wedge.turn(shift, CHORD * stroke), wedge.turn(shift, 2.0 * CHORD * stroke));
        (2.0 * short - long).max(short - SMOOTH)
    })
}

/// The verdicts on turning past each wedge of a three-armed blot.
fn wye([smoothest, middle, sharpest]: [usize; 3], sharpness: &[f64]) -> [f64; 3] {
    let (second, third) = (sharpness[middle], sharpness[sharpest]);
    // The cusp is the sharpest wedge. Only a triangle of track too small to show its hole has none,
    // and only a line that butts square against another has two.
    let square = second > 90.0 - SMOOTH / 2.0 && third < 90.0 + SMOOTH / 2.0;
    let limit = if square { second - SMOOTH / 2.0 } else { second.midpoint(third).max(SMOOTH) };
    let mut verdicts = [0, 1, 2].map(|wedge| verdict(limit - sharpness[wedge], CLEAR_MARGIN / 2.0));
    verdicts[smoothest] = verdicts[smoothest].max(0.01);
    verdicts
}

/// The verdict on a blot being a crossing, given its two smoothest wedges.
///
/// Where lines cross, the flanks have corners as large as the angle between the lines. Where they
/// only touch, the flanks have none, however widely the arms part.
fn crossing(blot: &Blot, flanks: [usize; 2], stroke: f64) -> f64 {
    /// A smaller corner cannot be told from the roughness of an outline.
    const ROUGHNESS: f64 = 8.0;
    let spoke = |index: usize| &blot.spokes[index % blot.spokes.len()];
    let corners =
        flanks.map(|flank| spoke(flank).wedge.as_ref().map_or(0.0, |wedge| corner(wedge, stroke)));
    let spread = |after: usize, last: usize| {
        spoke(after + 1).heading.angle_to(spoke(last).heading).to_degrees().abs()
    };
    let lone_stem = flanks[1] - flanks[0] == 1 || flanks[1] - flanks[0] == blot.spokes.len() - 1;
    let angle = if lone_stem {
        90.0
    } else {
        spread(flanks[0], flanks[1]).midpoint(spread(flanks[1], flanks[0]))
    };
    let limit = (0.4 * angle).clamp(ROUGHNESS, SMOOTH);
    if std::env::var_os("RAIL_DEBUG").is_some() {
        eprintln!(
            "X {} {} {} {} {} {} {}",
            blot.centre.x,
            blot.centre.y,
            blot.spokes.len(),
            corners[0],
            corners[1],
            angle,
            spoke(0).mouth.distance(blot.centre) / stroke
        );
    }
    verdict(corners[0].midpoint(corners[1]) - limit, 0.6 * limit)
}

/// The verdicts on each pair of arms if every arm continues only into those that fit it best.
fn straight_on(blot: &Blot, sharpness: &[f64]) -> Vec<f64> {
    /// An arm that fits within this much of the best is a second branch of the same switch.
    const AS_GOOD: f64 = 12.0;
    let arms = blot.spokes.len();
    let misfit = |a: usize, b: usize| {
        let cornered =
            |from: usize, to: usize| (from + 1) % arms == to && sharpness[from] > SMOOTH / 2.0;
        if a == b || cornered(a, b) || cornered(b, a) {
            360.0
        } else {
            misfit(&blot.spokes[a], &blot.spokes[b])
        }
    };
    let best: Vec<f64> =
        (0..arms).map(|a| (0..arms).map(|b| misfit(a, b)).fold(f64::MAX, f64::min)).collect();
    let judge = |a: usize, b: usize| match arms {
        4 if (a + 2) % 4 == b => 1.0,
        4 => -1.0,
        _ => verdict(best[a].max(best[b]) + AS_GOOD - misfit(a, b), AS_GOOD),
    };
    (0..arms * arms).map(|index| judge(index / arms, index % arms)).collect()
}

/// How far a train must steer to get from one spoke to the other.
fn misfit(from: &Spoke, to: &Spoke) -> f64 {
    let chord = to.mouth - from.mouth;
    let (entering, leaving) = ((-from.heading).angle_to(chord), chord.angle_to(to.heading));
    // Turning the same way at both ends is only a curve; turning opposite ways is a side step.
    (0.7 * (entering + leaving)).hypot(entering - leaving).to_degrees()
}
