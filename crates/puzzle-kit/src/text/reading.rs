//! Filling in what a file leaves out.

use std::fmt;

use metropolis_core::Limits;

use super::document::Word;
use super::error::{Cause, ReadError};
use crate::deprecated::STARS;
use crate::grid::Size;
use crate::phrase::counted;
use crate::setting::{Setting, Settings};

/// What the reader should be told and not left to assume.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct ReadOptions {
    settings: Settings,
    size: Option<Size>,
    limits: Limits,
}

impl ReadOptions {
    /// Everything is found from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// The value of one of the puzzle's settings, whatever the file says.
    pub fn set(mut self, setting: Setting, value: usize) -> Self {
        self.settings.set(setting, value);
        self
    }

    /// The size of the board. A file that says otherwise is an error.
    pub fn size(self, size: Size) -> Self {
        Self { size: Some(size), ..self }
    }

    /// A time limit or a cancel flag for [`Draft::settle`](super::Draft::settle).
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The value that was given for a setting.
    pub fn given(&self, setting: Setting) -> Option<usize> {
        self.settings.get(setting)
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

/// Something that a file left out. It prints as a noun: `a board of 6x6`, `10 mines`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Assumption {
    /// A setting that is named `stars`. [`Assumption::of`] gives this in place of
    /// [`Setting`](Self::Setting), since programs written for version 1.0 match on it.
    Stars(usize),
    /// The size of the board.
    Size(Size),
    /// The value of one of the puzzle's settings.
    Setting(Setting, usize),
}

impl Assumption {
    /// That a setting has this value.
    pub fn of(setting: Setting, value: usize) -> Self {
        if setting == STARS { Self::Stars(value) } else { Self::Setting(setting, value) }
    }

    /// The name of what was assumed, which is also the flag that settles it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Stars(_) => STARS.name(),
            Self::Size(_) => "size",
            Self::Setting(setting, _) => setting.name(),
        }
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Stars(value) => f.write_str(&STARS.counted(value)),
            Self::Setting(setting, value) => f.write_str(&setting.counted(value)),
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
