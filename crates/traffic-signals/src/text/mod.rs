//! Reading and writing puzzles and answers.

mod answer;
mod lists;

use std::fmt;

use puzzle_kit::text::{Document, Format, Link, ReadError, ReadOptions, Reading, WriteError};
use puzzle_kit::{Answer, Text};

use crate::puzzle::Puzzle;
use crate::rules::Violation;

const LINK_NAME: &str = "simpleloop";

impl Text for Puzzle {
    const FORMATS: &'static [Format] = &[Format::Native, Format::PuzzLink];

    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError> {
        let puzzle = match Link::in_document(document, LINK_NAME)? {
            Some(link) => read_link(link, options)?,
            None => lists::read(document, options)?,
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
}

fn read_link(mut link: Link<'_>, options: &ReadOptions) -> Result<Puzzle, ReadError> {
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
