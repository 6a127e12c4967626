//! A board as text: four columns and two lines to a cell, with the borders between them.

use std::fmt::{self, Write};

use draw_kit::Colour;

use super::board::{Board, Border, Emphasis, Signal, Symbol};
use crate::grid::Cell;

/// Indexed by the arms that meet: 1 up, 2 right, 4 down, 8 left.
const WALLS: [char; 16] =
    [' ', '╹', '╺', '┗', '╻', '┃', '┏', '┣', '╸', '┛', '━', '┻', '┓', '┫', '┳', '╋'];
const LOOP: [char; 16] =
    [' ', '╨', '╞', '╚', '╥', '║', '╔', '╠', '╡', '╝', '═', '╩', '╗', '╣', '╦', '╬'];

const PLAIN: &str = "";
const FAINT: &str = "2";
const BOLD: &str = "1";
const PEN: &str = "36";
const GOLD: &str = "1;33";
const GREEN: &str = "1;32";
const RED: &str = "1;31";

fn arms([up, right, down, left]: [bool; 4]) -> usize {
    usize::from(up) | usize::from(right) << 1 | usize::from(down) << 2 | usize::from(left) << 3
}

/// Dark text on one of the 256 colours that nearly every terminal has.
fn on(Colour(red, green, blue): Colour) -> String {
    let level = |channel: u8| (u16::from(channel).saturating_sub(35) / 40).min(5);
    format!("38;5;16;48;5;{}", 16 + 36 * level(red) + 6 * level(green) + level(blue))
}

struct Printer<'a, 'f> {
    board: &'a Board,
    out: &'a mut fmt::Formatter<'f>,
}

impl Printer<'_, '_> {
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
            let meeting = [
                self.board.left_of(Cell::new(row.wrapping_sub(1), column)),
                self.board.above(cell),
                self.board.left_of(cell),
                self.board.above(Cell::new(row, column.wrapping_sub(1))),
            ];
            self.out.write_char(WALLS[arms(meeting.map(|border| border.is_wall))])?;
            if column < self.board.size.columns {
                let (style, text) = border_glyphs(self.board.above(cell));
                self.paint(style, text[1])?;
            }
        }
        self.out.write_char('\n')
    }

    fn cells(&mut self, row: usize) -> fmt::Result {
        let size = self.board.size;
        let number = self.board.row_number(row);
        self.paint(FAINT, format_args!("{number:2} "))?;
        for column in 0..=size.columns {
            let (style, text) = border_glyphs(self.board.left_of(Cell::new(row, column)));
            self.paint(style, text[0])?;
            if column < size.columns {
                self.cell(Cell::new(row, column))?;
            }
        }
        self.out.write_char('\n')
    }

    fn cell(&mut self, cell: Cell) -> fmt::Result {
        let square = self.board.square(cell);
        let crossed = [
            self.board.above(cell),
            self.board.left_of(Cell::new(cell.row, cell.column + 1)),
            self.board.above(Cell::new(cell.row + 1, cell.column)),
            self.board.left_of(cell),
        ]
        .map(|border| border.is_crossed);
        let (style, centre) = match square.symbol {
            _ if crossed.contains(&true) => (PEN, LOOP[arms(crossed)]),
            Symbol::Blank => (PLAIN, ' '),
            Symbol::Dot => (FAINT, '·'),
            Symbol::Name(name) => (FAINT, name),
            Symbol::Star => (GOLD, '★'),
            Symbol::White => (if square.is_clue { BOLD } else { PEN }, '○'),
            Symbol::Black => (if square.is_clue { BOLD } else { PEN }, '●'),
            Symbol::Blocked => (FAINT, '▒'),
        };
        let side = |is_crossed: bool, bracket: char, parenthesis: char| match square.emphasis {
            Some(Emphasis::Subject) => bracket,
            _ if is_crossed => '═',
            _ if square.symbol == Symbol::Blocked => centre,
            _ if square.is_clue => parenthesis,
            _ => ' ',
        };
        let background = match square.emphasis {
            Some(Emphasis::Subject) => Some(Colour(0xff, 0xd7, 0x5f)),
            Some(Emphasis::Evidence) if square.fill.is_none() => Some(Colour(0xaf, 0xd7, 0xff)),
            _ => square.fill,
        };
        let style = background.map_or_else(|| style.to_owned(), on);
        self.paint(
            &style,
            format_args!("{}{centre}{}", side(crossed[3], '[', '('), side(crossed[1], ']', ')')),
        )
    }
}

/// A border's style, and its text when upright and when level.
fn border_glyphs(border: Border) -> (&'static str, [&'static str; 2]) {
    match (border.signal, border.is_crossed) {
        (Some(Signal::Green), true) => (GREEN, ["╪", "╌╫╌"]),
        (Some(Signal::Red), true) => (RED, ["╪", "━╫━"]),
        (_, true) => (PEN, ["═", " ║ "]),
        (Some(Signal::Green), false) => (GREEN, ["┆", "╌╌╌"]),
        (Some(Signal::Red), false) => (RED, ["┃", "━━━"]),
        (Some(Signal::RuledOut), false) => (FAINT, ["×", " × "]),
        (None, false) if border.is_wall => (PLAIN, ["┃", "━━━"]),
        (None, false) => (PLAIN, [" ", "   "]),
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
