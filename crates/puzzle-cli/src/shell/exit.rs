//! Exit statuses.

use std::io::ErrorKind;
use std::process::ExitCode;

use super::console::print_error;
use super::error::Error;

/// How a command ended. Of several, the greatest is the one to report.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Exit {
    /// Status 0.
    Done,
    /// Status 1: no solution, or a wrong answer.
    No,
    /// Status 3: gave up at a limit.
    GaveUp,
    /// Status 2: bad input or usage.
    BadInput,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(match exit {
            Exit::Done => 0,
            Exit::No => 1,
            Exit::BadInput => 2,
            Exit::GaveUp => 3,
        })
    }
}

/// Passes over a failure to print to a closed pipe, so that a command can still write its files and
/// end with its own status.
///
/// # Errors
/// Any other.
pub fn unless_closed(printed: Result<(), Error>) -> Result<(), Error> {
    match printed {
        Err(Error::Stdout(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        printed => printed,
    }
}

/// Turns a command's result into the process's status, and prints its error, if any.
/// A closed pipe is no error: the reader has all that it wanted.
pub fn finish(result: Result<Exit, Error>) -> ExitCode {
    match result {
        Ok(exit) => exit.into(),
        Err(Error::Stdout(error)) if error.kind() == ErrorKind::BrokenPipe => Exit::Done.into(),
        Err(error) => {
            print_error(error);
            Exit::BadInput.into()
        }
    }
}
