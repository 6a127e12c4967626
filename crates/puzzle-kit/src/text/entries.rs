//! The puzzles of an input, one at a time.

use std::fmt;
use std::io::Read;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::decode::Lines;
use super::divide::{Divider, Found};
use super::draft::Draft;
use super::error::{Cause, ReadError};
use super::reading::ReadOptions;
use super::written::Text;

/// Keeps an endless stream of nonsense from being answered line by line for ever.
const MOST_ERRORS_IN_A_ROW: usize = 100;

/// An iterator over the puzzles of an input.
///
/// An input may hold any mixture of links, codes, grids, lists, printed boards and structured data,
/// with titles and comments between them. All that looks like a puzzle is an item, and one that
/// cannot be read is an error, after which the others still come. A line that starts with `## ` is
/// always a comment, and one such as `# puzzle 2` always divides two puzzles.
pub struct Entries<P, R> {
    source: Source<R>,
    options: ReadOptions,
    divider: Divider<P>,
    entries: usize,
    errors_in_a_row: usize,
}

enum Source<R> {
    Unopened(R),
    Open(Box<Lines<R>>),
    Ended,
}

impl<P: Text, R: Read> Entries<P, R> {
    pub(super) fn new(input: R, options: &ReadOptions) -> Self {
        Self {
            source: Source::Unopened(input),
            options: options.clone(),
            divider: Divider::new(options),
            entries: 0,
            errors_in_a_row: 0,
        }
    }

    pub(super) fn only(mut self) -> Result<Draft<P>, ReadError> {
        let first = self.next().unwrap_or_else(|| Err(ReadError::new(Cause::Empty)))?;
        self.next().map_or(Ok(first), |second| second.and(Err(ReadError::new(Cause::Several))))
    }

    fn next_found(&mut self) -> Option<Found<P>> {
        loop {
            if let Some(found) = self.divider.take() {
                if let Source::Open(lines) = &mut self.source {
                    lines.renew_budget();
                }
                return Some(found);
            }
            match self.read_line() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => self.divider.abandon(error),
            }
        }
    }

    /// Gives the divider a line, or the end of the input. Says whether there was either left.
    fn read_line(&mut self) -> Result<bool, ReadError> {
        let mut lines = match std::mem::replace(&mut self.source, Source::Ended) {
            Source::Unopened(input) => Box::new(Lines::open(input)?),
            Source::Open(lines) => lines,
            Source::Ended => return Ok(false),
        };
        match lines.next(self.divider.is_in_data())? {
            Some((number, text)) => {
                self.divider.push(number, text)?;
                self.source = Source::Open(lines);
            }
            None => self.divider.finish(),
        }
        Ok(true)
    }
}

impl<P: Text, R: Read> Iterator for Entries<P, R> {
    type Item = Result<Draft<P>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let empty = || ReadError::new(Cause::Empty);
        let entry = match self.next_found() {
            Some(_) if self.errors_in_a_row == MOST_ERRORS_IN_A_ROW => {
                self.divider = Divider::new(&self.options);
                self.source = Source::Ended;
                Err(ReadError::new(Cause::Hopeless(MOST_ERRORS_IN_A_ROW)))
            }
            Some(found) => {
                found.and_then(|entry| Draft::new(entry.readings, &self.options).ok_or_else(empty))
            }
            None if self.entries == 0 => Err(empty()),
            None => return None,
        };
        self.entries += 1;
        self.errors_in_a_row = if entry.is_ok() { 0 } else { self.errors_in_a_row + 1 };
        Some(entry)
    }
}

// The puzzles and errors that wait inside are plain data, which a panic cannot leave half changed.
impl<P, R: UnwindSafe> UnwindSafe for Entries<P, R> {}
impl<P, R: RefUnwindSafe> RefUnwindSafe for Entries<P, R> {}

impl<P, R> fmt::Debug for Entries<P, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entries").field("entries", &self.entries).finish_non_exhaustive()
    }
}
