//! Reading YAML into the same tree as brackets.

use saphyr_parser::{Event, Parser};

use super::tree::{Node, TreeBuilder};
use crate::text::document::TextLine;
use crate::text::error::{Cause, ReadError};

/// The value in a line such as `stars: 2`. It is empty if the line has only the name.
fn field_value(text: &str) -> Option<&str> {
    let (name, value) = text.trim().split_once(':')?;
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    let is_field = is_name && (value.is_empty() || value.starts_with(' '));
    if is_field { Some(value.trim()) } else { None }
}

/// Whether a line, which follows `previous`, can only be YAML.
pub(in crate::text) fn is_telling(previous: Option<&TextLine>, line: &TextLine) -> bool {
    let text = line.text().trim();
    let opens_long_string = matches!(field_value(text), Some("|" | "|-" | "|+"));
    if opens_long_string {
        return true;
    }
    let Some(item) = text.strip_prefix("- ") else { return false };
    let item = item.strip_prefix("- ").unwrap_or(item);
    // A row of a grid may start with dashes too, but has spaces between all its cells.
    let is_value = item.starts_with(['"', '\'', '[', '{']) || !item.contains(' ');
    previous.is_none_or(may_open_list)
        && (is_value || field_value(item).is_some())
        && !item.contains("://")
}

/// Whether the first item of a list may follow a line.
fn may_open_list(line: &TextLine) -> bool {
    let text = line.text().trim();
    field_value(text) == Some("") || text == "---" || text.starts_with('#')
}

/// Whether a line before the telling one is part of the same YAML.
pub(in crate::text) fn may_lead_up(line: &TextLine) -> bool {
    let text = line.text();
    field_value(text).is_some() || text.starts_with([' ', '#']) || text == "---"
}

/// Whether a line after the telling one is part of the same YAML.
pub(in crate::text) fn continues(line: &TextLine) -> bool {
    may_lead_up(line) || line.text().starts_with("- ") || line.text().ends_with(':')
}

/// What each open collection expects next.
enum Expected {
    Item,
    Key,
    Value,
}

/// The tree of some lines, of which there is at least one.
pub(in crate::text) fn read(lines: &[TextLine]) -> Result<Node, ReadError> {
    let texts: Vec<&str> = lines.iter().map(TextLine::text).collect();
    let text = texts.join("\n");
    let line_at = |from_one: usize| &lines[from_one.clamp(1, lines.len()) - 1];
    let mut reader = EventReader { builder: TreeBuilder::new(lines[0].number()), open: Vec::new() };
    for event in Parser::new_from_str(&text) {
        let (event, span) = event.map_err(|error| {
            line_at(error.marker().line()).error(Cause::Yaml(error.info().to_owned()))
        })?;
        let line = line_at(span.start.line());
        reader.take(event, line.number()).map_err(|cause| line.error(cause))?;
    }
    Ok(reader.builder.finish())
}

/// Makes a tree from the parser's events, which do not tell keys from values.
struct EventReader {
    builder: TreeBuilder,
    /// Outermost first.
    open: Vec<Expected>,
}

impl EventReader {
    fn take(&mut self, event: Event<'_>, line: usize) -> Result<(), Cause> {
        let is_key = matches!(self.open.last(), Some(Expected::Key));
        match event {
            Event::Scalar(text, ..) => {
                self.advance();
                if is_key {
                    self.builder.key(&text);
                } else {
                    self.builder.scalar(text.into_owned(), line)?;
                }
            }
            Event::Alias(_) => {
                self.advance();
                // A repeated row must not be dropped in silence.
                if !is_key {
                    self.builder.scalar("alias".to_owned(), line)?;
                }
            }
            Event::SequenceStart(..) => self.open(Expected::Item, line)?,
            Event::MappingStart(..) => self.open(Expected::Key, line)?,
            Event::SequenceEnd | Event::MappingEnd => {
                self.open.pop();
                self.builder.close()?;
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, first: Expected, line: usize) -> Result<(), Cause> {
        self.advance();
        self.open.push(first);
        self.builder.open(line)
    }

    /// Notes that a node has begun. In a map, keys and values come by turns.
    fn advance(&mut self) {
        if let Some(next) = self.open.last_mut() {
            *next = match next {
                Expected::Item => Expected::Item,
                Expected::Key => Expected::Value,
                Expected::Value => Expected::Key,
            };
        }
    }
}
