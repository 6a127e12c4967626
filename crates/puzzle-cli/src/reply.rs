//! What a command has to say about one puzzle.

use std::fmt::Display;

use puzzle_kit::draw::Board;
use puzzle_kit::phrase::list;
use puzzle_kit::text::{Assumption, ReadError};
use puzzle_kit::{Cell, Rules};
use serde_json::{Map, Value, json};

use crate::inputs::Origin;
use crate::reader::{Found, Seen, Unsettled};
use crate::shell::{self, Exit, cancel_on_interrupt};

/// A longer list ends in how many more there are.
const MOST_CELLS_NAMED: usize = 12;

pub(crate) enum Block {
    Text(String),
    Board(Board),
}

#[must_use]
pub(crate) struct Reply {
    exit: Exit,
    fields: Map<String, Value>,
    blocks: Vec<Block>,
    notes: Vec<String>,
    warnings: Vec<String>,
    failure: Option<Failure>,
    /// Whether the first line says that the puzzle has no solution.
    is_unsolvable: bool,
}

struct Failure {
    message: String,
    excerpt: Option<String>,
    likely_command: Option<&'static str>,
}

impl Failure {
    fn message_in(&self, command: &str) -> String {
        match self.likely_command {
            Some(other) if other != command => {
                format!("{}; this looks like input for `{other}`", self.message)
            }
            _ => self.message.clone(),
        }
    }
}

impl Reply {
    pub(crate) fn new(exit: Exit) -> Self {
        let status = match exit {
            Exit::Done => "solved",
            Exit::No => "unsolvable",
            Exit::GaveUp => "gave-up",
            Exit::BadInput => "error",
        };
        Self {
            exit,
            fields: Map::new(),
            blocks: Vec::new(),
            notes: Vec::new(),
            warnings: Vec::new(),
            failure: None,
            is_unsolvable: false,
        }
        .field("status", status)
    }

    /// The verdict that there is no solution. What was assumed is added to it.
    pub(crate) fn unsolvable(verdict: impl Display) -> Self {
        Self { is_unsolvable: true, ..Self::new(Exit::No).line(verdict) }
    }

    /// A failure, which goes to standard error and into `message`.
    pub(crate) fn failed(exit: Exit, message: impl Display) -> Self {
        Self {
            failure: Some(Failure {
                message: message.to_string(),
                excerpt: None,
                likely_command: None,
            }),
            ..Self::new(exit)
        }
    }

    pub(crate) fn unreadable(origin: &Origin, error: &ReadError) -> Self {
        let message = format!("{}: {error}", origin.input_name());
        let failure =
            Failure { message, excerpt: error.excerpt(), likely_command: error.likely_command() };
        let has_given_up = error.cause().is::<Unsettled>() || cancel_on_interrupt().is_cancelled();
        let exit = if has_given_up { Exit::GaveUp } else { Exit::BadInput };
        let reply = Self { failure: Some(failure), ..Self::new(exit) }.from(origin);
        match error.position() {
            Some((line, column)) => reply.field("line", line).field("column", column),
            None => reply,
        }
    }

    /// Adds where the puzzle came from, and all that a user should know of how it was read.
    pub(crate) fn about<P: Rules>(mut self, origin: &Origin, found: &Found<P>) -> Self {
        // A reply about an unreadable answer names that file instead.
        if !self.fields.contains_key("input") {
            self = self.from(origin);
        }
        if let Some(assumption) = found.reading.assumption() {
            self = self.assuming(origin, assumption);
        }
        let caveats: Vec<_> = found.reading.caveats().iter().map(ToString::to_string).collect();
        if !caveats.is_empty() {
            self.notes.extend(caveats.iter().map(|caveat| format!("{origin}: {caveat}")));
            self = self.field("notes", caveats);
        }
        match &found.seen {
            Some(seen) => self.field("page", seen.page).doubting(origin, seen),
            None => self,
        }
    }

    fn assuming(mut self, origin: &Origin, assumption: Assumption) -> Self {
        let flag = assumption.name();
        self.notes.push(format!(
            "{origin}: assuming {assumption}, as the input does not say; --{flag} settles it"
        ));
        // "No solution" may be the assumption's fault, so the verdict itself owns up to it.
        if self.is_unsolvable
            && let Some(Block::Text(verdict)) = self.blocks.first_mut()
        {
            let stop = if verdict.ends_with(".\n") { "." } else { "" };
            let bare = verdict.trim_end_matches(['.', '\n']);
            *verdict = format!("{bare}, assuming {assumption}{stop}\n");
        }
        self.field("assumed", assumption.to_string())
    }

    /// Adds the doubts about a picture, and names the grids in it that were not read.
    pub(crate) fn doubting<P: Rules>(mut self, origin: &Origin, seen: &Seen<P>) -> Self {
        for place in &seen.passed_over {
            let name = origin.input_name();
            self.notes.push(format!("{name}: the {place} is not {}, and is passed over", P::NAME));
        }
        if seen.is_animated {
            self.notes.push(format!("{origin}: only the first frame of the animation is read"));
        }
        // The puzzle and the answer may each be a picture, and their doubts make one list.
        let mut doubts =
            self.fields.get("doubts").and_then(Value::as_array).cloned().unwrap_or_default();
        for doubt in &seen.doubts {
            let message = format!("{} at {}", doubt.clause, cell_names::<P>(&doubt.cells));
            self.warnings.push(format!(
                "{origin}: {message}; compare with the picture, and if need be correct the text \
                 that `show --to native` gives"
            ));
            doubts.push(json!({ "message": message, "cells": cells_json(&doubt.cells) }));
        }
        self.field("doubts", doubts)
    }

    pub(crate) fn note(mut self, note: String) -> Self {
        self.notes.push(note);
        self
    }

    fn from(self, origin: &Origin) -> Self {
        self.field("input", origin.input.to_string_lossy()).field("index", origin.index)
    }

    pub(crate) fn field(mut self, name: &str, value: impl serde::Serialize) -> Self {
        self.fields.insert(name.to_owned(), json!(value));
        self
    }

    pub(crate) fn line(self, line: impl Display) -> Self {
        self.text(format!("{line}\n"))
    }

    pub(crate) fn text(mut self, text: String) -> Self {
        self.blocks.push(Block::Text(text));
        self
    }

    pub(crate) fn board(mut self, board: Board) -> Self {
        self.blocks.push(Block::Board(board));
        self
    }

    pub(crate) fn exit(&self) -> Exit {
        self.exit
    }

    /// What goes to standard output, unless JSON does.
    pub(crate) fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// Writes the notes, warnings and failure to standard error.
    pub(crate) fn print_remarks(&self, command: &str) {
        for note in &self.notes {
            shell::note(note);
        }
        for warning in &self.warnings {
            shell::warn(warning);
        }
        if let Some(failure) = &self.failure {
            let mut message = failure.message_in(command);
            if let Some(excerpt) = &failure.excerpt {
                message += &format!("\n{excerpt}");
            }
            shell::print_error(message);
        }
    }

    /// What `--json` prints in this `command`.
    pub(crate) fn json(&self, command: &str) -> Value {
        let mut fields = self.fields.clone();
        if let Some(failure) = &self.failure {
            fields.insert("message".to_owned(), failure.message_in(command).into());
        }
        Value::Object(fields)
    }
}

pub(crate) fn cell_names<P: Rules>(cells: &[Cell]) -> String {
    let mut names: Vec<_> =
        cells.iter().take(MOST_CELLS_NAMED).copied().map(P::cell_name).collect();
    if cells.len() > names.len() {
        names.push(format!("{} more", cells.len() - names.len()));
    }
    list(names)
}

/// Cells as JSON: `[row, column]` from the top left, counted from one.
pub(crate) fn cells_json(cells: &[Cell]) -> Value {
    cells.iter().map(|cell| json!([cell.row + 1, cell.column + 1])).collect()
}
