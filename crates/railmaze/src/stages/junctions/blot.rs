//! A blot of ink where arms meet, measured.

use picture_kit::Point;
use picture_kit::raster::Plane;

use super::outline::clearance;
use super::wedge::Wedge;
use crate::line::Line;
use crate::stages::graph::{Arm, Graph};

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
    fn new(page: Page, arm: Arm, root: Point, clearance: f64) -> Self {
        /// In stroke widths: an arm is clear of its neighbours this far beyond the fork's own ink.
        const CLEAR: f64 = 0.75;
        /// The heading is taken from this share of the way to the mouth, where the skeleton has
        /// stopped swerving, to this many stroke widths beyond the mouth.
        const SETTLED: f64 = 0.8;
        const BEYOND: f64 = 1.25;
        /// In stroke widths: the chords that measure the curvature, if there is room for them.
        const CHORD: f64 = 2.0;
        let (graph, stroke) = (page.graph, page.stroke());
        let clear = (clearance + CLEAR * stroke).min(graph.length(arm) / 2.0);
        let mouth = graph.along(arm, clear);
        let ahead = graph.along(arm, clear + (BEYOND * stroke).min(clear));
        let heading = (ahead - graph.along(arm, SETTLED * clear)).unit();

        let chord = ((graph.length(arm) - 2.0 * clear) / 2.0).min(CHORD * stroke);
        let middle = graph.along(arm, clear + chord);
        let far = graph.along(arm, clear + 2.0 * chord);
        let curvature =
            if chord < stroke { 0.0 } else { (middle - mouth).angle_to(far - middle) / chord };
        let wedge = page.wedge(mouth, heading, root);
        Self { arm, lead: Vec::new(), mouth, clear, heading, curvature, root, clearance, wedge }
    }
}

/// One or more forks, and the arms that leave them in clockwise order.
#[derive(Clone)]
pub(super) struct Blot {
    pub(super) centre: Point,
    pub(super) spokes: Vec<Spoke>,
    /// The most confidence that a reading of it can have: under 1 if it nearly kept a disputed
    /// cusp.
    pub(super) certainty: f64,
    /// Whether it is on a page whose lines only cross, so that its arms pair off.
    pub(super) is_tangled: bool,
}

/// A skeleton's graph beside the ink that it came from.
#[derive(Clone, Copy)]
pub(super) struct Page<'a> {
    pub(super) graph: &'a Graph,
    pub(super) levels: &'a Plane,
    /// The size in degrees of the corners that even plain track shows, from a shaky pen or noise.
    pub(super) roughness: f64,
}

impl<'a> Page<'a> {
    pub(super) fn new(graph: &'a Graph, levels: &'a Plane) -> Self {
        /// In stroke widths: the middle of a line this long is clear of its junctions.
        const PLAIN: f64 = 8.0;
        /// This many lines are enough to judge the pen by.
        const SAMPLES: usize = 100;
        let page = Self { graph, levels, roughness: 0.0 };
        let long = graph
            .edges
            .iter()
            .map(|edge| &edge.line)
            .filter(|line| line.length() > PLAIN * page.stroke());
        let corner = |line: &Line| {
            let middle = line.at(line.length() / 2.0);
            page.wedge(middle, line.direction(line.length() / 2.0, page.stroke()), middle).corner
        };
        let mut corners: Vec<f64> = long.take(SAMPLES).map(corner).collect();
        corners.sort_by(f64::total_cmp);
        Self {
            roughness: corners.get(corners.len() * 3 / 4).map_or(0.0, |corner| corner.max(0.0)),
            ..page
        }
    }

    pub(super) fn stroke(self) -> f64 {
        self.graph.frame.stroke
    }

    /// The same in pixels of the picture.
    pub(super) fn stroke_in_picture(self) -> f64 {
        self.stroke() / self.graph.frame.scale
    }

    /// Whether the strokes are so fine that blur changes the shape of a crowded junction.
    pub(super) fn is_fine(self) -> bool {
        /// In pixels of the picture.
        const FINE: f64 = 3.0;
        self.stroke_in_picture() < FINE
    }

    /// The wedge clockwise of an arm that passes `mouth` along `heading`.
    fn wedge(self, mouth: Point, heading: Point, focus: Point) -> Wedge {
        Wedge::measure(self.levels, mouth, heading.perpendicular(), focus, self.stroke())
    }
}

impl Blot {
    /// The blot of a single fork.
    pub(super) fn of_node(page: Page, node: usize) -> Self {
        /// In stroke widths: no junction has more ink round it, or it would be a solid.
        const DEEPEST: f64 = 4.0;
        let node = &page.graph.nodes[node];
        let clearance = clearance(page.levels, node.position, DEEPEST * page.stroke());
        let spokes = node.arms.iter().map(|&arm| Spoke::new(page, arm, node.position, clearance));
        Self { centre: node.position, spokes: spokes.collect(), certainty: 1.0, is_tangled: false }
    }

    /// One blot out of the spokes that leave a compact knot of forks. It keeps their old wedges
    /// until it is [`measured`](Self::measured), which most knots never need.
    pub(super) fn of_spokes(mut spokes: Vec<Spoke>) -> Option<Self> {
        if spokes.is_empty() || spokes.len() > MAX_ARMS {
            return None;
        }
        let centre = spokes.iter().fold(Point::default(), |sum, spoke| sum + spoke.root)
            * (1.0 / spokes.len() as f64);
        let bearing = |spoke: &Spoke| Point::new(1.0, 0.0).angle_to(spoke.mouth - centre);
        spokes.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
        Some(Self { centre, spokes, certainty: 1.0, is_tangled: false })
    }

    /// Such a blot with the wedges between its new neighbours.
    pub(super) fn measured(mut self, page: Page) -> Self {
        for index in 0..self.spokes.len() {
            let next_root = self.spokes[(index + 1) % self.spokes.len()].root;
            let spoke = &mut self.spokes[index];
            // The wedge may have a corner at either arm, with a third line's flank between.
            for share in [0.5, 1.0] {
                let wedge =
                    page.wedge(spoke.mouth, spoke.heading, spoke.root.towards(next_root, share));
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
        self.find(arm).map(|index| [(index + self.spokes.len() - 1) % self.spokes.len(), index])
    }

    pub(super) fn sharpness(&self, wedge: usize) -> f64 {
        self.spokes[wedge].wedge.sharpness
    }

    /// The places of the wedges, smoothest first.
    pub(super) fn ranked(&self) -> Vec<usize> {
        let mut ranked: Vec<usize> = (0..self.spokes.len()).collect();
        ranked.sort_by(|&a, &b| self.sharpness(a).total_cmp(&self.sharpness(b)));
        ranked
    }

    /// Whether the discs of ink at the two ends of a bridge overlap.
    pub(super) fn overlaps(&self, page: Page, bridge: Arm, other: &Self) -> bool {
        let radius =
            |blot: &Self, arm| blot.find(arm).map_or(0.0, |index| blot.spokes[index].clearance);
        page.graph.length(bridge) < radius(self, bridge) + radius(other, bridge.opposite())
    }

    /// This blot and another as one, centred on the arm of this one that bridges them.
    pub(super) fn joined(&self, page: Page, bridge: Arm, other: &Self) -> Option<Self> {
        if self.spokes.len() + other.spokes.len() - 2 > MAX_ARMS {
            return None;
        }
        let line = &page.graph.edges[bridge.edge].line;
        let centre = line.at(line.length() / 2.0);
        let mut spokes = Vec::new();
        for (blot, arm) in [(self, bridge), (other, bridge.opposite())] {
            let half = line.between(line.length() / 2.0, arm.end as f64 * line.length());
            let after =
                blot.spokes.iter().cycle().skip(blot.find(arm)? + 1).take(blot.spokes.len() - 1);
            spokes.extend(after.map(|spoke| Spoke { lead: lead(&half, spoke), ..spoke.clone() }));
            // The last wedge now runs along the bridge, and matters where it is narrowest.
            let last = spokes.last_mut()?;
            last.wedge = page.wedge(last.mouth, last.heading, centre);
        }
        Some(Self { centre, spokes, certainty: self.certainty.min(other.certainty), ..*self })
    }
}

/// The way from the middle of a bridge to a spoke's node, without doubling back through the centre
/// of the blot that the spoke belonged to.
fn lead(half_bridge: &[Point], spoke: &Spoke) -> Vec<Point> {
    let end = half_bridge[half_bridge.len() - 1];
    let onward =
        spoke.lead.iter().filter(|point| point.distance(spoke.root) < end.distance(spoke.root));
    half_bridge.iter().chain(onward).copied().collect()
}
