//! A blot of ink where arms meet, measured.

use picture_kit::Point;

use super::outline::clearance;
use super::scene::Scene;
use super::wedge::Wedge;
use crate::stages::graph::{Arm, Node, bearing};

/// More arms than this are lettering or shading, and gathering them would only cost time.
const MAX_ARMS: usize = 12;

/// An arm as it leaves a blot.
#[derive(Clone)]
pub(super) struct Spoke {
    pub(super) arm: Arm,
    /// The way from the centre of the blot to the arm's node.
    pub(super) lead: Vec<Point>,
    /// Where the arm has come clear of its neighbours.
    pub(super) mouth: Point,
    /// How far along the arm that is.
    pub(super) clear: f64,
    /// The direction in which it leaves there.
    pub(super) heading: Point,
    /// How fast it bends clockwise beyond there, in radians a pixel.
    pub(super) curvature: f64,
    /// The arm's node.
    root: Point,
    /// The distance from the node to the paper.
    clearance: f64,
    /// The paper between this arm and the next one clockwise.
    pub(super) wedge: Wedge,
}

impl Spoke {
    fn new(scene: Scene, arm: Arm, root: Point, clearance: f64) -> Self {
        /// In stroke widths: an arm is clear of its neighbours this far beyond the fork's own ink.
        const CLEAR: f64 = 0.75;
        /// The heading is taken from this share of the way to the mouth, where the skeleton has
        /// stopped swerving.
        const SETTLED: f64 = 0.8;
        /// In stroke widths: it is taken to at most this far beyond the mouth.
        const BEYOND: f64 = 1.25;
        let (graph, stroke) = (scene.graph, scene.stroke());
        // The far half of a short arm belongs to the junction at its other end.
        let clear = (clearance + CLEAR * stroke).min(graph.length(arm) / 2.0);
        let mouth = graph.along(arm, clear);
        let behind = graph.along(arm, SETTLED * clear);
        let ahead = graph.along(arm, clear + (BEYOND * stroke).min(clear));
        let heading = (ahead - behind).unit();
        let curvature = curvature(scene, arm, mouth, clear);
        let wedge = scene.wedge(mouth, heading, root);
        Self { arm, lead: Vec::new(), mouth, clear, heading, curvature, root, clearance, wedge }
    }

    /// The length of the arm beyond its mouth.
    pub(super) fn room(&self, scene: Scene) -> f64 {
        scene.graph.length(self.arm) - self.clear
    }

    /// The point on the arm `distance` beyond its mouth.
    pub(super) fn beyond(&self, scene: Scene, distance: f64) -> Point {
        scene.graph.along(self.arm, self.clear + distance)
    }

    /// This spoke, led from the middle of a bridge and not from the centre of its old blot.
    fn led_along(&self, half_bridge: &[Point]) -> Self {
        let mut lead = half_bridge.to_vec();
        // Only the part of the old lead that brings it nearer is kept, or it would double back.
        let left_to_go = half_bridge[half_bridge.len() - 1].distance(self.root);
        for &point in &self.lead {
            if point.distance(self.root) < left_to_go {
                lead.push(point);
            }
        }
        Self { lead, ..*self }
    }
}

/// How fast an arm bends clockwise beyond its `mouth`, which is `clear` along it. It is zero if the
/// arm is too short to tell.
fn curvature(scene: Scene, arm: Arm, mouth: Point, clear: f64) -> f64 {
    /// In stroke widths: the two chords that measure it, if there is room for them.
    const CHORD: f64 = 2.0;
    let (graph, stroke) = (scene.graph, scene.stroke());
    let between_mouths = graph.length(arm) - 2.0 * clear;
    let chord = (between_mouths / 2.0).min(CHORD * stroke);
    if chord < stroke {
        return 0.0;
    }
    let middle = graph.along(arm, clear + chord);
    let far = graph.along(arm, clear + 2.0 * chord);
    (middle - mouth).angle_to(far - middle) / chord
}

/// One or more forks, and the arms that leave them in clockwise order.
///
/// An arm goes by its *place* among the spokes, and so does the wedge clockwise of it.
#[derive(Clone)]
pub(super) struct Blot {
    pub(super) centre: Point,
    pub(super) spokes: Vec<Spoke>,
    /// The most confidence that a reading of it can have. It is under 1 if its forks might have
    /// been gathered otherwise, or if it nearly kept a disputed cusp.
    pub(super) certainty: f64,
    /// Whether its lines only cross, as in a star or a tangle, so that its arms pair off.
    pub(super) is_tangled: bool,
}

impl Blot {
    /// The blot of a single fork.
    pub(super) fn of_node(scene: Scene, node: &Node) -> Self {
        /// In stroke widths: no junction has more ink round it, or it would be a solid.
        const DEEPEST: f64 = 4.0;
        let clearance = clearance(scene.levels, node.position, DEEPEST * scene.stroke());
        let spokes = node.arms.iter().map(|&arm| Spoke::new(scene, arm, node.position, clearance));
        Self { centre: node.position, spokes: spokes.collect(), certainty: 1.0, is_tangled: false }
    }

    /// One blot out of the spokes that leave a compact knot of forks. It keeps their old wedges
    /// until it is [`measured`](Self::measured), which most knots never need.
    pub(super) fn of_spokes(mut spokes: Vec<Spoke>) -> Option<Self> {
        if spokes.is_empty() || spokes.len() > MAX_ARMS {
            return None;
        }
        let mut sum = Point::default();
        for spoke in &spokes {
            sum = sum + spoke.root;
        }
        let centre = sum * (1.0 / spokes.len() as f64);
        spokes.sort_by(|a, b| bearing(a.mouth - centre).total_cmp(&bearing(b.mouth - centre)));
        Some(Self { centre, spokes, certainty: 1.0, is_tangled: false })
    }

    /// Such a blot with the wedges between its new neighbours.
    pub(super) fn measured(mut self, scene: Scene) -> Self {
        for index in 0..self.spokes.len() {
            let next_root = self.spokes[(index + 1) % self.spokes.len()].root;
            let spoke = &mut self.spokes[index];
            // The wedge may have a corner at either arm, with a third line's flank between.
            for share in [0.5, 1.0] {
                let focus = spoke.root.towards(next_root, share);
                let wedge = scene.wedge(spoke.mouth, spoke.heading, focus);
                if wedge.sharpness > spoke.wedge.sharpness {
                    spoke.wedge = wedge;
                }
            }
            spoke.lead = vec![self.centre];
        }
        self
    }

    /// The place among the spokes of an arm.
    pub(super) fn find(&self, arm: Arm) -> Option<usize> {
        self.spokes.iter().position(|spoke| spoke.arm == arm)
    }

    /// The places of the wedges anticlockwise and clockwise of an arm.
    pub(super) fn beside(&self, arm: Arm) -> Option<[usize; 2]> {
        let place = self.find(arm)?;
        let arms = self.spokes.len();
        Some([(place + arms - 1) % arms, place])
    }

    /// The spoke of a three-armed blot that does not border this wedge.
    pub(super) fn opposite(&self, wedge: usize) -> &Spoke {
        &self.spokes[(wedge + 2) % 3]
    }

    /// The [sharpness](Wedge::sharpness) of the wedge at this place.
    pub(super) fn sharpness(&self, wedge: usize) -> f64 {
        self.spokes[wedge].wedge.sharpness
    }

    /// The places of the wedges, smoothest first.
    pub(super) fn ranked(&self) -> Vec<usize> {
        let mut ranked: Vec<usize> = (0..self.spokes.len()).collect();
        ranked.sort_by(|&a, &b| self.sharpness(a).total_cmp(&self.sharpness(b)));
        ranked
    }

    /// The radius of the disc of ink at an arm's node, or zero if the arm is not of this blot.
    pub(super) fn clearance_at(&self, arm: Arm) -> f64 {
        match self.find(arm) {
            Some(place) => self.spokes[place].clearance,
            None => 0.0,
        }
    }

    /// This blot and another as one, centred on the arm of this one that bridges them.
    pub(super) fn joined(&self, scene: Scene, bridge: Arm, other: &Self) -> Option<Self> {
        // Each gives up its end of the bridge.
        if self.spokes.len() + other.spokes.len() - 2 > MAX_ARMS {
            return None;
        }
        let line = &scene.graph.edges[bridge.edge].line;
        let halfway = line.length() / 2.0;
        let centre = line.at(halfway);
        let mut spokes = Vec::new();
        for (blot, arm) in [(self, bridge), (other, bridge.opposite())] {
            let half_bridge = line.between(halfway, scene.graph.offset(arm, 0.0));
            // Going round each blot from the bridge keeps the whole in clockwise order.
            let place = blot.find(arm)?;
            let arms = blot.spokes.len();
            for step in 1..arms {
                spokes.push(blot.spokes[(place + step) % arms].led_along(&half_bridge));
            }
            // The last wedge of each runs along the bridge, and matters where it is narrowest.
            let last = spokes.last_mut()?;
            last.wedge = scene.wedge(last.mouth, last.heading, centre);
        }
        let certainty = self.certainty.min(other.certainty);
        Some(Self { centre, spokes, certainty, is_tangled: self.is_tangled })
    }
}
