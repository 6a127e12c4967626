//! Standard output and standard error.
//!
//! Colours are written as ANSI codes, and dropped where there is no terminal or `NO_COLOR` is set.

use std::fmt::Display;
use std::io::Write;

use anstyle::{AnsiColor, Style};

use super::error::Error;

/// Writes results to standard output, as they are.
///
/// # Errors
/// If the output is closed or full.
pub fn print(text: impl Display) -> Result<(), Error> {
    let mut out = anstream::stdout().lock();
    out.write_all(text.to_string().as_bytes()).and_then(|()| out.flush()).map_err(Error::Stdout)
}

/// Writes a value to standard output as one line of JSON.
///
/// # Errors
/// If the output is closed or full, or the value has no JSON form.
pub fn print_json(value: &impl serde::Serialize) -> Result<(), Error> {
    let mut line = serde_json::to_vec(value).map_err(Error::command)?;
    line.push(b'\n');
    std::io::stdout().write_all(&line).map_err(Error::Stdout)
}

/// Writes the completion script of a command line to standard output.
///
/// # Errors
/// If the output is closed or full.
pub fn print_completions(
    shell: clap_complete::Shell,
    mut command: clap::Command,
) -> Result<(), Error> {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    print(String::from_utf8_lossy(&script))
}

/// Writes a remark to standard error.
pub fn note(message: impl Display) {
    remark("note", AnsiColor::Cyan, &message);
}

/// Writes a warning to standard error.
pub fn warn(message: impl Display) {
    remark("warning", AnsiColor::Yellow, &message);
}

/// Writes an error to standard error.
pub fn print_error(message: impl Display) {
    remark("error", AnsiColor::Red, &message);
}

/// Users' text with its control characters replaced, so that it cannot steer the terminal.
pub fn printable(text: impl Display) -> String {
    text.to_string().replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

fn remark(label: &str, colour: AnsiColor, message: &dyn Display) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    // There is nowhere left to report a failure to write here.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", printable(message));
}
