//! Reading what JSON, MiniZinc, Python and JavaScript have in common: brackets, strings, names.
//!
//! No grammar is checked. That is what lets one reader find a literal in the middle of a program.

use std::str::Chars;

use super::tree::{Builder, Node};
use crate::text::error::Cause;

const QUOTES: [&str; 5] = ["\"\"\"", "'''", "\"", "'", "`"];

/// Whether a line begins a list, a map or a long string, by itself or as the value of a name.
pub(in crate::text) fn begins_data(text: &str) -> bool {
    let text = text.trim();
    if text.starts_with(['#', '%']) || text.starts_with("//") {
        return false;
    }
    let Some(opener) = text.find(['[', '{']) else {
        let value = text.split_once(" = ").map_or("", |(_, value)| value);
        return ["(", "\"\"\"", "'''", "`"].iter().any(|opening| value.starts_with(opening));
    };
    let (before, after) = (text[..opener].trim_end(), text[opener + 1..].trim_start());
    let is_nested = after.is_empty() || after.starts_with(['[', '{', '(', '"', '\'', '|']);
    if before.is_empty() {
        return is_nested
            || (text.starts_with('{') && (after.contains(':') || after.starts_with('}')));
    }
    let is_value = before.contains(['=', ':', '(']) || after.contains('=') || before == "return";
    before.contains(char::is_alphabetic) && (is_value || is_nested)
}

/// Reads lines until the brackets balance.
pub(in crate::text) struct Brackets {
    builder: Builder,
    /// A string that runs over several lines: its quote, its first line, and its text so far.
    string: Option<(&'static str, usize, String)>,
    is_in_comment: bool,
    /// Whether it is inside MiniZinc's `[| … |]`, where a bar ends a row.
    is_in_matrix: bool,
}

impl Brackets {
    pub(in crate::text) fn new(line: usize) -> Self {
        Self {
            builder: Builder::new(line),
            string: None,
            is_in_comment: false,
            is_in_matrix: false,
        }
    }

    pub(in crate::text) fn is_balanced(&self) -> bool {
        self.builder.depth() == 0 && self.string.is_none()
    }

    pub(in crate::text) fn finish(self) -> Node {
        self.builder.finish()
    }

    pub(in crate::text) fn read(&mut self, mut rest: &str, line: usize) -> Result<(), Cause> {
        while !rest.is_empty() {
            rest = if self.string.is_some() {
                self.string(rest)?
            } else if self.is_in_comment {
                self.is_in_comment = !rest.contains("*/");
                rest.split_once("*/").map_or("", |(_, after)| after)
            } else {
                self.token(rest, line)?
            };
        }
        match &mut self.string {
            // Only some quotes reach beyond their line. The others were apostrophes, or cut off.
            Some(("\"" | "'", ..)) => self.string = None,
            Some((.., text)) => text.push('\n'),
            None => {}
        }
        Ok(())
    }

    /// Reads one token, and returns what follows it.
    fn token<'a>(&mut self, text: &'a str, line: usize) -> Result<&'a str, Cause> {
        let is_word = |c: char| !c.is_whitespace() && !"[]{}(),;:=|\"'`".contains(c);
        let mut characters = text.chars();
        match characters.next() {
            Some('#' | '%') => return Ok(""),
            Some('/') if text.starts_with("//") => return Ok(""),
            Some('/') if text.starts_with("/*") => {
                self.is_in_comment = true;
                return Ok(&text[2..]);
            }
            Some('[') if characters.as_str().trim_start().starts_with('|') => {
                self.is_in_matrix = true;
                self.builder.open(line)?;
                self.builder.open(line)?;
            }
            Some('|') if self.is_in_matrix => {
                self.builder.close()?;
                self.builder.open(line)?;
            }
            Some('[' | '{' | '(') => self.builder.open(line)?,
            Some(']' | '}' | ')') => {
                if std::mem::take(&mut self.is_in_matrix) {
                    self.builder.close()?;
                }
                self.builder.close()?;
            }
            Some(':' | '=') => self.builder.last_is_key(),
            Some('"' | '\'' | '`') => {
                let quote =
                    QUOTES.into_iter().find(|quote| text.starts_with(quote)).unwrap_or("\"");
                self.string = Some((quote, line, String::new()));
                return Ok(&text[quote.len()..]);
            }
            Some(first) if is_word(first) => {
                let (word, rest) = text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()));
                // The name of a function or a macro, as in `vec![1, 2]`, is no value.
                if !rest.starts_with(['(', '[']) {
                    self.builder.scalar(word.to_owned(), line)?;
                }
                return Ok(rest);
            }
            _ => {}
        }
        Ok(characters.as_str())
    }

    /// Reads on in a string, and returns what follows it.
    fn string<'a>(&mut self, text: &'a str) -> Result<&'a str, Cause> {
        let Some((quote, line, mut value)) = self.string.take() else { return Ok(text) };
        let mut characters = text.chars();
        loop {
            if let Some(rest) = characters.as_str().strip_prefix(quote) {
                self.builder.scalar(value, line)?;
                return Ok(rest);
            }
            match characters.next() {
                Some('\\') => value.extend(escaped(&mut characters)),
                Some(character) => value.push(character),
                None => break,
            }
        }
        self.string = Some((quote, line, value));
        Ok("")
    }
}

/// The character that an escape stands for, given what follows its backslash.
fn escaped(characters: &mut Chars<'_>) -> Option<char> {
    match characters.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        'u' => {
            let mut units = vec![code_unit(characters)?];
            if char::from_u32(units[0].into()).is_none() {
                // The second half of a surrogate pair has a `\u` of its own.
                characters.nth(1);
                units.push(code_unit(characters)?);
            }
            char::decode_utf16(units).next()?.ok()
        }
        other => Some(other),
    }
}

fn code_unit(characters: &mut Chars<'_>) -> Option<u16> {
    let (digits, rest) = characters.as_str().split_at_checked(4)?;
    let unit = u16::from_str_radix(digits, 16).ok()?;
    *characters = rest.chars();
    Some(unit)
}
