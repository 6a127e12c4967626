//! What a command has to say about one puzzle.

use std::fmt::Display;

use puzzle_kit::draw::Board;
use puzzle_kit::phrase::list;
use puzzle_kit::text::{Assumption, ReadError};
use puzzle_kit::{Cell, Rules};
use puzzle_scan::Scanned;
use serde_json::{Map, Value, json};

use crate::inputs::Origin;
use crate::reader::{Found, Unsettled};
use crate::shell::{self, Exit, cancel_on_interrupt};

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
        match self.likely_command.filter(|&other| other != command) {
            Some(other) => format!("{}; this looks like input for `{other}`", self.message),
            None => self.message.clone(),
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
        error
            .position()
            .into_iter()
            .fold(reply, |reply, (line, column)| reply.field("line", line).field("column", column))
    }

    /// The reply of `work` to a puzzle, with where the puzzle came from and what was assumed.
    pub(crate) fn about<P: Rules>(
        origin: &Origin,
        found: Result<Found<P>, ReadError>,
        work: impl FnOnce(&Found<P>) -> Self,
    ) -> Self {
        let found = match found {
            Ok(found) => found,
            Err(error) => return Self::unreadable(origin, &error),
        };
        let mut reply = work(&found);
        if !reply.fields.contains_key("input") {
            reply = reply.from(origin);
        }
        if let Some(assumption) = found.reading.assumption() {
            let flag =
                if matches!(assumption, Assumption::Stars(_)) { "--stars" } else { "--size" };
            reply.notes.push(format!(
                "{origin}: assuming {assumption}, as the input does not say; {flag} settles it"
            ));
            reply = reply.field("assumed", assumption.to_string());
            if let (true, Some(Block::Text(verdict))) =
                (reply.is_unsolvable, reply.blocks.first_mut())
            {
                let stop = if verdict.ends_with(".\n") { "." } else { "" };
                *verdict = format!(
                    "{}, assuming {assumption}{stop}\n",
                    verdict.trim_end_matches(['.', '\n'])
                );
            }
        }
        let caveats: Vec<String> =
            found.reading.caveats().iter().map(ToString::to_string).collect();
        if !caveats.is_empty() {
            reply.notes.extend(caveats.iter().map(|caveat| format!("{origin}: {caveat}")));
            reply = reply.field("notes", caveats);
        }
        match &found.seen {
            Some(seen) => {
                let page = seen.scanned.location().place().page();
                reply.field("page", page).doubting(origin, &seen.scanned)
            }
            None => reply,
        }
    }

    /// Adds the doubts about a picture, and names the grids in it that were not read.
    pub(crate) fn doubting<P: Rules>(mut self, origin: &Origin, scanned: &Scanned<P>) -> Self {
        for place in scanned.passed_over() {
            let name = origin.input_name();
            self.notes.push(format!("{name}: the {place} is not {}, and is passed over", P::NAME));
        }
        if scanned.is_animated() {
            self.notes.push(format!("{origin}: only the first frame of the animation is read"));
        }
        let mut doubts =
            self.fields.get("doubts").and_then(Value::as_array).cloned().unwrap_or_default();
        for doubt in scanned.doubts() {
            let message = format!("{doubt} at {}", cell_names::<P>(doubt.cells()));
            self.warnings.push(format!(
                "{origin}: {message}; compare with the picture, and if need be correct the text \
                 that `show --to native` gives"
            ));
            doubts.push(json!({ "message": message, "cells": cells_json(doubt.cells()) }));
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
        self.notes.iter().for_each(shell::note);
        self.warnings.iter().for_each(shell::warn);
        if let Some(failure) = &self.failure {
            let excerpt = failure.excerpt.as_ref().map(|excerpt| format!("\n{excerpt}"));
            shell::print_error(failure.message_in(command) + &excerpt.unwrap_or_default());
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
    let names = cells.iter().take(MOST_CELLS_NAMED).map(|&cell| P::cell_name(cell));
    list(
        names.chain(
            (cells.len() > MOST_CELLS_NAMED)
                .then(|| format!("{} more", cells.len() - MOST_CELLS_NAMED)),
        ),
    )
}

/// Cells as JSON: `[row, column]` from the top left, counted from one.
pub(crate) fn cells_json(cells: &[Cell]) -> Value {
    cells.iter().map(|cell| json!([cell.row + 1, cell.column + 1])).collect()
}
