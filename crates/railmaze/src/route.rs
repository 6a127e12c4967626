//! A way through a maze, as a line over the picture.

use picture_kit::Point;

/// A way from the start to the finish.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    points: Vec<Point>,
    /// The usual width of the corridors, if the route runs between walls.
    pub(crate) corridor: Option<f64>,
}

impl Route {
    pub(crate) fn new(mut points: Vec<Point>) -> Self {
        // Where one stretch ends, the next begins with the same point.
        points.dedup();
        Self { points, corridor: None }
    }

    /// The points passed, start first, so close together that straight lines between them follow
    /// the track or corridor.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The length in pixels.
    pub fn length(&self) -> f64 {
        let mut length = 0.0;
        for &[from, to] in self.points.array_windows() {
            length += from.distance(to);
        }
        length
    }
}
