//! The lines of one puzzle, and the words on them.

use std::error::Error;
use std::io::Read;

use serde_json::Value;

use super::decode::{Lines, tidy};
use super::error::{Cause, ReadError};
use crate::grid::Size;

/// The decoded text of one puzzle or answer, without its blank lines.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Document {
    pub(super) lines: Vec<TextLine>,
}

impl Document {
    /// Reads a whole input of up to 256 KiB.
    ///
    /// # Errors
    /// If it is longer, empty, unreadable or not text.
    pub fn read(input: impl Read) -> Result<Self, ReadError> {
        let (mut decoded, mut lines) = (Lines::open(input)?, Vec::new());
        while let Some((number, text)) = decoded.next()? {
            lines.extend(TextLine::unless_blank(number, text));
        }
        if lines.is_empty() { Err(ReadError::new(Cause::Empty)) } else { Ok(Self { lines }) }
    }

    /// All the lines, comments too.
    pub fn lines(&self) -> &[TextLine] {
        &self.lines
    }

    /// The lines that have words and do not start with `#`.
    pub fn content(&self) -> impl Iterator<Item = &TextLine> + Clone {
        self.lines.iter().filter(|line| !line.is_comment() && !line.words().is_empty())
    }

    /// Lines that were found inside `line`, and are reported under its number.
    fn within(line: &TextLine, texts: impl Iterator<Item: AsRef<str>>) -> Self {
        Self {
            lines: texts
                .filter_map(|text| TextLine::unless_blank(line.number, tidy(text.as_ref())))
                .collect(),
        }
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

    /// The native text inside a JSON object: our own `text`, or KrazyDad's `puzzle_data`.
    pub(super) fn unwrap_puzzle(self) -> Result<Self, ReadError> {
        let Some(json) = self.json().transpose()? else { return Ok(self) };
        let first = &self.lines[0];
        let missing = |field| first.error(Cause::MissingField(field));
        let data = json.get("puzzle_data").unwrap_or(&json);
        let Some(cells) = data.get("puzz") else {
            let text = json["text"].as_str().ok_or_else(|| missing("text"))?;
            return Ok(Self::within(first, text.split(['\n', '\r'])));
        };
        let cells = cells.as_str().ok_or_else(|| missing("puzz"))?;
        let header =
            ["height", "width", "stars"].map(|field| data[field].to_string().replace('"', ""));
        let header: Vec<_> = header.into_iter().filter(|number| number != "null").collect();
        Ok(Self::within(first, [&header.join(" "), cells].into_iter()))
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
        Ok(Self::within(first, texts.join(separator).lines()))
    }
}

/// One line of an input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextLine {
    number: usize,
    text: String,
}

impl TextLine {
    /// Markdown's fences count as blank. Tabs do not, since they may be a row of empty cells.
    pub(super) fn unless_blank(number: usize, text: String) -> Option<Self> {
        let is_fence = text
            .trim()
            .strip_prefix("```")
            .is_some_and(|language| ["", "text", "txt", "csv", "tsv", "json"].contains(&language));
        (!text.trim_matches(' ').is_empty() && !is_fence).then_some(Self { number, text })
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

    /// An error that points at the word.
    pub fn error(&self, cause: impl Error + Send + Sync + 'static) -> ReadError {
        let offset = self.text.as_ptr().addr().wrapping_sub(self.line.text.as_ptr().addr());
        let start = self.line.text.get(..offset).map_or(0, |before| before.chars().count());
        ReadError::new(cause).at(
            self.line.number,
            &self.line.text,
            start..start + self.text.chars().count(),
        )
    }
}
