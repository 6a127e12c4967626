//! What every judgement of a junction has to go by.

use picture_kit::Point;
use picture_kit::raster::Plane;

use super::outline::clearance;
use super::wedge::Wedge;
use crate::stages::graph::Graph;

/// A skeleton's graph beside the ink that it came from.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) graph: &'a Graph,
    pub(super) levels: &'a Plane,
    /// The size in degrees of the corners that even plain track shows, from a shaky pen or noise.
    pub(super) roughness: f64,
}

impl<'a> Scene<'a> {
    pub(super) fn new(graph: &'a Graph, levels: &'a Plane) -> Self {
        let mut scene = Self { graph, levels, roughness: 0.0 };
        scene.roughness = scene.measure_roughness();
        scene
    }

    /// The upper quartile of the corners that the outline has in the middle of long lines.
    fn measure_roughness(self) -> f64 {
        /// In stroke widths: the middle of a line this long is clear of its junctions.
        const PLAIN: f64 = 8.0;
        /// This many lines are enough to judge the pen by.
        const SAMPLES: usize = 100;
        let edges = self.graph.edges.iter();
        let long_edges = edges.filter(|edge| edge.line.length() > PLAIN * self.stroke());
        let mut corners = Vec::new();
        for edge in long_edges.take(SAMPLES) {
            let halfway = edge.line.length() / 2.0;
            let middle = edge.line.at(halfway);
            let heading = edge.line.direction(halfway, self.stroke());
            corners.push(self.wedge(middle, heading, middle).corner);
        }
        if corners.is_empty() {
            return 0.0;
        }
        corners.sort_by(f64::total_cmp);
        let upper_quartile = corners[corners.len() * 3 / 4];
        upper_quartile.max(0.0)
    }

    /// The width of a stroke in working pixels.
    pub(super) fn stroke(self) -> f64 {
        self.graph.frame.stroke
    }

    /// The width of a stroke in pixels of the picture.
    pub(super) fn stroke_in_picture(self) -> f64 {
        self.stroke() / self.graph.frame.scale
    }

    /// Whether the strokes are so fine that blur changes the shape of a crowded junction.
    pub(super) fn is_fine(self) -> bool {
        /// In pixels of the picture: a narrower stroke is fine.
        const FINE: f64 = 3.0;
        self.stroke_in_picture() < FINE
    }

    /// The wedge clockwise of an arm that passes `mouth` along `heading`, measured near `focus`.
    pub(super) fn wedge(self, mouth: Point, heading: Point, focus: Point) -> Wedge {
        Wedge::measure(self.levels, mouth, heading.perpendicular(), focus, self.stroke())
    }

    /// The diameter of the largest disc of ink about a point. Paper is sought as far as `limit`.
    pub(super) fn ink_width(self, at: Point, limit: f64) -> f64 {
        2.0 * clearance(self.levels, at, limit)
    }
}
