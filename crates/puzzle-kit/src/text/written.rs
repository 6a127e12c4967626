//! The trait of a puzzle that has a written form.

use std::fmt::Display;
use std::io::Read;
use std::ops::Range;

use super::document::{Document, TextLine};
use super::entries::Entries;
use super::error::ReadError;
use super::format::{Format, WriteError};
use super::reading::{ReadOptions, Reading};
use crate::check::Answer;
use crate::search::Search;

/// An input that was refused, and may have been meant for another command.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Foreign<'a> {
    /// A text.
    Text(&'a Document),
    /// A file that begins like a picture.
    Picture,
}

/// A puzzle with a written form. It prints in its native format.
///
/// Only [`readings`](Self::readings) and [`answer_in`](Self::answer_in) are required, and
/// [`Grid`](super::Grid) does most of both.
pub trait Text: Search + Display {
    /// The formats that [`write`](Self::write) knows.
    const FORMATS: &'static [Format] = &[Format::Native];

    /// The ways to read a document, the most usual first. There are several only where it leaves
    /// something out.
    ///
    /// # Errors
    /// If it holds no puzzle of this kind.
    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError>;

    /// The answer in a document: a board as it is printed, a solution as it prints, or a typed
    /// grid.
    ///
    /// # Errors
    /// If it holds no answer for a board of this size.
    fn answer_in(&self, document: &Document) -> Result<Answer<Self::Violation>, ReadError>;

    /// The puzzle in one of its [`FORMATS`](Self::FORMATS), ending in a line break.
    ///
    /// # Errors
    /// If that format cannot hold this puzzle.
    fn write(&self, format: Format) -> Result<String, WriteError> {
        match format {
            Format::Native => Ok(self.to_string()),
            _ => Err(WriteError::Unsupported(format)),
        }
    }

    /// The command that a refused input looks meant for, if the puzzle has relatives. The error
    /// [suggests it](ReadError::likely_command).
    fn command_for_input(input: Foreign<'_>) -> Option<&'static str> {
        let _ = input;
        None
    }

    /// Whether a line holds a whole puzzle, in a form other than a URL or JSON.
    fn is_code(line: &TextLine) -> bool {
        let _ = line;
        false
    }

    /// The first puzzle among some lines that is written in a form other than a grid, from its
    /// first line to its last. This lets such puzzles follow one another in a file; grids are told
    /// apart without it.
    fn first_list(lines: &[TextLine]) -> Option<Range<usize>> {
        let _ = lines;
        None
    }

    /// The puzzles of an input, read one at a time.
    fn read_all<R: Read>(input: R, options: &ReadOptions) -> Entries<Self, R> {
        Entries::new(input, options)
    }

    /// The one puzzle of an input, in any encoding and format.
    ///
    /// # Errors
    /// If the input does not hold exactly one puzzle of this kind.
    fn read(input: impl Read, options: &ReadOptions) -> Result<Reading<Self>, ReadError> {
        Ok(Self::read_all(input, options).only()?.settle())
    }

    /// An answer to this puzzle: as for [`answer_in`](Self::answer_in), or a line of the command
    /// line's JSON.
    ///
    /// # Errors
    /// If the input holds no answer for a board of this size.
    fn read_answer(&self, input: impl Read) -> Result<Answer<Self::Violation>, ReadError> {
        let document = Document::read(input).map_err(suggest_for_picture::<Self>)?;
        self.answer_in(&document.unwrap_solution()?)
    }
}

/// Adds the puzzle's suggestion to an error that is about a picture.
pub(super) fn suggest_for_picture<P: Text>(error: ReadError) -> ReadError {
    if error.is_about_picture() {
        error.suggesting(P::command_for_input(Foreign::Picture))
    } else {
        error
    }
}
