//! Where a board lies in a picture.

use picture_kit::{Point, Pyramid};
use puzzle_kit::{Cell, Size};

/// One of the four sides of a board.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Top,
    Right,
    Bottom,
    Left,
}

impl Side {
    /// Clockwise from the top.
    pub(crate) const ALL: [Self; 4] = [Self::Top, Self::Right, Self::Bottom, Self::Left];

    /// The way that the side's own line runs.
    pub(crate) fn way(self) -> Way {
        if matches!(self, Self::Left | Self::Right) { Way::Upright } else { Way::Level }
    }

    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Top => Self::Bottom,
            Self::Right => Self::Left,
            Self::Bottom => Self::Top,
            Self::Left => Self::Right,
        }
    }

    /// Whether the board lies after it in reading order.
    pub(crate) fn is_first(self) -> bool {
        matches!(self, Self::Top | Self::Left)
    }

    /// The number of its line among those that run the same way.
    pub(crate) fn line(self, size: Size) -> usize {
        if self.is_first() { 0 } else { self.way().strips(size) }
    }

    /// The cells along it.
    pub(crate) fn cells(self, size: Size) -> Vec<Cell> {
        let strip = self.line(size).saturating_sub(1);
        (0..self.way().length(size)).map(|along| self.way().cell(strip, along)).collect()
    }
}

/// The way that a line of the lattice runs. Code for one way serves the other through this.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    Upright,
    Level,
}

impl Way {
    pub(crate) const BOTH: [Self; 2] = [Self::Upright, Self::Level];

    /// The way of the border between two neighbouring cells.
    pub(crate) fn between(a: Cell, b: Cell) -> Self {
        if a.row == b.row { Self::Upright } else { Self::Level }
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Upright { Self::Level } else { Self::Upright }
    }

    /// How many columns or rows the lines of this way divide a board into.
    pub(crate) fn strips(self, size: Size) -> usize {
        if self == Self::Upright { size.columns } else { size.rows }
    }

    /// How many cells long each line is.
    pub(crate) fn length(self, size: Size) -> usize {
        self.other().strips(size)
    }

    /// The cell just after a line, or the node on it, some way along.
    pub(crate) fn cell(self, line: usize, along: usize) -> Cell {
        if self == Self::Upright { Cell::new(along, line) } else { Cell::new(line, along) }
    }
}

/// The corners of every cell of a board, in pixels of the picture. It bends as the paper does.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Mesh {
    size: Size,
    nodes: Vec<Point>,
}

impl Mesh {
    /// `node` is asked for the top left corner of each cell, and of those just past the board.
    pub(crate) fn from_fn(size: Size, node: impl FnMut(Cell) -> Point) -> Self {
        Self { size, nodes: Self::nodes_of(size).cells().map(node).collect() }
    }

    /// The size of the grid of corners.
    pub(crate) fn nodes_of(size: Size) -> Size {
        Size::new(size.rows + 1, size.columns + 1)
    }

    pub(crate) fn size(&self) -> Size {
        self.size
    }

    /// The top left corner of a cell, which may be just past the board.
    pub(crate) fn node(&self, node: Cell) -> Point {
        self.nodes[Self::nodes_of(self.size).index(node)]
    }

    /// The point `x` cells from the left and `y` from the top. The outer cells extend off the
    /// board.
    pub(crate) fn at(&self, x: f64, y: f64) -> Point {
        let column = (x.max(0.0) as usize).min(self.size.columns - 1);
        let row = (y.max(0.0) as usize).min(self.size.rows - 1);
        let across = x - column as f64;
        let down = y - row as f64;
        let corner = |row, column| self.node(Cell::new(row, column));
        let upper = corner(row, column).towards(corner(row, column + 1), across);
        let lower = corner(row + 1, column).towards(corner(row + 1, column + 1), across);
        upper.towards(lower, down)
    }

    pub(crate) fn centre_of(&self, cell: Cell) -> Point {
        self.at(cell.column as f64 + 0.5, cell.row as f64 + 0.5)
    }

    /// Clockwise from the top left.
    pub(crate) fn corners(&self) -> [Point; 4] {
        let Size { rows, columns } = self.size;
        [(0, 0), (0, columns), (rows, columns), (rows, 0)]
            .map(|(row, column)| self.node(Cell::new(row, column)))
    }

    /// The mean side of a cell, in pixels.
    pub(crate) fn pitch(&self) -> f64 {
        let [a, b, c, d] = self.corners();
        // The area of a quadrilateral is half the cross product of its diagonals.
        let area = (c - a).cross(d - b).abs() / 2.0;
        (area / self.size.area() as f64).sqrt()
    }

    /// Whether the picture goes on for some cells past the middle of a side.
    pub(crate) fn has_room(&self, pyramid: &Pyramid<'_>, side: Side, cells: f64) -> bool {
        let size = self.size();
        let across = if side.is_first() { -cells } else { side.line(size) as f64 + cells };
        let along = side.way().length(size) as f64 / 2.0;
        let Point { x, y } = match side.way() {
            Way::Upright => self.at(across, along),
            Way::Level => self.at(along, across),
        };
        let (width, height) = pyramid.level(0).dimensions();
        (0.0..width.into()).contains(&x) && (0.0..height.into()).contains(&y)
    }

    /// The greatest ratio between the widths of two neighbouring rows or columns.
    pub(crate) fn unevenness(&self) -> f64 {
        let mut worst: f64 = 1.0;
        for way in Way::BOTH {
            for strip in 1..way.strips(self.size) {
                let ratio = self.summed_width(way, strip) / self.summed_width(way, strip - 1);
                worst = worst.max(ratio).max(ratio.recip());
            }
        }
        worst
    }

    /// The width of a row or column in pixels, summed over the lines that cross it.
    fn summed_width(&self, way: Way, strip: usize) -> f64 {
        let mut sum = 0.0;
        for along in 0..=way.length(self.size) {
            let before = self.node(way.cell(strip, along));
            let after = self.node(way.cell(strip + 1, along));
            sum += before.distance(after);
        }
        sum
    }

    /// How far any corner is from its place in a mesh of the same size, in cells.
    pub(crate) fn distance(&self, other: &Self) -> f64 {
        let distances = self.nodes.iter().zip(&other.nodes).map(|(a, &b)| a.distance(b));
        distances.fold(0.0, f64::max) / self.pitch()
    }

    /// The mesh with `strips` more rows or columns on one side, or fewer if it is negative.
    pub(crate) fn extended(&self, side: Side, strips: isize) -> Self {
        let mut size = self.size;
        let grown = if side.way() == Way::Upright { &mut size.columns } else { &mut size.rows };
        *grown = grown.saturating_add_signed(strips);
        // Only a change at the left or the top renumbers the nodes.
        let new_columns = if side == Side::Left { strips as f64 } else { 0.0 };
        let new_rows = if side == Side::Top { strips as f64 } else { 0.0 };
        Self::from_fn(size, |node| {
            self.at(node.column as f64 - new_columns, node.row as f64 - new_rows)
        })
    }
}
