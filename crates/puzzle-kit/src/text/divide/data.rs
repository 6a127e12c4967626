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
/// Settings for a literal are looked for in this many lines before it, and as many after.
const LONGEST_HEADER: usize = 32;

/// A literal in source code, which waits for any settings that follow it.
pub(super) struct HeldLiteral {
    tree: Node,
    /// The lines before it, nearest first.
    header: Vec<TextLine>,
}

impl<P: Text> Divider<P> {
    /// Takes a line of data in brackets.
    pub(super) fn push_data(&mut self, line: TextLine) -> Result<(), ReadError> {
        let Mode::Brackets(brackets, lines) = &mut self.mode else { return Ok(()) };
        brackets.read(line.text(), line.number()).map_err(|cause| line.error(cause))?;
        // Of long data, one line more than the limit is kept, which shows that it is too long.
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
        match yaml::read(&lines) {
            Ok(tree) => self.end_data(tree, lines, true),
            // A title with a colon may have been taken for YAML.
            Err(_) if has_plain_grid(&lines) => {
                for line in lines {
                    self.push_text(line);
                }
            }
            Err(error) => {
                self.end_block(Ending::Code);
                self.emit(Err(error));
            }
        }
    }

    /// Takes a piece of data and its lines. It is not whole if brackets were left open.
    pub(super) fn end_data(&mut self, tree: Node, lines: Vec<TextLine>, is_whole: bool) {
        let Some(first) = lines.first() else { return };
        let opening = first.text().trim_start();
        // A literal follows a name, as in a program. A record is a JSON object by itself.
        let is_literal = !opening.starts_with(['{', '[']);
        let is_record = opening.starts_with('{')
            && (lines.len() > 1 || opening.contains('"'))
            && !self.is_source;
        let above = self.block.iter().rev().take(LONGEST_HEADER);
        let header: Vec<TextLine> = above.take_while(|line| is_title(line)).cloned().collect();
        let Finds { mut sure, unsure } = puzzles_in(&tree, self, &header);

        // A file of data is expected to hold puzzles, but a program has many other lists.
        if sure.is_empty() {
            if !is_literal && !self.is_source {
                sure.extend(unsure.into_iter().map(Err));
            } else if self.last_resort.is_none() {
                self.last_resort = unsure.into_iter().next();
            }
        }
        if sure.is_empty() && !is_record {
            return self.pass_over(lines, is_whole);
        }

        // The data counts as puzzles, and so ends the plain lines before it.
        self.is_source |= is_literal;
        self.end_block(Ending::Code);
        self.is_in_list = !is_literal;
        if is_literal && is_whole {
            self.held = Some(HeldLiteral { tree, header });
            return;
        }

        if !is_whole {
            // What stands last before a cut is no more than a part of something.
            while sure.last().is_some_and(Result::is_err) {
                sure.pop();
            }
        }
        if sure.is_empty() {
            let error = first.error(if is_whole { Cause::NoGridInData } else { Cause::CutData });
            sure.push(Err(json_error(lines).unwrap_or(error)));
        } else if !is_whole {
            sure.push(Err(first.error(Cause::CutData)));
        }
        for found in sure {
            self.emit(found);
        }
    }

    /// Reads data with no grid in it as plain lines, since a list may be written with brackets.
    fn pass_over(&mut self, lines: Vec<TextLine>, is_whole: bool) {
        let Some(first) = lines.first() else { return };
        let opening = first.text().trim_start();
        // Brackets in a title are no sign of a program, but a list or an assignment is.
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
        let Some(HeldLiteral { tree, header: mut context }) = self.held.take() else { return };
        context.extend(footer.iter().take(LONGEST_HEADER).cloned());
        for found in puzzles_in(&tree, self, &context).sure {
            self.emit(found);
        }
    }

    /// Why an input with data in it gave no puzzle at all.
    pub(super) fn why_nothing(&mut self) -> Option<ReadError> {
        if let Some(error) = self.last_resort.take() {
            return Some(error);
        }
        Some(self.first_data.as_ref()?.error(Cause::NoGridInData))
    }
}

/// Whether some lines have a grid whose rows are not the items of a YAML list.
fn has_plain_grid(lines: &[TextLine]) -> bool {
    let Some(grid) = first_grid(lines, 0) else { return false };
    !lines[grid.start].text().trim().starts_with("- ")
}

/// What a strict parser has against some JSON. It cannot judge data whose lines were not all kept.
fn json_error(lines: Vec<TextLine>) -> Option<ReadError> {
    if lines.len() > LONGEST_PLAIN_DATA {
        return None;
    }
    Document::new(lines).json_error()
}

/// Whether a line of JSON Lines follows one that was cut short.
pub(super) fn begins_next_record(lines: &[TextLine], line: &TextLine) -> bool {
    let [only] = lines else { return false };
    let is_record = |line: &TextLine| line.text().starts_with("{\"");
    is_record(only) && is_record(line) && !only.text().trim_end().ends_with([',', ':', '['])
}
