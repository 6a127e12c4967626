//! Loose ends that face each other: across a break in the ink, or under another line.

use picture_kit::Point;

use super::scene::Scene;
use super::steering::Steering;
use super::turns::UNSURE;
use crate::stages::graph::Arm;
use crate::stages::mask::INK;

// Lengths are in stroke widths.

/// Ends further apart than this are never one track, unless another lies between them.
const WIDEST_BREAK: f64 = 4.0;
/// Clean paper between ends this far apart is as likely a scratch as a gap that is meant.
const SCRATCH: f64 = 2.0;
/// The most that a pen is lifted for to pass under another line.
const WIDEST_UNDERPASS: f64 = 14.0;
/// Where lines are drawn across each other too, ends this far apart may be in line by chance.
const WIDE_UNDERPASS: f64 = 8.0;
/// An end's direction is taken over this length.
const LAST_STRETCH: f64 = 2.0;
/// In degrees: the furthest that an end may point away from the other.
const FACING: f64 = 37.0;
/// In degrees: a side step of this much under a bridge is as likely two lines as one.
const SIDE_STEP: f64 = 24.0;
/// The line above lies within this share of the gap from its middle.
const OFF_CENTRE: f64 = 0.3;

/// Two loose ends, and the verdict on a train passing between them.
pub(super) struct Gap {
    pub(super) arms: [Arm; 2],
    pub(super) centre: Point,
    /// In stroke widths.
    width: f64,
    pub(super) verdict: f64,
}

/// Where a line stops.
#[derive(Clone, Copy)]
pub(super) struct LooseEnd {
    pub(super) arm: Arm,
    pub(super) tip: Point,
    /// The way that the line would go on.
    onward: Point,
    /// Whether it stops against the side of another line, and not on paper.
    is_butting: bool,
}

impl LooseEnd {
    pub(super) fn new(scene: Scene, arm: Arm) -> Self {
        let (graph, stroke) = (scene.graph, scene.stroke());
        let is_butting = !graph.is_dead_end(arm);
        // The last stroke's width before a fork is drawn aside by it.
        let near = if is_butting { stroke } else { 0.0 };
        let onward = graph.along(arm, near) - graph.along(arm, near + LAST_STRETCH * stroke);
        Self { arm, tip: graph.along(arm, 0.0), onward: onward.unit(), is_butting }
    }

    /// How a train must steer to go straight from this end to another, and on into that line.
    pub(super) fn steering_to(&self, other: &Self) -> Steering {
        Steering::new(self.onward, other.tip - self.tip, -other.onward)
    }
}

/// Two loose ends, by their places in a list, that may be one track.
struct Candidate {
    one: usize,
    other: usize,
    verdict: f64,
}

/// The gaps that a track may cross, on a page with this many plain crossings. No end is in two.
pub(super) fn find(scene: Scene, mut ends: Vec<LooseEnd>, crossings: usize) -> Vec<Gap> {
    ends.sort_by(|a, b| a.tip.x.total_cmp(&b.tip.x));
    let mut candidates = candidates(scene, &ends);

    // The likeliest gaps have first pick of the ends.
    candidates.sort_by(|a, b| b.verdict.total_cmp(&a.verdict));
    let mut is_taken = vec![false; ends.len()];
    let mut gaps = Vec::new();
    for Candidate { one, other, verdict } in candidates {
        if is_taken[one] || is_taken[other] {
            continue;
        }
        is_taken[one] = true;
        is_taken[other] = true;
        let (one, other) = (ends[one], ends[other]);
        gaps.push(Gap {
            arms: [one.arm, other.arm],
            centre: one.tip.towards(other.tip, 0.5),
            width: one.tip.distance(other.tip) / scene.stroke(),
            verdict,
        });
    }

    // Lifting the pen is a habit, which shows at most of the crossings or at none.
    if gaps.len() < crossings {
        for gap in &mut gaps {
            if gap.width > WIDE_UNDERPASS {
                gap.verdict = gap.verdict.min(UNSURE);
            }
        }
    }
    gaps
}

/// The pairs that are not hopeless, among ends that are sorted from left to right.
fn candidates(scene: Scene, ends: &[LooseEnd]) -> Vec<Candidate> {
    let widest = WIDEST_UNDERPASS * scene.stroke();
    let mut candidates = Vec::new();
    for one in 0..ends.len() {
        for other in one + 1..ends.len() {
            if ends[other].tip.x - ends[one].tip.x >= widest {
                break;
            }
            if let Some(verdict) = judge(scene, &ends[one], &ends[other]) {
                candidates.push(Candidate { one, other, verdict });
            }
        }
    }
    candidates
}

/// The verdict on a train passing between two ends, unless there is no question of it.
fn judge(scene: Scene, one: &LooseEnd, other: &LooseEnd) -> Option<f64> {
    let distance = other.tip.distance(one.tip);
    let width = distance / scene.stroke();
    let steering = one.steering_to(other);
    if width > WIDEST_UNDERPASS || steering.sharpest() > FACING {
        return None;
    }
    match (one.is_butting, other.is_butting) {
        (false, false) => {
            let levels = levels_between(scene, one.tip, other.tip);
            // The strokes of a drawing point at each other by chance, but are short.
            let have_run_ups =
                scene.graph.length(one.arm) > distance && scene.graph.length(other.arm) > distance;
            if have_run_ups && is_bridged(&levels) {
                under_a_line(steering, width)
            } else {
                over_paper(&levels, width)
            }
        }
        (true, true) => None,
        // Blur has closed the gap on one side of the line above.
        _ if width < WIDEST_BREAK => under_a_line(steering, width),
        _ => None,
    }
}

/// The levels of ink on the straight way between two points, a pixel or less apart.
fn levels_between(scene: Scene, from: Point, to: Point) -> Vec<u8> {
    let steps = to.distance(from).ceil().max(1.0) as usize;
    let mut levels = Vec::with_capacity(steps + 1);
    for step in 0..=steps {
        levels.push(scene.levels.nearest(from.towards(to, step as f64 / steps as f64)));
    }
    levels
}

/// Whether the ink of just one other line lies across the middle of a gap.
fn is_bridged(levels: &[u8]) -> bool {
    let runs: Vec<&[u8]> = levels.chunk_by(|&a, &b| (a >= INK) == (b >= INK)).collect();
    // The tips' own ink may come first and last. Between must be paper, the line, and paper.
    let from_paper = if levels[0] >= INK { &runs[1..] } else { &runs[..] };
    let ([before, _line, after] | [before, _line, after, _]) = from_paper else { return false };
    let off_centre = before.len().abs_diff(after.len()) as f64 / 2.0;
    off_centre <= OFF_CENTRE * levels.len() as f64
}

/// A track that passes under another line comes out in line with where it went in.
fn under_a_line(steering: Steering, width: f64) -> Option<f64> {
    /// The verdict on ends that are exactly in line. It is over 1, so that nearly so is sure too.
    const IN_LINE: f64 = 1.5;
    /// A worse verdict than this is no doubt, and is not recorded.
    const HOPELESS: f64 = -0.5;
    /// A gap narrower than this is allowed a greater side step, in proportion. It leaves less room
    /// for chance, and shows its angles less well.
    const NARROW: f64 = WIDEST_UNDERPASS / 2.0;
    let allowed = SIDE_STEP * (NARROW / width).max(1.0);
    let verdict = (IN_LINE * (1.0 - steering.side_step() / allowed)).min(1.0);
    if verdict > HOPELESS { Some(verdict) } else { None }
}

/// A trace of ink all the way across is a faded stroke. Clean paper is at best doubtful.
fn over_paper(levels: &[u8], width: f64) -> Option<f64> {
    /// As a share of the level of ink: the least trace that counts.
    const FAINTEST_TRACE: f64 = 0.25;
    /// Likewise, a trace that leaves no doubt.
    const SURE_TRACE: f64 = 0.67;
    /// The verdict on the narrowest scratch, which is still a doubt.
    const BEST_SCRATCH: f64 = 0.45;
    /// A worse verdict than this is not worth recording.
    const HOPELESS: f64 = -0.3;
    let faintest = *levels.iter().min()?;
    let trace = f64::from(faintest) / f64::from(INK);
    if width < WIDEST_BREAK && trace > FAINTEST_TRACE {
        return Some((trace / SURE_TRACE).min(1.0));
    }
    let verdict = BEST_SCRATCH * (SCRATCH - width).min(1.0);
    if verdict > HOPELESS { Some(verdict) } else { None }
}
