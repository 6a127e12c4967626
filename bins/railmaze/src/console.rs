//! Printing results. A closed pipe changes neither the files that are written nor the status.

use std::fmt::Display;

use puzzle_cli::shell::{self, Error, unless_closed};

pub(crate) fn print(text: impl Display) -> Result<(), Error> {
    unless_closed(shell::print(text))
}

pub(crate) fn print_json(value: &impl serde::Serialize) -> Result<(), Error> {
    unless_closed(shell::print_json(value))
}
