//! The lines of one puzzle, and the words on them.

mod json;
mod line;

use std::io::Read;

pub use self::line::{TextLine, Word};
use super::decode::Lines;
use super::error::{Cause, ReadError};
use super::shape;

/// The decoded text of one puzzle or answer, without its blank lines.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Document {
    pub(super) lines: Vec<TextLine>,
    pub(super) context: Vec<TextLine>,
}

impl Document {
    pub(super) fn new(lines: Vec<TextLine>) -> Self {
        Self { lines, context: Vec::new() }
    }

    pub(super) fn with_context(mut self, lines: &[TextLine]) -> Self {
        self.context.extend_from_slice(lines);
        self
    }

    /// The document of a code, under the lines that came before it.
    pub(super) fn with_header(mut self, mut header: Vec<TextLine>) -> Self {
        // Numbers and sizes are the header of a grid. The rest can at most say something about it.
        let mut own: Vec<TextLine> = header.extract_if(.., |line| is_only_numbers(line)).collect();
        own.extend(header.extract_if(.., |line| line.size().is_some()));
        self.lines.splice(..0, own);
        // The context has the nearest line first.
        header.reverse();
        self.with_context(&header)
    }

    /// Reads a whole input of up to 256 KiB.
    ///
    /// # Errors
    /// If it is longer, empty, unreadable or not text.
    pub fn read(input: impl Read) -> Result<Self, ReadError> {
        let mut decoded = Lines::open(input)?;
        let mut lines = Vec::new();
        while let Some((number, text)) = decoded.next(false)? {
            if let Some(line) = TextLine::unless_blank(number, text) {
                lines.push(line);
            }
        }
        if lines.is_empty() { Err(ReadError::new(Cause::Empty)) } else { Ok(Self::new(lines)) }
    }

    /// All the lines, comments too.
    pub fn lines(&self) -> &[TextLine] {
        &self.lines
    }

    /// The lines that have words and do not start with `#`.
    pub fn content(&self) -> impl Iterator<Item = &TextLine> + Clone {
        self.lines.iter().filter(|line| line.has_content())
    }

    /// Lines that are no part of the puzzle, but may say something about it, nearest first: remarks
    /// around it, and the fields beside it in structured data, written as `name: value`.
    pub fn context(&self) -> &[TextLine] {
        &self.context
    }

    /// Whether some lines begin with what looks like the rows of a grid.
    pub fn begins_grid(lines: &[TextLine]) -> bool {
        shape::begins_grid(lines)
    }
}

fn is_only_numbers(line: &TextLine) -> bool {
    line.has_content() && line.numbers().is_some() && !line.text().contains('#')
}
