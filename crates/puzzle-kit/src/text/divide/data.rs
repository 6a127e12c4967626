//! The part of dividing an input that deals with structured data and source code.

use super::plain::Ending;
use super::{Divider, Mode};
use crate::text::data::{Finds, Node, puzzles_in, yaml};
use crate::text::document::{Document, TextLine};
use crate::text::error::{Cause, ReadError};
use crate::text::shape::{first_grid, is_title};
use crate::text::written::Text;

/// In lines: data that holds no grid is read again as plain text, unless it is longer than this.
const LONGEST_PLAIN_DATA: usize = 4096;
/// Settings for a literal are looked for in this many lines before it.
const LONGEST_HEADER: usize = 32;

impl<P: Text> Divider<P> {
    pub(super) fn push_data(&mut self, line: TextLine) -> Result<(), ReadError> {
        let Mode::Brackets(brackets, lines) = &mut self.mode else { return Ok(()) };
        brackets.read(line.text(), line.number()).map_err(|cause| line.error(cause))?;
        if lines.len() > LONGEST_PLAIN_DATA {
            lines.pop();
        }
        lines.push(line);
        if brackets.is_balanced() {
            self.end_mode();
        }
        Ok(())
    }

    pub(super) fn end_yaml(&mut self, lines: Vec<TextLine>) {
        let is_plain_row = |line: &TextLine| !line.text().trim().starts_with("- ");
        match yaml::read(&lines) {
            Ok(tree) => self.end_data(tree, lines, true),
            // A title with a colon may have been taken for YAML.
            Err(_)
                if first_grid(&lines, 0).is_some_and(|grid| is_plain_row(&lines[grid.start])) =>
            {
                lines.into_iter().for_each(|line| self.push_text(line));
            }
            Err(error) => {
                self.end_block(Ending::Code);
                self.emit(Err(error));
            }
        }
    }

    /// Takes a piece of data and its lines. It is not `whole` if brackets were left open.
    pub(super) fn end_data(&mut self, tree: Node, lines: Vec<TextLine>, is_whole: bool) {
        let Some(first) = lines.first() else { return };
        let opening = first.text().trim_start();
        let is_literal = !opening.starts_with(['{', '[']);
        let is_record = opening.starts_with('{')
            && (lines.len() > 1 || opening.contains('"'))
            && !self.is_source;
        let above = self.block.iter().rev().take(LONGEST_HEADER);
        let header: Vec<TextLine> = above.take_while(|line| is_title(line)).cloned().collect();
        let Finds { mut sure, unsure } = puzzles_in(&tree, self, &header);

        // A file of data is expected to hold puzzles, but a program has many other lists.
        if sure.is_empty() && (is_literal || self.is_source) {
            self.last_resort = self.last_resort.take().or(unsure.into_iter().next());
        } else if sure.is_empty() {
            sure.extend(unsure.into_iter().map(Err));
        }
        if sure.is_empty() && !is_record {
            return self.pass_over(lines, is_whole);
        }
        self.is_source |= is_literal;
        self.end_block(Ending::Code);
        self.is_in_list = !is_literal;
        if is_literal && is_whole {
            self.held = Some((tree, header));
            return;
        }
        if !is_whole {
            // What stands last before a cut is no more than a part of something.
            sure.truncate(sure.iter().rposition(Result::is_ok).map_or(0, |last| last + 1));
        }
        if !is_whole || sure.is_empty() {
            let cause = if is_whole { Cause::NoGridInData } else { Cause::CutData };
            let error = first.error(cause);
            let is_all_held = lines.len() <= LONGEST_PLAIN_DATA;
            let invalid =
                Document::new(lines).json_error().filter(|_| is_all_held && sure.is_empty());
            sure.push(Err(invalid.unwrap_or(error)));
        }
        sure.into_iter().for_each(|found| self.emit(found));
    }

    /// Reads data with no grid in it as plain lines, since a list may be written with brackets.
    fn pass_over(&mut self, lines: Vec<TextLine>, is_whole: bool) {
        let Some(first) = lines.first() else { return };
        let opening = first.text().trim_start();
        if is_whole && (lines.len() > 1 || opening.starts_with('[') || opening.contains('=')) {
            self.is_source = true;
            self.first_data.get_or_insert_with(|| first.clone());
        }
        if lines.len() <= LONGEST_PLAIN_DATA {
            for line in lines {
                self.push_text(if is_whole { line.into_data() } else { line });
            }
        } else if !is_whole {
            self.emit(Err(first.error(Cause::CutData)));
        }
    }

    /// Gives out the puzzles of a literal, now that the lines after it are known.
    pub(super) fn release_held(&mut self, footer: &[TextLine]) {
        if let Some((tree, mut context)) = self.held.take() {
            context.extend(footer.iter().take(LONGEST_HEADER).cloned());
            let found = puzzles_in(&tree, self, &context).sure;
            found.into_iter().for_each(|found| self.emit(found));
        }
    }

    /// Why an input with data in it gave no puzzle at all.
    pub(super) fn why_nothing(&mut self) -> Option<ReadError> {
        let no_grid = self.first_data.as_ref().map(|line| line.error(Cause::NoGridInData));
        self.last_resort.take().or(no_grid)
    }
}

/// Whether a line of JSON Lines follows one that was cut short.
pub(super) fn begins_next_record(lines: &[TextLine], line: &TextLine) -> bool {
    let [only] = lines else { return false };
    let is_record = |line: &TextLine| line.text().starts_with("{\"");
    is_record(only) && is_record(line) && !only.text().trim_end().ends_with([',', ':', '['])
}
