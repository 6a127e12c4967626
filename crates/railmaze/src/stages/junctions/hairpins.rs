//! A line that turns back so tightly that its two sides run together.
//!
//! Thinning leaves a sharp bend there, or a wye whose stem is the tip of the bend. That stem is
//! short, leads nowhere, and is wider than a stroke until its very end. Two tracks that merge and
//! then stop look much the same. But those curve apart, and the sides of a hairpin do not.

use picture_kit::Point;

use super::blot::{Blot, Spoke};
use super::scene::Scene;
use crate::stages::mask::INK;

/// In stroke widths: a stem up to this long is surely the tip of a bend.
const SURE_TIP: f64 = 2.0;
/// In stroke widths: a stem this long is as likely a track of its own.
const LONG_TIP: f64 = 7.0;
/// In stroke widths: a longer stem than this is surely a track.
const LONGEST_TIP: f64 = 14.0;
/// A third of the way along a tip, the ink is at least this many strokes wide.
const DOUBLED: f64 = 1.15;
/// In degrees: sides that meet at a wider angle are a corner, and no cusp.
const WIDEST_CUSP: f64 = 75.0;
/// In degrees: the sides of a cusp open by this much more, from near it to a little further out.
const FLARE: f64 = 9.0;
/// Straight sides that open by one radian leave a tip of less than this many stroke widths.
const STRAIGHT_TIP: f64 = 1.2;
/// The verdict on what is probably the cusp of two tracks.
const LIKELY_CUSP: f64 = -0.3;
/// The verdict on what is probably a bend in one.
const LIKELY_BEND: f64 = 0.3;

/// The verdict on a train getting round a wedge, as it would round a hairpin. `None` if the blot
/// has another way on.
pub(super) fn verdict(blot: &Blot, wedge: usize, scene: Scene) -> Option<f64> {
    let tip = match blot.spokes.len() {
        2 => overhang(blot, scene),
        3 => tip_length(blot, wedge, scene)?,
        _ => return None,
    };
    let by_length = ((LONG_TIP - tip) / (LONG_TIP - SURE_TIP)).clamp(LIKELY_CUSP, 1.0);
    if blot.is_tangled {
        // The lines of a tangle never merge, so they have no cusps.
        Some(by_length.max(LIKELY_BEND))
    } else if flares(blot, wedge, tip, scene) {
        Some(LIKELY_CUSP)
    } else {
        Some(by_length)
    }
}

/// In stroke widths: how far the ink of a sharp bend reaches past where a round pen would leave it.
/// This is a stem that was too short to be traced.
fn overhang(bend: &Blot, scene: Scene) -> f64 {
    /// In pixels: the ink is probed this often, so that none is stepped over.
    const STEP: f64 = 0.5;
    /// In stroke widths: a round pen reaches this far past the middle of its line.
    const PEN_RADIUS: f64 = 0.5;
    let outward = -(bend.spokes[0].heading + bend.spokes[1].heading).unit();
    let mut reach = 0.0;
    while reach < LONG_TIP * scene.stroke()
        && scene.levels.nearest(bend.centre + outward * reach) >= INK
    {
        reach += STEP;
    }
    (reach / scene.stroke() - PEN_RADIUS).max(0.0)
}

/// The length in stroke widths of the stem opposite a wedge, if it may be the tip of a bend.
fn tip_length(blot: &Blot, wedge: usize, scene: Scene) -> Option<f64> {
    let graph = scene.graph;
    let stem = blot.opposite(wedge).arm;
    let length = graph.length(stem) / scene.stroke();
    if !graph.is_dead_end(stem.opposite()) || length > LONGEST_TIP {
        return None;
    }
    let within = graph.along(stem, graph.length(stem) / 3.0);
    let width = scene.ink_width(within, scene.stroke()) / scene.stroke();
    if width >= DOUBLED || length <= SURE_TIP { Some(length) } else { None }
}

/// Whether the two sides of a wedge curve away from each other, or must have within the tip.
fn flares(blot: &Blot, wedge: usize, tip: f64, scene: Scene) -> bool {
    let [one_near, one_far] = two_stretches(&blot.spokes[wedge], scene);
    let [other_near, other_far] =
        two_stretches(&blot.spokes[(wedge + 1) % blot.spokes.len()], scene);
    let near_opening = one_near.angle_to(other_near).to_degrees();
    let far_opening = one_far.angle_to(other_far).to_degrees();

    let is_tip_too_long = tip * near_opening.to_radians() > STRAIGHT_TIP;
    let may_be_cusp = (0.0..WIDEST_CUSP).contains(&near_opening);
    is_tip_too_long || (may_be_cusp && far_opening - near_opening > FLARE)
}

/// The directions of two stretches of an arm, one after the other from its mouth.
fn two_stretches(side: &Spoke, scene: Scene) -> [Point; 2] {
    /// In stroke widths: the length of each, if there is room.
    const STRETCH: f64 = 3.0;
    let length = (STRETCH * scene.stroke()).min(side.room(scene) / 2.0);
    let middle = side.beyond(scene, length);
    let end = side.beyond(scene, 2.0 * length);
    [middle - side.mouth, end - middle]
}
