//! The floor plan: what is wall, what is inside the maze and what outside, and how much room there
//! is.

use image::GrayImage;
use picture_kit::Point;
use picture_kit::raster::{Plane, STEP, Touch, distances, regions};

use super::grid::{self, CellGrid};
use super::pieces::LOOSE;
use super::{edges, outline};

/// The outside is wherever a ball with this radius, in corridors, can roll from afar. It follows
/// any outline, convex or not, but is too large to get in through an opening.
const BALL: f64 = 1.5;

/// A grid of square cells over the picture, with a margin around it.
pub(super) struct Floor {
    /// The distance from each cell to the nearest wall, at [`STEP`] to a cell. It is zero along the
    /// border too, so every open cell has eight neighbours.
    pub(super) room: Plane,
    /// One for each cell within the outline of the maze.
    inside: Plane,
    /// The usual width of a corridor in cells.
    pub(super) corridor: f64,
    /// Whether the picture's edge stands for some of the outer wall.
    pub(super) lacks_outer_wall: bool,
    grid: CellGrid,
}

impl Floor {
    /// Lays out the maze that `hints` point to, or else the largest. `corridor` is in pixels.
    pub(super) fn new(walls: &Plane, corridor: f64, hints: [Option<Point>; 2]) -> Self {
        let cell = grid::cell_side(walls, corridor);
        let corridor = corridor / cell as f64;
        let ball = (BALL * corridor).ceil() as u8 + 1;
        // The margin lets the ball roll right round the picture.
        let grid = CellGrid::new(walls, cell, usize::from(ball) + 3);
        let mut cells = grid.gather(walls);
        let hints: Vec<Point> = hints.iter().flatten().map(|&hint| grid.to_cells(hint)).collect();

        // The outer wall is made whole first, or the ball would roll in through its flaws.
        let lacks_outer_wall = edges::close(&mut cells, grid.margin, corridor);
        outline::mend_cracks(&mut cells, corridor);
        let inside = outline::inside(&cells, ball * STEP, &hints);
        clear_strays(&mut cells, &inside);

        let mut room = distances(&cells, |cell| cell != 0);
        clear_border(&mut room);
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

    /// Whether a cell is open, and outside the maze.
    pub(super) fn is_open_outside(&self, cell: usize) -> bool {
        !self.is_inside(cell) && self.room[cell] > 0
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
        let gain = u8::MAX / self.usual_room();
        self.room_inside().map(|room| room.saturating_mul(gain)).into_image()
    }

    /// The cell under a point of the picture.
    pub(super) fn cell_at(&self, point: Point) -> usize {
        self.index(self.grid.to_cells(point))
    }

    /// The position on the grid of the cell under a point of the picture.
    pub(super) fn position_at(&self, point: Point) -> Point {
        self.room.position(self.cell_at(point))
    }

    /// The cell at a position on the grid.
    pub(super) fn index(&self, position: Point) -> usize {
        position.y.round() as usize * self.room.width() + position.x.round() as usize
    }

    /// The point of the picture at a position on the grid, or the nearest to it.
    pub(super) fn to_picture(&self, position: Point) -> Point {
        self.grid.to_picture(position)
    }

    /// The middle of a cell, in the picture.
    pub(super) fn centre(&self, cell: usize) -> Point {
        self.to_picture(self.room.position(cell))
    }
}

/// Clears the loose pieces that stick out of the maze, as an arrow or a letter in an opening does.
fn clear_strays(cells: &mut Plane, inside: &Plane) {
    for piece in regions(cells, Touch::SidesOrCorners, |cell| cell == LOOSE) {
        if piece.pixels().any(|cell| inside.nearest(cell) == 0) {
            piece.paint(cells, 0);
        }
    }
}

/// Sets the outermost cells to zero.
fn clear_border(plane: &mut Plane) {
    let (width, height) = (plane.width(), plane.height());
    plane.row_mut(0).fill(0);
    plane.row_mut(height - 1).fill(0);
    for row in plane.chunks_exact_mut(width) {
        row[0] = 0;
        row[width - 1] = 0;
    }
}
