//! The gaps in the outer wall, and which of them are the ends.

use picture_kit::Point;

use super::error::Error;
use super::floor::Floor;
use crate::raster::{Plane, Region, Touch, regions};

/// Floor of less than this many square corridor widths is a dent in the outline, and no way in.
const LEAST_AREA: f64 = 1.0;
/// An opening that leads to less than this share of the floor is not where the puzzle begins.
const LEAST_SHARE: f64 = 0.02;

/// A place where the floor inside the maze meets the outside.
#[derive(Clone, Copy)]
struct Gate {
    /// The cell inside the middle of the gap, and the one outside it.
    cell: usize,
    doorstep: usize,
    /// The share of the maze's floor that lies behind it.
    hinterland: f64,
}

/// Every gate, however narrow, in reading order.
pub(super) struct Gates(Vec<Gate>);

impl Gates {
    pub(super) fn new(floor: &Floor) -> Self {
        const SILL: u8 = 1;
        const MIDDLE: u8 = 2;
        let room = floor.room_inside();
        let is_outside = |&cell: &usize| !floor.is_inside(cell) && floor.room.values[cell] > 0;
        let mut sills = Plane::new(room.width, room.height);
        let mut gates = Vec::new();
        let parts = regions(&room, Touch::Sides, |room| room > 0);
        let whole: f64 = parts.iter().map(Region::area).sum();
        for part in parts.iter().filter(|part| part.area() >= LEAST_AREA * floor.corridor.powi(2)) {
            let hinterland = part.area() / whole;
            for cell in part.pixels().map(|position| floor.index(position)) {
                if let Some(doorstep) = floor.sides(cell).into_iter().find(is_outside) {
                    sills.values[cell] = SILL;
                    gates.push(Gate { cell, doorstep, hinterland });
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
        Self(gates)
    }

    pub(super) fn has(&self, cell: usize) -> bool {
        self.0.binary_search_by_key(&cell, |gate| gate.cell).is_ok()
    }

    /// Where in the picture the gates are that are wide enough to be meant, and lead into the maze
    /// proper.
    pub(super) fn openings(&self, floor: &Floor) -> Vec<Point> {
        let is_wide = |gate: &Gate| floor.room.values[gate.cell] > floor.usual_room() / 3;
        let wide = self.0.iter().filter(|gate| is_wide(gate) && gate.hinterland >= LEAST_SHARE);
        let largest = wide.clone().map(|gate| gate.hinterland).fold(0.0, f64::max);
        // Two ways into the main body leave no doubt, whatever bays the outline has.
        let main = wide.clone().filter(|gate| gate.hinterland == largest).count();
        let least = if main == 2 { largest } else { 0.0 };
        wide.filter(|gate| gate.hinterland >= least)
            .map(|gate| floor.centre(gate.doorstep))
            .collect()
    }

    /// Fills in the ends that are missing from the openings, if they leave no choice.
    pub(super) fn complete(
        &self,
        floor: &Floor,
        known: [Option<Point>; 2],
    ) -> Result<[Point; 2], Error> {
        let openings = self.openings(floor);
        let is_beside = |opening: Point, end: Point| {
            let [opening, end] =
                [opening, end].map(|point| floor.room.position(floor.cell_at(point)));
            opening.distance(end) <= 2.0 * floor.corridor
        };
        let is_free =
            |&opening: &Point| !known.into_iter().flatten().any(|end| is_beside(opening, end));
        let free: Vec<Point> = openings.iter().copied().filter(is_free).collect();
        match (known, &free[..]) {
            ([Some(start), Some(finish)], _)
            | ([Some(start), None], &[finish])
            | ([None, Some(finish)], &[start])
            | ([None, None], &[start, finish]) => Ok([start, finish]),
            _ => Err(Error::UnclearEnds { openings }),
        }
    }
}
