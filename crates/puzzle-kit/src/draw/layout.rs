//! Boards as shapes, in the newspaper's manner.

use super::board::{Board, Border, Colour, Emphasis, Signal, Symbol};
use super::picture::{Picture, Point, Shape};
use crate::grid::{Cell, Size};

const CELL: f32 = 40.0;
const MARGIN: f32 = 28.0;
const TITLE: f32 = 40.0;
const CAPTION: f32 = 30.0;
const WALL: f32 = 4.0;

impl Picture {
    /// Boards with a caption each, under a title, `across` to a row. Title and captions may be empty.
    pub fn of_boards(title: &str, boards: &[(&str, &Board)], across: usize) -> Self {
        let longest = |side: fn(Size) -> usize| {
            boards.iter().map(|(_, board)| side(board.size)).max().unwrap_or(0) as f32 * CELL
        };
        let (width, height) = (longest(|size| size.columns), longest(|size| size.rows));
        let across = across.clamp(1, boards.len().max(1));
        let caption_room =
            if boards.iter().all(|(caption, _)| caption.is_empty()) { 0.0 } else { CAPTION };
        let top = MARGIN + if title.is_empty() { 0.0 } else { TITLE };
        let pitch = (width + MARGIN, caption_room + height + MARGIN);
        let mut picture = Self::blank(
            MARGIN + pitch.0 * across as f32,
            top + pitch.1 * boards.len().div_ceil(across) as f32,
        );
        picture.text((picture.width / 2.0, MARGIN + 18.0), 22.0, picture.width - MARGIN, title);
        for (index, (caption, board)) in boards.iter().enumerate() {
            let middle = MARGIN + pitch.0 * (index % across) as f32 + width / 2.0;
            let upper = top + pitch.1 * (index / across) as f32 + caption_room;
            picture.text((middle, upper - 12.0), 17.0, width, caption);
            let origin = (middle - board.size.columns as f32 * CELL / 2.0, upper);
            Painter { picture: &mut picture, board, origin }.paint();
        }
        picture
    }
}

struct Painter<'a> {
    picture: &'a mut Picture,
    board: &'a Board,
    origin: Point,
}

impl Painter<'_> {
    fn paint(&mut self) {
        let size = self.board.size;
        size.cells().for_each(|cell| self.background(cell));
        let mut borders = Vec::new();
        for cell in Size::new(size.rows + 1, size.columns + 1).cells() {
            let corner = self.at(cell, 0.0);
            if cell.row < size.rows {
                let is_inside_piece =
                    self.is_one_piece(cell, Cell::new(cell.row, cell.column.wrapping_sub(1)));
                borders.push((self.board.left_of(cell), corner, (0.0, CELL), is_inside_piece));
            }
            if cell.column < size.columns {
                let is_inside_piece =
                    self.is_one_piece(cell, Cell::new(cell.row.wrapping_sub(1), cell.column));
                borders.push((self.board.above(cell), corner, (CELL, 0.0), is_inside_piece));
            }
        }
        for &(_, start, way, _) in borders
            .iter()
            .filter(|(border, .., is_inside_piece)| !border.is_wall && !is_inside_piece)
        {
            self.stretch(start, way, [0.0, 1.0], 1.0, Colour::RULE);
        }
        borders.iter().for_each(|&(border, start, way, _)| self.border(border, start, way));
        for &(_, start, way, _) in borders.iter().filter(|(border, ..)| border.is_crossed) {
            let centre = (start.0 + (way.0 - way.1) / 2.0, start.1 + (way.1 - way.0) / 2.0);
            self.stretch(centre, (way.1, way.0), [0.0, 1.0], 5.0, Colour::PEN);
        }
        size.cells().for_each(|cell| self.symbol(cell));
    }

    fn is_one_piece(&self, a: Cell, b: Cell) -> bool {
        self.board.square(a).fill.is_some()
            && self.board.square(a).fill == self.board.square(b).fill
    }

    /// The point `inset` of the way along a cell's diagonal.
    fn at(&self, cell: Cell, inset: f32) -> Point {
        (
            self.origin.0 + (cell.column as f32 + inset) * CELL,
            self.origin.1 + (cell.row as f32 + inset) * CELL,
        )
    }

    fn stretch(&mut self, start: Point, way: Point, shares: [f32; 2], width: f32, colour: Colour) {
        let [from, to] = shares.map(|share| (start.0 + share * way.0, start.1 + share * way.1));
        self.picture.line(from, to, width, colour);
    }

    fn background(&mut self, cell: Cell) {
        let square = self.board.square(cell);
        let colour = match square.emphasis {
            Some(Emphasis::Subject) => Colour(0xff, 0xe2, 0x8a),
            _ if square.symbol == Symbol::Blocked => Colour(0x50, 0x50, 0x50),
            _ if let Some(fill) = square.fill => fill,
            Some(Emphasis::Evidence) => Colour(0xd8, 0xe9, 0xfb),
            None if square.is_clue => Colour(0xdc, 0xdc, 0xdc),
            None => return,
        };
        // The overlap hides the seams that smoothing leaves between cells of one colour.
        let size = (CELL + 0.5, CELL + 0.5);
        self.picture.shapes.push(Shape::Rectangle { corner: self.at(cell, 0.0), size, colour });
    }

    fn border(&mut self, border: Border, start: Point, way: Point) {
        match border.signal {
            Some(Signal::Red) => self.stretch(start, way, [0.05, 0.95], WALL + 1.0, Colour::RED),
            Some(Signal::Green) => {
                for dash in [0.1, 0.345, 0.59, 0.835] {
                    self.stretch(start, way, [dash, dash + 0.065], WALL, Colour::GREEN);
                }
            }
            _ if border.is_wall => self.stretch(start, way, [0.0, 1.0], WALL, Colour::INK),
            _ => {}
        }
    }

    fn symbol(&mut self, cell: Cell) {
        let (square, centre) = (self.board.square(cell), self.at(cell, 0.5));
        let colour = if square.is_clue { Colour::INK } else { Colour::PEN };
        let radius = if square.is_clue { 0.36 } else { 0.3 } * CELL;
        match square.symbol {
            Symbol::Star => {
                self.picture.shapes.push(Shape::Star { centre, radius: 0.37 * CELL, colour })
            }
            Symbol::Black => self.picture.disc(centre, radius, colour),
            Symbol::White => self.picture.shapes.push(Shape::Ring { centre, radius, colour }),
            Symbol::Blank | Symbol::Dot | Symbol::Name(_) | Symbol::Blocked => {}
        }
    }
}
