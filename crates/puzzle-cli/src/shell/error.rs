//! What can end a command early.

use std::io;
use std::path::PathBuf;

/// A failure that ends the whole command with status 2.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Standard output could not be written.
    #[error("cannot write to standard output: {0}")]
    Stdout(#[source] io::Error),
    /// An output file could not be written.
    #[error("{}: cannot write the file: {source}", path.display())]
    Write {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },
    /// The output file is one of the inputs.
    #[error(
        "{}: this file is an input, so it is not overwritten; choose another name",
        .0.display()
    )]
    OverwritesInput(PathBuf),
    /// A failure of the command's own.
    #[error(transparent)]
    Command(Box<dyn std::error::Error + Send + Sync>),
}

impl Error {
    /// Wraps a failure of the command's own.
    pub fn command(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::Command(error.into())
    }
}
