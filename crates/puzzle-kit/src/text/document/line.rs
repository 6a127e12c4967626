//! A line of an input, and the words on it.

use std::error::Error;

use crate::grid::Size;
use crate::text::decode::tidy;
use crate::text::error::{Cause, ReadError};

/// The languages of Markdown fences that may hold a puzzle.
const FENCED: [&str; 11] =
    ["", "text", "txt", "csv", "tsv", "json", "yaml", "python", "py", "js", "javascript"];
/// In characters: a message quotes no more of a word than this.
const LONGEST_QUOTE: usize = 20;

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
    pub(in crate::text) fn unless_blank(number: usize, text: String) -> Option<Self> {
        let language = text.trim().strip_prefix("```");
        let is_fence = language.is_some_and(|language| FENCED.contains(&language));
        if is_fence || text.trim_matches(' ').is_empty() {
            return None;
        }
        Some(Self { number, text, follows_gap: false, is_data: false })
    }

    /// A line that was found inside the one with this number.
    pub(in crate::text) fn within(number: usize, text: &str) -> Self {
        Self { number, text: tidy(text), follows_gap: false, is_data: false }
    }

    pub(in crate::text) fn after_gap(self, follows_gap: bool) -> Self {
        Self { follows_gap, ..self }
    }

    pub(in crate::text) fn with_text(&self, text: String) -> Self {
        Self { text, ..*self }
    }

    pub(in crate::text) fn into_data(self) -> Self {
        Self { is_data: true, ..self }
    }

    /// Whether it is from structured data in which no puzzle was found.
    pub(in crate::text) fn is_data(&self) -> bool {
        self.is_data
    }

    /// Whether a blank line stands before it.
    pub(in crate::text) fn follows_gap(&self) -> bool {
        self.follows_gap
    }

    /// Whether it has words and is no comment.
    pub(in crate::text) fn has_content(&self) -> bool {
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
        const ROWS: &[&str] = &["row", "rows"];
        const COLUMNS: &[&str] = &["column", "columns", "cols"];
        let (down, across) = match self.words()[..] {
            // A bare number would parse as a square, but may as well be a count.
            [word] if word.as_number().is_none() => return word.text.parse().ok(),
            [a, times, b] if times.is_any(&["x", "×", "by"]) => (a, b),
            // The numbers may stand before their nouns or after them.
            [a, first, b, second] | [first, a, second, b]
                if first.is_any(ROWS) && second.is_any(COLUMNS) =>
            {
                (a, b)
            }
            [a, first, b, second] | [first, a, second, b]
                if first.is_any(COLUMNS) && second.is_any(ROWS) =>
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
        let end = word.offset() + word.text.len();
        self.word(self.text.get(end..).unwrap_or_default().trim_end())
    }

    /// An error that points at the whole line.
    pub fn error(&self, cause: impl Error + Send + Sync + 'static) -> ReadError {
        self.whole().error(cause)
    }

    /// `text` is a slice of this line.
    pub(in crate::text) fn word<'a>(&'a self, text: &'a str) -> Word<'a> {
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
        if is_number { Some(digits.parse().unwrap_or(usize::MAX)) } else { None }
    }

    /// As [`as_number`](Self::as_number).
    ///
    /// # Errors
    /// Points at the word if it is no whole number.
    pub fn number(&self) -> Result<usize, ReadError> {
        match self.as_number() {
            Some(number) => Ok(number),
            None => {
                let quote = self.text.chars().take(LONGEST_QUOTE).collect();
                Err(self.error(Cause::NotANumber(quote)))
            }
        }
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
        // The word is a slice of the line, so their addresses tell.
        self.text.as_ptr().addr().saturating_sub(self.line.text.as_ptr().addr())
    }

    /// An error that points at the word.
    pub fn error(&self, cause: impl Error + Send + Sync + 'static) -> ReadError {
        let before = self.line.text.get(..self.offset()).unwrap_or_default();
        let start = before.chars().count();
        let columns = start..start + self.text.chars().count();
        ReadError::new(cause).at(self.line.number, &self.line.text, columns)
    }
}
