//! One cusp explains one fork.
//!
//! Two forks can be so close that both see the same cusp, as where a short link runs between two
//! tracks. It is left to the fork that needs it more, and the other counts that wedge as the flank
//! it really is.

use super::blot::Blot;
use super::gathering::Gathering;
use super::scene::Scene;
use super::turns::CORNER;
use super::wedge::{CHORD, SMOOTH};
use crate::stages::graph::Arm;

/// The degrees of sharpness that a stem wider by one stroke is worth.
const STEM_WORTH: f64 = 100.0;
/// A claim stronger by this many degrees leaves no doubt.
const CLEAR_LEAD: f64 = 30.0;

/// Settles the cusps that the blots at both ends of an edge lay claim to.
pub(super) fn share_out(gathering: &mut Gathering) {
    let scene = gathering.scene;
    for edge in 0..scene.graph.edges.len() {
        if let Some(members) = gathering.link(edge)
            && let Ok([Some(near), Some(far)]) = gathering.blots.get_disjoint_mut(members)
        {
            settle(scene, near, Arm { edge, end: 0 }, far);
        }
    }
}

/// Settles the cusps beside the bridge from one blot to another.
fn settle(scene: Scene, near: &mut Blot, bridge: Arm, far: &mut Blot) {
    /// In chords: tips this close were measured on one and the same turn of the outline.
    const SAME_TIP: f64 = 1.3;
    // Seen from its far end, the sides of the bridge change places.
    let Some([left, right]) = near.beside(bridge) else { return };
    let Some([far_right, far_left]) = far.beside(bridge.opposite()) else { return };
    for (here, there) in [(left, far_left), (right, far_right)] {
        let tips_apart = near.spokes[here].wedge.tip.distance(far.spokes[there].wedge.tip);
        if tips_apart > SAME_TIP * CHORD * scene.stroke() {
            continue;
        }
        let lead = claim(scene, near, here) - claim(scene, far, there);
        let certainty = lead.abs() / CLEAR_LEAD;
        if lead < 0.0 {
            give_up(near, here, certainty);
        } else {
            give_up(far, there, certainty);
        }
    }
}

/// Makes a flank of a sharp wedge, if the blot has another that can be its cusp.
fn give_up(blot: &mut Blot, wedge: usize, certainty: f64) {
    /// In degrees: a sharpness that is well within that of smooth track.
    const FLANK: f64 = SMOOTH / 2.0;
    if blot.sharpness(wedge) > SMOOTH
        && let Some(spare) = spare(blot, wedge)
        && blot.sharpness(spare) > CORNER
    {
        blot.spokes[wedge].wedge.sharpness = FLANK;
        blot.certainty = blot.certainty.min(certainty);
    }
}

/// The bluntest cusp that a switch would have if it had a flank at this wedge.
fn spare(blot: &Blot, flank: usize) -> Option<usize> {
    // The smoothest of the rest would be its second flank.
    blot.ranked().into_iter().filter(|&wedge| wedge != flank).nth(1)
}

/// In degrees: how much better a blot is explained with a cusp at this wedge than without.
fn claim(scene: Scene, blot: &Blot, wedge: usize) -> f64 {
    let without = match spare(blot, wedge) {
        Some(spare) => merit(scene, blot, spare),
        None => 0.0,
    };
    merit(scene, blot, wedge) - without
}

/// In degrees: how well a wedge would do as the cusp of its blot.
fn merit(scene: Scene, blot: &Blot, cusp: usize) -> f64 {
    /// In stroke widths: the paper beside a stem is sought no further away than this.
    const REACH: f64 = 2.0;
    // Opposite the cusp of a wye lies its stem, where two strokes have not quite become one.
    let stem_width = match blot.spokes.len() {
        3 => scene.ink_width(blot.opposite(cusp).mouth, REACH * scene.stroke()),
        _ => 0.0,
    };
    blot.sharpness(cusp) + STEM_WORTH * stem_width / scene.stroke()
}
