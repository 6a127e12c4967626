//! Marks in the picture's own coordinates.

use std::f64::consts::TAU;

use draw_kit::{Colour, Shape};
use picture_kit::Point;

/// A canvas has its whole numbers at the corners of pixels, and a picture at their centres.
pub(crate) fn on_canvas(point: Point) -> draw_kit::Point {
    (point.x as f32 + 0.5, point.y as f32 + 0.5)
}

pub(super) fn stroked(points: &[Point], width: f64, colour: Colour) -> Shape {
    Shape::line(points.iter().copied().map(on_canvas).collect(), width as f32, colour)
}

pub(super) fn filled(corners: &[Point], colour: Colour) -> Shape {
    Shape::polygon(corners.iter().copied().map(on_canvas).collect(), colour)
}

/// The corners of a regular polygon with an upright side.
pub(super) fn polygon(centre: Point, radius: f64, sides: u8) -> Vec<Point> {
    let mut corners = Vec::with_capacity(sides.into());
    for side in 0..sides {
        let angle = TAU * (f64::from(side) + 0.5) / f64::from(sides);
        corners.push(centre + Point::new(angle.cos(), angle.sin()) * radius);
    }
    corners
}
