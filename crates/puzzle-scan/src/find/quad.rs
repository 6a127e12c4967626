//! Four-sided outlines.

use imageproc::geometric_transformations::Projection;
use imageproc::geometry::convex_hull;
use picture_kit::Point;
use puzzle_kit::Size;

use crate::mesh::Mesh;

pub(super) type Pixel = imageproc::point::Point<i32>;

/// The cosine of the sharpest corner that a rectangle shows from a sensible viewpoint: 50 degrees.
const SHARPEST_CORNER: f64 = 0.64;

/// A convex outline, clockwise from its top left corner.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Quad(pub(crate) [Point; 4]);

impl Quad {
    /// A tight quadrilateral round some pixels, and the share of it that their convex hull covers.
    /// `None` unless it could be a rectangle in perspective.
    pub(super) fn around<'a>(
        pixels: impl Iterator<Item = &'a Pixel> + Clone,
    ) -> Option<(Self, f64)> {
        let hull = convex_hull(row_ends(pixels)?);
        let mut corners: Vec<_> =
            hull.iter().map(|pixel| Point::new(pixel.x.into(), pixel.y.into())).collect();
        if area(&corners) < 0.0 {
            corners.reverse();
        }
        let hull_area = area(&corners);

        while corners.len() > 4 {
            let Sharpening { side, meeting, .. } = cheapest_sharpening(&corners)?;
            corners[side] = meeting;
            corners.remove((side + 1) % corners.len());
        }
        let mut quad = Self(corners.try_into().ok()?);

        // Going clockwise, the top is the side that runs most nearly to the right.
        let rightward = |side: usize| quad.side(side).unit().x;
        let top = (0..4).max_by(|&a, &b| rightward(a).total_cmp(&rightward(b)))?;
        quad.0.rotate_left(top);

        if quad.is_squarish() { Some((quad, hull_area / quad.area())) } else { None }
    }

    /// Whether all its corners are near enough to right angles.
    fn is_squarish(&self) -> bool {
        (0..4).all(|i| {
            let cosine = self.side(i).unit().dot(self.side(i + 1).unit());
            cosine.abs() < SHARPEST_CORNER
        })
    }

    pub(crate) fn area(&self) -> f64 {
        area(&self.0)
    }

    pub(crate) fn centre(&self) -> Point {
        let [a, b, c, d] = self.0;
        (a + b + c + d) * 0.25
    }

    /// From the middle of the left side to the middle of the right.
    pub(super) fn across(&self) -> Point {
        (self.side(0) - self.side(2)) * 0.5
    }

    /// From the middle of the top to the middle of the bottom.
    pub(super) fn down(&self) -> Point {
        (self.side(1) - self.side(3)) * 0.5
    }

    /// The longer side over the shorter.
    pub(super) fn elongation(&self) -> f64 {
        let ratio = self.across().length() / self.down().length();
        ratio.max(ratio.recip())
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        // The inside is to the right of every side.
        (0..4).all(|i| self.side(i).cross(point - self.0[i]) >= 0.0)
    }

    /// How far the corners are from those of `other`, at most.
    pub(super) fn distance(&self, other: &Self) -> f64 {
        (0..4).map(|i| self.0[i].distance(other.0[i])).fold(0.0, f64::max)
    }

    /// Each side moved outwards by about `margin`.
    pub(super) fn widened(&self, margin: f64) -> Self {
        Self(std::array::from_fn(|i| {
            let (incoming, outgoing) = (self.side(i + 3).unit(), self.side(i).unit());
            self.0[i] + (incoming - outgoing) * margin
        }))
    }

    /// Even cells in this outline's perspective, kept `inset` cells clear of it.
    pub(super) fn divided(&self, size: Size, inset: f64) -> Option<Mesh> {
        let unit_square = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
        let corners = self.0.map(|corner| (corner.x as f32, corner.y as f32));
        let projection = Projection::from_control_points(unit_square, corners)?;
        let share = |at: usize, of: usize| ((at as f64 + inset) / (of as f64 + 2.0 * inset)) as f32;
        Some(Mesh::from_fn(size, |node| {
            let (x, y) =
                projection * (share(node.column, size.columns), share(node.row, size.rows));
            Point::new(x.into(), y.into())
        }))
    }

    /// From a corner to the next. The numbers wrap round.
    fn side(&self, from: usize) -> Point {
        self.0[(from + 1) % 4] - self.0[from % 4]
    }
}

/// The first and last pixel of each row. They are all that a hull needs, and have no repeats, which
/// `convex_hull` cannot sort.
fn row_ends<'a>(pixels: impl Iterator<Item = &'a Pixel> + Clone) -> Option<Vec<Pixel>> {
    let top = pixels.clone().map(|pixel| pixel.y).min()?;
    let bottom = pixels.clone().map(|pixel| pixel.y).max()?;
    let mut spans = vec![(i32::MAX, i32::MIN); (bottom - top + 1) as usize];
    for pixel in pixels {
        let (left, right) = &mut spans[(pixel.y - top) as usize];
        (*left, *right) = (pixel.x.min(*left), pixel.x.max(*right));
    }
    let mut ends = Vec::new();
    for (y, (left, right)) in (top..).zip(spans) {
        // A row with one pixel, or none, is left out.
        if left < right {
            ends.extend([Pixel::new(left, y), Pixel::new(right, y)]);
        }
    }
    Some(ends)
}

/// Positive for a polygon that runs clockwise on the screen.
fn area(corners: &[Point]) -> f64 {
    let next = corners.iter().cycle().skip(1);
    corners.iter().zip(next).map(|(a, &b)| a.cross(b)).sum::<f64>() / 2.0
}

/// A way to rid a polygon of one side, by running its neighbours on until they meet. That restores
/// a corner that is rounded or missing.
#[derive(Clone, Copy)]
struct Sharpening {
    /// The side, by the corner that it starts from.
    side: usize,
    meeting: Point,
    added_area: f64,
}

/// The sharpening that takes in the least area.
fn cheapest_sharpening(corners: &[Point]) -> Option<Sharpening> {
    let count = corners.len();
    let mut cheapest: Option<Sharpening> = None;
    for side in 0..count {
        let (from, to) = (corners[side], corners[(side + 1) % count]);
        let incoming = from - corners[(side + count - 1) % count];
        let outgoing = corners[(side + 2) % count] - to;
        // The neighbours meet beyond the side only if they turn by less than a half turn.
        let turn = incoming.cross(outgoing);
        if turn > 0.0 {
            let meeting = from + incoming * ((to - from).cross(outgoing) / turn);
            let added_area = area(&[from, meeting, to]).abs();
            if cheapest.is_none_or(|cheapest| added_area < cheapest.added_area) {
                cheapest = Some(Sharpening { side, meeting, added_area });
            }
        }
    }
    cheapest
}
