//! The gaps in the outer wall, and which of them are the ends.

use picture_kit::Point;
use picture_kit::raster::{Plane, Region, Touch, regions};

use super::error::Error;
use super::floor::Floor;

/// Floor of less than this many square corridor widths is a dent in the outline, and no way in.
const LEAST_AREA: f64 = 0.7;
/// An opening that leads to less than this share of the floor is not where the puzzle begins.
const LEAST_SHARE: f64 = 0.05;

/// A place where the floor inside the maze meets the outside.
#[derive(Clone, Copy)]
struct Gate {
    /// The cell inside the middle of the gap, and the one outside it.
    cell: usize,
    doorstep: usize,
    /// The share of the maze's floor that lies behind it.
    hinterland: f64,
}

/// Every gate, however narrow, and the parts of the floor that they lead to.
pub(super) struct Gates {
    /// In reading order.
    all: Vec<Gate>,
    /// The number of parts, the largest one's share of the floor, and the corners round it.
    parts: usize,
    main_share: f64,
    main_bounds: (Point, Point),
}

impl Gates {
    pub(super) fn new(floor: &Floor) -> Self {
        const SILL: u8 = 1;
        const MIDDLE: u8 = 2;
        let room = floor.room_inside();
        let is_outside = |&cell: &usize| !floor.is_inside(cell) && floor.room[cell] > 0;
        let mut sills = Plane::new(room.width(), room.height());
        let mut gates = Vec::new();
        let mut parts = regions(&room, Touch::Sides, |room| room > 0);
        let whole: f64 = parts.iter().map(Region::area).sum();
        parts.retain(|part| part.area() >= LEAST_AREA * floor.corridor.powi(2));
        for part in &parts {
            let hinterland = part.area() / whole;
            for cell in part.pixels().map(|position| floor.index(position)) {
                if let Some(doorstep) = floor.sides(cell).into_iter().find(is_outside) {
                    sills[cell] = SILL;
                    gates.push(Gate { cell, doorstep, hinterland });
                }
            }
        }

        // Of the cells across one gap, only the roomiest is kept.
        for sill in regions(&sills, Touch::SidesOrCorners, |value| value == SILL) {
            let cells = sill.pixels().map(|position| floor.index(position));
            if let Some(middle) = cells.max_by_key(|&cell| room[cell]) {
                sills[middle] = MIDDLE;
            }
        }
        gates.retain(|gate| sills[gate.cell] == MIDDLE);
        gates.sort_by_key(|gate| gate.cell);
        let main = parts.iter().max_by(|a, b| a.area().total_cmp(&b.area()));
        Self {
            all: gates,
            parts: parts.len(),
            main_share: main.map_or(0.0, |main| main.area() / whole),
            main_bounds: main.map_or_else(Default::default, Region::bounds),
        }
    }

    /// Whether the floor falls into many parts, of which none is the maze.
    pub(super) fn is_floor_in_pieces(&self) -> bool {
        /// Loops in the walls close off a few parts of any maze, but not this many.
        const MANY: usize = 12;
        /// The part that is the maze has at least this share of the floor.
        const MAIN: f64 = 0.3;
        self.parts >= MANY && self.main_share < MAIN
    }

    /// Whether a point of the picture is outside the rectangle round most of the floor.
    pub(super) fn is_beyond_main_floor(&self, floor: &Floor, point: Point) -> bool {
        /// A part with this share of the floor has no rival.
        const MOST: f64 = 0.6;
        let (at, (low, high)) = (floor.room.position(floor.cell_at(point)), self.main_bounds);
        let is_within = (low.x..high.x).contains(&at.x) && (low.y..high.y).contains(&at.y);
        self.main_share > MOST && !is_within
    }

    pub(super) fn has(&self, cell: usize) -> bool {
        self.all.binary_search_by_key(&cell, |gate| gate.cell).is_ok()
    }

    /// Where in the picture the gates are that are wide enough to be meant, and lead into the maze
    /// proper.
    pub(super) fn openings(&self, floor: &Floor) -> Vec<Point> {
        /// A gate is wide if it has this share of the room of a corridor, and meant if it has the
        /// second share and the maze has too few wide ones.
        const WIDE: f64 = 1.0 / 3.0;
        const NARROW: f64 = 1.0 / 8.0;
        let gates = |share: f64| -> Vec<&Gate> {
            let least = (share * f64::from(floor.usual_room())) as u8;
            let is_wide = |gate: &&Gate| floor.room[gate.cell] > least;
            self.all.iter().filter(is_wide).filter(|gate| gate.hinterland >= LEAST_SHARE).collect()
        };
        let mut gates = match (gates(WIDE), gates(NARROW)) {
            (wide, narrow) if wide.len() < 2 && narrow.len() == 2 => narrow,
            (wide, _) => wide,
        };
        // Two ways into the main body leave no doubt, whatever bays the outline has.
        let largest = gates.iter().map(|gate| gate.hinterland).fold(0.0, f64::max);
        if gates.iter().filter(|gate| gate.hinterland == largest).count() == 2 {
            gates.retain(|gate| gate.hinterland == largest);
        }
        gates.iter().map(|gate| floor.centre(gate.doorstep)).collect()
    }

    /// Fills in the ends that are missing from the openings, if they leave no choice.
    pub(super) fn complete(
        &self,
        floor: &Floor,
        known: [Option<Point>; 2],
    ) -> Result<[Point; 2], Error> {
        /// In corridors: an end this near to an opening uses it up.
        const BESIDE: f64 = 2.0;
        let openings = self.openings(floor);
        let is_beside = |opening: Point, end: Point| {
            let [opening, end] =
                [opening, end].map(|point| floor.room.position(floor.cell_at(point)));
            opening.distance(end) <= BESIDE * floor.corridor
        };
        let is_free =
            |&opening: &Point| !known.into_iter().flatten().any(|end| is_beside(opening, end));
        let free: Vec<Point> = openings.iter().copied().filter(is_free).collect();
        match (known, &free[..]) {
            ([Some(start), Some(finish)], _)
            | ([Some(start), None], &[finish])
            | ([None, Some(finish)], &[start]) => Ok([start, finish]),
            // Where there is no outer wall, a gap in what looks like one means nothing.
            ([None, None], &[start, finish]) if !floor.lacks_outer_wall => Ok([start, finish]),
            _ => Err(Error::UnclearEnds { openings }),
        }
    }
}
