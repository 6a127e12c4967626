//! The gaps in the outer wall, and which of them are the ends.

use super::error::Error;
use super::floor::Floor;
use crate::point::Point;
use crate::raster::{Plane, Touch, regions};

/// Floor of less than this many square corridor widths is a dent in the outline, and no way in.
const LEAST_AREA: f64 = 1.0;
/// An opening that leads to less than this share of the floor is not where the puzzle begins.
const LEAST_SHARE: f64 = 0.02;

/// A place where the floor inside the maze meets the outside.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gate {
    /// The cell in the middle of the gap.
    pub(super) cell: usize,
    /// The area of the floor behind it.
    hinterland: f64,
}

/// Every gate, however narrow, in reading order.
pub(super) fn gates(floor: &Floor) -> Vec<Gate> {
    const SILL: u8 = 1;
    const MIDDLE: u8 = 2;
    let room = floor.room_inside();
    let is_outside = |cell: usize| !floor.is_inside(cell) && floor.room.values[cell] > 0;
    let mut sills = Plane::new(room.width, room.height);
    let mut gates = Vec::new();
    for part in regions(&room, Touch::Sides, |room| room > 0) {
        let hinterland = part.area();
        if hinterland < LEAST_AREA * floor.corridor.powi(2) {
            continue;
        }
        for cell in part.pixels().map(|position| floor.index(position)) {
            if floor.sides(cell).into_iter().any(is_outside) {
                sills.values[cell] = SILL;
                gates.push(Gate { cell, hinterland });
            }
        }
    }

    // Of the cells across one gap, only the roomiest is kept.
    for sill in regions(&sills, Touch::SidesOrCorners, |value| value == SILL) {
        let cells = sill.pixels().map(|position| floor.index(position));
        if let Some(middle) = cells.max_by_key(|&cell| room.values[cell]) {
            sills.values[middle] = MIDDLE;
        }
    }
    gates.retain(|gate| sills.values[gate.cell] == MIDDLE);
    gates.sort_by_key(|gate| gate.cell);
    gates
}

/// The cells of the gates that are wide enough to be meant, and lead into the maze proper.
pub(super) fn openings(floor: &Floor) -> Vec<usize> {
    let mut gates = gates(floor);
    gates.retain(|gate| floor.room.values[gate.cell] > floor.usual_room() / 3);
    let largest = gates.iter().map(|gate| gate.hinterland).fold(0.0, f64::max);
    // Two ways into the main body leave no doubt, whatever bays the outline has.
    let main = gates.iter().filter(|gate| gate.hinterland == largest).count();
    let least = if main == 2 { largest } else { LEAST_SHARE * largest };
    gates.iter().filter(|gate| gate.hinterland >= least).map(|gate| gate.cell).collect()
}

/// Fills in the ends that are missing from the openings, if they leave no choice.
pub(super) fn complete(floor: &Floor, known: [Option<Point>; 2]) -> Result<[Point; 2], Error> {
    if let [Some(start), Some(finish)] = known {
        return Ok([start, finish]);
    }
    let openings: Vec<Point> = openings(floor).into_iter().map(|cell| floor.centre(cell)).collect();
    let is_beside = |opening: Point, end: Point| {
        let [opening, end] = [opening, end].map(|point| floor.room.position(floor.cell_at(point)));
        opening.distance(end) <= 2.0 * floor.corridor
    };
    let is_free =
        |&opening: &Point| !known.into_iter().flatten().any(|end| is_beside(opening, end));
    let free: Vec<Point> = openings.iter().copied().filter(is_free).collect();
    match (known, &free[..]) {
        ([None, None], &[start, finish])
        | ([Some(start), None], &[finish])
        | ([None, Some(finish)], &[start]) => Ok([start, finish]),
        _ => Err(Error::UnclearEnds { openings }),
    }
}
