//! A line that turns back so tightly that its two sides run together.
//!
//! Thinning leaves a sharp bend there, or a wye whose stem is the tip of the bend. That stem is
//! short, leads nowhere, and is wider than a stroke until its very end. Two tracks that merge and
//! then stop look much the same. But those curve apart, and the sides of a hairpin do not.

use super::blot::{Blot, Page};
use super::outline::clearance;
use crate::stages::mask::INK;

/// In stroke widths: a stem up to the first length is surely the tip of a bend, and one of the
/// second is as likely a track of its own. Past the third, it is one.
const SURE_TIP: f64 = 2.0;
const LONG_TIP: f64 = 7.0;
const LONGEST_TIP: f64 = 14.0;
/// A third of the way along a tip, the ink is at least this many strokes wide.
const DOUBLED: f64 = 1.15;
/// In degrees: sides that meet at a wider angle are a corner, and no cusp.
const WIDEST_CUSP: f64 = 75.0;
/// In degrees: the sides of a cusp open by this much more, from near it to a little further out.
const FLARE: f64 = 9.0;
/// Straight sides that open by one radian leave a tip of less than this many stroke widths.
const STRAIGHT_TIP: f64 = 1.2;
/// The verdict on what is probably two tracks, and on what is probably one.
const CUSP: f64 = -0.3;
const BEND: f64 = 0.3;

/// The verdict on a train getting round a wedge, as it would round a hairpin. `None` if the blot
/// has another way on.
pub(super) fn verdict(blot: &Blot, wedge: usize, page: Page) -> Option<f64> {
    let tip = match blot.spokes.len() {
        2 => overhang(blot, page),
        3 => tip_length(blot, wedge, page)?,
        _ => return None,
    };
    let by_length = ((LONG_TIP - tip) / (LONG_TIP - SURE_TIP)).clamp(CUSP, 1.0);
    Some(if blot.is_tangled {
        by_length.max(BEND)
    } else if flares(blot, wedge, tip, page) {
        CUSP
    } else {
        by_length
    })
}

/// In stroke widths: how far the ink of a sharp bend reaches past where a round pen would leave it.
/// This is a stem that was too short to be traced.
fn overhang(bend: &Blot, page: Page) -> f64 {
    let outward = -(bend.spokes[0].heading + bend.spokes[1].heading).unit();
    let mut reach = 0.0;
    while reach < LONG_TIP * page.stroke()
        && page.levels.nearest(bend.centre + outward * reach) >= INK
    {
        reach += 0.5;
    }
    (reach / page.stroke() - 0.5).max(0.0)
}

/// The length in stroke widths of the stem opposite a wedge, if it may be the tip of a bend.
fn tip_length(blot: &Blot, wedge: usize, page: Page) -> Option<f64> {
    let (graph, stem) = (page.graph, blot.spokes[(wedge + 2) % 3].arm);
    let length = graph.length(stem) / page.stroke();
    if !graph.is_dead_end(stem.opposite()) || length > LONGEST_TIP {
        return None;
    }
    let within = graph.along(stem, graph.length(stem) / 3.0);
    let width = 2.0 * clearance(page.levels, within, page.stroke()) / page.stroke();
    (width >= DOUBLED || length <= SURE_TIP).then_some(length)
}

/// Whether the two sides of a wedge curve away from each other, or must have within the tip.
fn flares(blot: &Blot, wedge: usize, tip: f64, page: Page) -> bool {
    /// In stroke widths: the two stretches, one after the other, whose directions are compared.
    const STRETCH: f64 = 3.0;
    let sides = [wedge, (wedge + 1) % blot.spokes.len()].map(|index| &blot.spokes[index]);
    let opening = |stretch: f64| {
        let [one, other] = sides.map(|side| {
            let step =
                (STRETCH * page.stroke()).min((page.graph.length(side.arm) - side.clear) / 2.0);
            let at = |steps: f64| page.graph.along(side.arm, side.clear + steps * step);
            at(stretch + 1.0) - at(stretch)
        });
        one.angle_to(other).to_degrees()
    };
    let (near, far) = (opening(0.0), opening(1.0));
    let is_tip_too_long = tip * near.to_radians() > STRAIGHT_TIP;
    is_tip_too_long || (0.0..WIDEST_CUSP).contains(&near) && far - near > FLARE
}
