//! Reading what JSON, MiniZinc, Python and JavaScript have in common: brackets, strings, names.
//!
//! No grammar is checked. That is what lets one reader find a literal in the middle of a program.

use std::str::Chars;

use super::tree::{Node, TreeBuilder};
use crate::text::error::Cause;

/// The longer come first, so that a triple quote is not taken for an empty string.
const QUOTES: [&str; 5] = ["\"\"\"", "'''", "\"", "'", "`"];
/// How a value that may run over several lines begins, other than with `[` or `{`.
const OTHER_OPENINGS: [&str; 4] = ["(", "\"\"\"", "'''", "`"];

/// Whether a line begins a list, a map or a long string, by itself or as the value of a name.
pub(in crate::text) fn begins_data(text: &str) -> bool {
    let text = text.trim();
    if text.starts_with(['#', '%']) || text.starts_with("//") {
        return false;
    }
    let Some(opener) = text.find(['[', '{']) else {
        let Some((_, value)) = text.split_once(" = ") else { return false };
        return OTHER_OPENINGS.iter().any(|opening| value.starts_with(opening));
    };
    let before = text[..opener].trim_end();
    let after = text[opener + 1..].trim_start();
    let is_nested = after.is_empty() || after.starts_with(['[', '{', '(', '"', '\'', '|']);
    if before.is_empty() {
        // A flat list by itself, such as `[1, 1, 2, 2]`, is left to be a row of a plain grid.
        let is_map = text.starts_with('{') && (after.contains(':') || after.starts_with('}'));
        return is_nested || is_map;
    }
    let is_value = before.contains(['=', ':', '(']) || after.contains('=') || before == "return";
    before.contains(char::is_alphabetic) && (is_value || is_nested)
}

/// Reads lines until the brackets balance.
pub(in crate::text) struct Brackets {
    builder: TreeBuilder,
    string: Option<OpenString>,
    is_in_comment: bool,
    /// Whether it is inside MiniZinc's `[| … |]`, where a bar ends a row.
    is_in_matrix: bool,
}

/// A string whose closing quote is yet to come.
struct OpenString {
    quote: &'static str,
    /// The line that it starts on.
    line: usize,
    text: String,
}

impl Brackets {
    pub(in crate::text) fn new(line: usize) -> Self {
        Self {
            builder: TreeBuilder::new(line),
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

    /// Reads the text of one line.
    pub(in crate::text) fn read(&mut self, mut rest: &str, line: usize) -> Result<(), Cause> {
        while !rest.is_empty() {
            rest = if let Some(string) = self.string.take() {
                self.string(string, rest)?
            } else if self.is_in_comment {
                self.comment(rest)
            } else {
                self.token(rest, line)?
            };
        }
        if let Some(string) = &mut self.string {
            match string.quote {
                // Only some quotes reach beyond their line. These were apostrophes, or cut off.
                "\"" | "'" => self.string = None,
                _ => string.text.push('\n'),
            }
        }
        Ok(())
    }

    /// Reads on in a block comment, and returns what follows it.
    fn comment<'a>(&mut self, text: &'a str) -> &'a str {
        let Some((_, rest)) = text.split_once("*/") else { return "" };
        self.is_in_comment = false;
        rest
    }

    /// Reads one token, and returns what follows it.
    fn token<'a>(&mut self, text: &'a str, line: usize) -> Result<&'a str, Cause> {
        let mut characters = text.chars();
        match characters.next() {
            Some('#' | '%') => return Ok(""),
            Some('/') if text.starts_with("//") => return Ok(""),
            Some('/') if text.starts_with("/*") => {
                self.is_in_comment = true;
                return Ok(&text[2..]);
            }
            // A matrix is read as a list of rows, so its brackets count twice.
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
                self.string = Some(OpenString { quote, line, text: String::new() });
                return Ok(&text[quote.len()..]);
            }
            Some(first) if is_in_word(first) => {
                let end = text.find(|c| !is_in_word(c)).unwrap_or(text.len());
                let (word, rest) = text.split_at(end);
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
    fn string<'a>(&mut self, mut string: OpenString, text: &'a str) -> Result<&'a str, Cause> {
        let mut characters = text.chars();
        loop {
            if let Some(rest) = characters.as_str().strip_prefix(string.quote) {
                self.builder.scalar(string.text, string.line)?;
                return Ok(rest);
            }
            match characters.next() {
                Some('\\') => {
                    if let Some(character) = escaped(&mut characters) {
                        string.text.push(character);
                    }
                }
                Some(character) => string.text.push(character),
                None => break,
            }
        }
        self.string = Some(string);
        Ok("")
    }
}

/// Whether a character may be part of a name or a number.
fn is_in_word(character: char) -> bool {
    !character.is_whitespace() && !"[]{}(),;:=|\"'`".contains(character)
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

/// Reads the four hexadecimal digits that follow `\u`.
fn code_unit(characters: &mut Chars<'_>) -> Option<u16> {
    let (digits, rest) = characters.as_str().split_at_checked(4)?;
    let unit = u16::from_str_radix(digits, 16).ok()?;
    *characters = rest.chars();
    Some(unit)
}
