//! What a command has to say about one puzzle, and saying it as text or JSON.

use std::fmt::Display;

use puzzle_kit::draw::Board;
use puzzle_kit::phrase::list;
use puzzle_kit::text::{Assumption, ReadError};
use puzzle_kit::{Cell, Rules};
use puzzle_scan::{ScanError, Scanned};
use serde_json::{Map, Value, json};

use crate::inputs::Origin;
use crate::reader::Found;
use crate::shell::{self, Error, Exit, cancel_on_interrupt};

const MOST_CELLS_NAMED: usize = 12;

enum Block {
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
}

struct Failure {
    message: String,
    excerpt: Option<String>,
    likely_command: Option<&'static str>,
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
        }
        .field("status", status)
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
        let is_interrupted = matches!(error.cause().downcast_ref(), Some(ScanError::Cancelled));
        let exit = if is_interrupted { Exit::GaveUp } else { Exit::BadInput };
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

    /// The line that `--json` prints.
    pub(crate) fn json_line(&self) -> String {
        format!("{}\n", json!(self.fields))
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

/// Prints replies, and keeps the worst of their statuses.
pub(crate) struct Printer {
    command: &'static str,
    is_json: bool,
    worst: Option<Exit>,
    /// Whether the last thing printed was a board or its remarks, which a blank line should follow.
    needs_gap: bool,
}

impl Printer {
    pub(crate) fn new(command: &'static str, is_json: bool) -> Self {
        Self { command, is_json, worst: None, needs_gap: false }
    }

    pub(crate) fn command(&self) -> &'static str {
        self.command
    }

    pub(crate) fn print(&mut self, mut reply: Reply) -> Result<(), Error> {
        self.worst = self.worst.max(Some(reply.exit));
        reply.notes.iter().for_each(shell::note);
        reply.warnings.iter().for_each(shell::warn);
        if let Some(Failure { mut message, excerpt, likely_command }) = reply.failure.take() {
            if let Some(other) = likely_command.filter(|&other| other != self.command) {
                message += &format!("; this looks like input for `{other}`");
            }
            shell::print_error(
                [Some(&message), excerpt.as_ref()]
                    .into_iter()
                    .flatten()
                    .cloned()
                    .collect::<Vec<_>>()
                    .join("\n"),
            );
            reply = reply.field("message", message);
        }
        if self.is_json {
            return shell::print_json(&reply.fields);
        } else if reply.blocks.is_empty() {
            return Ok(());
        }
        let has_board = reply.blocks.iter().any(|block| matches!(block, Block::Board(_)));
        let gap = if std::mem::replace(&mut self.needs_gap, has_board) { "\n" } else { "" };
        let text = reply.blocks.into_iter().map(|block| match block {
            Block::Text(text) => text,
            Block::Board(board) => format!("{board:#}"),
        });
        shell::print(format_args!("{gap}{}", text.collect::<String>()))
    }

    /// The status of the whole command. A script that asked for JSON gets at least one line.
    pub(crate) fn finish(mut self, result: Result<(), Error>) -> Result<Exit, Error> {
        match result {
            Err(error) if self.worst.is_none() && !matches!(error, Error::Stdout(_)) => {
                self.print(Reply::failed(Exit::BadInput, error))?
            }
            result => result?,
        }
        let interrupted = cancel_on_interrupt().is_cancelled().then_some(Exit::GaveUp);
        Ok(self.worst.max(interrupted).unwrap_or(Exit::Done))
    }
}
