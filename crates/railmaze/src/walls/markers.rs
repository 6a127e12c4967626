//! Lifting the dots, letters and arrows that mark the ends, so that they do not block the way.

use std::ops::Range;

use picture_kit::Point;
use picture_kit::raster::{Plane, Touch, regions};

use crate::labels::marks::Mark;
use crate::picture::Picture;

/// A coloured marker spans at most this many corridors. A grey one must fit inside a corridor, or
/// it could be a wall.
const COLOURED_SIZE: f64 = 4.0;
/// How far from grey, out of 255, a colour must be to count as tinted.
const TINTED: f64 = 20.0;
/// Stands for every grey, as none has a tint.
const BLACK: [u8; 3] = [0; 3];

/// Clears the markers at the ends off `walls`, and returns the ends: those given, or else marked.
pub(super) fn lift(
    walls: &mut Plane,
    picture: &Picture,
    corridor: f64,
    given: [Option<Point>; 2],
    marks: [Option<Mark>; 2],
) -> [Option<Point>; 2] {
    // One patch too large for a marker suggests a picture in colour, so neither mark is trusted.
    let are_small = marks.iter().flatten().all(|mark| mark.label.size <= COLOURED_SIZE * corridor);
    let marks = if are_small { marks } else { [None; 2] };

    let mut ends = given;
    for (end, mark) in ends.iter_mut().zip(marks) {
        let Some(mark) = mark else { continue };
        clear(walls, picture, mark.label.centre, mark.colour, corridor);
        if end.is_none() {
            *end = Some(mark.label.centre);
        }
    }
    for &point in given.iter().flatten() {
        let (x, y) = (point.x.round() as u32, point.y.round() as u32);
        if let Some(pixel) = picture.as_image().get_pixel_checked(x, y) {
            // Tinted floor is no marker, but may lie among the strokes of a grey letter.
            let colour = if walls.nearest(point) == 0 { BLACK } else { pixel.0 };
            clear(walls, picture, point, colour, corridor);
        }
    }
    ends
}

/// Clears the patch of wall of this colour around a point, if it is small enough for a marker.
fn clear(walls: &mut Plane, picture: &Picture, point: Point, colour: [u8; 3], corridor: f64) {
    /// In sizes of a marker: a point may be this far from its middle, and so just beside it.
    const OFF_CENTRE: f64 = 0.75;
    let wanted = tint(colour);
    let is_coloured = wanted.length() > 2.0 * TINTED;
    let largest = if is_coloured { COLOURED_SIZE * corridor } else { corridor - 1.0 };

    // Anything that reaches the edge of this window from the point is too large.
    let reach = largest + 2.0;
    let xs = pixels_within(point.x, reach, walls.width());
    let ys = pixels_within(point.y, reach, walls.height());

    // Only wall of the marker's hue is copied, which parts it from the walls that it touches.
    let hue = wanted.unit();
    let mut window = Plane::new(xs.len(), ys.len());
    for y in ys.clone() {
        for (x, out) in xs.clone().zip(window.row_mut(y - ys.start)) {
            let is_alike =
                !is_coloured || tint(picture.pixels()[y * walls.width() + x]).dot(hue) > TINTED;
            *out = u8::from(is_alike && walls.row(y)[x] != 0);
        }
    }

    let corner = Point::new(xs.start as f64, ys.start as f64);
    for patch in regions(&window, Touch::SidesOrCorners, |value| value != 0) {
        let size = patch.size();
        if size <= largest && (patch.centre() + corner).distance(point) <= OFF_CENTRE * size {
            for pixel in patch.pixels() {
                let at = pixel + corner;
                walls.row_mut(at.y as usize)[at.x as usize] = 0;
            }
        }
    }
}

/// The columns or rows within `reach` of `centre`, out of `count`.
fn pixels_within(centre: f64, reach: f64, count: usize) -> Range<usize> {
    // The cast stops at zero.
    let first = (centre - reach) as usize;
    let last = (centre + reach) as usize;
    first..count.min(last + 1)
}

/// A colour's place on the colour wheel, whose centre is grey.
fn tint(colour: [u8; 3]) -> Point {
    let [red, green, blue] = colour.map(f64::from);
    Point::new(red - green.midpoint(blue), (green - blue) * 3f64.sqrt() / 2.0)
}
