//! Dividing an input into puzzles.
//!
//! Links, codes, printed boards and structured data show where they begin and end. The plain lines
//! between them are gathered into a block, which holds grids and lists, or is only a title.

mod data;
mod plain;

use std::collections::VecDeque;

use self::data::{HeldLiteral, begins_next_record};
use self::plain::Ending;
use super::codes::codes_in;
use super::data::brackets::{Brackets, begins_data};
use super::data::yaml;
use super::decode::{MOST_BYTES, tidy};
use super::document::{Document, TextLine};
use super::error::ReadError;
use super::labels::read_document;
use super::reading::{ReadOptions, Reading};
use super::sniff::{foreign_form, markup};
use super::written::{Foreign, Text};

/// Data is looked for in the strings of other data, but no deeper than this.
const DEEPEST: u8 = 2;

/// One puzzle of an input, in all the ways that it can be read.
pub(super) struct Entry<P> {
    pub(super) readings: Vec<Reading<P>>,
    /// Whether it may be its neighbour over again, as a link to a grid's source is.
    pub(super) may_repeat: bool,
}

pub(super) type Found<P> = Result<Entry<P>, ReadError>;

/// The puzzle that was found last, kept to know it or its solution if that comes next.
struct LastPuzzle<P> {
    puzzle: P,
    may_repeat: bool,
}

impl<P: Text> LastPuzzle<P> {
    fn is_repeated_by(&self, entry: &Entry<P>) -> bool {
        let is_same =
            |reading: &Reading<P>| reading.puzzle().to_string() == self.puzzle.to_string();
        (self.may_repeat || entry.may_repeat) && entry.readings.iter().any(is_same)
    }
}

/// What the lines that are being read belong to.
enum Mode {
    Plain,
    Board(Vec<TextLine>),
    Brackets(Brackets, Vec<TextLine>),
    Yaml(Vec<TextLine>),
}

/// Takes the lines of an input one by one, and gives out each puzzle once it is whole.
pub(super) struct Divider<P> {
    options: ReadOptions,
    /// The fields around the string that is being divided, if it stands in some data.
    context: Vec<TextLine>,
    /// How many such strings it lies within.
    depth: u8,
    mode: Mode,
    /// The plain lines that are not yet accounted for.
    block: Vec<TextLine>,
    block_bytes: usize,
    /// Whether the last line was blank.
    follows_gap: bool,
    held: Option<HeldLiteral>,
    /// The puzzles and errors that wait to be taken.
    found: VecDeque<Found<P>>,
    last: Option<LastPuzzle<P>>,
    /// Whether there has been any puzzle or error.
    has_found: bool,
    /// Whether the last thing found was a code, after which a stray line may be a damaged one.
    is_in_list: bool,
    /// Whether there has been source code, whose other lines are no puzzles.
    is_source: bool,
    /// The opening line of the first data with no puzzle in it.
    first_data: Option<TextLine>,
    /// The error of the first grid in a program that was no puzzle, to give if nothing is found.
    last_resort: Option<ReadError>,
    /// Whether the block follows a line such as `# puzzle 2`, which promises a puzzle.
    is_divided: bool,
}

impl<P: Text> Divider<P> {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            options: options.clone(),
            context: Vec::new(),
            depth: 0,
            mode: Mode::Plain,
            block: Vec::new(),
            block_bytes: 0,
            follows_gap: false,
            held: None,
            found: VecDeque::new(),
            last: None,
            has_found: false,
            is_in_list: false,
            is_source: false,
            first_data: None,
            last_resort: None,
            is_divided: false,
        }
    }

    /// The next puzzle that is known to be whole.
    pub(super) fn take(&mut self) -> Option<Found<P>> {
        self.found.pop_front()
    }

    pub(super) fn is_in_data(&self) -> bool {
        matches!(self.mode, Mode::Brackets(..) | Mode::Yaml(_))
    }

    /// Takes the next line.
    ///
    /// # Errors
    /// If the rest of the input is not worth reading.
    pub(super) fn push(&mut self, number: usize, text: String) -> Result<(), ReadError> {
        let Some(line) = TextLine::unless_blank(number, text) else {
            self.follows_gap = true;
            return Ok(());
        };
        // A single `#` may be a cell, but this is always a comment.
        if line.text().starts_with("## ") && !self.is_in_data() {
            return Ok(());
        }
        let line = line.after_gap(std::mem::take(&mut self.follows_gap));

        // A board or some data takes every line that continues it, and is ended by any other.
        match &mut self.mode {
            Mode::Board(lines) if is_inside_board(&line) => {
                let is_last = line.text().trim_start().starts_with('┗');
                lines.push(line);
                if is_last {
                    self.end_mode();
                }
                return Ok(());
            }
            Mode::Yaml(lines) if yaml::continues(&line) => {
                lines.push(line);
                return Ok(());
            }
            Mode::Brackets(_, lines) if !begins_next_record(lines, &line) => {
                return self.push_data(line);
            }
            _ => self.end_mode(),
        }
        self.push_plain(line)
    }

    /// Takes the end of the input.
    pub(super) fn finish(&mut self) {
        self.end_mode();
        self.end_block(Ending::Input);
        if let Some(error) = self.why_nothing()
            && !self.has_found
        {
            self.emit(Err(error));
        }
    }

    /// Takes an error after which nothing more can be read. The puzzle in hand may be incomplete.
    pub(super) fn abandon(&mut self, error: ReadError) {
        self.release_held(&[]);
        self.cut_block(0);
        self.mode = Mode::Plain;
        self.block = Vec::new();
        self.emit(Err(error));
    }

    /// The puzzles of a string in some data.
    pub(super) fn divide_within(
        &self,
        text: &str,
        line: usize,
        context: &[TextLine],
    ) -> VecDeque<Found<P>> {
        if text.len() > MOST_BYTES {
            return VecDeque::new();
        }
        let mut inner =
            Self { context: context.to_vec(), depth: self.depth + 1, ..Self::new(&self.options) };
        for text in text.replace("\r\n", "\n").split(['\n', '\r']) {
            if let Err(error) = inner.push(line, tidy(text)) {
                inner.abandon(error);
                return inner.found;
            }
        }
        inner.finish();
        inner.found
    }

    /// Whether a line holds a whole puzzle, or several.
    pub(super) fn is_code(&self, line: &TextLine) -> bool {
        !codes_in::<P>(line, &self.options).is_empty()
    }

    /// Tries a document on the puzzle's reader.
    pub(super) fn read(&self, document: Document) -> Found<P> {
        let document = document.with_context(&self.context);
        let error = match read_document::<P>(&document, &self.options) {
            Ok(readings) => return Ok(Entry { readings, may_repeat: false }),
            Err(error) => error,
        };
        if let Some(clearer_error) = foreign_form(&document) {
            return Err(clearer_error);
        }
        Err(error.suggesting(P::command_for_input(Foreign::Text(&document))))
    }

    /// Takes a line that continues nothing, and so may begin a board or some data.
    fn push_plain(&mut self, line: TextLine) -> Result<(), ReadError> {
        if !self.has_found && self.block.is_empty() {
            markup(&line)?;
        }
        let may_be_data = self.depth < DEEPEST;
        if line.text().contains("┏━━━") && !line.is_comment() {
            // The numbers that are printed above a board are no part of any header.
            self.block.pop_if(|above| numbers_columns(above));
            self.mode = Mode::Board(vec![line]);
        } else if may_be_data && yaml::is_telling(self.block.last(), &line) {
            // YAML may show itself only after some lines, which are then taken back from the block.
            let own = self.block.iter().rev().take_while(|line| yaml::may_lead_up(line)).count();
            let mut lines = self.block.split_off(self.block.len() - own);
            lines.push(line);
            self.mode = Mode::Yaml(lines);
        } else if may_be_data && begins_data(line.text()) {
            self.mode = Mode::Brackets(Brackets::new(line.number()), Vec::new());
            self.push_data(line)?;
        } else {
            self.push_text(line);
        }
        Ok(())
    }

    /// Ends a board or some data, whether or not it is whole.
    fn end_mode(&mut self) {
        match std::mem::replace(&mut self.mode, Mode::Plain) {
            Mode::Plain => {}
            Mode::Board(lines) => {
                let header = self.end_block(Ending::Code);
                let found = self.read(Document::new(lines).with_context(&header));
                self.emit(found);
                self.is_in_list = false;
            }
            Mode::Yaml(lines) => self.end_yaml(lines),
            Mode::Brackets(brackets, lines) => {
                let is_whole = brackets.is_balanced();
                self.end_data(brackets.finish(), lines, is_whole);
            }
        }
    }

    /// Gives out a puzzle or an error, unless it only repeats the puzzle before it.
    fn emit(&mut self, found: Found<P>) {
        self.has_found = true;
        let last = self.last.take();
        if let Ok(entry) = &found {
            let is_repeat = last.is_some_and(|last| last.is_repeated_by(entry));
            if let Some(reading) = entry.readings.first() {
                // What has repeated the puzzle before it does not also stand for the next.
                let may_repeat = entry.may_repeat && !is_repeat;
                self.last = Some(LastPuzzle { puzzle: reading.puzzle().clone(), may_repeat });
            }
            if is_repeat {
                return;
            }
        }
        self.found.push_back(found);
    }
}

fn is_inside_board(line: &TextLine) -> bool {
    line.text().contains(['┃', '┣', '┗'])
}

/// Whether a line counts up from one, as that above a printed board does.
fn numbers_columns(line: &TextLine) -> bool {
    let numbers = line.numbers().unwrap_or_default();
    numbers.len() > 1 && numbers.iter().copied().eq(1..=numbers.len())
}
