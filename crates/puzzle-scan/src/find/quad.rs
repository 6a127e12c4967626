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
        let mut corners: Vec<_> = hull.iter().map(|p| Point::new(p.x.into(), p.y.into())).collect();
        if area(&corners) < 0.0 {
            corners.reverse();
        }
        let hull_area = area(&corners);
        while corners.len() > 4 {
            drop_cheapest_side(&mut corners)?;
        }
        let mut corners: [Point; 4] = corners.try_into().ok()?;
        let rightward = |first: usize| (corners[(first + 1) % 4] - corners[first]).unit().x;
        let top_left = (0..4).max_by(|&a, &b| rightward(a).total_cmp(&rightward(b)))?;
        corners.rotate_left(top_left);

        let quad = Self(corners);
        let is_squarish =
            |i| quad.side(i).unit().dot(quad.side(i + 1).unit()).abs() < SHARPEST_CORNER;
        (0..4).all(is_squarish).then(|| (quad, hull_area / quad.area()))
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
        (0..4).all(|i| self.side(i).cross(point - self.0[i]) >= 0.0)
    }

    /// How far the corners are from those of `other`, at most.
    pub(super) fn distance(&self, other: &Self) -> f64 {
        (0..4).map(|i| self.0[i].distance(other.0[i])).fold(0.0, f64::max)
    }

    /// Each side moved outwards by about `margin`.
    pub(super) fn widened(&self, margin: f64) -> Self {
        Self(std::array::from_fn(|i| {
            self.0[i] + (self.side(i + 3).unit() - self.side(i).unit()) * margin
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

    fn side(&self, from: usize) -> Point {
        self.0[(from + 1) % 4] - self.0[from % 4]
    }
}

/// The first and last pixel of each row. They have the same hull as all of them, and no repeats,
/// which `convex_hull` cannot sort.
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

/// Removes the side whose neighbours, run on until they meet, take in the least area. That
/// restores a corner that is rounded or missing.
fn drop_cheapest_side(corners: &mut Vec<Point>) -> Option<()> {
    let count = corners.len();
    let mut cheapest: Option<(f64, usize, Point)> = None;
    for side in 0..count {
        let [before, from, to, after] = [count - 1, 0, 1, 2].map(|i| corners[(side + i) % count]);
        let (incoming, outgoing) = (from - before, after - to);
        let turn = incoming.cross(outgoing);
        if turn > 0.0 {
            let meeting = from + incoming * ((to - from).cross(outgoing) / turn);
            let added = area(&[from, meeting, to]).abs();
            if cheapest.is_none_or(|(least, ..)| added < least) {
                cheapest = Some((added, side, meeting));
            }
        }
    }
    let (_, side, meeting) = cheapest?;
    corners[side] = meeting;
    corners.remove((side + 1) % count);
    Some(())
}
