//! Reading and writing puzzles and answers.

mod answer;
mod codes;
mod grid;
mod sbn;
mod stars;
mod walls;

use std::fmt;
use std::ops::Range;

use puzzle_kit::phrase::counted;
use puzzle_kit::text::{
    Document, Foreign, Format, ReadError, ReadOptions, Reading, TextLine, WriteError,
};
use puzzle_kit::{Answer, Rules, Text};

use self::grid::Regions;
use crate::puzzle::{Puzzle, Violation, region_name};

impl Text for Puzzle {
    const FORMATS: &'static [Format] =
        &[Format::Native, Format::PuzzLink, Format::Pzprv3, Format::Sbn];

    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError> {
        let regions = match codes::read(document)? {
            Some(regions) => regions,
            None => Regions::in_grid(document)?,
        };
        regions.readings(options)
    }

    fn answer_in(&self, document: &Document) -> Result<Answer<Violation>, ReadError> {
        answer::read(self, document).map(Answer::from)
    }

    fn write(&self, format: Format) -> Result<String, WriteError> {
        match format {
            Format::Native => Ok(self.to_string()),
            _ => codes::write(self, format),
        }
    }

    fn is_code(line: &TextLine) -> bool {
        sbn::Header::of(line).is_some() || grid::is_whole_grid(line)
    }

    fn first_list(lines: &[TextLine]) -> Option<Range<usize>> {
        codes::first_pzprv3(lines)
    }

    fn command_for_input(input: Foreign<'_>) -> Option<&'static str> {
        puzzle_family::command_for_input(input)
    }
}

/// The native format: the star count, then a row of region letters a line.
impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters = self.size().lines_of(|cell| self.region(cell).map_or('?', region_name));
        write!(f, "{}\n{letters}", counted(self.stars(), "star"))
    }
}

puzzle_kit::impl_from_str!(Puzzle);
