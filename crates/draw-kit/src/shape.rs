//! The marks that every writer knows.

use crate::text::Text;

/// Across and down from the top left, in units of about a screen pixel.
pub type Point = (f32, f32);

/// A colour, as red, green and blue.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Colour(pub u8, pub u8, pub u8);

/// A mark of one colour.
#[derive(Debug, Clone, PartialEq)]
pub struct Shape {
    pub(crate) figure: Figure,
    pub(crate) colour: Colour,
}

/// The form of a shape. Each is described at its constructor in [`Shape`].
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Figure {
    Rectangle { corner: Point, size: Point },
    Disc { centre: Point, radius: f32 },
    Polygon(Vec<Point>),
    Rule { from: Point, to: Point, width: f32 },
    Line { points: Vec<Point>, width: f32 },
    Curve { from: Point, pieces: Vec<[Point; 3]>, width: f32 },
    Text(Text),
}

impl Shape {
    /// A filled rectangle, from its top left corner.
    pub fn rectangle(corner: Point, size: Point, colour: Colour) -> Self {
        Self { figure: Figure::Rectangle { corner, size }, colour }
    }

    /// A filled circle.
    pub fn disc(centre: Point, radius: f32, colour: Colour) -> Self {
        Self { figure: Figure::Disc { centre, radius }, colour }
    }

    /// A filled polygon.
    pub fn polygon(corners: Vec<Point>, colour: Colour) -> Self {
        Self { figure: Figure::Polygon(corners), colour }
    }

    /// A straight line with square ends, which reach half its width past the points.
    pub fn rule(from: Point, to: Point, width: f32, colour: Colour) -> Self {
        Self { figure: Figure::Rule { from, to, width }, colour }
    }

    /// A line through some points, with round ends and corners.
    pub fn line(points: Vec<Point>, width: f32, colour: Colour) -> Self {
        Self { figure: Figure::Line { points, width }, colour }
    }

    /// A line of cubic Bézier pieces, each of which has two control points and an end.
    pub fn curve(from: Point, pieces: Vec<[Point; 3]>, width: f32, colour: Colour) -> Self {
        Self { figure: Figure::Curve { from, pieces, width }, colour }
    }

    /// A line of text.
    pub fn text(text: Text, colour: Colour) -> Self {
        Self { figure: Figure::Text(text), colour }
    }
}
