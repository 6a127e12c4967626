//! The one kind of mark that both writers know.

use std::f64::consts::TAU;

use picture_kit::Point;

pub(super) type Colour = [u8; 3];

/// A polyline with round joins, or a filled polygon.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) points: Vec<Point>,
    pub(super) colour: Colour,
    /// `None` for a filled polygon.
    pub(super) width: Option<f64>,
}

impl Shape {
    pub(super) fn stroked(points: Vec<Point>, width: f64, colour: Colour) -> Self {
        Self { points, colour, width: Some(width) }
    }

    pub(super) fn filled(points: Vec<Point>, colour: Colour) -> Self {
        Self { points, colour, width: None }
    }
}

/// The corners of a regular polygon with an upright side.
pub(super) fn polygon(centre: Point, radius: f64, sides: u8) -> Vec<Point> {
    let angles = (0..sides).map(|side| TAU * (f64::from(side) + 0.5) / f64::from(sides));
    angles.map(|angle| centre + Point::new(angle.cos(), angle.sin()) * radius).collect()
}
