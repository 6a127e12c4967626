//! Loose ends that face each other: across a break in the ink, or under another line.

use picture_kit::Point;

use super::blot::Page;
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
    width: f64,
    pub(super) verdict: f64,
}

/// Where a line stops.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) arm: Arm,
    pub(super) tip: Point,
    /// The way that the line would go on.
    onward: Point,
    /// Whether it stops against the side of another line, and not on paper.
    is_butting: bool,
}

impl End {
    pub(super) fn new(page: Page, arm: Arm) -> Self {
        let (graph, stroke) = (page.graph, page.stroke());
        let is_butting = !graph.is_dead_end(arm);
        // The last stroke's width before a fork is drawn aside by it.
        let near = if is_butting { stroke } else { 0.0 };
        let onward = graph.along(arm, near) - graph.along(arm, near + LAST_STRETCH * stroke);
        Self { arm, tip: graph.along(arm, 0.0), onward: onward.unit(), is_butting }
    }

    /// In degrees clockwise: a train's turn towards another end, and then its turn into that line.
    pub(super) fn turns_to(&self, other: &Self) -> (f64, f64) {
        let chord = other.tip - self.tip;
        (self.onward.angle_to(chord).to_degrees(), chord.angle_to(-other.onward).to_degrees())
    }
}

/// The gaps that a track may cross, on a page with this many plain crossings. No end is in two.
pub(super) fn find(page: Page, mut ends: Vec<End>, crossings: usize) -> Vec<Gap> {
    let stroke = page.stroke();
    ends.sort_by(|a, b| a.tip.x.total_cmp(&b.tip.x));

    let mut candidates = Vec::new();
    for (index, one) in ends.iter().enumerate() {
        let is_near = |other: &&End| other.tip.x - one.tip.x < WIDEST_UNDERPASS * stroke;
        for (other, place) in ends[index + 1..].iter().take_while(is_near).zip(index + 1..) {
            candidates.extend(judge(page, one, other).map(|verdict| (verdict, index, place)));
        }
    }
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut is_taken = vec![false; ends.len()];
    let mut gaps = Vec::new();
    for (verdict, one, other) in candidates {
        if !is_taken[one] && !is_taken[other] {
            (is_taken[one], is_taken[other]) = (true, true);
            let centre = ends[one].tip.towards(ends[other].tip, 0.5);
            let width = ends[one].tip.distance(ends[other].tip) / stroke;
            gaps.push(Gap { arms: [ends[one].arm, ends[other].arm], centre, width, verdict });
        }
    }
    // Lifting the pen is a habit, which shows at most of the crossings or at none.
    if gaps.len() < crossings {
        for gap in gaps.iter_mut().filter(|gap| gap.width > WIDE_UNDERPASS) {
            gap.verdict = gap.verdict.min(UNSURE);
        }
    }
    gaps
}

fn judge(page: Page, one: &End, other: &End) -> Option<f64> {
    /// The verdict on ends that are exactly in line. It is over 1, so that nearly so is sure too.
    const IN_LINE: f64 = 1.5;
    /// A worse verdict than this is no doubt, and is not recorded.
    const HOPELESS: f64 = -0.5;
    let chord = other.tip - one.tip;
    let width = chord.length() / page.stroke();
    let (entering, leaving) = one.turns_to(other);
    if width > WIDEST_UNDERPASS || entering.abs().max(leaving.abs()) > FACING {
        return None;
    }
    let steps = chord.length().ceil().max(1.0) as usize;
    let level_at =
        |step| page.levels.nearest(one.tip.towards(other.tip, step as f64 / steps as f64));
    let levels: Vec<u8> = (0..=steps).map(level_at).collect();

    // The strokes of a drawing point at each other by chance, but are short.
    let has_run_up = |end: &End| page.graph.length(end.arm) > chord.length();
    let is_under = match (one.is_butting, other.is_butting) {
        (false, false) => has_run_up(one) && has_run_up(other) && is_bridged(&levels),
        (true, true) => return None,
        // Blur has closed the gap on one side of the line above.
        _ if width < WIDEST_BREAK => true,
        _ => return None,
    };
    if is_under {
        // Turning the same way at both ends is a curve; turning opposite ways is a side step. A
        // narrow gap leaves less room for chance, and shows its angles less well.
        let allowed = SIDE_STEP * (WIDEST_UNDERPASS / 2.0 / width).max(1.0);
        let verdict = IN_LINE * (1.0 - (entering - leaving).abs() / allowed);
        Some(verdict.min(1.0)).filter(|&verdict| verdict > HOPELESS)
    } else {
        over_paper(&levels, width)
    }
}

/// Whether the ink of just one other line lies across the middle of a gap.
fn is_bridged(levels: &[u8]) -> bool {
    let runs: Vec<&[u8]> = levels.chunk_by(|&a, &b| (a >= INK) == (b >= INK)).collect();
    let inner = runs.strip_prefix(&[runs[0]]).filter(|_| runs[0][0] >= INK).unwrap_or(&runs);
    let ([before, _, after] | [before, _, after, _]) = inner else { return false };
    before.len().abs_diff(after.len()) as f64 <= 2.0 * OFF_CENTRE * levels.len() as f64
}

/// A trace of ink all the way across is a faded stroke. Clean paper is at best doubtful.
fn over_paper(levels: &[u8], width: f64) -> Option<f64> {
    /// As shares of the level of ink: the least trace that counts, and one that leaves no doubt.
    const FAINTEST_TRACE: f64 = 0.25;
    const SURE_TRACE: f64 = 0.67;
    /// The verdict on the narrowest scratch, and the least that is worth recording.
    const BEST_SCRATCH: f64 = 0.45;
    const HOPELESS: f64 = -0.3;
    let trace = f64::from(*levels.iter().min()?) / f64::from(INK);
    if width < WIDEST_BREAK && trace > FAINTEST_TRACE {
        Some((trace / SURE_TRACE).min(1.0))
    } else {
        Some(BEST_SCRATCH * (SCRATCH - width).min(1.0)).filter(|&verdict| verdict > HOPELESS)
    }
}
