//! The trait of a written puzzle, and dividing an input into such puzzles.

use std::fmt::{self, Display};
use std::io::Read;

use super::decode::Lines;
use super::document::{Document, TextLine};
use super::error::{Cause, ReadError};
use super::format::{Format, WriteError};
use super::link::Link;
use super::reading::{Draft, ReadOptions, Reading};
use super::sniff::likely_command;
use crate::check::Answer;
use crate::search::Search;

/// Keeps an endless stream of nonsense from being answered line by line for ever.
const MOST_ERRORS_IN_A_ROW: usize = 100;

/// A puzzle with a written form. It prints in its native format.
pub trait Text: Search + Display {
    /// The formats that [`write`](Self::write) knows.
    const FORMATS: &'static [Format];

    /// The ways to read a document, the most usual first. There are several only where it leaves
    /// something out.
    ///
    /// # Errors
    /// If it holds no puzzle of this kind.
    fn readings(
        document: &Document,
        options: &ReadOptions,
    ) -> Result<Vec<Reading<Self>>, ReadError>;

    /// The answer in a document: a board as it is printed, a solution as it prints, or a typed grid.
    ///
    /// # Errors
    /// If it holds no answer for a board of this size.
    fn answer_in(&self, document: &Document) -> Result<Answer<Self::Violation>, ReadError>;

    /// The puzzle in one of its [`FORMATS`](Self::FORMATS), ending in a line break.
    ///
    /// # Errors
    /// If that format cannot hold this puzzle.
    fn write(&self, format: Format) -> Result<String, WriteError>;

    /// Whether a line holds a whole puzzle, in a form other than a URL or JSON.
    fn is_code(line: &TextLine) -> bool {
        let _ = line;
        false
    }

    /// The puzzles of an input, read one at a time in bounded memory.
    fn read_all<R: Read>(input: R, options: &ReadOptions) -> Entries<Self, R> {
        Entries::new(input, options)
    }

    /// The one puzzle of an input, in any encoding and format.
    ///
    /// # Errors
    /// If the input does not hold exactly one puzzle of this kind.
    fn read(input: impl Read, options: &ReadOptions) -> Result<Reading<Self>, ReadError> {
        Ok(Self::read_all(input, options).only()?.settle())
    }

    /// An answer to this puzzle: as for [`answer_in`](Self::answer_in), or a line of the command
    /// line's JSON.
    ///
    /// # Errors
    /// If the input holds no answer for a board of this size.
    fn read_answer(&self, input: impl Read) -> Result<Answer<Self::Violation>, ReadError> {
        self.answer_in(&Document::read(input)?.unwrap_solution()?)
    }
}

/// An iterator over the puzzles of an input.
///
/// An input whose first line is a whole puzzle (a URL, a code or a JSON object) holds one a line.
/// Any other holds one puzzle, or one after each comment of the form `# puzzle 2`. A line that
/// starts with `## ` is always a comment. A puzzle that cannot be read is an error item, and those
/// after it still come.
pub struct Entries<P, R> {
    source: Source<R>,
    options: ReadOptions,
    /// A line that was read ahead.
    pending: Option<TextLine>,
    is_list: bool,
    entries: usize,
    errors_in_a_row: usize,
    puzzle: std::marker::PhantomData<fn() -> P>,
}

enum Source<R> {
    Unopened(R),
    Open(Box<Lines<R>>),
    Ended,
}

impl<P: Text, R: Read> Entries<P, R> {
    fn new(input: R, options: &ReadOptions) -> Self {
        Self {
            source: Source::Unopened(input),
            options: options.clone(),
            pending: None,
            is_list: false,
            entries: 0,
            errors_in_a_row: 0,
            puzzle: std::marker::PhantomData,
        }
    }

    fn only(mut self) -> Result<Draft<P>, ReadError> {
        let first = self.next().unwrap_or_else(|| Err(ReadError::new(Cause::Empty)))?;
        self.next().map_or(Ok(first), |second| second.and(Err(ReadError::new(Cause::Several))))
    }

    fn next_line(&mut self) -> Result<Option<TextLine>, ReadError> {
        if let Some(line) = self.pending.take() {
            return Ok(Some(line));
        }
        let mut lines = match std::mem::replace(&mut self.source, Source::Ended) {
            Source::Unopened(input) => Box::new(Lines::open(input)?),
            Source::Open(lines) => lines,
            Source::Ended => return Ok(None),
        };
        while let Some((number, text)) = lines.next()? {
            if let Some(line) = TextLine::unless_blank(number, text) {
                self.source = Source::Open(lines);
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    fn next_document(&mut self) -> Result<Option<Document>, ReadError> {
        if let Source::Open(lines) = &mut self.source {
            lines.renew_budget();
        }
        let mut lines = Vec::new();
        let (mut content, mut is_after_code) = (0, false);
        while let Some(line) = self.next_line()? {
            if line.text().starts_with("## ") {
                continue;
            }
            let is_code = is_code::<P>(&line);
            if is_code && is_after_code {
                // What came before the two codes was a title.
                self.is_list = true;
                self.pending = Some(line);
                return Ok(lines.pop().map(|code| Document { lines: vec![code] }));
            }
            let has_content = !line.is_comment() && !line.words().is_empty();
            if self.is_list && is_remark(&line) {
                continue;
            } else if (is_code && content == 0) || (self.is_list && has_content) {
                self.is_list = true;
                return Ok(Some(Document { lines: vec![line] }));
            }
            if starts_a_puzzle(&line) && content > 0 {
                break;
            }
            content += usize::from(has_content);
            is_after_code = is_code;
            lines.push(line);
        }
        // In a picture, every row may start with `#`.
        let is_puzzle = content > 0 || (self.entries == 0 && lines.len() > 1);
        Ok(is_puzzle.then_some(Document { lines }))
    }

    fn draft(&self, document: Document) -> Result<Draft<P>, ReadError> {
        let document = document.unwrap_puzzle()?;
        let readings = P::readings(&document, &self.options).map_err(|mut error| {
            error.likely_command = likely_command(&document);
            error
        })?;
        Draft::new(readings, &self.options).ok_or_else(|| ReadError::new(Cause::Empty))
    }
}

fn is_code<P: Text>(line: &TextLine) -> bool {
    let text = line.text().trim();
    let is_json = text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
        && text.ends_with('}');
    is_json || Link::find(line).is_some() || P::is_code(line)
}

/// Plain words cannot be a damaged code, so a list may have them between its entries.
fn is_remark(line: &TextLine) -> bool {
    (2..16).contains(&line.words().len())
        && line.text().chars().all(|c| c.is_alphabetic() || " .,:!'".contains(c))
}

fn starts_a_puzzle(line: &TextLine) -> bool {
    let rest = line.text().trim().strip_prefix("# puzzle ");
    rest.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

impl<P: Text, R: Read> Iterator for Entries<P, R> {
    type Item = Result<Draft<P>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let entry = match self.next_document() {
            Ok(Some(_)) if self.errors_in_a_row == MOST_ERRORS_IN_A_ROW => {
                self.source = Source::Ended;
                self.pending = None;
                Err(ReadError::new(Cause::Hopeless(MOST_ERRORS_IN_A_ROW)))
            }
            Ok(Some(document)) => self.draft(document),
            Ok(None) if self.entries == 0 => Err(ReadError::new(Cause::Empty)),
            Ok(None) => return None,
            Err(error) => Err(error),
        };
        self.entries += 1;
        self.errors_in_a_row = if entry.is_ok() { 0 } else { self.errors_in_a_row + 1 };
        Some(entry)
    }
}

impl<P, R> fmt::Debug for Entries<P, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entries").field("entries", &self.entries).finish_non_exhaustive()
    }
}
