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
    /// The cell inside the middle of the gap.
    cell: usize,
    /// The cell just outside that one.
    doorstep: usize,
    /// The share of the maze's floor that lies behind it.
    hinterland: f64,
}

/// Every gate, however narrow, and the parts of the floor that they lead to.
pub(super) struct Gates {
    /// In reading order.
    all: Vec<Gate>,
    /// The number of parts into which the walls cut the floor.
    parts: usize,
    /// The largest part's share of the floor.
    main_share: f64,
    /// The top left and bottom right corners of that part, on the grid.
    main_bounds: (Point, Point),
}

impl Gates {
    pub(super) fn new(floor: &Floor) -> Self {
        let room = floor.room_inside();
        let mut parts = regions(&room, Touch::Sides, |room| room > 0);
        let whole_area: f64 = parts.iter().map(Region::area).sum();
        parts.retain(|part| part.area() >= LEAST_AREA * floor.corridor.powi(2));

        // Any cell from which one can step outside may be a gate.
        let mut gates = Vec::new();
        for part in &parts {
            let hinterland = part.area() / whole_area;
            for position in part.pixels() {
                let cell = floor.index(position);
                let mut sides = floor.sides(cell).into_iter();
                if let Some(doorstep) = sides.find(|&side| floor.is_open_outside(side)) {
                    gates.push(Gate { cell, doorstep, hinterland });
                }
            }
        }
        keep_one_to_a_gap(&mut gates, floor);
        gates.sort_by_key(|gate| gate.cell);

        let main = parts.iter().max_by(|a, b| a.area().total_cmp(&b.area()));
        let (main_share, main_bounds) = match main {
            Some(main) => (main.area() / whole_area, main.bounds()),
            None => (0.0, Default::default()),
        };
        Self { all: gates, parts: parts.len(), main_share, main_bounds }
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
        let at = floor.position_at(point);
        let (low, high) = self.main_bounds;
        let is_within = (low.x..high.x).contains(&at.x) && (low.y..high.y).contains(&at.y);
        self.main_share > MOST && !is_within
    }

    /// Whether a cell is the middle of a gate.
    pub(super) fn has(&self, cell: usize) -> bool {
        self.all.binary_search_by_key(&cell, |gate| gate.cell).is_ok()
    }

    /// Where in the picture the gates are that are wide enough to be meant, and lead into the maze
    /// proper.
    pub(super) fn openings(&self, floor: &Floor) -> Vec<Point> {
        /// A gate with this share of the room of a corridor is plainly meant.
        const WIDE: f64 = 1.0 / 3.0;
        /// One with this share is meant if the maze needs it to have two openings.
        const NARROW: f64 = 1.0 / 8.0;
        let wide = self.ways_in(floor, WIDE);
        let wide_or_narrow = self.ways_in(floor, NARROW);
        let needs_narrow = wide.len() < 2 && wide_or_narrow.len() == 2;
        let mut gates = if needs_narrow { wide_or_narrow } else { wide };

        // Two ways into the main body leave no doubt, whatever bays the outline has.
        let largest = gates.iter().map(|gate| gate.hinterland).fold(0.0, f64::max);
        if gates.iter().filter(|gate| gate.hinterland == largest).count() == 2 {
            gates.retain(|gate| gate.hinterland == largest);
        }
        gates.iter().map(|gate| floor.centre(gate.doorstep)).collect()
    }

    /// The gates into the maze proper that have more than this share of the room of a corridor.
    fn ways_in(&self, floor: &Floor, share: f64) -> Vec<&Gate> {
        let too_tight = (share * f64::from(floor.usual_room())) as u8;
        self.all
            .iter()
            .filter(|gate| floor.room[gate.cell] > too_tight && gate.hinterland >= LEAST_SHARE)
            .collect()
    }

    /// Fills in the ends that are missing from the openings, if they leave no choice.
    pub(super) fn complete(
        &self,
        floor: &Floor,
        known: [Option<Point>; 2],
    ) -> Result<[Point; 2], Error> {
        let openings = self.openings(floor);
        let mut free = openings.clone();
        for end in known.into_iter().flatten() {
            free.retain(|&opening| !is_beside(floor, opening, end));
        }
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

/// Of the gates that lie side by side across one gap, keeps only the roomiest.
fn keep_one_to_a_gap(gates: &mut Vec<Gate>, floor: &Floor) {
    const SILL: u8 = 1;
    const MIDDLE: u8 = 2;
    let mut sills = Plane::new(floor.room.width(), floor.room.height());
    for gate in gates.iter() {
        sills[gate.cell] = SILL;
    }
    for sill in regions(&sills, Touch::SidesOrCorners, |value| value == SILL) {
        let cells = sill.pixels().map(|position| floor.index(position));
        if let Some(middle) = cells.max_by_key(|&cell| floor.room[cell]) {
            sills[middle] = MIDDLE;
        }
    }
    gates.retain(|gate| sills[gate.cell] == MIDDLE);
}

/// Whether an end is so near to an opening that it uses it up.
fn is_beside(floor: &Floor, opening: Point, end: Point) -> bool {
    /// In corridors: far enough for an end that is pointed at just outside its opening.
    const BESIDE: f64 = 2.0;
    floor.position_at(opening).distance(floor.position_at(end)) <= BESIDE * floor.corridor
}
