//! The edge of the ink, followed between pixels.

use picture_kit::Point;
use picture_kit::raster::Plane;

use crate::line::Line;
use crate::stages::mask::INK;

/// The side on which the paper is kept in following an outline. The value is the sign of the step.
#[derive(Clone, Copy)]
enum PaperSide {
    Left = -1,
    Right = 1,
}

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
        /// Halfway between the strongest paper and the faintest ink.
        const THRESHOLD: f64 = INK as f64 - 0.5;
        let (x, y) = self.ink;
        let (dx, dy) = self.out;
        let inner = f64::from(levels.get(x, y));
        let outer = f64::from(levels.get(x + dx, y + dy));
        let share = (inner - THRESHOLD) / (inner - outer);
        Point::new(x as f64 + dx as f64 * share, y as f64 + dy as f64 * share)
    }

    /// The next crack along the outline.
    fn next(self, levels: &Plane, paper: PaperSide) -> Self {
        let (x, y) = self.ink;
        let (dx, dy) = self.out;
        let sign = paper as isize;
        let (forward_x, forward_y) = (dy * sign, -dx * sign);
        let ahead = (x + forward_x, y + forward_y);
        let diagonal = (ahead.0 + dx, ahead.1 + dy);
        if is_ink(levels, diagonal) {
            // Ink stands in the way, and the outline turns towards the paper.
            Self { ink: diagonal, out: (-forward_x, -forward_y) }
        } else if is_ink(levels, ahead) {
            Self { ink: ahead, ..self }
        } else {
            // The ink ends, and the outline turns round this pixel's corner.
            Self { out: (forward_x, forward_y), ..self }
        }
    }
}

fn is_ink(levels: &Plane, (x, y): (isize, isize)) -> bool {
    levels.get(x, y) >= INK
}

/// The nearest crack to `from` that is `wanted`, given the step to it, and its distance. It is
/// sought on ever larger square rings, as far as `limit`.
fn nearest_crack(
    levels: &Plane,
    from: Point,
    limit: f64,
    wanted: impl Fn(Point) -> bool,
) -> Option<(Crack, f64)> {
    /// In pixels: how much nearer than its ring a crack can be, by rounding and its own step.
    const OFF_RING: f64 = 1.5;
    const SIDES: [(isize, isize); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];
    let (centre_x, centre_y) = (from.x.round() as isize, from.y.round() as isize);
    let mut nearest = None;
    let mut least = f64::INFINITY;
    for ring in 0..=limit as isize {
        if least < ring as f64 - OFF_RING {
            break;
        }
        for along in -ring..=ring {
            for (dx, dy) in [(along, -ring), (along, ring), (-ring, along), (ring, along)] {
                let ink = (centre_x + dx, centre_y + dy);
                if !is_ink(levels, ink) {
                    continue;
                }
                for out in SIDES {
                    if is_ink(levels, (ink.0 + out.0, ink.1 + out.1)) {
                        continue;
                    }
                    let crack = Crack { ink, out };
                    let step = crack.position(levels) - from;
                    if wanted(step) && step.length() < least {
                        nearest = Some(crack);
                        least = step.length();
                    }
                }
            }
        }
    }
    Some((nearest?, least))
}

/// The distance from a point in the ink to the paper, or `limit` if none is found within that.
pub(super) fn clearance(levels: &Plane, from: Point, limit: f64) -> f64 {
    match nearest_crack(levels, from, limit, |_| true) {
        Some((_, distance)) => distance,
        None => limit,
    }
}

/// The outline to one side of a crack.
struct Walk {
    points: Vec<Point>,
    length: f64,
    /// The length at which it came back to its start, or infinity if it never did.
    perimeter: f64,
}

impl Walk {
    /// Follows the outline from a crack for the `wanted` length, round and round if it is closed.
    fn new(levels: &Plane, first: Crack, paper: PaperSide, wanted: f64) -> Self {
        /// Cracks can lie very close together, so their number is bounded too.
        const CRACKS_TO_A_PIXEL: f64 = 4.0;
        let mut points = vec![first.position(levels)];
        let mut length = 0.0;
        let mut perimeter = f64::INFINITY;
        let mut crack = first;
        while length < wanted && (points.len() as f64) < CRACKS_TO_A_PIXEL * wanted {
            crack = crack.next(levels, paper);
            let point = crack.position(levels);
            length += point.distance(points[points.len() - 1]);
            points.push(point);
            if crack == first {
                perimeter = perimeter.min(length);
            }
        }
        Self { points, length, perimeter }
    }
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
        /// The cosine of 60 degrees: a crack within that angle of `side` is on that side.
        const ON_SIDE: f64 = 0.5;
        let is_on_side = |step: Point| step.unit().dot(side) > ON_SIDE;
        let (first, _) = nearest_crack(levels, from, margin, is_on_side)?;

        // The anchor may lie this far along the outline, either way.
        let search = WINDING * first.position(levels).distance(focus);
        let before = Walk::new(levels, first, PaperSide::Left, search + margin);
        let after = Walk::new(levels, first, PaperSide::Right, search + margin);
        let line = Line::new(before.points.into_iter().rev().chain(after.points).collect());

        let start = (before.length - search).max(0.0);
        let searched = Line::new(line.between(start, before.length + search));
        let (offset, _) = searched.nearest(focus);
        // Two chords then span no more than half of a hole.
        let max_reach = before.perimeter.min(after.perimeter) / 4.0;
        Some(Self { line, anchor: start + offset, max_reach })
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
