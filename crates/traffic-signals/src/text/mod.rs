//! Reading and writing puzzles and answers.

mod answer;
mod grid;
mod lists;

use std::fmt;
use std::ops::Range;

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{
    Document, Foreign, Format, Link, PzprFile, ReadError, ReadOptions, Reading, TextLine,
    WriteError,
};
use puzzle_kit::{Answer, Text};

use crate::puzzle::Puzzle;
use crate::rules::Violation;

/// What puzz.link and pzprv3 files call a board that has only blocked cells.
const LINK_NAME: &str = "simpleloop";

impl Text for Puzzle {
    const FORMATS: &'static [Format] = &[Format::Native, Format::PuzzLink];

    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError> {
        if let Some(mut link) = Link::in_document(document, LINK_NAME)? {
            let puzzle = read_link(&mut link, options)?;
            return Ok(vec![Reading::certain(puzzle).with_caveats(link.caveats())]);
        }
        let puzzle = if let Some(file) = PzprFile::in_document(document, LINK_NAME)? {
            grid::read_pzprv3(file, options)?
        } else if let Some(sketch) = Sketch::of_any_size(document)? {
            grid::read_sketch(&sketch, options)?
        } else if !lists::has_heading(document) && grid::is_in(document) {
            grid::read(document, options)?
        } else {
            lists::read(document, options)?
        };
        Ok(vec![Reading::certain(puzzle)])
    }

    fn answer_in(&self, document: &Document) -> Result<Answer<Violation>, ReadError> {
        answer::read(self, document)
    }

    fn write(&self, format: Format) -> Result<String, WriteError> {
        match format {
            Format::Native => Ok(self.to_string()),
            Format::PuzzLink if self.signals.is_empty() => {
                Ok(Link::write(LINK_NAME, self.size, &[], &[&self.blocked]))
            }
            Format::PuzzLink => {
                Err(WriteError::CannotHold(format, "signals, but only blocked cells"))
            }
            _ => Err(WriteError::Unsupported(format)),
        }
    }

    fn first_list(lines: &[TextLine]) -> Option<Range<usize>> {
        // The player's lines come as two grids, one for each direction.
        let pzprv3 = PzprFile::extent(lines, 0, 2, "-012");
        match (lists::extent(lines), pzprv3) {
            (Some(lists), Some(pzprv3)) if pzprv3.start < lists.start => Some(pzprv3),
            (lists, pzprv3) => lists.or(pzprv3),
        }
    }

    fn command_for_input(input: Foreign<'_>) -> Option<&'static str> {
        puzzle_family::command_for_input(input)
    }
}

fn read_link(link: &mut Link<'_>, options: &ReadOptions) -> Result<Puzzle, ReadError> {
    let size = link.size()?;
    options.confirm_size(size, link.query())?;
    let mut puzzle = Puzzle::new(size).map_err(|error| link.query().error(error))?;
    [puzzle.blocked] = link.bits([size.area()])?;
    Ok(puzzle)
}

/// The native format: the paper's two lists, after the size and the blocked cells if need be.
impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        lists::write(self, f)
    }
}

puzzle_kit::impl_from_str!(Puzzle);
