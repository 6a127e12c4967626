//! The pzprv3 files of the puzz.link editor.

use std::ops::Range;

use super::document::{Document, TextLine, Word};
use super::error::{Cause, ReadError};
use crate::grid::Size;

const SIGNATURE: &str = "pzprv3";

/// A pzprv3 file, read from top to bottom. Its lines may also be joined by `/`.
#[derive(Debug, Clone)]
pub struct PzprFile<'a> {
    signature: Word<'a>,
    size: Size,
    /// The lines, or the parts between slashes, that are yet to be read.
    pieces: std::vec::IntoIter<Word<'a>>,
}

pub(super) fn is_signature(line: &TextLine) -> bool {
    line.whole().text().starts_with(SIGNATURE)
}

/// Whether a line holds a whole file.
pub(super) fn is_joined(line: &TextLine) -> bool {
    is_signature(line) && line.text().contains('/')
}

fn is_row_of_marks(line: &TextLine, marks: &str) -> bool {
    !line.follows_gap() && line.text().chars().all(|c| c == ' ' || marks.contains(c))
}

impl<'a> PzprFile<'a> {
    /// The file in a document, if there is one, read as far as its size.
    ///
    /// # Errors
    /// If it is for another puzzle than `name`, or has no size.
    pub fn in_document(
        document: &'a Document,
        name: &'static str,
    ) -> Result<Option<Self>, ReadError> {
        let Some(start) = document.lines().iter().position(is_signature) else { return Ok(None) };
        let lines = &document.lines()[start..];
        let pieces: Vec<_> = lines.iter().flat_map(|line| line.whole().split(&['/'])).collect();
        let mut pieces = pieces.into_iter();
        // The first piece is the signature.
        pieces.next();
        let mut file = Self { signature: lines[0].whole(), size: Size::square(0), pieces };
        let found = file.next("puzzle's name")?;
        if !found.is_any(&[name]) {
            let cause = Cause::OtherFile { found: found.text().to_owned(), wanted: name };
            return Err(found.error(cause));
        }
        file.size = Size::new(file.number("rows")?, file.number("columns")?);
        Ok(Some(file))
    }

    /// The lines of the first file among some, for [`Text::first_list`](super::Text::first_list).
    ///
    /// After the size come so many `header` lines, a line for each row, and then the player's
    /// marks: up to `mark_rows` lines for each row, made of the characters `marks`.
    pub fn extent(
        lines: &[TextLine],
        header: usize,
        mark_rows: usize,
        marks: &str,
    ) -> Option<Range<usize>> {
        /// The signature, the name, the rows and the columns.
        const OPENING: usize = 4;
        const LINE_OF_ROWS: usize = 2;
        let start = lines.iter().position(is_signature)?;
        // However much a file claims, it ends where the next begins.
        let length = 1 + lines[start + 1..].iter().take_while(|line| !is_signature(line)).count();
        let lines = &lines[start..start + length];
        let stated_rows = lines.get(LINE_OF_ROWS).and_then(|line| line.whole().as_number());
        let rows = stated_rows.unwrap_or(length).min(length);

        let body = (OPENING + header + rows).min(length);
        let after_body = lines[body..].iter().take(mark_rows * rows);
        let marked = after_body.take_while(|line| is_row_of_marks(line, marks)).count();
        Some(start..start + body + marked)
    }

    /// The first line, to point errors at.
    pub fn signature(&self) -> Word<'a> {
        self.signature
    }

    /// The size of the board. Check it before reading [cells](Self::cells).
    pub fn size(&self) -> Size {
        self.size
    }

    /// Reads a number, called `what` in messages.
    ///
    /// # Errors
    /// If it is missing or not a number.
    pub fn number(&mut self, what: &'static str) -> Result<usize, ReadError> {
        self.next(what)?.number()
    }

    /// Reads a word for each cell, in reading order.
    ///
    /// # Errors
    /// If a row is missing, or of the wrong length.
    pub fn cells(&mut self) -> Result<Vec<Word<'a>>, ReadError> {
        let mut cells = Vec::new();
        for _ in 0..self.size.rows {
            let row = self.next("last row")?;
            let words: Vec<_> =
                row.split(&[' ', '\t']).filter(|word| !word.text().is_empty()).collect();
            if words.len() != self.size.columns {
                return Err(row.error(Cause::RowLength(words.len(), self.size.columns)));
            }
            cells.extend(words);
        }
        Ok(cells)
    }

    fn next(&mut self, what: &'static str) -> Result<Word<'a>, ReadError> {
        self.pieces.next().ok_or_else(|| self.signature.error(Cause::ShortFile(what)))
    }
}
