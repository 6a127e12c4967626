//! Filling in what a file leaves out.

use std::fmt;

use metropolis_core::Limits;

use super::document::Word;
use super::error::{Cause, ReadError};
use crate::grid::Size;
use crate::phrase::counted;

/// What the reader should be told and not left to assume.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct ReadOptions {
    stars: Option<usize>,
    size: Option<Size>,
    limits: Limits,
}

impl ReadOptions {
    /// Everything is found from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// The stars in each row, whatever the file says.
    pub fn stars(self, stars: usize) -> Self {
        Self { stars: Some(stars), ..self }
    }

    /// The size of the board. A file that says otherwise is an error.
    pub fn size(self, size: Size) -> Self {
        Self { size: Some(size), ..self }
    }

    /// A time limit or a cancel flag for [`Draft::settle`](super::Draft::settle).
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The stars that were given.
    pub fn given_stars(&self) -> Option<usize> {
        self.stars
    }

    /// The size that was given.
    pub fn given_size(&self) -> Option<Size> {
        self.size
    }

    /// The limits that were given.
    pub fn given_limits(&self) -> &Limits {
        &self.limits
    }

    /// Checks a size that the file states against the one that was given, if any.
    ///
    /// # Errors
    /// Points at `place` if they differ.
    pub fn confirm_size(&self, found: Size, place: Word<'_>) -> Result<(), ReadError> {
        match self.size {
            Some(wanted) if wanted != found => Err(place.error(Cause::WrongSize { found, wanted })),
            _ => Ok(()),
        }
    }
}

/// Something that a file left out. It prints as a noun: `2 stars`, `a board of 6x6`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Assumption {
    /// The stars in each row.
    Stars(usize),
    /// The size of the board.
    Size(Size),
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Stars(stars) => f.write_str(&counted(stars, "star")),
            Self::Size(size) => write!(f, "a board of {size}"),
        }
    }
}

/// A sign that a puzzle, though it could be read, may not be the one that was meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Caveat {
    /// A link lacks this many characters, which count as zeros.
    CutShort(usize),
    /// A link is marked as having other rules.
    Variant,
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::CutShort(missing) => write!(
                f,
                "the link seems cut short: it lacks {}, and zeros stand in for the rest",
                counted(missing, "character")
            ),
            Self::Variant => {
                f.write_str("the link is marked as a variant, and only the usual rules are applied")
            }
        }
    }
}

/// A puzzle as it was read, with anything that had to be assumed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reading<P> {
    puzzle: P,
    assumption: Option<Assumption>,
    caveats: Vec<Caveat>,
}

impl<P> Reading<P> {
    /// A puzzle that the text gives in full.
    pub fn certain(puzzle: P) -> Self {
        Self { puzzle, assumption: None, caveats: Vec::new() }
    }

    /// A puzzle that rests on an assumption.
    pub fn assuming(assumption: Assumption, puzzle: P) -> Self {
        Self { puzzle, assumption: Some(assumption), caveats: Vec::new() }
    }

    /// The same reading, with things to tell the user.
    #[must_use]
    pub fn with_caveats(self, caveats: Vec<Caveat>) -> Self {
        Self { caveats, ..self }
    }

    /// What else to tell the user.
    pub fn caveats(&self) -> &[Caveat] {
        &self.caveats
    }

    /// The puzzle.
    pub fn puzzle(&self) -> &P {
        &self.puzzle
    }

    /// Takes the puzzle.
    pub fn into_puzzle(self) -> P {
        self.puzzle
    }

    /// What was assumed, to tell the user.
    pub fn assumption(&self) -> Option<Assumption> {
        self.assumption
    }
}
