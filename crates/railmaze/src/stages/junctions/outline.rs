//! The edge of the ink, followed between pixels.

use picture_kit::Point;
use picture_kit::raster::Plane;

use crate::line::Line;
use crate::stages::mask::INK;

/// The side that an ink pixel shares with a paper pixel.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Crack {
    ink: (isize, isize),
    /// The step from the ink to the paper.
    out: (isize, isize),
}

impl Crack {
    /// Where the level passes the threshold between the two pixels.
    fn position(self, levels: &Plane) -> Point {
        let ((x, y), (dx, dy)) = (self.ink, self.out);
        let (inner, outer) = (f64::from(levels.get(x, y)), f64::from(levels.get(x + dx, y + dy)));
        let share = (inner - (f64::from(INK) - 0.5)) / (inner - outer);
        Point::new(x as f64 + dx as f64 * share, y as f64 + dy as f64 * share)
    }

    /// The next crack with the paper on the right if `way` is 1, on the left if -1.
    fn next(self, levels: &Plane, way: isize) -> Self {
        let ((x, y), (dx, dy)) = (self.ink, self.out);
        let (tx, ty) = (dy * way, -dx * way);
        if levels.get(x + tx + dx, y + ty + dy) >= INK {
            Self { ink: (x + tx + dx, y + ty + dy), out: (-tx, -ty) }
        } else if levels.get(x + tx, y + ty) >= INK {
            Self { ink: (x + tx, y + ty), ..self }
        } else {
            Self { out: (tx, ty), ..self }
        }
    }
}

/// The nearest crack to `from` that is `wanted`, given the step to it, looking as far as `limit`.
fn nearest_crack(
    levels: &Plane,
    from: Point,
    limit: f64,
    wanted: impl Fn(Point) -> bool,
) -> Option<(f64, Crack)> {
    /// In pixels: how much nearer than its ring a crack can be, by rounding and its own step.
    const OFF_RING: f64 = 1.5;
    let (cx, cy) = (from.x.round() as isize, from.y.round() as isize);
    let mut best: Option<(f64, Crack)> = None;
    for ring in 0..=limit as isize {
        if best.is_some_and(|(distance, _)| distance < ring as f64 - OFF_RING) {
            break;
        }
        let sides = (-ring..=ring)
            .flat_map(|along| [(along, -ring), (along, ring), (-ring, along), (ring, along)]);
        for (x, y) in
            sides.map(|(dx, dy)| (cx + dx, cy + dy)).filter(|&(x, y)| levels.get(x, y) >= INK)
        {
            for out in [(1, 0), (0, 1), (-1, 0), (0, -1)] {
                if levels.get(x + out.0, y + out.1) < INK {
                    let crack = Crack { ink: (x, y), out };
                    let step = crack.position(levels) - from;
                    if wanted(step) && best.is_none_or(|(distance, _)| step.length() < distance) {
                        best = Some((step.length(), crack));
                    }
                }
            }
        }
    }
    best
}

/// The distance from a point in the ink to the paper, up to `limit`.
pub(super) fn clearance(levels: &Plane, from: Point, limit: f64) -> f64 {
    nearest_crack(levels, from, limit, |_| true).map_or(limit, |(distance, _)| distance)
}

/// A stretch of outline with the paper on its right, and a place of interest on it.
pub(super) struct Outline {
    line: Line,
    /// The offset of the place of interest.
    anchor: f64,
    /// The longest chord that does not run round a small hole and back.
    max_reach: f64,
}

impl Outline {
    /// The outline on the `side` of `from`, anchored where it passes nearest to `focus`, with
    /// `margin` of its length to spare each way.
    pub(super) fn trace(
        levels: &Plane,
        from: Point,
        side: Point,
        focus: Point,
        margin: f64,
    ) -> Option<Self> {
        /// The outline is at most this many times as long as the straight way to the focus.
        const WINDING: f64 = 1.5;
        /// Cracks can lie very close together, so their number is bounded too.
        const CRACKS_TO_A_PIXEL: f64 = 4.0;
        let (_, first) = nearest_crack(levels, from, margin, |step| step.unit().dot(side) > 0.5)?;
        let search = WINDING * first.position(levels).distance(focus);
        let mut perimeter = f64::INFINITY;
        let [before, after] = [-1, 1].map(|way| {
            let (mut crack, mut length) = (first, 0.0);
            let mut points = vec![first.position(levels)];
            while length < search + margin
                && (points.len() as f64) < CRACKS_TO_A_PIXEL * (search + margin)
            {
                crack = crack.next(levels, way);
                let point = crack.position(levels);
                length += point.distance(points[points.len() - 1]);
                points.push(point);
                if crack == first {
                    perimeter = perimeter.min(length);
                }
            }
            (points, length)
        });
        let line = Line::new(before.0.into_iter().rev().chain(after.0).collect());
        let start = (before.1 - search).max(0.0);
        let anchor = start + Line::new(line.between(start, before.1 + search)).nearest(focus).0;
        Some(Self { line, anchor, max_reach: perimeter / 4.0 })
    }

    /// The point `shift` along from the anchor.
    pub(super) fn at(&self, shift: f64) -> Point {
        self.line.at(self.anchor + shift)
    }

    /// Degrees by which the outline turns round the paper, `shift` from the anchor, between chords
    /// of length `reach`.
    pub(super) fn turn(&self, shift: f64, reach: f64) -> f64 {
        /// In degrees: no outline turns this far away from the paper.
        const FLIPPED: f64 = -150.0;
        let degrees = self.line.turn(self.anchor + shift, reach.min(self.max_reach)).to_degrees();
        // The walls of a cusp can seem to cross, which flips the sign of a half turn.
        if degrees < FLIPPED { 180.0 } else { degrees }
    }
}
