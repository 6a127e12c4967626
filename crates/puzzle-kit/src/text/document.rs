//! The lines of one puzzle, and the words on them.

use std::error::Error;
use std::io::Read;

use serde_json::Value;

use super::decode::{Lines, tidy};
use super::error::{Cause, ReadError};
use super::shape;
use crate::grid::Size;

/// The languages of Markdown fences that may hold a puzzle.
const FENCED: [&str; 11] =
    ["", "text", "txt", "csv", "tsv", "json", "yaml", "python", "py", "js", "javascript"];

/// The decoded text of one puzzle or answer, without its blank lines.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Document {
    pub(super) lines: Vec<TextLine>,
    pub(super) context: Vec<TextLine>,
}

impl Document {
    pub(super) fn new(lines: Vec<TextLine>) -> Self {
        Self { lines, context: Vec::new() }
    }

    pub(super) fn with_context(mut self, lines: &[TextLine]) -> Self {
        self.context.extend_from_slice(lines);
        self
    }

    /// The document under the lines that came before it, if it is a single line.
    pub(super) fn with_header(mut self, mut header: Vec<TextLine>) -> Self {
        // Numbers are the header of a grid, and the rest can at most say something about it.
        let is_numbers = |line: &mut TextLine| {
            line.has_content() && line.numbers().is_some() && !line.text.contains('#')
        };
        let mut numbers: Vec<TextLine> = header.extract_if(.., is_numbers).collect();
        let is_stated = |line: &mut TextLine| line.size().is_some();
        numbers.extend(header.extract_if(.., is_stated));
        header.reverse();
        self.lines.splice(..0, numbers);
        self.with_context(&header)
    }

    /// Reads a whole input of up to 256 KiB.
    ///
    /// # Errors
    /// If it is longer, empty, unreadable or not text.
    pub fn read(input: impl Read) -> Result<Self, ReadError> {
        let (mut decoded, mut lines) = (Lines::open(input)?, Vec::new());
        while let Some((number, text)) = decoded.next(false)? {
            lines.extend(TextLine::unless_blank(number, text));
        }
        if lines.is_empty() { Err(ReadError::new(Cause::Empty)) } else { Ok(Self::new(lines)) }
    }

    /// All the lines, comments too.
    pub fn lines(&self) -> &[TextLine] {
        &self.lines
    }

    /// The lines that have words and do not start with `#`.
    pub fn content(&self) -> impl Iterator<Item = &TextLine> + Clone {
        self.lines.iter().filter(|line| line.has_content())
    }

    /// Lines that are no part of the puzzle, but may say something about it, nearest first: remarks
    /// around it, and the fields beside it in structured data, written as `name: value`.
    pub fn context(&self) -> &[TextLine] {
        &self.context
    }

    /// Whether some lines begin with what looks like the rows of a grid.
    pub fn begins_grid(lines: &[TextLine]) -> bool {
        shape::begins_grid(lines)
    }

    /// The document as a JSON object, if it starts like one.
    fn json(&self) -> Option<Result<Value, ReadError>> {
        let lines: Vec<_> = self
            .lines
            .iter()
            .filter(|line| !line.is_comment() && !line.text.trim().starts_with("//"))
            .collect();
        let after_brace = lines.first()?.text.trim().strip_prefix('{')?.trim_start();
        if !after_brace.is_empty() && !after_brace.starts_with(['"', '}']) {
            return None;
        }
        let texts: Vec<_> = lines.iter().map(|line| line.text()).collect();
        let first = serde_json::Deserializer::from_str(&texts.join("\n")).into_iter().next()?;
        Some(first.map_err(|error: serde_json::Error| {
            let line = lines[error.line().clamp(1, lines.len()) - 1];
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            let column =
                line.text.char_indices().take_while(|&(at, _)| at + 1 < error.column()).count();
            ReadError::new(Cause::Json(cause.to_owned())).at(
                line.number,
                &line.text,
                column..column + 1,
            )
        }))
    }

    /// What is wrong with the document, if it starts like a JSON object and is none.
    pub(super) fn json_error(&self) -> Option<ReadError> {
        self.json()?.err()
    }

    /// The `solution` of a JSON object, as the lines that a solution prints.
    pub(super) fn unwrap_solution(self) -> Result<Self, ReadError> {
        let Some(json) = self.json().transpose()? else { return Ok(self) };
        let first = &self.lines[0];
        let items = json["solution"]
            .as_array()
            .ok_or_else(|| first.error(Cause::MissingField("solution")))?;
        let texts: Vec<_> = items
            .iter()
            .map(|item| item.as_str().map_or_else(|| item.to_string(), str::to_owned))
            .collect();
        let separator = if items.iter().all(Value::is_number) { " " } else { "\n" };
        let text = texts.join(separator);
        let lines =
            text.lines().filter_map(|text| TextLine::unless_blank(first.number, tidy(text)));
        Ok(Self::new(lines.collect()))
    }
}

/// One line of an input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextLine {
    number: usize,
    text: String,
    follows_gap: bool,
    is_data: bool,
}

impl TextLine {
    /// Markdown's fences count as blank. Tabs do not, since they may be a row of empty cells.
    pub(super) fn unless_blank(number: usize, text: String) -> Option<Self> {
        let is_fence =
            text.trim().strip_prefix("```").is_some_and(|language| FENCED.contains(&language));
        (!text.trim_matches(' ').is_empty() && !is_fence).then_some(Self {
            number,
            text,
            follows_gap: false,
            is_data: false,
        })
    }

    /// A line that was found inside the one with this number.
    pub(super) fn within(number: usize, text: &str) -> Self {
        Self { number, text: tidy(text), follows_gap: false, is_data: false }
    }

    pub(super) fn after_gap(self, follows_gap: bool) -> Self {
        Self { follows_gap, ..self }
    }

    pub(super) fn with_text(&self, text: String) -> Self {
        Self { text, ..*self }
    }

    pub(super) fn into_data(self) -> Self {
        Self { is_data: true, ..self }
    }

    /// Whether it is from structured data in which no puzzle was found.
    pub(super) fn is_data(&self) -> bool {
        self.is_data
    }

    /// Whether a blank line stands before it.
    pub(super) fn follows_gap(&self) -> bool {
        self.follows_gap
    }

    pub(super) fn has_content(&self) -> bool {
        !self.is_comment() && !self.words().is_empty()
    }

    /// The line's number in its input, from one.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The text, without the line break.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it starts with `#`.
    pub fn is_comment(&self) -> bool {
        self.text.trim_start_matches([' ', '\t', '"']).starts_with('#')
    }

    /// The words between spaces, tabs, commas, semicolons, quotes and brackets, up to any `#`.
    pub fn words(&self) -> Vec<Word<'_>> {
        let uncommented = self.text.split('#').next().unwrap_or_default();
        let pieces = uncommented.split(|c: char| c.is_whitespace() || ",;|:=\"'()[]".contains(c));
        pieces.filter(|piece| !piece.is_empty()).map(|piece| self.word(piece)).collect()
    }

    /// The line's numbers, if it holds nothing else.
    pub fn numbers(&self) -> Option<Vec<usize>> {
        self.words().iter().map(Word::as_number).collect()
    }

    /// The size in a line such as `6 rows 10 columns` or `6x10`.
    pub fn size(&self) -> Option<Size> {
        let (rows, columns) = (["row", "rows"], ["column", "columns", "cols"]);
        let (down, across) = match self.words()[..] {
            [word] if word.as_number().is_none() => return word.text.parse().ok(),
            [a, times, b] if times.is_any(&["x", "×", "by"]) => (a, b),
            [a, first, b, second] | [first, a, second, b]
                if first.is_any(&rows) && second.is_any(&columns) =>
            {
                (a, b)
            }
            [a, first, b, second] | [first, a, second, b]
                if first.is_any(&columns) && second.is_any(&rows) =>
            {
                (b, a)
            }
            _ => return None,
        };
        Some(Size::new(down.as_number()?, across.as_number()?))
    }

    /// The whole line as a word, without the space around it.
    pub fn whole(&self) -> Word<'_> {
        self.word(self.text.trim())
    }

    /// What follows one of its words, without the space at the end.
    pub fn after<'a>(&'a self, word: Word<'a>) -> Word<'a> {
        self.word(self.text.get(word.offset() + word.text.len()..).unwrap_or_default().trim_end())
    }

    /// An error that points at the whole line.
    pub fn error(&self, cause: impl Error + Send + Sync + 'static) -> ReadError {
        self.whole().error(cause)
    }

    /// `text` is a slice of this line.
    pub(super) fn word<'a>(&'a self, text: &'a str) -> Word<'a> {
        Word { line: self, text }
    }
}

/// A piece of a line that remembers where it stands.
#[derive(Debug, Clone, Copy)]
pub struct Word<'a> {
    line: &'a TextLine,
    text: &'a str,
}

impl<'a> Word<'a> {
    /// The text.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Whether the word is one of `names`, in either case.
    pub fn is_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| name.eq_ignore_ascii_case(self.text))
    }

    /// The word as a whole number, also as a spreadsheet writes it (`7.0`). One too large to hold
    /// comes out as the largest that can be held.
    pub fn as_number(&self) -> Option<usize> {
        let digits = self.text.strip_suffix(".0").unwrap_or(self.text);
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(usize::MAX))
    }

    /// As [`as_number`](Self::as_number).
    ///
    /// # Errors
    /// Points at the word if it is no whole number.
    pub fn number(&self) -> Result<usize, ReadError> {
        self.as_number()
            .ok_or_else(|| self.error(Cause::NotANumber(self.text.chars().take(20).collect())))
    }

    /// The pieces between `separators`, empty ones too.
    pub fn split(self, separators: &'a [char]) -> impl Iterator<Item = Self> {
        self.text.split(separators).map(move |text| Self { text, ..self })
    }

    /// Each character as a word.
    pub fn characters(self) -> impl Iterator<Item = Self> {
        self.text.split_inclusive(|_| true).map(move |text| Self { text, ..self })
    }

    /// Where it begins in its line, in bytes.
    fn offset(&self) -> usize {
        self.text.as_ptr().addr().saturating_sub(self.line.text.as_ptr().addr())
    }

    /// An error that points at the word.
    pub fn error(&self, cause: impl Error + Send + Sync + 'static) -> ReadError {
        let start = self.line.text.get(..self.offset()).map_or(0, |before| before.chars().count());
        ReadError::new(cause).at(
            self.line.number,
            &self.line.text,
            start..start + self.text.chars().count(),
        )
    }
}
