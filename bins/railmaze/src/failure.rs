//! The command's own errors.

use std::path::PathBuf;

use puzzle_cli::shell;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{name}: {cause}")]
    Picture { name: String, cause: Box<dyn std::error::Error + Send + Sync> },
    #[error("{name}: {cause}; give them with --start X,Y and --finish X,Y")]
    Ends { name: String, cause: Box<dyn std::error::Error + Send + Sync> },
    #[error("standard input is a terminal; name a picture, or pipe one in")]
    TerminalInput,
    #[error("{}: the name of the output must end in {endings}", path.display())]
    OutputFormat { path: PathBuf, endings: &'static str },
    #[error("--max-turn, --ahead and --behind are settings of --method paper")]
    PaperSettings,
}

impl From<Failure> for shell::Error {
    fn from(failure: Failure) -> Self {
        Self::command(failure)
    }
}
