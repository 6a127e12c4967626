//! Reading a printed board back.

use crate::grid::{Cell, Size};
use crate::text::{Document, ReadError, Word};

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
        let mut source =
            document.lines().iter().skip_while(|line| !line.text().contains("┏━━━")).peekable();
        let Some(&top) = source.peek() else { return Ok(None) };
        let mut lines: Vec<Vec<_>> = Vec::new();
        for line in source {
            let from_frame =
                line.whole().characters().skip_while(|glyph| !glyph.is_any(&["┏", "┃", "┣", "┗"]));
            lines.push(from_frame.collect());
            if lines[lines.len() - 1].len() != lines[0].len() || lines[0].len() % 4 != 1 {
                return Err(line.error(Damage::Misaligned));
            }
            if lines[lines.len() - 1][0].text() == "┗" {
                return Ok(Some(Self { lines }));
            }
        }
        Err(top.error(Damage::Unfinished))
    }

    /// The size of the board.
    pub fn size(&self) -> Size {
        Size::new((self.lines.len() - 1) / 2, self.lines[0].len() / 4)
    }

    /// The top left corner of the frame, to point errors at.
    pub fn corner(&self) -> Word<'a> {
        self.lines[0][0]
    }

    /// Whether a cell is in the parentheses that mark a clue.
    pub fn is_clue(&self, cell: Cell) -> bool {
        self.size().contains(cell)
            && self.lines[2 * cell.row + 1][4 * cell.column + 1].text() == "("
    }

    /// Every cell with the character at its centre, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, Word<'a>)> + Clone {
        self.size().cells().map(|cell| (cell, self.lines[2 * cell.row + 1][4 * cell.column + 2]))
    }

    /// The character midway between two neighbouring cells.
    pub fn between(&self, a: Cell, b: Cell) -> Option<Word<'a>> {
        let line = self.lines.get(a.row.checked_add(b.row)?.checked_add(1)?)?;
        line.get(a.column.checked_add(b.column)?.checked_add(1)?.checked_mul(2)?).copied()
    }
}
