//! Where the maze ends and the outside begins, found by rolling a ball round it.

use picture_kit::Point;
use picture_kit::ink::typical_width;
use picture_kit::raster::{Plane, Region, STEP, Touch, distances, regions};

use super::pieces::{LOOSE, STRUCTURE};

/// Counts as structure the loose pieces that only a crack parts from it. An arrow in an opening is
/// as near, but has a broad head or a tail that stands well off.
pub(super) fn mend_cracks(cells: &mut Plane, corridor: f64) {
    /// In corridors: the widest crack.
    const CRACK: f64 = 1.0 / 3.0;
    /// In corridors: the furthest that a piece of wall gets from the others.
    const FURTHEST: f64 = 1.1;
    /// A head is this many times as broad as a wall with its blurred edge.
    const BROAD: f64 = 2.0;
    let mut pieces = regions(cells, Touch::SidesOrCorners, |cell| cell == LOOSE);
    pieces.retain(|piece| piece.size() > corridor);
    if pieces.is_empty() {
        return;
    }
    let to_structure = distances(cells, |cell| cell == STRUCTURE);
    let to_floor = distances(cells, |cell| cell == 0);
    let wall = typical_width(cells, |cell| cell == STRUCTURE).unwrap_or(corridor);
    let broadest = BROAD * (wall + 1.0);
    for piece in pieces {
        let is_near = piece.pixels().any(|at| in_cells(&to_structure, at) <= CRACK * corridor);
        let has_tail = piece.pixels().any(|at| in_cells(&to_structure, at) > FURTHEST * corridor);
        let has_head = piece.pixels().any(|at| 2.0 * in_cells(&to_floor, at) > broadest);
        if is_near && !has_tail && !has_head {
            piece.paint(cells, STRUCTURE);
        }
    }
}

/// The distance at a position, in cells.
fn in_cells(distances: &Plane, at: Point) -> f64 {
    f64::from(distances.nearest(at)) / f64::from(STEP)
}

/// One for each cell of the maze that a ball cannot touch from outside. Its radius is in the units
/// of [`distances`].
pub(super) fn inside(cells: &Plane, radius: u8, hints: &[Point]) -> Plane {
    /// What the middle of the ball can do at a cell.
    const FITS: u8 = 0;
    const BLOCKED: u8 = 1;
    const ROLLS_THERE: u8 = 2;
    let maze = maze_alone(cells, radius, hints);
    let mut ball = distances(&maze, |cell| cell == STRUCTURE)
        .map(|distance| if distance <= radius { BLOCKED } else { FITS });
    // The first region starts in the corner of the margin. Any others are halls within the maze.
    if let Some(afar) = regions(&ball, Touch::Sides, |value| value == FITS).first() {
        afar.paint(&mut ball, ROLLS_THERE);
    }
    distances(&ball, |value| value == ROLLS_THERE).map(|distance| u8::from(distance > radius + 1))
}

/// The cells with all but the walls of one maze cleared.
fn maze_alone(cells: &Plane, radius: u8, hints: &[Point]) -> Plane {
    // The walls of one maze are about a corridor apart. What stands further off is something else.
    let mut plane = distances(cells, |cell| cell == STRUCTURE);
    let bodies = regions(&plane, Touch::SidesOrCorners, |distance| distance <= radius / 2);

    // The same memory then serves as a stencil, with every bit set over the chosen body.
    plane.fill(0);
    if let Some(maze) = choose(&bodies, hints) {
        maze.paint(&mut plane, u8::MAX);
    }
    plane.combine(cells, |stencil, cell| stencil & cell);
    plane
}

/// Of the bodies that are large enough for a maze, the nearest to the hints, or else the largest.
fn choose<'a>(bodies: &'a [Region], hints: &[Point]) -> Option<&'a Region> {
    /// A body with less than this share of the area of the largest is a caption or a key.
    const LEAST_SHARE: f64 = 0.125;
    let largest = bodies.iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
    let least_area = LEAST_SHARE * largest.area();
    let rivals: Vec<&Region> = bodies.iter().filter(|body| body.area() >= least_area).collect();
    if hints.is_empty() || rivals.len() == 1 {
        return Some(largest);
    }
    let mut nearest = None;
    let mut least_gap = f64::INFINITY;
    for body in rivals {
        let gap: f64 = hints.iter().map(|&hint| gap_to(body, hint)).sum();
        if gap < least_gap {
            nearest = Some(body);
            least_gap = gap;
        }
    }
    nearest
}

/// The distance from a position to the nearest cell of a body.
fn gap_to(body: &Region, position: Point) -> f64 {
    body.pixels().map(|cell| cell.distance(position)).fold(f64::MAX, f64::min)
}
