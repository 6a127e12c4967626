//! The puzzles that stand on one line: links, wherever in the line they are, and codes.

use super::document::{Document, TextLine};
use super::error::{Cause, ReadError};
use super::link::{Link, queries_in};
use super::pzpr;
use super::reading::ReadOptions;
use super::written::Text;

/// Fewer pieces than this between bars are not taken for rows.
const LEAST_ROWS: usize = 4;

pub(super) struct Code {
    /// The puzzle as its reader takes it.
    pub(super) lines: Result<Vec<TextLine>, ReadError>,
    /// Whether it stands among words, as a link to the source of the next grid does.
    pub(super) may_repeat: bool,
}

pub(super) fn codes_in<P: Text>(line: &TextLine, options: &ReadOptions) -> Vec<Code> {
    let only = |lines| vec![Code { lines, may_repeat: false }];
    let text = line.text().trim();
    if line.is_comment() && (text.contains(' ') || text.contains("://")) || text.starts_with("//") {
        return Vec::new();
    }
    if text.contains("penpa") && text.contains("://") && text.contains("p=") {
        return only(Err(line.error(Cause::Penpa)));
    }
    let queries = queries_in(text);
    if queries.len() <= 1 && Link::find(line).is_some() && !text.contains(['%', '(', '[']) {
        return only(Ok(vec![line.clone()]));
    }
    if !queries.is_empty() {
        let may_repeat = queries.len() == 1 && text.contains(' ');
        let code = |query| Code { lines: Ok(vec![line.with_text(query)]), may_repeat };
        return queries.into_iter().map(code).collect();
    }
    if pzpr::is_joined(line) || P::is_code(line) {
        return only(Ok(vec![line.clone()]));
    }
    let rows =
        folded_rows(line).filter(|rows| P::readings(&Document::new(rows.clone()), options).is_ok());
    rows.map_or_else(Vec::new, |rows| only(Ok(rows)))
}

/// The rows of a square grid that is written on one line, with a mark after each.
fn folded_rows(line: &TextLine) -> Option<Vec<TextLine>> {
    let text = line.text().trim();
    let mark = ['|', '/'].into_iter().find(|&mark| text.contains(mark))?;
    let rows: Vec<&str> = text.trim_matches(mark).split(mark).map(str::trim).collect();
    let is_row =
        |row: &&str| [row.chars().count(), row.split([' ', ',']).count()].contains(&rows.len());
    (rows.len() >= LEAST_ROWS && rows.iter().all(is_row))
        .then(|| rows.iter().map(|&row| line.with_text(row.to_owned())).collect())
}
