//! Errors that say where.

use std::error::Error;
use std::fmt;
use std::ops::Range;

/// An excerpt shows this many characters either side of the place.
const CONTEXT: usize = 60;

/// What is wrong with an input, and where.
///
/// It prints as `line 7, column 3: cause`. Its [source](Error::source) is the cause alone.
#[derive(Debug)]
pub struct ReadError {
    cause: Box<dyn Error + Send + Sync>,
    place: Option<Box<Place>>,
    likely_command: Option<&'static str>,
}

#[derive(Debug)]
struct Place {
    line: usize,
    text: String,
    /// In characters, from zero.
    columns: Range<usize>,
}

impl ReadError {
    /// An error about the input as a whole.
    pub fn new(cause: impl Error + Send + Sync + 'static) -> Self {
        Self { cause: Box::new(cause), place: None, likely_command: None }
    }

    pub(super) fn at(self, line: usize, text: &str, columns: Range<usize>) -> Self {
        // A line may be a whole data set, and nothing beyond the excerpt is ever shown.
        let text = text.chars().take(columns.start + 2 * CONTEXT).collect();
        Self { place: Some(Box::new(Place { line, text, columns })), ..self }
    }

    /// The line and the column, counted from one.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.columns.start + 1))
    }

    /// The cause, without the place.
    pub fn cause(&self) -> &(dyn Error + Send + Sync + 'static) {
        &*self.cause
    }

    /// Two lines: the one at fault, and carets under the place.
    pub fn excerpt(&self) -> Option<String> {
        let Place { line, text, columns } = self.place.as_deref()?;
        let skipped = columns.start.saturating_sub(CONTEXT);
        // A tab would move the text and not the carets.
        let shown: String =
            text.replace('\t', "→").chars().skip(skipped).take(2 * CONTEXT).collect();
        let carets = "^".repeat(columns.len().clamp(1, CONTEXT));
        let margin = line.to_string().len() + 2;
        let indent = columns.start - skipped;
        Some(format!("{line:margin$} | {shown}\n{:margin$} | {:indent$}{carets}", "", ""))
    }

    /// The same error, for an input that looks like that of another command.
    #[must_use]
    pub fn suggesting(self, likely_command: Option<&'static str>) -> Self {
        Self { likely_command, ..self }
    }

    /// Whether the input was refused for being a picture.
    pub(super) fn is_about_picture(&self) -> bool {
        matches!(self.cause.downcast_ref(), Some(Cause::Picture))
    }

    /// The command whose kind of input this looks like, if the puzzle
    /// [knows of one](super::Text::command_for_input).
    pub fn likely_command(&self) -> Option<&'static str> {
        self.likely_command
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position() {
            write!(f, "line {line}, column {column}: ")?;
        }
        self.cause.fmt(f)
    }
}

impl Error for ReadError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&*self.cause)
    }
}

/// The causes that every puzzle shares.
#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("cannot read it: {0}")]
    Io(#[from] std::io::Error),
    #[error("this is not a text file; save the puzzle as plain text or CSV")]
    Binary,
    #[error("this begins like a picture, and is not text")]
    Picture,
    #[error("this file is in UTF-32; save it as UTF-8")]
    Utf32,
    #[error(
        "more than {} KiB of text without a complete puzzle, which is the limit for one",
        .0 / 1024
    )]
    TooLong(usize),
    #[error("there is nothing to read in it")]
    Empty,
    #[error("it holds more than one puzzle, and only one is wanted here")]
    Several,
    #[error("{0} entries in a row could not be read, so the rest is skipped")]
    Hopeless(usize),
    #[error("this is not valid JSON: {0}")]
    Json(String),
    #[error("this is not valid YAML: {0}")]
    Yaml(String),
    #[error(
        "this is structured data with no grid in it; a grid is a list of rows, each a list of \
        cells or a string, and a JSON object may also hold a puzzle's text"
    )]
    NoGridInData,
    #[error("the data that starts here is cut short: not all its brackets are closed")]
    CutData,
    #[error("the data is nested more than {0} deep")]
    TooDeep(usize),
    #[error("the data has more than {0} lists and fields; divide it, or use JSON Lines")]
    TooManyValues(usize),
    #[error("more than {} MiB of data in one piece; divide it, or use JSON Lines", .0 >> 20)]
    TooMuchData(usize),
    #[error(
        "this is {0}, which is not read; copy the grid into a text file, or take a picture of it"
    )]
    Markup(&'static str),
    #[error(
        "this is a Penpa+ link, which is not read; use a puzz.link URL, or a picture of the puzzle"
    )]
    Penpa,
    #[error("these look like lists of coordinates, which are not read; write the board as a grid")]
    Coordinates,
    #[error("this pzprv3 file is for `{found}`, and not for `{wanted}`")]
    OtherFile { found: String, wanted: &'static str },
    #[error("the pzprv3 file ends before its {0}")]
    ShortFile(&'static str),
    #[error("this row has {0} cells, and the header says {1}")]
    RowLength(usize, usize),
    #[error("this JSON object has no `{0}` field of the right type")]
    MissingField(&'static str),
    #[error("expected a whole number, and found `{0}`")]
    NotANumber(String),
    #[error("no grid was found")]
    NoGrid,
    #[error("row {row} has {} and the others {others}", crate::phrase::counted(*.cells, "cell"))]
    Ragged { row: usize, cells: usize, others: usize },
    #[error("the grid is {found}, and should be {wanted}")]
    WrongSize { found: crate::grid::Size, wanted: crate::grid::Size },
    #[error("this link is for `{found}`, and not for `{wanted}`")]
    OtherLink { found: String, wanted: &'static str },
    #[error("the link ends before its {0}")]
    ShortLink(&'static str),
    #[error("`{0}` is not a digit of the link's data, which uses 0-9 and a-v")]
    LinkDigit(char),
    #[error("the link has more data than its board needs")]
    LongLink,
}
