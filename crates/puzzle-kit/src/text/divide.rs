//! Dividing an input into puzzles.
//!
//! Links, codes, printed boards and structured data show where they begin and end. The plain lines
//! between them are gathered into a block, which holds grids and lists, or is only a title.

use std::collections::VecDeque;

use super::block::{end_before_remarks, first_cut, holds_a_puzzle, is_grid_or_list};
use super::codes::{Code, codes_in};
use super::data::brackets::{Brackets, begins_data};
use super::data::{Node, puzzles_in, yaml};
use super::decode::tidy;
use super::document::{Document, TextLine};
use super::error::{Cause, ReadError};
use super::labels::read_document;
use super::reading::{ReadOptions, Reading};
use super::shape::{first_grid, is_prose, is_title};
use super::sniff::{foreign_form, likely_command, markup};
use super::written::Text;

/// In bytes: a block is divided once it is this long, but only while half as much is left, so that
/// its last puzzle is not judged before it is whole.
const WINDOW: usize = 96 * 1024;
/// Data is looked for in the strings of other data, but no deeper than this.
const DEEPEST: u8 = 2;
/// In lines: data that holds no grid is read again as plain text, unless it is longer than this.
const LONGEST_PLAIN_DATA: usize = 4096;

pub(super) struct Entry<P> {
    pub(super) readings: Vec<Reading<P>>,
    /// Whether it may be its neighbour over again, as a link to a grid's source is.
    pub(super) may_repeat: bool,
}

pub(super) type Found<P> = Result<Entry<P>, ReadError>;

/// What the lines that are being read belong to.
enum Mode {
    Plain,
    Board(Vec<TextLine>),
    Brackets(Brackets, Vec<TextLine>),
    Yaml(Vec<TextLine>),
}

pub(super) struct Divider<P> {
    options: ReadOptions,
    /// The fields around the string that is being divided, and how deep in other data that is.
    context: Vec<TextLine>,
    depth: u8,
    mode: Mode,
    block: Vec<TextLine>,
    block_bytes: usize,
    follows_gap: bool,
    /// A literal in source code with the lines before it, which waits for settings that follow it.
    held: Option<(Node, Vec<TextLine>)>,
    found: VecDeque<Found<P>>,
    /// The last puzzle, and whether it may be repeated.
    last: Option<(P, bool)>,
    has_found: bool,
    /// Whether the last thing found was a code, after which a stray line may be a damaged one.
    is_in_list: bool,
    /// Whether there has been source code, whose other lines are no puzzles.
    is_source: bool,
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
        if line.text().starts_with("## ") && !self.is_in_data() {
            return Ok(());
        }
        let line = line.after_gap(std::mem::take(&mut self.follows_gap));
        match &mut self.mode {
            Mode::Board(lines) if is_inside_board(&line) => {
                let is_last = line.text().trim_start().starts_with('┗');
                lines.push(line);
                if is_last {
                    self.end_mode(false);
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
            _ => self.end_mode(false),
        }
        self.push_plain(line)
    }

    /// Takes the end of the input.
    pub(super) fn finish(&mut self) {
        self.end_mode(false);
        self.end_block(Ending::Input);
    }

    /// Takes an error after which nothing more can be read. The puzzle in hand may be incomplete.
    pub(super) fn abandon(&mut self, error: ReadError) {
        self.release_held(&[]);
        self.cut_block(0);
        (self.mode, self.block) = (Mode::Plain, Vec::new());
        self.emit(Err(error));
    }

    /// The puzzles of a string in some data.
    pub(super) fn divide_within(
        &self,
        text: &str,
        line: usize,
        context: &[TextLine],
    ) -> VecDeque<Found<P>> {
        let mut inner =
            Self { context: context.to_vec(), depth: self.depth + 1, ..Self::new(&self.options) };
        if text.len() > super::decode::MOST_BYTES {
            return VecDeque::new();
        }
        let text = text.replace("\r\n", "\n");
        match text.split(['\n', '\r']).try_for_each(|text| inner.push(line, tidy(text))) {
            Ok(()) => inner.finish(),
            Err(error) => inner.abandon(error),
        }
        inner.found
    }

    pub(super) fn is_code(&self, line: &TextLine) -> bool {
        !codes_in::<P>(line, &self.options).is_empty()
    }

    pub(super) fn read(&self, document: Document) -> Found<P> {
        let document = document.with_context(&self.context);
        match read_document::<P>(&document, &self.options) {
            Ok(readings) => Ok(Entry { readings, may_repeat: false }),
            Err(error) => Err(foreign_form(&document)
                .unwrap_or_else(|| error.suggesting(likely_command(&document)))),
        }
    }

    fn push_plain(&mut self, line: TextLine) -> Result<(), ReadError> {
        if !self.has_found && self.block.is_empty() {
            markup(&line)?;
        }
        let may_be_data = self.depth < DEEPEST;
        if line.text().contains("┏━━━") && !line.is_comment() {
            self.block.pop_if(|above| {
                above.numbers().is_some_and(|numbers| {
                    numbers.len() > 1 && numbers.iter().copied().eq(1..=numbers.len())
                })
            });
            self.mode = Mode::Board(vec![line]);
        } else if may_be_data && yaml::is_telling(self.block.last(), &line) {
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

    /// Takes a line that is no part of any data.
    fn push_text(&mut self, line: TextLine) {
        let line = without_brackets(line);
        let codes = codes_in::<P>(&line, &self.options);
        if !codes.is_empty() {
            let mut header = self.end_block(Ending::Code);
            for Code { lines, may_repeat } in codes {
                let found = lines.and_then(|lines| {
                    self.read(Document::new(lines).with_header(std::mem::take(&mut header)))
                });
                self.emit(found.map(|entry| Entry { may_repeat, ..entry }));
            }
            self.is_in_list = true;
            return;
        }
        if divides_puzzles(&line) && self.block.iter().any(TextLine::has_content) {
            self.end_block(Ending::Divider);
            self.is_divided = true;
            return;
        }
        self.block_bytes += line.text().len();
        self.block.push(line);
        if self.block_bytes > WINDOW {
            self.cut_block(WINDOW / 2);
            // If nothing could be cut, the next try waits for as much again.
            self.block_bytes = WINDOW / 2;
        }
    }

    fn push_data(&mut self, line: TextLine) -> Result<(), ReadError> {
        let Mode::Brackets(brackets, lines) = &mut self.mode else { return Ok(()) };
        brackets.read(line.text(), line.number()).map_err(|cause| line.error(cause))?;
        if lines.len() > LONGEST_PLAIN_DATA {
            lines.pop();
        }
        lines.push(line);
        if brackets.is_balanced() {
            self.end_mode(true);
        }
        Ok(())
    }

    /// Ends a board or some data. Brackets that are not `balanced` were cut short.
    fn end_mode(&mut self, are_balanced: bool) {
        match std::mem::replace(&mut self.mode, Mode::Plain) {
            Mode::Plain => {}
            Mode::Board(lines) => {
                let header = self.end_block(Ending::Code);
                let found = self.read(Document::new(lines).with_context(&header));
                self.emit(found);
                self.is_in_list = false;
            }
            Mode::Yaml(lines) => match yaml::read(&lines) {
                Ok(tree) => self.end_data(tree, lines, true),
                // A title with a colon may have been taken for YAML.
                Err(_)
                    if first_grid(&lines, 0)
                        .is_some_and(|grid| !lines[grid.start].text().trim().starts_with("- ")) =>
                {
                    lines.into_iter().for_each(|line| self.push_text(line));
                }
                Err(error) => {
                    self.end_block(Ending::Code);
                    self.emit(Err(error));
                }
            },
            Mode::Brackets(brackets, lines) => {
                self.end_data(brackets.finish(), lines, are_balanced)
            }
        }
    }

    fn end_data(&mut self, tree: Node, lines: Vec<TextLine>, is_whole: bool) {
        let Some(first) = lines.first() else { return };
        let opening = first.text().trim_start();
        let is_object = opening.starts_with('{') && (lines.len() > 1 || opening.contains('"'));
        let is_literal = !opening.starts_with(['{', '[']);
        self.is_source |= is_literal;

        let header: Vec<TextLine> =
            self.block.iter().rev().take_while(|line| is_title(line)).cloned().collect();
        let found = puzzles_in(&tree, self, &header);
        let is_cut = !is_whole && (!found.is_empty() || is_object);
        if found.is_empty() && !(is_object && !self.is_source) && lines.len() <= LONGEST_PLAIN_DATA
        {
            self.is_source |=
                lines.len() > 1 || opening.starts_with("[[") || opening.starts_with("[{");
            lines.into_iter().for_each(|line| self.push_text(line));
            return;
        }
        self.end_block(Ending::Code);
        self.is_in_list = !is_literal;
        let error = if is_cut || found.is_empty() {
            let invalid = Document::new(lines.clone())
                .json_error()
                .filter(|_| lines.len() <= LONGEST_PLAIN_DATA);
            Some(invalid.unwrap_or_else(|| {
                first.error(if is_cut { Cause::CutData } else { Cause::NoGridInData })
            }))
        } else {
            None
        };
        if is_literal && error.is_none() {
            self.held = Some((tree, header));
            return;
        }
        // What stands last before a cut is no more than a part of something.
        let last_error = found.iter().rposition(Result::is_ok).map_or(0, |last| last + 1);
        let whole = if is_cut { last_error } else { found.len() };
        found.into_iter().take(whole).chain(error.map(Err)).for_each(|found| self.emit(found));
    }

    fn release_held(&mut self, footer: &[TextLine]) {
        if let Some((tree, mut context)) = self.held.take() {
            context.extend_from_slice(footer);
            puzzles_in(&tree, self, &context).into_iter().for_each(|found| self.emit(found));
        }
    }

    /// Takes puzzles off the front of the block while another follows, and `keep` bytes are left.
    fn cut_block(&mut self, keep: usize) {
        let lines = std::mem::take(&mut self.block);
        let bytes = |lines: &[TextLine]| lines.iter().map(|line| line.text().len()).sum::<usize>();
        let (mut rest, mut left) = (&lines[..], bytes(&lines));
        while left > keep
            && let Some(cut) = first_cut::<P>(rest, &self.options)
        {
            self.release_held(&[]);
            self.emit_plain(
                Document::new(rest[..cut.start].to_vec()).with_context(&rest[cut.clone()]),
            );
            left -= bytes(&rest[..cut.end]);
            rest = &rest[cut.end..];
        }
        self.block = rest.to_vec();
    }

    /// Ends the block, and returns its lines if they are only a header for what follows.
    fn end_block(&mut self, ending: Ending) -> Vec<TextLine> {
        self.cut_block(0);
        self.block_bytes = 0;
        let block = Document::new(std::mem::take(&mut self.block));
        let lines = block.lines();
        let has_content = lines.iter().any(TextLine::has_content);
        let is_alone = !self.has_found && self.held.is_none();
        let is_divided =
            std::mem::take(&mut self.is_divided) || (ending == Ending::Divider && is_alone);
        let is_promised = is_divided && !lines.iter().all(is_title);
        let is_puzzle = match ending {
            // In a picture, every row may start with `#`.
            Ending::Input if is_alone => has_content || lines.len() > 1,
            Ending::Divider | Ending::Input if is_promised => true,
            _ if self.is_source => is_grid_or_list::<P>(lines) || self.reads_by_itself(&block),
            _ => holds_a_puzzle::<P>(lines) || self.reads_by_itself(&block),
        };
        self.release_held(if is_puzzle || ending != Ending::Input { &[] } else { lines });
        if is_puzzle {
            self.emit_plain(block);
            return Vec::new();
        }
        let (header, strays): (Vec<_>, Vec<_>) =
            block.lines.into_iter().partition(|line| !self.is_stray(line));
        for line in strays {
            let found = self.read(Document::new(vec![line]));
            self.emit(found);
        }
        header
    }

    /// Whether a block is a puzzle, though it has neither the look of a grid nor that of a list.
    fn reads_by_itself(&self, block: &Document) -> bool {
        let is_sized = |line: &TextLine| line.size().is_some() && is_prose(line);
        let is_enough = block.lines().iter().filter(|line| !is_title(line)).count() > 1
            || block.lines().iter().any(is_sized)
            || block.lines().len() > 3;
        is_enough && read_document::<P>(block, &self.options).is_ok()
    }

    /// Whether a line beside codes may be a damaged one.
    fn is_stray(&self, line: &TextLine) -> bool {
        /// No word of a title is this long.
        const LONG: usize = 25;
        let text = line.text().trim();
        let is_address = text.contains("://") && !text.contains('?') && !self.is_in_list;
        !self.is_source && !is_title(line) && !is_address && (self.is_in_list || text.len() >= LONG)
    }

    fn emit_plain(&mut self, document: Document) {
        self.is_in_list = false;
        if self.is_last_solved_in(&document) {
            return;
        }
        let error = match self.read(document.clone()) {
            Ok(entry) => return self.emit(Ok(entry)),
            Err(error) => error,
        };
        if let Some(end) = end_before_remarks::<P>(document.lines(), &self.options) {
            let (own, remarks) = document.lines().split_at(end);
            if let Ok(entry) = self.read(Document::new(own.to_vec()).with_context(remarks)) {
                return self.emit(Ok(entry));
            }
        }
        // Small grids may each be on one line, and then look like the rows of a large one.
        let alone = |line: &TextLine| {
            let entry = self.read(Document::new(vec![line.clone()])).ok()?;
            (entry.readings.first()?.puzzle().size().rows > 3).then_some(entry)
        };
        let singly: Option<Vec<Entry<P>>> =
            document.content().filter(|line| !is_title(line)).map(alone).collect();
        let is_short = |entries: &Vec<Entry<P>>| {
            entries.len() > 1 && entries[0].readings[0].puzzle().size().area() != entries.len()
        };
        if let Some(entries) = singly.filter(is_short) {
            entries.into_iter().for_each(|entry| self.emit(Ok(entry)));
            return;
        }
        let lines = document.lines();
        let is_code = self.is_source
            || lines.iter().any(|line| {
                line.text().contains("\"\"\"")
                    || line.text().contains(['`', '\'']) && line.text().contains('=')
            });
        let found = match first_grid(lines, 0) {
            // A grid in a program's string has the rest of the program around it.
            Some(grid) if is_code => {
                let around = [&lines[..grid.start], &lines[grid.end..]].concat();
                self.read(Document::new(lines[grid].to_vec()).with_context(&around))
            }
            None if self.is_source && !holds_a_puzzle::<P>(lines) => {
                let first = lines.iter().find(|line| begins_data(line.text())).or(lines.first());
                Err(first.map_or(error, |line| line.error(Cause::NoGridInData)))
            }
            _ => Err(error),
        };
        self.emit(found);
    }

    /// Whether a grid is the solution of the puzzle before it.
    fn is_last_solved_in(&self, document: &Document) -> bool {
        let Some((last, _)) = &self.last else { return false };
        first_grid(document.lines(), 0).is_some()
            && last.answer_in(document).is_ok_and(|answer| {
                *answer.marks() != last.clues() && last.is_solved(answer.marks())
            })
    }

    fn emit(&mut self, found: Found<P>) {
        self.has_found = true;
        let last = self.last.take();
        if let Ok(Entry { readings, may_repeat }) = &found {
            let is_repeat = last.as_ref().is_some_and(|(last, was_aside)| {
                (*may_repeat || *was_aside)
                    && readings
                        .iter()
                        .any(|reading| reading.puzzle().to_string() == last.to_string())
            });
            self.last = readings
                .first()
                .map(|reading| (reading.puzzle().clone(), *may_repeat && !is_repeat));
            if is_repeat {
                return;
            }
        }
        self.found.push_back(found);
    }
}

/// What ends a block.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Code,
    Divider,
    Input,
}

fn divides_puzzles(line: &TextLine) -> bool {
    let rest = line.text().trim().strip_prefix("# puzzle ");
    rest.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn is_inside_board(line: &TextLine) -> bool {
    line.text().contains(['┃', '┣', '┗'])
}

/// Whether a line of JSON Lines follows one that was cut short.
fn begins_next_record(lines: &[TextLine], line: &TextLine) -> bool {
    let [only] = lines else { return false };
    let is_record = |line: &TextLine| line.text().starts_with("{\"");
    is_record(only) && is_record(line) && !only.text().trim_end().ends_with([',', ':', '['])
}

/// A row such as `[1, 1, 2, 2],` as plain cells.
fn without_brackets(line: TextLine) -> TextLine {
    let text = line.text().trim().trim_end_matches(',');
    match text.strip_prefix('[').and_then(|text| text.strip_suffix(']')) {
        Some(cells) if cells.contains([',', ' ']) && !cells.contains(['[', ']']) => line.with_text(
            line.text().replacen('[', " ", 1).trim_end_matches([']', ',', ' ']).to_owned(),
        ),
        _ => line,
    }
}
