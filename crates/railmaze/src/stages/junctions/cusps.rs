//! One cusp explains one fork.
//!
//! Two forks can be so close that both see the same cusp, as where a short link runs between two
//! tracks. It is left to the fork that needs it more, and the other counts that wedge as the flank
//! it really is.

use super::blot::{Blot, Page};
use super::outline::clearance;
use super::turns::CORNER;
use super::wedge::{CHORD, SMOOTH};
use crate::stages::graph::Arm;

/// The degrees of sharpness that a stem wider by one stroke is worth.
const STEM_WORTH: f64 = 100.0;
/// A claim stronger by this many degrees leaves no doubt.
const CLEAR_LEAD: f64 = 30.0;

/// Settles the cusps beside the bridge from one blot to another.
pub(super) fn share_out(page: Page, near: &mut Blot, bridge: Arm, far: &mut Blot) {
    /// In chords: tips this close were measured on one and the same turn of the outline.
    const SAME_TIP: f64 = 1.3;
    let (Some([left, right]), Some([far_right, far_left])) =
        (near.beside(bridge), far.beside(bridge.opposite()))
    else {
        return;
    };
    for (here, there) in [(left, far_left), (right, far_right)] {
        if near.spokes[here].wedge.tip.distance(far.spokes[there].wedge.tip)
            > SAME_TIP * CHORD * page.stroke()
        {
            continue;
        }
        let lead = claim(page, near, here) - claim(page, far, there);
        let (loser, wedge) = if lead < 0.0 { (&mut *near, here) } else { (&mut *far, there) };
        if loser.sharpness(wedge) > SMOOTH
            && spare(loser, wedge).is_some_and(|spare| loser.sharpness(spare) > CORNER)
        {
            loser.spokes[wedge].wedge.sharpness = SMOOTH / 2.0;
            loser.certainty = loser.certainty.min(lead.abs() / CLEAR_LEAD);
        }
    }
}

/// The bluntest cusp that a switch would have if it had a flank at this wedge.
fn spare(blot: &Blot, flank: usize) -> Option<usize> {
    blot.ranked().into_iter().filter(|&wedge| wedge != flank).nth(1)
}

/// How much better a blot is explained with a cusp at this wedge than without.
fn claim(page: Page, blot: &Blot, wedge: usize) -> f64 {
    // Opposite the cusp of a wye lies its stem, where two strokes have not quite become one.
    let stem_width = |cusp: usize| match &blot.spokes[..] {
        spokes @ [_, _, _] => {
            2.0 * clearance(page.levels, spokes[(cusp + 2) % 3].mouth, 2.0 * page.stroke())
        }
        _ => 0.0,
    };
    let merit = |cusp: usize| blot.sharpness(cusp) + STEM_WORTH * stem_width(cusp) / page.stroke();
    merit(wedge) - spare(blot, wedge).map_or(0.0, merit)
}
