//! Reading and writing puzzles and answers.

mod grid;
mod list;

use std::fmt;
use std::ops::Range;

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{
    Document, Foreign, Format, ReadError, ReadOptions, Reading, TextLine, WriteError,
};
use puzzle_kit::{Answer, Rules, Text};

use crate::puzzle::{Puzzle, Violation, grid_text};

/// The smallest side that is tried where a file leaves the size in doubt.
const SMALLEST_GUESS: usize = 4;

impl Text for Puzzle {
    const FORMATS: &'static [Format] = &[Format::Native, Format::Clues];

    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError> {
        if let Some(sketch) = Sketch::of_any_size(document)? {
            Ok(vec![Reading::certain(grid::read_sketch(&sketch, options)?)])
        } else if list::is_list(document) {
            list::read(document, options)
        } else {
            grid::read(document, options)
        }
    }

    fn answer_in(&self, document: &Document) -> Result<Answer<Violation>, ReadError> {
        let marks = match Sketch::find(document, self.size())? {
            Some(sketch) => grid::marks(sketch.cells())?,
            None => grid::marks(grid::find(document).fitted(self.size())?.cells())?,
        };
        Ok(Answer::from(marks))
    }

    fn write(&self, format: Format) -> Result<String, WriteError> {
        match format {
            Format::Native => Ok(self.to_string()),
            Format::Clues => Ok(list::write(self)),
            _ => Err(WriteError::Unsupported(format)),
        }
    }

    fn is_code(line: &TextLine) -> bool {
        grid::is_whole_grid(line)
    }

    fn first_list(lines: &[TextLine]) -> Option<Range<usize>> {
        list::extent(lines)
    }

    fn command_for_input(input: Foreign<'_>) -> Option<&'static str> {
        puzzle_family::command_for_input(input)
    }
}

/// The native format: rows of `.`, `0` (white) and `1` (black).
impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&grid_text(self.size(), &self.clues))
    }
}

puzzle_kit::impl_from_str!(Puzzle);
