//! Opening what the user names.

use std::fmt;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use puzzle_kit::text::ReadError;

use crate::shell::{self, Interruptible};

/// Where a puzzle came from.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    pub(crate) input: PathBuf,
    /// Which of the inputs, and which of its puzzles, from one.
    pub(crate) input_number: usize,
    pub(crate) index: usize,
}

impl Origin {
    pub(crate) fn of(input: &Path) -> Self {
        Self { input: input.to_owned(), input_number: 1, index: 1 }
    }

    /// The input alone, as messages name it.
    pub(crate) fn input_name(&self) -> String {
        if is_stdin(&self.input) {
            "standard input".to_owned()
        } else {
            shell::printable(self.input.display()).replace('\n', " ")
        }
    }

    /// The input's name without its folder and extension, for a title or a file name.
    pub(crate) fn stem(&self) -> Option<String> {
        if is_stdin(&self.input) || url(&self.input).is_some() {
            return None;
        }
        Some(self.input.file_stem()?.to_string_lossy().into_owned())
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.input_name())?;
        if self.index > 1 { write!(f, ", puzzle {}", self.index) } else { Ok(()) }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("cannot open it: {0}")]
struct Unopened(io::Error);

pub(crate) fn is_stdin(input: &Path) -> bool {
    input == Path::new("-")
}

/// The input as a puzzle's URL, unless a file has that name.
fn url(input: &Path) -> Option<&str> {
    input.to_str().filter(|text| (text.contains("://") || text.contains('?')) && !input.exists())
}

pub(crate) fn open(input: &Path) -> Result<Box<dyn Read + Send>, ReadError> {
    if is_stdin(input) {
        if io::stdin().is_terminal() {
            shell::note("reading from the terminal; end with Ctrl-D, or Ctrl-Z on Windows");
        }
        Ok(Box::new(Interruptible::new(|| Ok(io::stdin()))))
    } else if let Some(url) = url(input) {
        Ok(Box::new(io::Cursor::new(url.to_owned())))
    } else if input.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir()) {
        // Even opening a named pipe may wait for ever.
        let pipe = input.to_owned();
        Ok(Box::new(Interruptible::new(|| File::open(pipe))))
    } else {
        Ok(Box::new(File::open(input).map_err(|error| ReadError::new(Unopened(error)))?))
    }
}
