//! Tracks that run into a disc or a block, and which of them a train passes between.

use picture_kit::Point;
use picture_kit::ink::Solid;

use super::blot::Page;
use super::gaps::End;

/// A dead end within this many stroke widths of a solid was cut off by its lifting.
const CUT_OFF: f64 = 1.5;
/// A shorter piece than this, in stroke widths, is a crumb of the solid's own edge.
const CRUMB: f64 = 4.0;
/// In degrees, at each side of the solid: the turn at which a train is as likely to pass as not.
/// It is wider where there is no other way on.
const TURN: f64 = 30.0;
const LONE_TURN: f64 = 65.0;
/// In degrees: a turn this much less, or more, leaves no doubt.
const CLEAR_MARGIN: f64 = 15.0;

/// A solid, and the tracks that end on it.
pub(super) struct Hub {
    pub(super) centre: Point,
    pub(super) size: f64,
    pub(super) ends: Vec<End>,
}

impl Hub {
    /// Takes the ends that lie on a solid out of the `loose` ones.
    pub(super) fn claim(page: Page, solid: &Solid, loose: &mut Vec<End>) -> Self {
        let (graph, stroke) = (page.graph, page.stroke());
        let is_on_it = |end: &mut End| {
            let is_crumb =
                graph.is_dead_end(end.arm.opposite()) && graph.length(end.arm) < CRUMB * stroke;
            !is_crumb && solid.is_near(end.tip, CUT_OFF * stroke)
        };
        let ends = loose.extract_if(.., is_on_it).collect();
        Self { centre: solid.centre(), size: solid.size(), ends }
    }

    pub(super) fn verdict(&self, one: usize, other: usize) -> f64 {
        let (entering, leaving) = self.ends[one].turns_to(&self.ends[other]);
        let limit = if self.ends.len() == 2 { LONE_TURN } else { TURN };
        ((limit - entering.abs().max(leaving.abs())) / CLEAR_MARGIN).clamp(-1.0, 1.0)
    }
}
