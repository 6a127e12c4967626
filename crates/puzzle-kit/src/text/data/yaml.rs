//! Reading YAML into the same tree as brackets.

use saphyr_parser::{Event, Parser};

use super::tree::{Builder, Node};
use crate::text::document::TextLine;
use crate::text::error::{Cause, ReadError};

/// The name in a line such as `stars: 2`, and what follows it.
fn field(text: &str) -> Option<(&str, &str)> {
    let (name, value) = text.trim().split_once(':')?;
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    (is_name && (value.is_empty() || value.starts_with(' '))).then(|| (name, value.trim()))
}

/// Whether a line, which follows `previous`, can only be YAML.
pub(in crate::text) fn is_telling(previous: Option<&TextLine>, line: &TextLine) -> bool {
    let text = line.text().trim();
    if field(text).is_some_and(|(_, value)| ["|", "|-", "|+"].contains(&value)) {
        return true;
    }
    let Some(item) = text.strip_prefix("- ") else { return false };
    let item = item.strip_prefix("- ").unwrap_or(item);
    let previous = previous.map(|line| line.text().trim());
    let opens_list = previous.and_then(field).is_some_and(|(_, value)| value.is_empty());
    let is_first = previous.is_none_or(|text| text == "---" || text.starts_with('#'));
    // A row of a grid may start with dashes too, but has spaces between all its cells.
    let is_value = item.starts_with(['"', '\'', '[', '{']) || !item.contains(' ');
    (opens_list || is_first) && (is_value || field(item).is_some()) && !item.contains("://")
}

/// Whether a line before the telling one is part of the same YAML.
pub(in crate::text) fn may_lead_up(line: &TextLine) -> bool {
    field(line.text()).is_some() || line.text().starts_with([' ', '#']) || line.text() == "---"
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

pub(in crate::text) fn read(lines: &[TextLine]) -> Result<Node, ReadError> {
    let texts: Vec<&str> = lines.iter().map(TextLine::text).collect();
    let text = texts.join("\n");
    let line_at = |from_one: usize| &lines[from_one.clamp(1, lines.len()) - 1];
    let (mut builder, mut open) = (Builder::new(lines[0].number()), Vec::new());
    for event in Parser::new_from_str(&text) {
        let (event, span) = event.map_err(|error| {
            line_at(error.marker().line()).error(Cause::Yaml(error.info().to_owned()))
        })?;
        let line = line_at(span.start.line());
        let is_key = matches!(open.last(), Some(Expected::Key));
        let starts_node = matches!(
            event,
            Event::Scalar(..)
                | Event::Alias(_)
                | Event::SequenceStart(..)
                | Event::MappingStart(..)
        );
        match open.last_mut() {
            Some(next @ Expected::Key) if starts_node => *next = Expected::Value,
            Some(next @ Expected::Value) if starts_node => *next = Expected::Key,
            _ => {}
        }
        let built = match event {
            Event::Scalar(name, ..) if is_key => {
                builder.key(&name);
                Ok(())
            }
            Event::Scalar(text, ..) => builder.scalar(text.into_owned(), line.number()),
            // A repeated row must not be dropped in silence.
            Event::Alias(_) if !is_key => builder.scalar("alias".to_owned(), line.number()),
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                let is_map = matches!(event, Event::MappingStart(..));
                open.push(if is_map { Expected::Key } else { Expected::Item });
                builder.open(line.number())
            }
            Event::SequenceEnd | Event::MappingEnd => {
                open.pop();
                builder.close()
            }
            _ => Ok(()),
        };
        built.map_err(|cause| line.error(cause))?;
    }
    Ok(builder.finish())
}
