//! The puzzles that stand on one line: links, wherever in the line they are, and codes.

use super::document::{Document, TextLine};
use super::error::{Cause, ReadError};
use super::link::{Link, queries_in};
use super::pzpr;
use super::reading::ReadOptions;
use super::written::Text;

/// Fewer pieces than this between bars are not taken for rows.
const LEAST_ROWS: usize = 4;

/// A puzzle that was found on one line.
pub(super) struct Code {
    /// The puzzle as its reader takes it.
    pub(super) lines: Result<Vec<TextLine>, ReadError>,
    /// Whether it stands among words, as a link to the source of the next grid does.
    pub(super) may_repeat: bool,
}

impl Code {
    /// A code that has its line to itself.
    fn alone(lines: Result<Vec<TextLine>, ReadError>) -> Self {
        Self { lines, may_repeat: false }
    }
}

/// The puzzles on a line, in order.
pub(super) fn codes_in<P: Text>(line: &TextLine, options: &ReadOptions) -> Vec<Code> {
    let text = line.text().trim();
    // A grid on one line may start with `#` too, as a cell.
    let is_remark = line.is_comment() && (text.contains(' ') || text.contains("://"));
    if is_remark || text.starts_with("//") {
        return Vec::new();
    }
    if text.contains("penpa") && text.contains("://") && text.contains("p=") {
        return vec![Code::alone(Err(line.error(Cause::Penpa)))];
    }

    // A bare link is read where it stands. Any other is first lifted out of its surroundings.
    let queries = queries_in(text);
    if queries.len() <= 1 && Link::find(line).is_some() && !text.contains(['%', '(', '[']) {
        return vec![Code::alone(Ok(vec![line.clone()]))];
    }
    if !queries.is_empty() {
        let may_repeat = queries.len() == 1 && text.contains(' ');
        let code = |query| Code { lines: Ok(vec![line.with_text(query)]), may_repeat };
        return queries.into_iter().map(code).collect();
    }

    if pzpr::is_joined(line) || P::is_code(line) {
        return vec![Code::alone(Ok(vec![line.clone()]))];
    }
    // Bars and slashes have other uses, so these count as rows only if they make a puzzle.
    if let Some(rows) = folded_rows(line)
        && P::readings(&Document::new(rows.clone()), options).is_ok()
    {
        return vec![Code::alone(Ok(rows))];
    }
    Vec::new()
}

/// The rows of a square grid that is written on one line, with a mark after each.
fn folded_rows(line: &TextLine) -> Option<Vec<TextLine>> {
    let text = line.text().trim();
    let mark = ['|', '/'].into_iter().find(|&mark| text.contains(mark))?;
    let rows: Vec<&str> = text.trim_matches(mark).split(mark).map(str::trim).collect();
    let side = rows.len();
    if side < LEAST_ROWS || !rows.iter().all(|row| has_cells(row, side)) {
        return None;
    }
    Some(rows.iter().map(|&row| line.with_text(row.to_owned())).collect())
}

/// Whether a row has so many cells, with or without something between them.
fn has_cells(row: &str, cells: usize) -> bool {
    row.chars().count() == cells || row.split([' ', ',']).count() == cells
}
