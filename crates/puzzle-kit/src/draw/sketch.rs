//! Reading a printed board back.

use crate::grid::{Cell, Size};
use crate::text::{Document, ReadError, TextLine, Word};

/// The characters and the lines that a cell takes, with its borders on the left and above.
const CELL_WIDTH: usize = 4;
const CELL_HEIGHT: usize = 2;

#[derive(Debug, thiserror::Error)]
enum Damage {
    #[error("the board is {found}, and should be {wanted}")]
    WrongSize { found: Size, wanted: Size },
    #[error(
        "this line of the board does not reach from frame to frame; a cell is four characters wide"
    )]
    Misaligned,
    #[error("the board that starts here has no bottom edge")]
    Unfinished,
}

/// A board as [`Board`](super::Board) prints it, perhaps filled in with a text editor.
#[derive(Debug, Clone)]
pub struct Sketch<'a> {
    /// Each line's characters, from the frame on.
    lines: Vec<Vec<Word<'a>>>,
}

impl<'a> Sketch<'a> {
    /// The first printed board in a document, if there is one.
    ///
    /// # Errors
    /// If it is damaged, or not of the size `wanted`.
    pub fn find(document: &'a Document, wanted: Size) -> Result<Option<Self>, ReadError> {
        match Self::of_any_size(document)? {
            Some(sketch) if sketch.size() != wanted => {
                Err(sketch.corner().error(Damage::WrongSize { found: sketch.size(), wanted }))
            }
            sketch => Ok(sketch),
        }
    }

    /// The first printed board in a document, if there is one.
    ///
    /// # Errors
    /// If it is damaged.
    pub fn of_any_size(document: &'a Document) -> Result<Option<Self>, ReadError> {
        let source = document.lines();
        let Some(top) = source.iter().position(|line| line.text().contains("┏━━━")) else {
            return Ok(None);
        };
        let width = from_frame(&source[top]).len();
        let mut lines = Vec::new();
        for line in &source[top..] {
            let glyphs = from_frame(line);
            // A line holds whole cells, and then the frame on the right.
            if glyphs.len() != width || width % CELL_WIDTH != 1 {
                return Err(line.error(Damage::Misaligned));
            }
            let is_bottom = glyphs[0].text() == "┗";
            lines.push(glyphs);
            if is_bottom {
                return Ok(Some(Self { lines }));
            }
        }
        Err(source[top].error(Damage::Unfinished))
    }

    /// The size of the board.
    pub fn size(&self) -> Size {
        Size::new((self.lines.len() - 1) / CELL_HEIGHT, self.lines[0].len() / CELL_WIDTH)
    }

    /// The top left corner of the frame, to point errors at.
    pub fn corner(&self) -> Word<'a> {
        self.lines[0][0]
    }

    /// Whether a cell is in the parentheses that mark a clue.
    pub fn is_clue(&self, cell: Cell) -> bool {
        self.size().contains(cell) && self.inside(cell)[0].text() == "("
    }

    /// Every cell with the character at its centre, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, Word<'a>)> + Clone {
        self.size().cells().map(|cell| (cell, self.inside(cell)[1]))
    }

    /// The character midway between two neighbouring cells.
    pub fn between(&self, a: Cell, b: Cell) -> Option<Word<'a>> {
        // Centres lie at line `2 * row + 1` and character `4 * column + 2`. This is their mean.
        let line = a.row.checked_add(b.row)?.checked_add(1)?;
        let character = a.column.checked_add(b.column)?.checked_add(1)?.checked_mul(2)?;
        self.lines.get(line)?.get(character).copied()
    }

    /// The three characters between the borders of a cell on the board.
    fn inside(&self, cell: Cell) -> &[Word<'a>] {
        let border = CELL_WIDTH * cell.column;
        &self.lines[CELL_HEIGHT * cell.row + 1][border + 1..border + CELL_WIDTH]
    }
}

/// A line's characters, without the row's number or whatever else stands before the frame.
fn from_frame(line: &TextLine) -> Vec<Word<'_>> {
    let glyphs = line.whole().characters();
    glyphs.skip_while(|glyph| !glyph.is_any(&["┏", "┃", "┣", "┗"])).collect()
}
