//! The part of dividing an input that deals with plain lines: codes, and the blocks between them.

use std::ops::Range;

use super::{Divider, Entry, LastPuzzle};
use crate::text::LEAST_SIDE;
use crate::text::block::{code_holds_a_puzzle, end_before_remarks, first_cut, holds_a_puzzle};
use crate::text::codes::{Code, codes_in};
use crate::text::document::{Document, TextLine};
use crate::text::labels::read_document;
use crate::text::shape::{first_grid, is_numeric, is_prose, is_title};
use crate::text::written::Text;

/// In bytes: a block is divided once it is this long, but only while half as much is left, so that
/// its last puzzle is not judged before it is whole.
const WINDOW: usize = 96 * 1024;

/// What ends a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// A code, a printed board or some data, whose header the block may be.
    Code,
    /// A line such as `# puzzle 2`.
    Divider,
    /// The end of the input.
    Input,
}

impl<P: Text> Divider<P> {
    /// Takes a line that is no part of any data.
    pub(super) fn push_text(&mut self, line: TextLine) {
        let line = without_brackets(line);
        let codes = codes_in::<P>(&line, &self.options);
        if !codes.is_empty() {
            self.emit_codes(codes);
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

    /// Gives out the puzzles of one line. The block before them may be a header for the first.
    fn emit_codes(&mut self, codes: Vec<Code>) {
        let mut header = self.end_block(Ending::Code);
        for Code { lines, may_repeat } in codes {
            let found = match lines {
                Ok(lines) => {
                    self.read(Document::new(lines).with_header(std::mem::take(&mut header)))
                }
                Err(error) => Err(error),
            };
            self.emit(found.map(|entry| Entry { may_repeat, ..entry }));
        }
        self.is_in_list = true;
    }

    /// Takes puzzles off the front of the block while another follows, and `keep` bytes are left.
    pub(super) fn cut_block(&mut self, keep: usize) {
        let lines = std::mem::take(&mut self.block);
        let mut rest = &lines[..];
        let mut left = bytes_in(rest);
        while left > keep
            && let Some(cut) = first_cut::<P>(rest, &self.options)
        {
            self.release_held(&[]);
            let puzzle = Document::new(rest[..cut.start].to_vec());
            let remarks = &rest[cut.clone()];
            self.emit_plain(puzzle.with_context(remarks));
            left -= bytes_in(&rest[..cut.end]);
            rest = &rest[cut.end..];
        }
        self.block = rest.to_vec();
    }

    /// Ends the block, and returns its lines if they are only a header for what follows.
    pub(super) fn end_block(&mut self, ending: Ending) -> Vec<TextLine> {
        self.cut_block(0);
        self.block_bytes = 0;
        let block = Document::new(std::mem::take(&mut self.block));
        let is_divided = std::mem::take(&mut self.is_divided);
        if self.counts_as_puzzle(&block, ending, is_divided) {
            self.release_held(&[]);
            self.emit_plain(block);
            return Vec::new();
        }
        // Lines after a literal are its settings only if there is nothing later for them to head.
        self.release_held(if ending == Ending::Input { block.lines() } else { &[] });

        // A damaged code is tried all the same, so that it is reported and not lost in a header.
        let (strays, header): (Vec<_>, Vec<_>) =
            block.lines.into_iter().partition(|line| self.is_stray(line));
        for line in strays {
            let found = self.read(Document::new(vec![line]));
            self.emit(found);
        }
        header
    }

    /// Whether the last lines of a block must be read as a puzzle, or else be reported.
    fn counts_as_puzzle(&self, block: &Document, ending: Ending, is_divided: bool) -> bool {
        let lines = block.lines();
        let is_first = !self.has_found && self.held.is_none();
        // The first divider of an input promises a puzzle before it, as well as one after.
        let is_promised = is_divided || (ending == Ending::Divider && is_first);
        match ending {
            // In a picture, every row may start with `#`.
            Ending::Input if is_first => lines.iter().any(TextLine::has_content) || lines.len() > 1,
            Ending::Divider | Ending::Input if is_promised && !lines.iter().all(is_title) => true,
            _ if self.is_source => code_holds_a_puzzle::<P>(lines) || self.reads_by_itself(block),
            _ => holds_a_puzzle::<P>(lines) || self.reads_by_itself(block),
        }
    }

    /// Whether a block is a puzzle, though it has neither the look of a grid nor that of a list.
    fn reads_by_itself(&self, block: &Document) -> bool {
        /// In lines: a longer block is worth trying even if each line looks like a title.
        const LONGEST_HEADING: usize = 3;
        let lines = block.lines();
        let is_enough = lines.iter().filter(|line| !is_title(line)).count() > 1
            || lines.iter().any(|line| line.size().is_some() && is_prose(line))
            || lines.len() > LONGEST_HEADING;
        is_enough && read_document::<P>(block, &self.options).is_ok()
    }

    /// Whether a line beside codes may be a damaged one.
    fn is_stray(&self, line: &TextLine) -> bool {
        /// In bytes: no word of a title is this long.
        const LONG: usize = 25;
        let text = line.text().trim();
        let is_address = text.contains("://") && !text.contains('?') && !self.is_in_list;
        !self.is_source && !is_title(line) && !is_address && (self.is_in_list || text.len() >= LONG)
    }

    /// Gives out the puzzle of some plain lines. If no way of reading them works, the error is that
    /// of the plainest.
    fn emit_plain(&mut self, document: Document) {
        self.is_in_list = false;
        if self.is_last_solved_in(&document) {
            return;
        }
        let error = match self.read(document.clone()) {
            Ok(entry) => return self.emit(Ok(entry)),
            Err(error) => error,
        };
        if let Some(entry) = self.without_surroundings(document.lines()) {
            self.emit(Ok(entry));
        } else if let Some(entries) = self.one_a_line(&document) {
            for entry in entries {
                self.emit(Ok(entry));
            }
        } else if !self.is_source || code_holds_a_puzzle::<P>(document.lines()) {
            self.emit(Err(error));
        }
    }

    /// The puzzle of a block whose other lines are remarks, or a program.
    fn without_surroundings(&self, lines: &[TextLine]) -> Option<Entry<P>> {
        if let Some(end) = end_before_remarks::<P>(lines, &self.options)
            && let Some(entry) = self.read_part(lines, 0..end)
        {
            return Some(entry);
        }
        let is_program = self.is_source || lines.iter().any(|line| line.text().contains("\"\"\""));
        if !is_program {
            return None;
        }
        // A part of a damaged grid or list may be a grid too, so all the rest must look like code.
        let grid = first_grid(lines, 0)?;
        let mut around = lines[..grid.start].iter().chain(&lines[grid.end..]);
        if around.all(may_be_statement) { self.read_part(lines, grid) } else { None }
    }

    /// Reads some of the lines, with the others as their context.
    fn read_part(&self, lines: &[TextLine], own: Range<usize>) -> Option<Entry<P>> {
        let around = [&lines[..own.start], &lines[own.end..]].concat();
        self.read(Document::new(lines[own].to_vec()).with_context(&around)).ok()
    }

    /// Small grids may each be on one line, and then look like the rows of a large one.
    fn one_a_line(&self, document: &Document) -> Option<Vec<Entry<P>>> {
        let mut entries = Vec::new();
        let mut area = 0;
        for line in document.content().filter(|line| !is_title(line)) {
            let entry = self.read(Document::new(vec![line.clone()])).ok()?;
            let size = entry.readings.first()?.puzzle().size();
            if size.rows < LEAST_SIDE {
                return None;
            }
            area = size.area();
            entries.push(entry);
        }
        // As many lines as each has cells are a square, and so more likely one damaged grid.
        if entries.len() > 1 && entries.len() != area { Some(entries) } else { None }
    }

    /// Whether a grid is the solution of the puzzle before it.
    fn is_last_solved_in(&self, document: &Document) -> bool {
        let Some(LastPuzzle { puzzle, .. }) = &self.last else { return false };
        if first_grid(document.lines(), 0).is_none() {
            return false;
        }
        let Ok(answer) = puzzle.answer_in(document) else { return false };
        *answer.marks() != puzzle.clues() && puzzle.is_solved(answer.marks())
    }
}

fn bytes_in(lines: &[TextLine]) -> usize {
    lines.iter().map(|line| line.text().len()).sum()
}

/// Whether a line may belong to a program, and is no entry of a list.
fn may_be_statement(line: &TextLine) -> bool {
    (is_title(line) || line.text().contains(['"', '=', '(', ')', ':'])) && !is_numeric(line)
}

/// Whether a line is like `# puzzle 2`.
fn divides_puzzles(line: &TextLine) -> bool {
    let Some(rest) = line.text().trim().strip_prefix("# puzzle ") else { return false };
    rest.starts_with(|c: char| c.is_ascii_digit())
}

/// A row such as `[1, 1, 2, 2],` as plain cells.
fn without_brackets(line: TextLine) -> TextLine {
    let text = line.text().trim().trim_end_matches(',');
    if let Some(opened) = text.strip_prefix('[')
        && let Some(cells) = opened.strip_suffix(']')
        && cells.contains([',', ' '])
        && !cells.contains(['[', ']'])
    {
        // A space in the bracket's place keeps the columns that errors point at.
        let bare = line.text().replacen('[', " ", 1);
        return line.with_text(bare.trim_end_matches([']', ',', ' ']).to_owned());
    }
    line
}
