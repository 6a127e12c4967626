//! Opening what the user names, and reading puzzles from it.

use std::fmt;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use puzzle_kit::text::{Draft, ReadError, ReadOptions, Reading};
use puzzle_kit::{Answer, Draw, Generate, Solve, Text};

use crate::args::One;
use crate::shell;

/// A puzzle with all that the commands need. Implementing the parts implements this.
pub trait Playable: Solve + Generate + Text + Draw {}

impl<P: Solve + Generate + Text + Draw> Playable for P {}

/// Where a puzzle came from.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    pub(crate) input: PathBuf,
    /// Which of the inputs, and which of its puzzles, from one.
    pub(crate) input_number: usize,
    pub(crate) index: usize,
}

impl Origin {
    fn of(input: &Path) -> Self {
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
        let stem = self
            .input
            .file_stem()
            .filter(|_| !is_stdin(&self.input) && url(&self.input).is_none())?;
        Some(stem.to_string_lossy().into_owned())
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

fn url(input: &Path) -> Option<&str> {
    input.to_str().filter(|text| (text.contains("://") || text.contains('?')) && !input.exists())
}

fn open(input: &Path) -> Result<Box<dyn Read + Send>, ReadError> {
    if is_stdin(input) {
        if io::stdin().is_terminal() {
            shell::note("reading from the terminal; end with Ctrl-D, or Ctrl-Z on Windows");
        }
        Ok(Box::new(io::stdin()))
    } else if let Some(url) = url(input) {
        Ok(Box::new(io::Cursor::new(url.to_owned())))
    } else {
        Ok(Box::new(File::open(input).map_err(|error| ReadError::new(Unopened(error)))?))
    }
}

/// Every puzzle of every input, read as it is asked for.
pub(crate) fn drafts<P: Text>(
    inputs: &[PathBuf],
    options: ReadOptions,
) -> impl Iterator<Item = (Origin, Result<Draft<P>, ReadError>)> + Send + use<P> {
    Vec::from(inputs).into_iter().zip(1..).flat_map(move |(input, input_number)| {
        let (entries, failure) = match open(&input) {
            Ok(reader) => (Some(P::read_all(reader, &options)), None),
            Err(error) => (None, Some(Err(error))),
        };
        let drafts = entries.into_iter().flatten().chain(failure).zip(1..);
        drafts.map(move |(draft, index)| {
            (Origin { input: input.clone(), input_number, index }, draft)
        })
    })
}

/// The one puzzle of a command that takes one.
pub(crate) fn puzzle<P: Text>(args: &One) -> (Origin, Result<Reading<P>, ReadError>) {
    (
        Origin::of(&args.input),
        open(&args.input).and_then(|reader| P::read(reader, &args.reading.options())),
    )
}

pub(crate) fn answer<P: Text>(
    puzzle: &P,
    input: &Path,
) -> Result<Answer<P::Violation>, (Origin, ReadError)> {
    open(input)
        .and_then(|reader| puzzle.read_answer(reader))
        .map_err(|error| (Origin::of(input), error))
}
