//! Tracks that run into a disc or a block, and which of them a train passes between.

use picture_kit::Point;
use picture_kit::ink::Solid;

use super::gaps::LooseEnd;
use super::scene::Scene;

/// A dead end within this many stroke widths of a solid was cut off by its lifting.
const CUT_OFF: f64 = 1.5;
/// A shorter piece than this, in stroke widths, is a crumb of the solid's own edge.
const CRUMB: f64 = 4.0;
/// In degrees, at each side of the solid: the turn at which a train is as likely to pass as not.
const TURN: f64 = 30.0;
/// The same where there is no other way on.
const LONE_TURN: f64 = 65.0;
/// In degrees: a turn this much less, or more, leaves no doubt.
const CLEAR_MARGIN: f64 = 15.0;

/// A solid, and the tracks that end on it.
pub(super) struct Hub {
    pub(super) centre: Point,
    /// The longer side of the rectangle around it.
    pub(super) size: f64,
    pub(super) ends: Vec<LooseEnd>,
}

impl Hub {
    /// Takes the ends that lie on a solid out of the `loose` ones.
    pub(super) fn claim(scene: Scene, solid: &Solid, loose: &mut Vec<LooseEnd>) -> Self {
        let (graph, stroke) = (scene.graph, scene.stroke());
        let is_on_it = |end: &mut LooseEnd| {
            let is_crumb =
                graph.is_dead_end(end.arm.opposite()) && graph.length(end.arm) < CRUMB * stroke;
            !is_crumb && solid.is_near(end.tip, CUT_OFF * stroke)
        };
        let ends = loose.extract_if(.., is_on_it).collect();
        Self { centre: solid.centre(), size: solid.size(), ends }
    }

    /// Whether tracks meet here. A solid with only one is where that track ends.
    pub(super) fn is_junction(&self) -> bool {
        self.ends.len() > 1
    }

    /// The verdict on a train passing between two of the ends, given by their places.
    pub(super) fn verdict(&self, one: usize, other: usize) -> f64 {
        let steering = self.ends[one].steering_to(&self.ends[other]);
        let limit = if self.ends.len() == 2 { LONE_TURN } else { TURN };
        ((limit - steering.sharpest()) / CLEAR_MARGIN).clamp(-1.0, 1.0)
    }
}
