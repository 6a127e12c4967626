//! The puzzles of an input, one at a time.

use std::fmt;
use std::io::Read;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::decode::Lines;
use super::divide::{Divider, Found};
use super::draft::Draft;
use super::error::{Cause, ReadError};
use super::reading::ReadOptions;
use super::written::{Text, suggest_for_picture};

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
    /// How many items have been given, errors too.
    entries: usize,
    errors_in_a_row: usize,
}

/// The input. It is opened only for the first item, so that a failure to open it can be that item.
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

    /// The puzzle of an input that should hold exactly one.
    pub(super) fn only(mut self) -> Result<Draft<P>, ReadError> {
        let Some(first) = self.next() else { return Err(ReadError::new(Cause::Empty)) };
        let first = first?;
        match self.next() {
            None => Ok(first),
            Some(Ok(_)) => Err(ReadError::new(Cause::Several)),
            Some(Err(error)) => Err(error),
        }
    }

    /// Feeds the divider until it has a puzzle or an error, or the input is used up.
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
        // The source is put back only after a good line, so that any error ends the input.
        let mut lines = match std::mem::replace(&mut self.source, Source::Ended) {
            Source::Unopened(input) => {
                Box::new(Lines::open(input).map_err(suggest_for_picture::<P>)?)
            }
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
        let entry = match self.next_found() {
            Some(_) if self.errors_in_a_row == MOST_ERRORS_IN_A_ROW => {
                self.divider = Divider::new(&self.options);
                self.source = Source::Ended;
                Err(ReadError::new(Cause::Hopeless(MOST_ERRORS_IN_A_ROW)))
            }
            Some(Ok(entry)) => Draft::new(entry.readings, &self.options)
                .ok_or_else(|| ReadError::new(Cause::Empty)),
            Some(Err(error)) => Err(error),
            None if self.entries == 0 => Err(ReadError::new(Cause::Empty)),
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
