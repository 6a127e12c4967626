//! puzz.link URLs.

use std::fmt::Write;

use super::document::{Document, TextLine, Word};
use super::error::{Cause, ReadError};
use crate::grid::Size;

const DIGIT_BITS: usize = 5;

/// The part of a puzz.link URL after the `?`, read from left to right.
#[derive(Debug, Clone)]
pub struct Link<'a> {
    query: Word<'a>,
    name: &'a str,
    segments: std::vec::IntoIter<Word<'a>>,
}

impl<'a> Link<'a> {
    pub(super) fn find(line: &'a TextLine) -> Option<Self> {
        let url = line.text().trim_matches(|c: char| c.is_whitespace() || "\"'<>,;".contains(c));
        let (_, query) =
            url.split_once('?').filter(|_| !url.contains(' ') && !line.is_comment())?;
        let query = line.word(query.split(['#', '&']).next()?);
        let mut segments = query.split(&['/']).filter(|segment| !segment.text().starts_with("v:"));
        let name = segments.next()?.text().trim_end_matches("_edit").trim_end_matches("_play");
        let segments: Vec<_> = segments.collect();
        let is_link = name.len() >= 3
            && name.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !segments.is_empty();
        is_link.then(|| Self { query, name, segments: segments.into_iter() })
    }

    /// The link that ends a document, if one does.
    ///
    /// # Errors
    /// If it is for another puzzle than `name`.
    pub fn in_document(
        document: &'a Document,
        name: &'static str,
    ) -> Result<Option<Self>, ReadError> {
        match document.content().last().and_then(Self::find) {
            Some(link) if !link.name.eq_ignore_ascii_case(name) => Err(link
                .query
                .error(Cause::OtherLink { found: link.name.to_owned(), wanted: name })),
            link => Ok(link),
        }
    }

    pub(super) fn name(&self) -> &str {
        self.name
    }

    /// The whole query, to point errors at.
    pub fn query(&self) -> Word<'a> {
        self.query
    }

    /// Reads the columns and the rows.
    ///
    /// # Errors
    /// If they are missing or not numbers.
    pub fn size(&mut self) -> Result<Size, ReadError> {
        let columns = self.number("columns")?;
        Ok(Size::new(self.number("rows")?, columns))
    }

    /// Reads a number, called `what` in messages.
    ///
    /// # Errors
    /// If it is missing or not a number.
    pub fn number(&mut self, what: &'static str) -> Result<usize, ReadError> {
        self.segments.next().ok_or_else(|| self.query.error(Cause::ShortLink(what)))?.number()
    }

    /// Reads the data as runs of bits of the given lengths, each starting at a new digit. Check the
    /// board's size first, since missing digits count as zeros.
    ///
    /// # Errors
    /// If a digit is not in base 32, or there are too many.
    pub fn bits<const RUNS: usize>(
        &mut self,
        lengths: [usize; RUNS],
    ) -> Result<[Vec<bool>; RUNS], ReadError> {
        let mut bits = Vec::new();
        for digit in self.segments.next().into_iter().flat_map(Word::characters) {
            let character = digit.text().chars().next().unwrap_or_default();
            let value =
                character.to_digit(32).ok_or_else(|| digit.error(Cause::LinkDigit(character)))?;
            bits.extend((0..DIGIT_BITS).rev().map(|bit| value >> bit & 1 == 1));
        }
        let mut bits = bits.into_iter();
        let runs = lengths.map(|length| {
            let mut run: Vec<_> = bits
                .by_ref()
                .take(length.div_ceil(DIGIT_BITS).saturating_mul(DIGIT_BITS))
                .collect();
            run.resize(length, false);
            run
        });
        if bits.any(|bit| bit) { Err(self.query.error(Cause::LongLink)) } else { Ok(runs) }
    }

    /// The URL of a puzzle, as a line.
    pub fn write(name: &str, size: Size, numbers: &[usize], runs: &[&[bool]]) -> String {
        let mut url = format!("https://puzz.link/p?{name}/");
        for number in [size.columns, size.rows].iter().chain(numbers) {
            let _ = write!(url, "{number}/");
        }
        for digit in runs.iter().flat_map(|run| run.chunks(DIGIT_BITS)) {
            let value = digit.iter().fold(0, |value, &bit| value << 1 | u32::from(bit));
            url.extend(char::from_digit(value << (DIGIT_BITS - digit.len()), 32));
        }
        url + "\n"
    }
}
