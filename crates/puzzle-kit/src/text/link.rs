//! puzz.link URLs.

use std::fmt::Write;

use percent_encoding::percent_decode_str;

use super::document::{Document, TextLine, Word};
use super::error::{Cause, ReadError};
use super::reading::Caveat;
use crate::grid::Size;

/// A link's data is in base 32, with the highest bit of each digit first.
const DIGIT_BITS: usize = 5;
const BASE: u32 = 1 << DIGIT_BITS;
/// In letters: a shorter word after a `?` is not taken for the name of a puzzle.
const SHORTEST_NAME: usize = 3;
/// A segment that starts so marks the puzzle as a variant, and holds no data.
const VARIANT: &str = "v:";

/// The part of a puzz.link URL after the `?`, read from left to right.
#[derive(Debug, Clone)]
pub struct Link<'a> {
    query: Word<'a>,
    name: &'a str,
    /// The parts between slashes that are yet to be read.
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
    for word in text.split_whitespace() {
        if !word.contains('?') {
            continue;
        }
        // The puzzle may be any parameter of the URL, or the value of one.
        for parameter in word.split(['?', '&', '=']).skip(1) {
            let query = parameter.split(ends_query).next().unwrap_or_default();
            if starts_with_name_and_size(query) {
                queries.push(format!("?{}", query.trim_end_matches(':')));
            }
        }
    }
    // Markdown may show a link as its own text.
    queries.dedup();
    queries
}

fn ends_query(character: char) -> bool {
    !character.is_ascii_alphanumeric() && !"/:_".contains(character)
}

/// Whether a query begins like `starbattle/10/10`.
fn starts_with_name_and_size(query: &str) -> bool {
    let mut segments = query.split('/').filter(|segment| !segment.starts_with(VARIANT));
    let (Some(name), Some(columns), Some(rows)) =
        (segments.next(), segments.next(), segments.next())
    else {
        return false;
    };
    name.len() >= SHORTEST_NAME
        && name.chars().all(|c| c.is_alphabetic() || c == '_')
        && columns.parse::<u32>().is_ok()
        && rows.parse::<u32>().is_ok()
}

impl<'a> Link<'a> {
    /// The link that a line is, if it holds nothing else, for whatever kind of puzzle.
    pub fn find(line: &'a TextLine) -> Option<Self> {
        let url = line.text().trim_matches(|c: char| c.is_whitespace() || "\"'<>,;".contains(c));
        let (_, query) = url.split_once('?')?;
        if url.contains(' ') || line.is_comment() {
            return None;
        }
        let query = line.word(query.split(['#', '&']).next()?);
        let mut segments =
            query.split(&['/']).filter(|segment| !segment.text().starts_with(VARIANT));
        let name = segments.next()?.text().trim_end_matches("_edit").trim_end_matches("_play");
        let segments: Vec<_> = segments.collect();
        let is_name =
            name.len() >= SHORTEST_NAME && name.bytes().all(|byte| byte.is_ascii_alphabetic());
        if !is_name || segments.is_empty() {
            return None;
        }
        Some(Self { query, name, segments: segments.into_iter(), missing_digits: 0 })
    }

    /// The link that ends a document, if one does.
    ///
    /// # Errors
    /// If it is for another puzzle than `name`.
    pub fn in_document(
        document: &'a Document,
        name: &'static str,
    ) -> Result<Option<Self>, ReadError> {
        let Some(link) = document.content().last().and_then(Self::find) else { return Ok(None) };
        if !link.name.eq_ignore_ascii_case(name) {
            let cause = Cause::OtherLink { found: link.name.to_owned(), wanted: name };
            return Err(link.query.error(cause));
        }
        Ok(Some(link))
    }

    /// The kind of puzzle, as the link names it.
    pub fn name(&self) -> &str {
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
        match self.segments.next() {
            Some(segment) => segment.number(),
            None => Err(self.query.error(Cause::ShortLink(what))),
        }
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
        let bits = match self.segments.next() {
            Some(data) => bits_of(data)?,
            None => Vec::new(),
        };
        let needed: usize = lengths.iter().map(|length| length.div_ceil(DIGIT_BITS)).sum();
        self.missing_digits = needed.saturating_sub(bits.len() / DIGIT_BITS);

        let mut rest = bits.into_iter();
        let mut runs = [const { Vec::new() }; RUNS];
        for (run, length) in runs.iter_mut().zip(lengths) {
            let padded_length = length.div_ceil(DIGIT_BITS).saturating_mul(DIGIT_BITS);
            run.extend(rest.by_ref().take(padded_length));
            run.resize(length, false);
        }
        // Surplus zeros say nothing, and are let pass.
        if rest.any(|bit| bit) { Err(self.query.error(Cause::LongLink)) } else { Ok(runs) }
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
        for run in runs {
            url.extend(run.chunks(DIGIT_BITS).filter_map(digit_of));
        }
        url + "\n"
    }
}

/// The bits that some digits stand for.
fn bits_of(data: Word<'_>) -> Result<Vec<bool>, ReadError> {
    let mut bits = Vec::new();
    for digit in data.characters() {
        let character = digit.text().chars().next().unwrap_or_default();
        let Some(value) = character.to_digit(BASE) else {
            return Err(digit.error(Cause::LinkDigit(character)));
        };
        for place in (0..DIGIT_BITS).rev() {
            bits.push((value >> place) & 1 == 1);
        }
    }
    Ok(bits)
}

/// The digit for up to five bits. Fewer are padded with zeros at the end.
fn digit_of(bits: &[bool]) -> Option<char> {
    let mut value = 0;
    for (&bit, place) in bits.iter().zip((0..DIGIT_BITS).rev()) {
        value |= u32::from(bit) << place;
    }
    char::from_digit(value, BASE)
}
