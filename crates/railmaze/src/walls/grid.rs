//! Merging pixels into square cells, so that a large picture costs no more than its maze needs.

use picture_kit::Point;
use picture_kit::raster::Plane;

/// The side of a cell in pixels, for these walls with corridors of this many pixels.
pub(super) fn cell_side(walls: &Plane, corridor: f64) -> usize {
    /// Pixels are merged for as long as a corridor stays this many cells wide.
    const CORRIDOR_CELLS: f64 = 12.0;
    /// They are merged further if the page would have more cells than this.
    const MOST_CELLS: f64 = 8e6;
    /// Even then, a corridor stays this many cells wide.
    const FEWEST_CELLS: f64 = 4.0;
    let to_fit = (walls.len() as f64 / MOST_CELLS).sqrt().min(corridor / FEWEST_CELLS);
    (corridor / CORRIDOR_CELLS).max(to_fit).max(1.0) as usize
}

/// How the cells lie over the picture.
#[derive(Clone, Copy)]
pub(super) struct CellGrid {
    /// The side of a cell in pixels.
    pub(super) cell: usize,
    /// The number of cells beyond each edge of the picture.
    pub(super) margin: usize,
    /// The size of the picture in pixels.
    width: usize,
    height: usize,
}

impl CellGrid {
    pub(super) fn new(pixels: &Plane, cell: usize, margin: usize) -> Self {
        Self { cell, margin, width: pixels.width(), height: pixels.height() }
    }

    /// The position on the grid of a point of the picture.
    pub(super) fn to_cells(self, point: Point) -> Point {
        // Whole numbers are the middles of pixels and of cells, so scaling is about -0.5.
        let convert = |value: f64| (value + 0.5) / self.cell as f64 - 0.5 + self.margin as f64;
        Point::new(convert(point.x), convert(point.y))
    }

    /// The point of the picture at a position on the grid, or the nearest to it.
    pub(super) fn to_picture(self, position: Point) -> Point {
        let convert = |value: f64| (value - self.margin as f64 + 0.5) * self.cell as f64 - 0.5;
        let x = convert(position.x).clamp(0.0, (self.width - 1) as f64);
        let y = convert(position.y).clamp(0.0, (self.height - 1) as f64);
        Point::new(x, y)
    }

    /// Gives each cell the greatest value among its pixels, so that no wall is lost.
    pub(super) fn gather(self, pixels: &Plane) -> Plane {
        let columns = self.width.div_ceil(self.cell) + 2 * self.margin;
        let rows = self.height.div_ceil(self.cell) + 2 * self.margin;
        let mut cells = Plane::new(columns, rows);
        for y in 0..pixels.height() {
            let row = &mut cells.row_mut(y / self.cell + self.margin)[self.margin..];
            for (cell, part) in row.iter_mut().zip(pixels.row(y).chunks(self.cell)) {
                *cell = part.iter().copied().fold(*cell, u8::max);
            }
        }
        cells
    }
}
