//! Filling in what a file leaves out.

use std::fmt;

use metropolis_core::Limits;

use super::document::Word;
use super::error::{Cause, ReadError};
use crate::grid::Size;
use crate::phrase::counted;
use crate::search::{Search, count};

/// Bounds the search behind each guess to a second or so, and keeps the choice reproducible.
const STEPS_PER_READING: u64 = 1_000_000;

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

    /// A time limit or a cancel flag for [`Draft::settle`].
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

/// A puzzle as it was read, with anything that had to be assumed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reading<P> {
    puzzle: P,
    assumption: Option<Assumption>,
}

impl<P> Reading<P> {
    /// A puzzle that the text gives in full.
    pub fn certain(puzzle: P) -> Self {
        Self { puzzle, assumption: None }
    }

    /// A puzzle that rests on an assumption.
    pub fn assuming(assumption: Assumption, puzzle: P) -> Self {
        Self { puzzle, assumption: Some(assumption) }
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

/// The possible readings of one puzzle. Choosing among them may take a search, so it is a step of
/// its own, which can be left to another thread.
#[derive(Debug, Clone)]
pub struct Draft<P> {
    usual: Reading<P>,
    others: Vec<Reading<P>>,
    limits: Limits,
}

impl<P: Search> Draft<P> {
    /// The readings, the most usual first. `None` if there are none.
    pub fn new(readings: Vec<Reading<P>>, options: &ReadOptions) -> Option<Self> {
        let mut readings = readings.into_iter();
        Some(Self {
            usual: readings.next()?,
            others: readings.collect(),
            limits: options.limits.clone(),
        })
    }

    /// The first reading that has exactly one solution, or else the first that has any, or else
    /// the usual one. The usual one also stands if its own search does not end.
    pub fn settle(self) -> Reading<P> {
        if self.others.is_empty() {
            return self.usual;
        }
        let limits = self.limits.started().max_steps(STEPS_PER_READING);
        let mut readings = vec![self.usual];
        readings.extend(self.others);
        let mut first_solvable = None;
        for (index, reading) in readings.iter().enumerate() {
            let count = count(&reading.puzzle, 1, &limits);
            let is_unique = count.is_complete() && count.solutions() == 1;
            if is_unique || (index == 0 && count.stopped().is_some()) {
                return readings.swap_remove(index);
            } else if count.solutions() > 0 {
                first_solvable.get_or_insert(index);
            }
        }
        readings.swap_remove(first_solvable.unwrap_or(0))
    }
}
