//! The part of dividing an input that deals with plain lines: codes, and the blocks between them.

use std::ops::Range;

use super::{Divider, Entry};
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
    Code,
    Divider,
    Input,
}

impl<P: Text> Divider<P> {
    /// Takes a line that is no part of any data.
    pub(super) fn push_text(&mut self, line: TextLine) {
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

    /// Takes puzzles off the front of the block while another follows, and `keep` bytes are left.
    pub(super) fn cut_block(&mut self, keep: usize) {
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
    pub(super) fn end_block(&mut self, ending: Ending) -> Vec<TextLine> {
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
            _ if self.is_source => code_holds_a_puzzle::<P>(lines) || self.reads_by_itself(&block),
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
        if let Some(entry) = self.without_surroundings(document.lines()) {
            self.emit(Ok(entry));
        } else if let Some(entries) = self.one_a_line(&document) {
            entries.into_iter().for_each(|entry| self.emit(Ok(entry)));
        } else if !self.is_source || code_holds_a_puzzle::<P>(document.lines()) {
            self.emit(Err(error));
        }
    }

    /// The puzzle of a block whose other lines are remarks, or a program.
    fn without_surroundings(&self, lines: &[TextLine]) -> Option<Entry<P>> {
        let is_code = self.is_source || lines.iter().any(|line| line.text().contains("\"\"\""));
        // A part of a damaged grid or list may be a grid too.
        let is_statement = |line: &TextLine| {
            (is_title(line) || line.text().contains(['"', '=', '(', ')', ':'])) && !is_numeric(line)
        };
        let is_among_code = |grid: &Range<usize>| {
            lines[..grid.start].iter().chain(&lines[grid.end..]).all(is_statement)
        };
        let before_remarks = end_before_remarks::<P>(lines, &self.options).map(|end| 0..end);
        let in_code = first_grid(lines, 0).filter(|grid| is_code && is_among_code(grid));
        for own in [before_remarks, in_code].into_iter().flatten() {
            let around = [&lines[..own.start], &lines[own.end..]].concat();
            if let Ok(entry) = self.read(Document::new(lines[own].to_vec()).with_context(&around)) {
                return Some(entry);
            }
        }
        None
    }

    /// Small grids may each be on one line, and then look like the rows of a large one.
    fn one_a_line(&self, document: &Document) -> Option<Vec<Entry<P>>> {
        let (mut entries, mut area) = (Vec::new(), 0);
        for line in document.content().filter(|line| !is_title(line)) {
            let entry = self.read(Document::new(vec![line.clone()])).ok()?;
            let size = entry.readings.first()?.puzzle().size();
            area = Some(size.area()).filter(|_| size.rows >= LEAST_SIDE)?;
            entries.push(entry);
        }
        (entries.len() > 1 && entries.len() != area).then_some(entries)
    }

    /// Whether a grid is the solution of the puzzle before it.
    fn is_last_solved_in(&self, document: &Document) -> bool {
        let Some((last, _)) = &self.last else { return false };
        first_grid(document.lines(), 0).is_some()
            && last.answer_in(document).is_ok_and(|answer| {
                *answer.marks() != last.clues() && last.is_solved(answer.marks())
            })
    }
}

fn divides_puzzles(line: &TextLine) -> bool {
    let rest = line.text().trim().strip_prefix("# puzzle ");
    rest.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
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
