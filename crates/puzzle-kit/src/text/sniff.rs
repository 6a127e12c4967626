//! Naming a file that is in a form that is not read.

use super::document::{Document, TextLine};
use super::error::{Cause, ReadError};

/// Refuses an input whose first line declares it to be markup.
pub(super) fn markup(first: &TextLine) -> Result<(), ReadError> {
    /// Enough for the longest of the openings below, in a line that may be a whole page.
    const OPENING: usize = 16;
    let opening: String =
        first.text().trim_start().chars().take(OPENING).flat_map(char::to_lowercase).collect();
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
    let first = document.content().next()?;
    let has = |wanted: &str| document.lines().iter().any(|line| line.text().contains(wanted));
    if first.text().trim_start().starts_with('<') && (has("</") || has("/>")) {
        let language = if HTML_TAGS.into_iter().any(has) { "HTML" } else { "XML" };
        return Some(first.error(Cause::Markup(language)));
    }
    Some(document.content().find(|line| lists_coordinates(line))?.error(Cause::Coordinates))
}

fn lists_coordinates(line: &TextLine) -> bool {
    /// A line of coordinates has this many, such as `3,4`, with spaces between them.
    const LEAST_PAIRS: usize = 3;
    let mut pairs = 0;
    for word in line.text().split([' ', ';', '(', ')']) {
        if word.contains(',') && word.split(',').all(|number| number.parse::<u8>().is_ok()) {
            pairs += 1;
        }
    }
    pairs >= LEAST_PAIRS
}
