//! A document as strict JSON: to say where it is invalid, and to read the answers that we print.

use serde_json::{Deserializer, Value};

use super::{Document, TextLine};
use crate::text::decode::tidy;
use crate::text::error::{Cause, ReadError};

impl Document {
    /// What is wrong with the document, if it starts like a JSON object and is none.
    pub(in crate::text) fn json_error(&self) -> Option<ReadError> {
        self.json().err()
    }

    /// The `solution` of a JSON object, as the lines that a solution prints. Any other document
    /// stays as it is.
    pub(in crate::text) fn unwrap_solution(self) -> Result<Self, ReadError> {
        let Some(json) = self.json()? else { return Ok(self) };
        let first = &self.lines[0];
        let Some(items) = json["solution"].as_array() else {
            return Err(first.error(Cause::MissingField("solution")));
        };
        // Numbers make one line together, and anything else is a line each.
        let separator = if items.iter().all(Value::is_number) { " " } else { "\n" };
        let texts: Vec<String> = items.iter().map(without_quotes).collect();
        let mut lines = Vec::new();
        for text in texts.join(separator).lines() {
            if let Some(line) = TextLine::unless_blank(first.number(), tidy(text)) {
                lines.push(line);
            }
        }
        Ok(Self::new(lines))
    }

    /// The first JSON object of the document, if it starts like one.
    fn json(&self) -> Result<Option<Value>, ReadError> {
        let lines: Vec<_> = self.lines.iter().filter(|line| !is_any_comment(line)).collect();
        if !lines.first().is_some_and(|first| opens_object(first)) {
            return Ok(None);
        }
        let texts: Vec<_> = lines.iter().map(|line| line.text()).collect();
        let first = Deserializer::from_str(&texts.join("\n")).into_iter().next();
        first.transpose().map_err(|error| located(&error, &lines))
    }
}

fn is_any_comment(line: &TextLine) -> bool {
    line.is_comment() || line.text().trim().starts_with("//")
}

fn opens_object(line: &TextLine) -> bool {
    let Some(after_brace) = line.text().trim().strip_prefix('{') else { return false };
    let after_brace = after_brace.trim_start();
    after_brace.is_empty() || after_brace.starts_with(['"', '}'])
}

fn without_quotes(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// The parser's error, at its place in the input and not among the `lines` that the parser saw.
fn located(error: &serde_json::Error, lines: &[&TextLine]) -> ReadError {
    let line = lines[error.line().clamp(1, lines.len()) - 1];
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    // The parser counts bytes from one, and we count characters from zero.
    let column = line.text().char_indices().take_while(|&(at, _)| at + 1 < error.column()).count();
    ReadError::new(Cause::Json(cause.to_owned())).at(line.number(), line.text(), column..column + 1)
}
