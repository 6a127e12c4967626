//! Naming a file that is in a form that is not read, or was given to the wrong command.

use std::collections::HashSet;

use super::document::{Document, TextLine};
use super::error::{Cause, ReadError};
use super::link::Link;
use super::table::Table;

const TWO_NOT_TOUCH: &str = "two-not-touch";
const NOT_ALONE: &str = "not-alone";
const TRAFFIC_SIGNALS: &str = "traffic-signals";
const GRIDLOCK: &str = "gridlock";

/// Refuses an input whose first line declares it to be markup.
pub(super) fn markup(first: &TextLine) -> Result<(), ReadError> {
    let opening: String =
        first.text().trim_start().chars().take(16).flat_map(char::to_lowercase).collect();
    if opening.starts_with("<!doctype html") || opening.starts_with("<html") {
        Err(first.error(Cause::Markup("HTML")))
    } else if opening.starts_with("<?xml") || opening.starts_with("<!doctype") {
        Err(first.error(Cause::Markup("XML")))
    } else {
        Ok(())
    }
}

/// A better error for a document that could not be read, if its form is a known one.
pub(super) fn foreign_form(document: &Document) -> Option<ReadError> {
    const HTML_TAGS: [&str; 6] = ["<div", "<table", "<td", "<span", "<body", "<p>"];
    /// A line of coordinates has this many, such as `3,4`, with spaces between them.
    const LEAST_PAIRS: usize = 3;
    let first = document.content().next()?;
    let has = |wanted: &str| document.lines().iter().any(|line| line.text().contains(wanted));
    if first.text().trim_start().starts_with('<') && (has("</") || has("/>")) {
        let language = if HTML_TAGS.into_iter().any(has) { "HTML" } else { "XML" };
        return Some(first.error(Cause::Markup(language)));
    }
    let is_place = |word: &&str| {
        word.contains(',') && word.split(',').all(|number| number.parse::<u8>().is_ok())
    };
    let places = |line: &&TextLine| {
        line.text().split([' ', ';', '(', ')']).filter(is_place).count() >= LEAST_PAIRS
    };
    Some(document.content().find(places)?.error(Cause::Coordinates))
}

/// A guess for error messages only, so it looks at little more than each format's signature.
pub(super) fn likely_command(document: &Document) -> Option<&'static str> {
    let is_loop = |line: &TextLine| line.text().contains("simpleloop");
    if document.content().any(is_loop) {
        return Some(TRAFFIC_SIGNALS);
    }
    document.content().find_map(by_line).or_else(|| by_grid(document))
}

fn by_line(line: &TextLine) -> Option<&'static str> {
    if let Some(link) = Link::find(line) {
        return [("starbattle", TWO_NOT_TOUCH), ("simpleloop", TRAFFIC_SIGNALS)]
            .into_iter()
            .find_map(|(name, command)| (link.name() == name).then_some(command));
    }
    let is_notation = |code: &[u8]| {
        code.len() > 8 && code[0] == code[1] && code[2].is_ascii_digit() && b"We".contains(&code[3])
    };
    match line.words()[..] {
        [word, ..] if word.text().starts_with("pzprv3") || is_notation(word.text().as_bytes()) => {
            Some(TWO_NOT_TOUCH)
        }
        [count, word, ..] if count.as_number().is_some() && word.is_any(&["star", "stars"]) => {
            Some(TWO_NOT_TOUCH)
        }
        [count, word, ..]
            if count.as_number().is_some() && word.is_any(&["green", "red", "blocked"]) =>
        {
            Some(TRAFFIC_SIGNALS)
        }
        [x, y, way] if x.as_number().and(y.as_number()).is_some() && way.is_any(&["h", "v"]) => {
            Some(GRIDLOCK)
        }
        _ => None,
    }
}

fn by_grid(document: &Document) -> Option<&'static str> {
    let table = Table::find_square(document);
    let labels: HashSet<_> = table.cells().map(|(_, word)| word.text().to_lowercase()).collect();
    let is_clue = |line: &TextLine| matches!(line.numbers().as_deref(), Some([_, _, 0 | 1]));
    let is_circle =
        |label: &String| ["", ".", "-", "_", "0", "1", "w", "b", "○", "●"].contains(&&**label);
    let cells = table.cells().count();
    if 2 * document.content().filter(|line| is_clue(line)).count() > document.content().count()
        || (cells >= 16 && labels.iter().all(is_circle))
    {
        Some(NOT_ALONE)
    } else if cells == 64 && labels.contains(".") {
        Some(GRIDLOCK)
    } else {
        (cells >= 16 && labels.len() * labels.len() == cells).then_some(TWO_NOT_TOUCH)
    }
}
