//! Dead ends that face each other across a break in the ink.

use picture_kit::Point;

use super::blot::Page;
use crate::stages::graph::Arm;
use crate::stages::mask::INK;

/// Dead ends further apart than this many stroke widths are never one track.
const WIDEST: f64 = 4.0;
/// Clean paper between ends this far apart is as likely a scratch as a gap that is meant.
const SCRATCH: f64 = 2.0;
/// The cosine of the furthest that an end may point away from the other.
const FACING: f64 = 0.8;

/// Two dead ends, and the verdict on a train passing between them.
pub(super) struct Gap {
    pub(super) arms: [Arm; 2],
    pub(super) centre: Point,
    pub(super) verdict: f64,
}

/// The gaps that may be breaks. No dead end is in two.
pub(super) fn find(page: Page) -> Vec<Gap> {
    let (graph, stroke) = (page.graph, page.stroke());
    let dead = graph.nodes.iter().filter(|node| node.arms.len() == 1);
    let mut ends: Vec<Option<(Point, Arm)>> =
        dead.map(|node| Some((node.position, node.arms[0]))).collect();
    ends.sort_by(|a, b| a.map_or(0.0, |end| end.0.x).total_cmp(&b.map_or(0.0, |end| end.0.x)));

    let faces = |arm: Arm, target: Point| {
        let tip = graph.along(arm, 0.0);
        (tip - graph.along(arm, 2.0 * stroke)).unit().dot((target - tip).unit()) > FACING
    };
    let mut gaps = Vec::new();
    for index in 0..ends.len() {
        let Some((from, one)) = ends[index] else { continue };
        let nearby = ends[index + 1..]
            .iter_mut()
            .take_while(|end| end.is_none_or(|(to, _)| to.x - from.x < WIDEST * stroke));
        for end in nearby {
            let Some((to, other)) = end.filter(|&(to, other)| faces(one, to) && faces(other, from))
            else {
                continue;
            };
            if let Some(verdict) = judge(page, from, to) {
                gaps.push(Gap { arms: [one, other], centre: from.towards(to, 0.5), verdict });
                *end = None;
                break;
            }
        }
    }
    gaps
}

/// A trace of ink all the way across is a faded stroke. Clean paper is at best doubtful.
fn judge(page: Page, from: Point, to: Point) -> Option<f64> {
    let width = from.distance(to) / page.stroke();
    let levels = (0..=16).map(|step| page.levels.nearest(from.towards(to, f64::from(step) / 16.0)));
    let trace = f64::from(levels.min()?) / f64::from(INK);
    if width < WIDEST && trace > 0.25 {
        Some((1.5 * trace).min(1.0))
    } else {
        Some(0.45 * (SCRATCH - width).min(1.0)).filter(|&verdict| verdict > -0.3)
    }
}
