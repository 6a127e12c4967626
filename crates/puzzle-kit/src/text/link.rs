//! puzz.link URLs.

use std::fmt::Write;

use percent_encoding::percent_decode_str;

use super::document::{Document, TextLine, Word};
use super::error::{Cause, ReadError};
use super::reading::Caveat;
use crate::grid::Size;

const DIGIT_BITS: usize = 5;

/// The part of a puzz.link URL after the `?`, read from left to right.
#[derive(Debug, Clone)]
pub struct Link<'a> {
    query: Word<'a>,
    name: &'a str,
    segments: std::vec::IntoIter<Word<'a>>,
    missing_digits: usize,
}

/// The puzzles that are linked to anywhere in a text, each as a plain `?name/…`.
pub(super) fn queries_in(text: &str) -> Vec<String> {
    let mut queries = Vec::new();
    if !text.contains(['?', '%']) {
        return queries;
    }
    let text = percent_decode_str(text).decode_utf8_lossy();
    let is_own = |c: char| c.is_ascii_alphanumeric() || "/:_".contains(c);
    for word in text.split_whitespace().filter(|word| word.contains('?')) {
        for parameter in word.split(['?', '&', '=']).skip(1) {
            let query = parameter.split(|c| !is_own(c)).next().unwrap_or_default();
            let mut segments = query.split('/').filter(|segment| !segment.starts_with("v:"));
            let is_name =
                |name: &str| name.len() >= 3 && name.chars().all(|c| c.is_alphabetic() || c == '_');
            let is_number =
                |segment: Option<&str>| segment.is_some_and(|text| text.parse::<u32>().is_ok());
            if segments.next().is_some_and(is_name)
                && is_number(segments.next())
                && is_number(segments.next())
            {
                queries.push(format!("?{}", query.trim_end_matches(':')));
            }
        }
    }
    // Markdown may show a link as its own text.
    queries.dedup();
    queries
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
        is_link.then(|| Self { query, name, segments: segments.into_iter(), missing_digits: 0 })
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
        let needed: usize = lengths.iter().map(|length| length.div_ceil(DIGIT_BITS)).sum();
        self.missing_digits = needed.saturating_sub(bits.len() / DIGIT_BITS);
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

    /// What the user should know about the link, once its [bits](Self::bits) have been read.
    pub fn caveats(&self) -> Vec<Caveat> {
        let mut caveats = Vec::new();
        if self.missing_digits > 0 {
            caveats.push(Caveat::CutShort(self.missing_digits));
        }
        if self.query.text().contains("/v:") {
            caveats.push(Caveat::Variant);
        }
        caveats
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
