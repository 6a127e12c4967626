//! The paper's graph, whose vertices are the pixels of the skeleton.

use std::collections::HashSet;
use std::ops::Range;

use picture_kit::Point;
use picture_kit::raster::Plane;

/// The white pixels of the skeleton, each joined to those of its eight neighbours that are white.
/// A pixel is known by its index in the plane.
pub(super) struct PixelGraph {
    pixels: Plane,
    /// How far from a point its pixel is looked for.
    reach: f64,
}

impl PixelGraph {
    /// The graph of a skeleton that was thinned from strokes of this width.
    pub(super) fn new(skeleton: Plane, stroke: f64) -> Self {
        /// In stroke widths: the points that are looked up lie on the tracks of our own reading,
        /// which need not pass through this skeleton's pixels.
        const REACH: f64 = 2.0;
        /// In pixels: added to that, so that fine strokes leave some room too.
        const SLACK: f64 = 2.0;
        Self { pixels: skeleton, reach: REACH * stroke + SLACK }
    }

    pub(super) fn position(&self, pixel: usize) -> Point {
        self.pixels.position(pixel)
    }

    pub(super) fn neighbours(&self, pixel: usize) -> impl Iterator<Item = usize> {
        self.pixels.around(pixel).into_iter().filter(|&next| self.pixels[next] != 0)
    }

    pub(super) fn is_junction(&self, pixel: usize) -> bool {
        self.neighbours(pixel).count() >= 3
    }

    pub(super) fn is_dead_end(&self, pixel: usize) -> bool {
        self.neighbours(pixel).count() == 1
    }

    /// The pixels joined to `pixel` that are, like it, all junction pixels or all not.
    pub(super) fn cluster(&self, pixel: usize) -> Vec<usize> {
        let is_junction = self.is_junction(pixel);
        let mut seen = HashSet::from([pixel]);
        // The list of members is also the queue of those whose neighbours are still to be seen.
        let mut members = vec![pixel];
        let mut done = 0;
        while let Some(&member) = members.get(done) {
            for next in self.neighbours(member) {
                if self.is_junction(next) == is_junction && seen.insert(next) {
                    members.push(next);
                }
            }
            done += 1;
        }
        members
    }

    /// The nearest pixel to a point that is not at a junction, if any is within reach.
    pub(super) fn nearest(&self, point: Point) -> Option<usize> {
        let width = self.pixels.width();
        let mut nearest = None;
        let mut least = f64::INFINITY;
        for y in self.within_reach(point.y, self.pixels.height()) {
            for x in self.within_reach(point.x, width) {
                let pixel = y * width + x;
                if self.pixels[pixel] == 0 || self.is_junction(pixel) {
                    continue;
                }
                let distance = self.position(pixel).distance(point);
                if distance < least {
                    nearest = Some(pixel);
                    least = distance;
                }
            }
        }
        nearest
    }

    /// Those of `count` rows or columns that are within reach of a coordinate.
    fn within_reach(&self, centre: f64, count: usize) -> Range<usize> {
        let first = (centre - self.reach) as usize;
        let last = (centre + self.reach) as usize;
        first..count.min(last + 1)
    }

    /// The pixels between two junctions, of the track nearest to a point.
    pub(super) fn track_at(&self, point: Point) -> HashSet<usize> {
        match self.nearest(point) {
            Some(pixel) => self.cluster(pixel).into_iter().collect(),
            None => HashSet::new(),
        }
    }

    /// The pixel reached in so many `steps` from `origin`, the first of them to `first` and each of
    /// the rest as far from the origin as it can be. The walk ends early if it can get no further.
    pub(super) fn walk_away(&self, origin: usize, first: usize, steps: usize) -> usize {
        let origin = self.position(origin);
        let distance = |pixel: usize| self.position(pixel).distance(origin);
        let mut pixel = first;
        for _ in 1..steps {
            match self.neighbours(pixel).max_by(|&a, &b| distance(a).total_cmp(&distance(b))) {
                Some(furthest) if distance(furthest) > distance(pixel) => pixel = furthest,
                _ => break,
            }
        }
        pixel
    }
}
