//! What stands between the cells of a row.

use super::{Row, usual_width};
use crate::text::LEAST_SIDE;
use crate::text::document::{TextLine, Word};
use crate::text::shape::PADDING;

/// The separators that are tried, in order, before a grid is taken to have none.
const CANDIDATES: [Separator; 5] = [
    Separator::Delimiter(&['\t']),
    Separator::Delimiter(&[';']),
    Separator::Delimiter(&[',']),
    Separator::Delimiter(&['|']),
    Separator::Space,
];
/// In characters: pieces this short are cells, however few of them a line has.
const WIDEST_PLAIN_CELL: usize = 2;
/// Taking padding off may cost this many regular lines, which need not have been rows.
const MOST_LINES_LOST_TO_PADDING: usize = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// One mark after each cell, so that a cell may be empty.
    Delimiter(&'static [char]),
    /// Any amount of space.
    Space,
    /// Each character is a cell, but for the delimiters that a spreadsheet left at the end.
    NothingButPadded,
    /// Each character is a cell.
    Nothing,
}

impl Separator {
    /// The first separator that gives about as regular a grid as no separator does.
    pub(super) fn choose(lines: &[&TextLine]) -> Self {
        let unseparated = Self::Nothing.regular_rows(lines);
        for separator in CANDIDATES {
            let rows = separator.regular_rows(lines);
            let is_mostly_split = 2 * rows.iter().filter(|row| is_split(row)).count() > rows.len();
            if is_mostly_split && 2 * bytes_in(&rows) >= bytes_in(&unseparated) {
                return separator;
            }
        }
        let least_rows = unseparated.len().saturating_sub(MOST_LINES_LOST_TO_PADDING);
        let is_padded = unseparated.iter().all(|row| row.line.text().ends_with(PADDING))
            && Self::NothingButPadded.regular_rows(lines).len() >= least_rows;
        if is_padded { Self::NothingButPadded } else { Self::Nothing }
    }

    /// Each line as a row.
    pub(super) fn rows<'a>(self, lines: &[&'a TextLine]) -> Vec<Row<'a>> {
        lines.iter().map(|line| self.split(line)).collect()
    }

    /// The rows that have the usual width.
    fn regular_rows<'a>(self, lines: &[&'a TextLine]) -> Vec<Row<'a>> {
        let mut rows = self.rows(lines);
        let width = usual_width(&rows);
        rows.retain(|row| row.cells.len() == width);
        rows
    }

    fn split(self, line: &TextLine) -> Row<'_> {
        let text = line.text();
        let unquote = |piece| line.word(unquoted(piece));
        let cells = match self {
            Self::Delimiter(delimiter) => text.split(delimiter).map(unquote).collect(),
            Self::Space => text.split_whitespace().map(unquote).collect(),
            Self::NothingButPadded => visible_characters(unquote(text.trim_end_matches(PADDING))),
            Self::Nothing => visible_characters(unquote(text)),
        };
        Row { line, cells }
    }
}

/// Whether a line has come apart into cells, and not merely into a few long pieces.
fn is_split(row: &Row<'_>) -> bool {
    let is_narrow = row.cells.iter().all(|cell| cell.text().chars().count() <= WIDEST_PLAIN_CELL);
    row.cells.len() > 1 && (is_narrow || row.filled().count() >= LEAST_SIDE)
}

/// How much of the text some rows account for.
fn bytes_in(rows: &[Row<'_>]) -> usize {
    rows.iter().map(|row| row.line.text().len()).sum()
}

fn visible_characters(word: Word<'_>) -> Vec<Word<'_>> {
    word.characters().filter(|character| !character.text().trim().is_empty()).collect()
}

/// A text without the space around it, and without one pair of quotes around it all.
fn unquoted(text: &str) -> &str {
    let text = text.trim();
    for quote in ['"', '\''] {
        if let Some(opened) = text.strip_prefix(quote)
            && let Some(inside) = opened.strip_suffix(quote)
            && !inside.contains(quote)
        {
            return inside.trim();
        }
    }
    text
}
