//! A board as shapes, in the newspaper's manner.

use draw_kit::{Colour, Point, Text};

use super::board::{Board, Border, Emphasis, Signal, Symbol};
use super::picture::Shape;
use super::{highlights, palette, regions};
use crate::grid::{Cell, Size};

/// The side of a cell, in the units of a picture.
pub(super) const CELL: f32 = 40.0;
/// The width of the line between any two cells.
const RULE: f32 = 1.0;
/// The width of a wall, and of a green signal.
const WALL: f32 = 4.0;
/// The width of the loop, and of a red signal.
const BOLD: f32 = 5.0;
/// The width of the cross on a border that is ruled out.
const FINE: f32 = 2.0;

/// Who a board is drawn for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// A solver, who sees only the puzzle and its answers.
    Print,
    /// A reader of hints, who also needs the names of rows, columns and regions, and what is ruled
    /// out. The numbers lie outside the board, above it and to its left.
    Study,
}

/// Shapes that lie over all those of the layers before. Within one, their order does not matter.
#[derive(Clone, Copy)]
pub(super) enum Layer {
    Ground,
    Hatching,
    Rules,
    Walls,
    Frames,
    Names,
    Marks,
}

/// The shapes of each [`Layer`], from the bottom up.
#[derive(Default)]
pub(super) struct Layers(pub(super) [Vec<Shape>; Layers::COUNT]);

impl Layers {
    pub(super) const COUNT: usize = Layer::Marks as usize + 1;

    /// The board, with its top left corner at the origin.
    pub(super) fn of(board: &Board, style: Style) -> Self {
        let mut painter = Painter { layers: Self::default(), board, style };
        painter.regions();
        for cell in board.size.cells() {
            painter.background(cell);
            painter.symbol(cell);
        }
        painter.borders();
        if style == Style::Study {
            painter.numbers();
        }
        highlights::paint(&mut painter.layers, board);
        painter.layers
    }

    pub(super) fn add(&mut self, layer: Layer, shape: Shape) {
        self.0[layer as usize].push(shape);
    }

    pub(super) fn line(
        &mut self,
        layer: Layer,
        [from, to]: [Point; 2],
        width: f32,
        colour: Colour,
    ) {
        self.add(layer, Shape::Line { from, to, width, colour });
    }
}

/// The shapes of a board, from the bottom up.
pub(super) fn shapes(board: &Board, style: Style) -> impl Iterator<Item = Shape> {
    Layers::of(board, style).0.into_iter().flatten()
}

/// A board's width and height.
pub(super) fn extent(board: &Board) -> Point {
    (board.size.columns as f32 * CELL, board.size.rows as f32 * CELL)
}

/// The point some shares of a cell across and down from its top left corner.
pub(super) fn at(cell: Cell, (across, down): Point) -> Point {
    ((cell.column as f32 + across) * CELL, (cell.row as f32 + down) * CELL)
}

pub(super) fn middle(cell: Cell) -> Point {
    at(cell, (0.5, 0.5))
}

struct Painter<'a> {
    layers: Layers,
    board: &'a Board,
    style: Style,
}

impl Painter<'_> {
    /// A region in several parts has a tint, and for a printer without colour its letter in each
    /// part.
    fn regions(&mut self) {
        /// In cells: where a letter stands, clear of the wall and of a star.
        const CORNER: Point = (0.11, 0.34);
        const LETTER: f32 = 11.0;
        for part in regions::parts(self.board) {
            for &cell in &part.cells {
                if let Some(tint) = part.tint
                    && self.ground(cell).is_none()
                {
                    self.fill(cell, tint);
                }
            }
            if part.tint.is_some() || self.style == Style::Study {
                let name = Text::new(&part.name.to_string(), at(part.cells[0], CORNER), LETTER);
                self.layers.add(Layer::Names, Shape::Text(name.flush_left(), palette::INK));
            }
        }
    }

    /// The colour of a cell itself. Where several apply, the one that says most comes first.
    fn ground(&self, cell: Cell) -> Option<Colour> {
        let square = self.board.square(cell);
        match square.emphasis {
            Some(Emphasis::Subject) => Some(palette::SUBJECT),
            _ if square.symbol == Symbol::Blocked => Some(palette::BLOCKED),
            _ if square.fill.is_some() => square.fill,
            Some(Emphasis::Evidence) => Some(palette::EVIDENCE),
            None if square.is_clue => Some(palette::CLUE),
            None => None,
        }
    }

    fn background(&mut self, cell: Cell) {
        if let Some(colour) = self.ground(cell) {
            self.fill(cell, colour);
        }
    }

    fn fill(&mut self, cell: Cell, colour: Colour) {
        // The overlap hides the seams that smoothing leaves between cells of one colour.
        let size = (CELL + RULE / 2.0, CELL + RULE / 2.0);
        let corner = at(cell, (0.0, 0.0));
        self.layers.add(Layer::Ground, Shape::Rectangle { corner, size, colour });
    }

    fn symbol(&mut self, cell: Cell) {
        /// Radii, in cells. A clue's circle is larger than an answer's.
        const STAR: f32 = 0.37;
        const CLUE: f32 = 0.36;
        const ANSWER: f32 = 0.3;
        const DOT: f32 = 0.07;
        /// In cells: a character's size, and the place that centres a capital of that size.
        const TYPE: f32 = 0.6;
        const BASELINE: Point = (0.5, 0.72);
        let square = self.board.square(cell);
        let centre = middle(cell);
        let colour = if square.is_clue { palette::INK } else { palette::PEN };
        let radius = CELL * if square.is_clue { CLUE } else { ANSWER };
        let shape = match square.symbol {
            Symbol::Star => Shape::Star { centre, radius: STAR * CELL, colour },
            Symbol::Black => Shape::Disc { centre, radius, colour },
            Symbol::White => Shape::Ring { centre, radius, colour },
            Symbol::Character(character) => {
                let text = Text::new(&character.to_string(), at(cell, BASELINE), TYPE * CELL);
                Shape::Text(text, colour)
            }
            Symbol::Dot if self.style == Style::Study => {
                let shape = Shape::Disc { centre, radius: DOT * CELL, colour: palette::PENCIL };
                return self.layers.add(Layer::Names, shape);
            }
            Symbol::Blank | Symbol::Dot | Symbol::Name(_) | Symbol::Blocked => return,
        };
        self.layers.add(Layer::Marks, shape);
    }

    fn borders(&mut self) {
        let size = self.board.size;
        // The frame on the right and at the bottom belongs to cells just off the board.
        for cell in Size::new(size.rows + 1, size.columns + 1).cells() {
            if cell.row < size.rows {
                let left = Cell::new(cell.row, cell.column.wrapping_sub(1));
                self.border(self.board.left_of(cell), cell, left, (0.0, 1.0));
            }
            if cell.column < size.columns {
                let above = Cell::new(cell.row.wrapping_sub(1), cell.column);
                self.border(self.board.above(cell), cell, above, (1.0, 0.0));
            }
        }
    }

    /// The border between `cell` and the one `beyond`, which runs from the cell's corner by `way`.
    fn border(&mut self, border: Border, cell: Cell, beyond: Cell, way: Point) {
        /// In cells along the border: a red bar, and the four dashes of a green one.
        const BAR: [f32; 2] = [0.05, 0.95];
        const DASHES: [[f32; 2]; 4] = [[0.1, 0.165], [0.345, 0.41], [0.59, 0.655], [0.835, 0.9]];
        let along = |share: f32| at(cell, (share * way.0, share * way.1));
        let whole = [0.0, 1.0].map(along);
        // A coloured piece is drawn as one shape, with no rules across it.
        let fill = self.board.square(cell).fill;
        let is_inside_piece = fill.is_some() && fill == self.board.square(beyond).fill;
        if !border.is_wall && !is_inside_piece {
            self.layers.line(Layer::Rules, whole, RULE, palette::RULE);
        }
        match border.signal {
            Some(Signal::Red) => self.layers.line(Layer::Walls, BAR.map(along), BOLD, palette::RED),
            Some(Signal::Green) => {
                for dash in DASHES {
                    self.layers.line(Layer::Walls, dash.map(along), WALL, palette::GREEN);
                }
            }
            Some(Signal::RuledOut) if self.style == Style::Study => self.cross(along(0.5)),
            _ if border.is_wall => self.layers.line(Layer::Walls, whole, WALL, palette::INK),
            _ => {}
        }
        if border.is_crossed {
            self.layers.line(Layer::Marks, [middle(beyond), middle(cell)], BOLD, palette::PEN);
        }
    }

    /// A small saltire, for a border that is ruled out.
    fn cross(&mut self, (x, y): Point) {
        const ARM: f32 = 0.1 * CELL;
        for rise in [ARM, -ARM] {
            let ends = [(x - ARM, y - rise), (x + ARM, y + rise)];
            self.layers.line(Layer::Marks, ends, FINE, palette::INK);
        }
    }

    /// Numbers the columns and the rows.
    fn numbers(&mut self) {
        /// In cells from the first of the line: where the number of a column, and of a row, stands.
        const ABOVE: Point = (0.5, -0.22);
        const BESIDE: Point = (-0.37, 0.63);
        let size = self.board.size;
        for column in 0..size.columns {
            self.number(column + 1, at(Cell::new(0, column), ABOVE));
        }
        for row in 0..size.rows {
            self.number(self.board.row_number(row), at(Cell::new(row, 0), BESIDE));
        }
    }

    fn number(&mut self, number: usize, anchor: Point) {
        const SIZE: f32 = 14.0;
        let text = Text::new(&number.to_string(), anchor, SIZE);
        self.layers.add(Layer::Names, Shape::Text(text, palette::PENCIL));
    }
}
