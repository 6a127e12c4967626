//! Cells, lines and sizes of a rectangular board.

use std::fmt;
use std::str::FromStr;

/// A cell, counted from zero at the top left. It prints as people count: `r1c1`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// The row, from the top.
    pub row: usize,
    /// The column, from the left.
    pub column: usize,
}

impl Cell {
    /// The cell in a row and a column.
    pub const fn new(row: usize, column: usize) -> Self {
        Self { row, column }
    }

    /// The number of steps along rows and columns to `other`.
    pub const fn distance(self, other: Self) -> usize {
        self.row.abs_diff(other.row).saturating_add(self.column.abs_diff(other.column))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "r{}c{}", self.row.saturating_add(1), self.column.saturating_add(1))
    }
}

/// A row or a column, counted from zero. It prints as people count: `row 1`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Line {
    /// A row, from the top.
    Row(usize),
    /// A column, from the left.
    Column(usize),
}

impl Line {
    /// The cell at `position` along the line.
    pub const fn cell(self, position: usize) -> Cell {
        match self {
            Self::Row(row) => Cell::new(row, position),
            Self::Column(column) => Cell::new(position, column),
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Row(row) => write!(f, "row {}", row.saturating_add(1)),
            Self::Column(column) => write!(f, "column {}", column.saturating_add(1)),
        }
    }
}

/// The size of a board. It reads from `8` or `6x10`, rows first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
}

impl Size {
    /// A rectangle.
    pub const fn new(rows: usize, columns: usize) -> Self {
        Self { rows, columns }
    }

    /// A square.
    pub const fn square(side: usize) -> Self {
        Self::new(side, side)
    }

    /// The number of cells.
    pub const fn area(self) -> usize {
        self.rows.saturating_mul(self.columns)
    }

    /// Whether `cell` is on the board.
    pub const fn contains(self, cell: Cell) -> bool {
        cell.row < self.rows && cell.column < self.columns
    }

    /// The place in reading order of a cell on the board.
    pub const fn index(self, cell: Cell) -> usize {
        cell.row.wrapping_mul(self.columns).wrapping_add(cell.column)
    }

    /// The cell at a place in reading order.
    pub const fn cell(self, index: usize) -> Cell {
        match self.columns {
            0 => Cell::new(0, index),
            columns => Cell::new(index / columns, index % columns),
        }
    }

    /// Every cell, in reading order.
    pub fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        (0..self.rows).flat_map(move |row| self.cells_in(Line::Row(row)))
    }

    /// Every row, then every column.
    pub fn lines(self) -> impl Iterator<Item = Line> + Clone {
        (0..self.rows).map(Line::Row).chain((0..self.columns).map(Line::Column))
    }

    /// The number of cells in a line.
    pub const fn length(self, line: Line) -> usize {
        match line {
            Line::Row(_) => self.columns,
            Line::Column(_) => self.rows,
        }
    }

    /// The cells of a line, in order.
    pub fn cells_in(self, line: Line) -> impl Iterator<Item = Cell> + Clone {
        (0..self.length(line)).map(move |position| line.cell(position))
    }

    /// The cells that share a side with `cell`, in reading order.
    pub fn neighbours(self, Cell { row, column }: Cell) -> impl Iterator<Item = Cell> + Clone {
        // A step off the top or the left wraps round, to a cell that is on no board.
        let around = [
            Cell::new(row.wrapping_sub(1), column),
            Cell::new(row, column.wrapping_sub(1)),
            Cell::new(row, column.saturating_add(1)),
            Cell::new(row.saturating_add(1), column),
        ];
        around.into_iter().filter(move |&cell| self.contains(cell))
    }

    /// Every pair of cells that share a side, the earlier one first.
    pub fn edges(self) -> impl Iterator<Item = (Cell, Cell)> + Clone {
        self.cells().flat_map(move |a| {
            let later_neighbours = self.neighbours(a).filter(move |&b| a < b);
            later_neighbours.map(move |b| (a, b))
        })
    }

    /// A character for each cell, with a line break after each row.
    pub fn lines_of(self, character: impl Fn(Cell) -> char) -> String {
        let mut text = String::new();
        for row in 0..self.rows {
            text.extend(self.cells_in(Line::Row(row)).map(&character));
            text.push('\n');
        }
        text
    }

    /// The turns and reflections that map the board onto itself: eight for a square, else four.
    pub fn symmetries(self) -> impl Iterator<Item = Symmetry> {
        // The codes from 4 on are those that transpose, which only a square allows.
        let codes = if self.rows == self.columns { 0..8 } else { 0..4 };
        codes.map(move |code| Symmetry { size: self, code })
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.rows, self.columns)
    }
}

/// Text that is not a [`Size`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("a size is a number, such as 8, or rows and columns, such as 6x10")]
#[non_exhaustive]
pub struct ParseSizeError;

impl FromStr for Size {
    type Err = ParseSizeError;

    fn from_str(text: &str) -> Result<Self, ParseSizeError> {
        let (rows, columns) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
        let number = |text: &str| text.trim().parse().map_err(|_| ParseSizeError);
        Ok(Self::new(number(rows)?, number(columns)?))
    }
}

/// A turn or reflection of a board.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Symmetry {
    size: Size,
    /// A bit for each of the reflections that make it up.
    code: u8,
}

impl Symmetry {
    /// The reflections, in the order that they are made.
    const TOP_TO_BOTTOM: u8 = 1;
    const LEFT_TO_RIGHT: u8 = 2;
    const TRANSPOSE: u8 = 4;

    /// Where a cell of the board goes.
    pub fn apply(self, cell: Cell) -> Cell {
        let Cell { mut row, mut column } = cell;
        if self.includes(Self::TOP_TO_BOTTOM) {
            row = self.size.rows.saturating_sub(row).saturating_sub(1);
        }
        if self.includes(Self::LEFT_TO_RIGHT) {
            column = self.size.columns.saturating_sub(column).saturating_sub(1);
        }
        if self.includes(Self::TRANSPOSE) { Cell::new(column, row) } else { Cell::new(row, column) }
    }

    fn includes(self, reflection: u8) -> bool {
        self.code & reflection != 0
    }
}
