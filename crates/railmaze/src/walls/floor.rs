//! The floor plan: what is wall, what is inside the maze and what outside, and how much room there
//! is.

use image::GrayImage;
use picture_kit::Point;
use picture_kit::ink::typical_width;
use picture_kit::raster::{Plane, Region, STEP, Touch, distances, regions};

use super::edges;
use super::pieces::{LOOSE, STRUCTURE};

/// Pixels are merged into cells for as long as a corridor stays this many cells wide.
const CORRIDOR_CELLS: f64 = 12.0;
/// On a page of more cells than the first number, they are merged down to the second to a corridor.
const MOST_CELLS: f64 = 8e6;
const FEWEST_CELLS: f64 = 4.0;
/// The outside is wherever a ball with this radius, in corridors, can roll from afar. It follows
/// any outline, convex or not, but is too large to get in through an opening.
const BALL: f64 = 1.5;

/// A grid of square cells over the picture, with a margin around it.
pub(super) struct Floor {
    /// The distance from each cell to the nearest wall. It is zero along the border too, so every
    /// open cell has eight neighbours.
    pub(super) room: Plane,
    /// One for each cell within the outline of the maze.
    inside: Plane,
    /// The usual width of a corridor in cells.
    pub(super) corridor: f64,
    /// Whether the picture's edge stands for some of the outer wall.
    pub(super) lacks_outer_wall: bool,
    grid: Grid,
}

impl Floor {
    /// Lays out the maze that `hints` point to, or else the largest.
    pub(super) fn new(walls: &Plane, corridor: f64, hints: [Option<Point>; 2]) -> Self {
        let to_fit = (walls.len() as f64 / MOST_CELLS).sqrt().min(corridor / FEWEST_CELLS);
        let cell = (corridor / CORRIDOR_CELLS).max(to_fit).max(1.0) as usize;
        let corridor = corridor / cell as f64;
        let ball = (BALL * corridor).ceil() as u8 + 1;
        let grid =
            Grid { cell, margin: usize::from(ball) + 3, size: [walls.width(), walls.height()] };
        let mut cells = grid.gather(walls);

        let hints: Vec<Point> =
            hints.into_iter().flatten().map(|point| grid.to_cells(point)).collect();
        let lacks_outer_wall = edges::close(&mut cells, grid.margin, corridor);
        mend_cracks(&mut cells, corridor);
        let inside = outline(&cells, ball * STEP, &hints);
        for piece in regions(&cells, Touch::SidesOrCorners, |cell| cell == LOOSE) {
            // An arrow or a letter may stand in an opening.
            if piece.pixels().any(|cell| inside.nearest(cell) == 0) {
                piece.paint(&mut cells, 0);
            }
        }
        let mut room = distances(&cells, |cell| cell != 0);
        room.row_mut(0).fill(0);
        room.row_mut(cells.height() - 1).fill(0);
        for row in room.chunks_exact_mut(cells.width()) {
            (row[0], row[cells.width() - 1]) = (0, 0);
        }
        Self { room, inside, corridor, lacks_outer_wall, grid }
    }

    /// The room in the middle of a usual corridor.
    pub(super) fn usual_room(&self) -> u8 {
        (self.corridor / 2.0).ceil() as u8 * STEP
    }

    /// The side in pixels of a square as large as the maze.
    pub(super) fn breadth(&self) -> f64 {
        (self.inside.lit().count() as f64).sqrt() * self.grid.cell as f64
    }

    pub(super) fn is_inside(&self, cell: usize) -> bool {
        self.inside[cell] != 0
    }

    /// The four cells that share a side with an open one.
    pub(super) fn sides(&self, cell: usize) -> [usize; 4] {
        [cell - self.room.width(), cell + 1, cell + self.room.width(), cell - 1]
    }

    /// The room at each cell inside the maze, and zero outside.
    pub(super) fn room_inside(&self) -> Plane {
        let mut room = self.room.clone();
        room.combine(&self.inside, |room, inside| room * inside);
        room
    }

    /// Whether a point of the picture is clear of the walls.
    pub(super) fn is_open(&self, point: Point) -> bool {
        self.room[self.cell_at(point)] > 0
    }

    /// How wide the way is at a point of the picture, in pixels.
    pub(super) fn width_at(&self, point: Point) -> f64 {
        let room = f64::from(self.room[self.cell_at(point)]) / f64::from(STEP);
        // The room reaches to the middle of a cell of wall, on each side.
        (2.0 * room - 0.5) * self.grid.cell as f64
    }

    /// The walls as white on black, with a cell to a pixel.
    pub(super) fn walls_image(&self) -> GrayImage {
        self.room.map(|room| if room == 0 { u8::MAX } else { 0 }).into_image()
    }

    /// The room inside the maze, which is white in the middle of a usual corridor.
    pub(super) fn room_image(&self) -> GrayImage {
        self.room_inside().map(|room| room.saturating_mul(u8::MAX / self.usual_room())).into_image()
    }

    /// The cell under a point of the picture.
    pub(super) fn cell_at(&self, point: Point) -> usize {
        self.index(self.grid.to_cells(point))
    }

    /// The cell at a position on the grid.
    pub(super) fn index(&self, position: Point) -> usize {
        position.y.round() as usize * self.room.width() + position.x.round() as usize
    }

    /// The point of the picture at a position on the grid, or the nearest to it.
    pub(super) fn to_picture(&self, position: Point) -> Point {
        let Grid { cell, margin, size } = self.grid;
        let convert = |value: f64, side: usize| {
            ((value - margin as f64 + 0.5) * cell as f64 - 0.5).clamp(0.0, (side - 1) as f64)
        };
        Point::new(convert(position.x, size[0]), convert(position.y, size[1]))
    }

    /// The middle of a cell, in the picture.
    pub(super) fn centre(&self, cell: usize) -> Point {
        self.to_picture(self.room.position(cell))
    }
}

/// How the cells lie over the picture.
#[derive(Clone, Copy)]
struct Grid {
    /// The side of a cell in pixels.
    cell: usize,
    /// The number of cells beyond each edge of the picture.
    margin: usize,
    /// The width and height of the picture.
    size: [usize; 2],
}

impl Grid {
    fn to_cells(self, point: Point) -> Point {
        let convert = |value: f64| (value + 0.5) / self.cell as f64 - 0.5 + self.margin as f64;
        Point::new(convert(point.x), convert(point.y))
    }

    /// Gives each cell the greatest value among its pixels, so that no wall is lost.
    fn gather(self, pixels: &Plane) -> Plane {
        let [width, height] = self.size.map(|side| side.div_ceil(self.cell) + 2 * self.margin);
        let mut cells = Plane::new(width, height);
        for y in 0..pixels.height() {
            let row = &mut cells.row_mut(y / self.cell + self.margin)[self.margin..];
            for (cell, part) in row.iter_mut().zip(pixels.row(y).chunks(self.cell)) {
                *cell = part.iter().copied().fold(*cell, u8::max);
            }
        }
        cells
    }
}

/// Counts as structure the loose pieces that only a crack parts from it. An arrow in an opening is
/// as near, but has a broad head or a tail that stands well off.
fn mend_cracks(cells: &mut Plane, corridor: f64) {
    /// In corridors: the widest crack, and the furthest that a piece of wall gets from the others.
    const CRACK: f64 = 1.0 / 3.0;
    const FURTHEST: f64 = 1.1;
    /// A head is this many times as broad as a wall with its blurred edge.
    const BROAD: f64 = 2.0;
    let mut pieces = regions(cells, Touch::SidesOrCorners, |cell| cell == LOOSE);
    pieces.retain(|piece| piece.size() > corridor);
    if pieces.is_empty() {
        return;
    }
    let apart = distances(cells, |cell| cell == STRUCTURE);
    let depth = distances(cells, |cell| cell == 0);
    let wall = typical_width(cells, |cell| cell == STRUCTURE).unwrap_or(corridor);
    let in_cells = |plane: &Plane, at: Point| f64::from(plane.nearest(at)) / f64::from(STEP);
    for piece in pieces {
        let is_near = piece.pixels().any(|at| in_cells(&apart, at) <= CRACK * corridor);
        let has_tail = piece.pixels().any(|at| in_cells(&apart, at) > FURTHEST * corridor);
        let has_head = piece.pixels().any(|at| 2.0 * in_cells(&depth, at) > BROAD * (wall + 1.0));
        if is_near && !has_tail && !has_head {
            piece.paint(cells, STRUCTURE);
        }
    }
}

/// One for each cell of the maze that a ball of this radius cannot touch from outside.
fn outline(cells: &Plane, radius: u8, hints: &[Point]) -> Plane {
    // The walls of one maze are about a corridor apart. What stands further off is something else.
    let mut plane = distances(cells, |cell| cell == STRUCTURE);
    let bodies = regions(&plane, Touch::SidesOrCorners, |distance| distance <= radius / 2);
    plane.fill(0);
    if let Some(maze) = choose(&bodies, hints) {
        maze.paint(&mut plane, u8::MAX);
    }
    plane.combine(cells, |body, cell| body & cell);

    let mut plane =
        distances(&plane, |cell| cell == STRUCTURE).map(|distance| u8::from(distance <= radius));
    // The first region starts in the corner of the margin. Any others are halls within the maze.
    if let Some(afar) = regions(&plane, Touch::Sides, |value| value == 0).first() {
        afar.paint(&mut plane, 2);
    }
    distances(&plane, |value| value == 2).map(|distance| u8::from(distance > radius + 1))
}

/// Of the bodies that are large enough for a maze, the nearest to the hints, or else the largest.
fn choose<'a>(bodies: &'a [Region], hints: &[Point]) -> Option<&'a Region> {
    /// A body with less than this share of the area of the largest is a caption or a key.
    const LEAST_SHARE: f64 = 0.125;
    let largest = bodies.iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
    let least = LEAST_SHARE * largest.area();
    let rivals: Vec<&Region> = bodies.iter().filter(|body| body.area() >= least).collect();
    if hints.is_empty() || rivals.len() == 1 {
        return Some(largest);
    }
    let remoteness = |body: &Region| -> f64 {
        let gap =
            |&hint: &Point| body.pixels().map(|cell| cell.distance(hint)).fold(f64::MAX, f64::min);
        hints.iter().map(gap).sum()
    };
    rivals
        .into_iter()
        .map(|body| (remoteness(body), body))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, body)| body)
}
