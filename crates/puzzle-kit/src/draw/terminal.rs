//! A board as text: four columns and two lines to a cell, with the borders between them.

use std::fmt::{self, Write};

use draw_kit::Colour;

use super::board::{Board, Border, Emphasis, Signal, Square, Symbol};
use crate::grid::Cell;

/// The glyphs for each set of [`Arms`]: of walls at a corner, and of the loop in a cell.
const WALLS: [char; 16] =
    [' ', '╹', '╺', '┗', '╻', '┃', '┏', '┣', '╸', '┛', '━', '┻', '┓', '┫', '┳', '╋'];
const LOOP: [char; 16] =
    [' ', '╨', '╞', '╚', '╥', '║', '╔', '╠', '╡', '╝', '═', '╩', '╗', '╣', '╦', '╬'];

// Styles, as the parameters of an ANSI escape.
const PLAIN: &str = "";
const FAINT: &str = "2";
const BOLD: &str = "1";
const PEN: &str = "36";
const GOLD: &str = "1;33";
const GREEN: &str = "1;32";
const RED: &str = "1;31";

/// The backgrounds of cells that are picked out.
const SUBJECT: Colour = Colour(0xff, 0xd7, 0x5f);
const EVIDENCE: Colour = Colour(0xaf, 0xd7, 0xff);

/// The ways in which lines leave a point.
#[derive(Clone, Copy)]
struct Arms {
    up: bool,
    right: bool,
    down: bool,
    left: bool,
}

impl Arms {
    fn any(self) -> bool {
        self.up || self.right || self.down || self.left
    }

    /// The place of its glyph in [`WALLS`] and [`LOOP`].
    fn index(self) -> usize {
        usize::from(self.up)
            + 2 * usize::from(self.right)
            + 4 * usize::from(self.down)
            + 8 * usize::from(self.left)
    }
}

/// Dark text on one of the 256 colours that nearly every terminal has.
fn dark_on(Colour(red, green, blue): Colour) -> String {
    /// The number of black, from which on the colours are a cube with six levels to a channel.
    const CUBE: u16 = 16;
    // The levels are 0, and then 95 to 255 in steps of 40.
    let level = |channel: u8| (u16::from(channel).saturating_sub(35) / 40).min(5);
    let background = CUBE + 36 * level(red) + 6 * level(green) + level(blue);
    format!("38;5;{CUBE};48;5;{background}")
}

struct Printer<'a, 'f> {
    board: &'a Board,
    out: &'a mut fmt::Formatter<'f>,
}

impl Printer<'_, '_> {
    /// Writes some text, in its style if colours were asked for.
    fn paint(&mut self, style: &str, text: impl fmt::Display) -> fmt::Result {
        if self.out.alternate() && style != PLAIN {
            write!(self.out, "\x1b[{style}m{text}\x1b[0m")
        } else {
            write!(self.out, "{text}")
        }
    }

    /// The corners and borders above a row.
    fn borders(&mut self, row: usize) -> fmt::Result {
        self.out.write_str("   ")?;
        for column in 0..=self.board.size.columns {
            let cell = Cell::new(row, column);
            let walls = Arms {
                up: self.board.left_of(Cell::new(row.wrapping_sub(1), column)).is_wall,
                right: self.board.above(cell).is_wall,
                down: self.board.left_of(cell).is_wall,
                left: self.board.above(Cell::new(row, column.wrapping_sub(1))).is_wall,
            };
            self.out.write_char(WALLS[walls.index()])?;
            if column < self.board.size.columns {
                let border = BorderGlyphs::of(self.board.above(cell));
                self.paint(border.style, border.level)?;
            }
        }
        self.out.write_char('\n')
    }

    /// A row's number, its cells and the borders between them.
    fn cells(&mut self, row: usize) -> fmt::Result {
        let size = self.board.size;
        let number = self.board.row_number(row);
        self.paint(FAINT, format_args!("{number:2} "))?;
        for column in 0..=size.columns {
            let border = BorderGlyphs::of(self.board.left_of(Cell::new(row, column)));
            self.paint(border.style, border.upright)?;
            if column < size.columns {
                self.cell(Cell::new(row, column))?;
            }
        }
        self.out.write_char('\n')
    }

    fn cell(&mut self, cell: Cell) -> fmt::Result {
        let square = self.board.square(cell);
        let path = Arms {
            up: self.board.above(cell).is_crossed,
            right: self.board.left_of(Cell::new(cell.row, cell.column + 1)).is_crossed,
            down: self.board.above(Cell::new(cell.row + 1, cell.column)).is_crossed,
            left: self.board.left_of(cell).is_crossed,
        };
        let (style, centre) = match square.symbol {
            _ if path.any() => (PEN, LOOP[path.index()]),
            Symbol::Blank => (PLAIN, ' '),
            Symbol::Dot => (FAINT, '·'),
            Symbol::Name(name) => (FAINT, name),
            Symbol::Star => (GOLD, '★'),
            Symbol::White => (if square.is_clue { BOLD } else { PEN }, '○'),
            Symbol::Black => (if square.is_clue { BOLD } else { PEN }, '●'),
            Symbol::Blocked => (FAINT, '▒'),
            Symbol::Character(character) => (if square.is_clue { BOLD } else { PEN }, character),
        };
        // Brackets and parentheses show without colour what is picked out, and what is given.
        let side = |is_crossed: bool, bracket: char, parenthesis: char| match square.emphasis {
            Some(Emphasis::Subject) => bracket,
            _ if is_crossed => '═',
            _ if square.symbol == Symbol::Blocked => centre,
            _ if square.is_clue => parenthesis,
            _ => ' ',
        };
        let left = side(path.left, '[', '(');
        let right = side(path.right, ']', ')');
        let style = match background(square) {
            Some(colour) => &dark_on(colour),
            None => style,
        };
        self.paint(style, format_args!("{left}{centre}{right}"))
    }
}

fn background(square: Square) -> Option<Colour> {
    match square.emphasis {
        Some(Emphasis::Subject) => Some(SUBJECT),
        Some(Emphasis::Evidence) if square.fill.is_none() => Some(EVIDENCE),
        _ => square.fill,
    }
}

/// How a border is printed.
struct BorderGlyphs {
    style: &'static str,
    /// Between two cells of a row.
    upright: &'static str,
    /// Between two cells of a column.
    level: &'static str,
}

impl BorderGlyphs {
    fn of(border: Border) -> Self {
        let (style, upright, level) = match (border.signal, border.is_crossed) {
            (Some(Signal::Green), true) => (GREEN, "╪", "╌╫╌"),
            (Some(Signal::Red), true) => (RED, "╪", "━╫━"),
            (_, true) => (PEN, "═", " ║ "),
            (Some(Signal::Green), false) => (GREEN, "┆", "╌╌╌"),
            (Some(Signal::Red), false) => (RED, "┃", "━━━"),
            (Some(Signal::RuledOut), false) => (FAINT, "×", " × "),
            (None, false) if border.is_wall => (PLAIN, "┃", "━━━"),
            (None, false) => (PLAIN, " ", "   "),
        };
        Self { style, upright, level }
    }
}

impl fmt::Display for Board {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { board: self, out };
        let numbers: String = (1..=self.size.columns).map(|column| format!("{column:4}")).collect();
        printer.paint(FAINT, format_args!("  {numbers}"))?;
        printer.out.write_char('\n')?;
        for row in 0..self.size.rows {
            printer.borders(row)?;
            printer.cells(row)?;
        }
        printer.borders(self.size.rows)
    }
}
