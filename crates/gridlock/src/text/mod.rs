//! Reading and writing puzzles and answers.

mod answer;
mod card;
mod picture;

use std::fmt;
use std::ops::Range;

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{
    Document, Foreign, Format, ReadError, ReadOptions, Reading, TextLine, WriteError,
};
use puzzle_kit::{Answer, Text};

use crate::pieces::BOARD;
use crate::puzzle::{Puzzle, Violation};

impl Text for Puzzle {
    const FORMATS: &'static [Format] = &[Format::Native, Format::Grid];

    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError> {
        if let Some(line) = document.lines().first() {
            options.confirm_size(BOARD, line.whole())?;
        }
        let puzzle = if let Some(sketch) = Sketch::find(document, BOARD)? {
            picture::read(sketch.cells())?
        } else if picture::is_picture(document) {
            picture::read(picture::table(document)?.cells())?
        } else {
            card::read(document)?
        };
        Ok(vec![Reading::certain(puzzle)])
    }

    fn answer_in(&self, document: &Document) -> Result<Answer<Violation>, ReadError> {
        answer::read(document)
    }

    fn write(&self, format: Format) -> Result<String, WriteError> {
        match format {
            Format::Native => Ok(self.to_string()),
            Format::Grid => Ok(picture::write(self)),
            _ => Err(WriteError::Unsupported(format)),
        }
    }

    fn first_list(lines: &[TextLine]) -> Option<Range<usize>> {
        card::extent(lines)
    }

    fn command_for_input(input: Foreign<'_>) -> Option<&'static str> {
        puzzle_family::command_for_input(input)
    }
}

/// The native format: the paper's three lines for a card, and a picture for any other puzzle.
impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&card::write(self).unwrap_or_else(|| picture::write(self)))
    }
}

puzzle_kit::impl_from_str!(Puzzle);
