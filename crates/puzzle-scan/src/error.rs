//! Why a picture gives no puzzle.

use std::error::Error;
use std::fmt;
use std::path::PathBuf;

use picture_kit::{LoadError, Point};
use puzzle_kit::Size;

/// Why a picture, or a board in it, gives no puzzle.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ScanError {
    /// The bytes are not a picture that can be used.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// A page of a longer file cannot be drawn.
    #[error("page {page}: {cause}")]
    #[non_exhaustive]
    Page {
        /// The page, from one.
        page: usize,
        /// What is wrong with it.
        cause: LoadError,
    },
    /// There is no grid.
    #[error(
        "no board was found in the picture; it must show the whole board, with at least nine \
         pixels to a cell"
    )]
    NoBoard,
    /// There is a grid, which is not this puzzle or is a flawed one.
    #[error("the {place} cannot be read as {puzzle}: {cause}")]
    #[non_exhaustive]
    Refused {
        /// Where it is.
        place: Place,
        /// The puzzle that was looked for.
        puzzle: &'static str,
        /// What is wrong with it.
        cause: Box<dyn Error + Send + Sync>,
        /// The command whose kind of board it looks like.
        likely_command: Option<&'static str>,
    },
    /// One puzzle was asked for, and there are more.
    #[error("it holds more than one puzzle, and only one is wanted here")]
    Several,
    /// The cancel flag of the options was set before a puzzle had been found.
    #[error("interrupted")]
    Cancelled,
    /// Any of these, in a file.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What is wrong.
        cause: Box<ScanError>,
    },
}

impl ScanError {
    /// The command whose kind of picture this looks like, if any.
    pub fn likely_command(&self) -> Option<&'static str> {
        match self {
            Self::Refused { likely_command, .. } => *likely_command,
            Self::File { cause, .. } => cause.likely_command(),
            _ => None,
        }
    }
}

/// Where a grid is in a file. It prints as `9x9 grid around pixel 310,455 of page 2`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Place {
    pub(crate) size: Size,
    pub(crate) centre: Point,
    /// `None` in a file of one page.
    pub(crate) page: Option<usize>,
}

impl Place {
    /// The page, from one.
    pub fn page(&self) -> usize {
        self.page.unwrap_or(1)
    }

    /// The middle of the grid, in pixels of the upright page.
    pub fn centre(&self) -> Point {
        self.centre
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} grid around pixel {}", self.size, self.centre)?;
        if let Some(page) = self.page {
            write!(f, " of page {page}")?;
        }
        Ok(())
    }
}
