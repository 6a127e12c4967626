//! Printing replies as text or JSON, and keeping the worst of their statuses.

use crate::reply::{Block, Reply};
use crate::shell::{self, Error, Exit, cancel_on_interrupt, unless_closed};

pub(crate) struct Printer {
    command: &'static str,
    is_json: bool,
    worst: Option<Exit>,
    /// Whether the last thing printed was a board or its remarks, which a blank line should follow.
    needs_gap: bool,
    /// Whether there is a file to finish, even if nobody reads the output any more.
    has_file: bool,
}

impl Printer {
    pub(crate) fn new(command: &'static str, is_json: bool) -> Self {
        Self { command, is_json, worst: None, needs_gap: false, has_file: false }
    }

    pub(crate) fn command(&self) -> &'static str {
        self.command
    }

    /// Says whether the command also writes a file, so that a closed pipe does not end it.
    pub(crate) fn set_has_file(&mut self, has_file: bool) {
        self.has_file = has_file;
    }

    pub(crate) fn print(&mut self, reply: &Reply) -> Result<(), Error> {
        self.worst = self.worst.max(Some(reply.exit()));
        reply.print_remarks(self.command);
        let printed = if self.is_json {
            shell::print_json(&reply.json(self.command))
        } else {
            shell::print(self.text_of(reply))
        };
        if self.has_file { unless_closed(printed) } else { printed }
    }

    fn text_of(&mut self, reply: &Reply) -> String {
        let mut text = String::new();
        if reply.blocks().is_empty() {
            return text;
        }
        if std::mem::take(&mut self.needs_gap) {
            text.push('\n');
        }
        for block in reply.blocks() {
            match block {
                Block::Text(words) => text += words,
                Block::Board(board) => {
                    text += &format!("{board:#}");
                    self.needs_gap = true;
                }
            }
        }
        text
    }

    /// The status of the whole command. A script that asked for JSON gets at least one line.
    pub(crate) fn finish(mut self, result: Result<(), Error>) -> Result<Exit, Error> {
        match unless_closed(result) {
            Err(error) if self.worst.is_none() && !matches!(error, Error::Stdout(_)) => {
                unless_closed(self.print(&Reply::failed(Exit::BadInput, error)))?
            }
            result => result?,
        }
        if cancel_on_interrupt().is_cancelled() {
            self.worst = self.worst.max(Some(Exit::GaveUp));
        }
        Ok(self.worst.unwrap_or(Exit::Done))
    }
}
