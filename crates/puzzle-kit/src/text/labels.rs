//! Grids whose rows and columns are labelled.

use super::MOST_CELLS;
use super::document::{Document, TextLine, Word};
use super::error::ReadError;
use super::reading::{ReadOptions, Reading};
use super::written::Text;

/// Fewer labels than this may count up by chance.
const LEAST_LABELS: usize = 4;
/// What may follow a row's label.
const SEPARATORS: [char; 8] = [' ', '\t', ',', ';', '|', ':', '.', ')'];

/// Reads a document as it stands, or else without its labels.
pub(super) fn read_document<P: Text>(
    document: &Document,
    options: &ReadOptions,
) -> Result<Vec<Reading<P>>, ReadError> {
    let error = match P::readings(document, options) {
        Ok(readings) => return Ok(readings),
        Err(error) => error,
    };

    let mut lines = document.lines().to_vec();
    let had_column_labels = strip_column_labels(&mut lines);
    let labelled_rows = strip_row_labels(&mut lines);
    if !had_column_labels && labelled_rows == 0 {
        return Err(error);
    }
    let bare = Document::new(lines).with_context(document.context());
    // A row with a label is a row, and must not have been passed over as a title.
    match P::readings(&bare, options) {
        Ok(readings) if readings.iter().all(|read| read.puzzle().size().rows >= labelled_rows) => {
            Ok(readings)
        }
        _ => Err(error),
    }
}

/// Removes the line that labels the columns, and says whether there was one.
fn strip_column_labels(lines: &mut Vec<TextLine>) -> bool {
    let Some(index) = lines.iter().position(labels_columns) else { return false };
    let header = lines.remove(index);
    if lines.get(index).is_some_and(is_table_rule) {
        lines.remove(index);
    }
    // The labels may be repeated under the grid.
    lines.pop_if(|last| last.text() == header.text());
    true
}

/// Removes the labels from the first run of rows that has them, and says how many there were.
fn strip_row_labels(lines: &mut [TextLine]) -> usize {
    let labels: Vec<_> = lines.iter().map(RowLabel::of).collect();
    let Some(first) = labels.windows(LEAST_LABELS).position(label_rows) else { return 0 };
    let labels = &labels[first..];
    let mut count = LEAST_LABELS;
    while count < labels.len().min(MOST_CELLS) && label_rows(&labels[..=count]) {
        count += 1;
    }
    for (line, label) in lines[first..].iter_mut().zip(&labels[..count]) {
        if let Some(label) = label {
            let cells = line.text()[label.end..].trim_end_matches([' ', '|']);
            *line = line.with_text(cells.to_owned());
        }
    }
    count
}

/// The place of a label such as `3`, `c` or `r3` in its series.
fn rank(label: &str) -> Option<i64> {
    let label = label.trim_matches('"');
    let digits = label.trim_start_matches(char::is_alphabetic);
    match label.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => Some(letter.to_ascii_lowercase().into()),
        _ => digits.parse::<u8>().ok().map(i64::from),
    }
}

/// Whether some ranks count up, or down, by ones.
fn are_a_series(ranks: &[i64]) -> bool {
    let counts = |step: i64| ranks.windows(2).all(|pair| pair[1] - pair[0] == step);
    ranks.len() >= LEAST_LABELS && (counts(1) || counts(-1))
}

/// A line's first word, taken as a label.
#[derive(Clone, Copy)]
struct RowLabel {
    rank: i64,
    /// In bytes: where the rest of the line begins.
    end: usize,
}

impl RowLabel {
    fn of(line: &TextLine) -> Option<Self> {
        let text = line.text().trim_start_matches([' ', '|']);
        let (label, rest) = text.split_once(SEPARATORS)?;
        // Further tabs and commas stand for empty cells, but a bar or a colon is only ornament.
        let rest = rest.trim_start_matches([' ', '|', ':']);
        Some(Self { rank: rank(label)?, end: line.text().len() - rest.len() })
    }
}

/// Whether each of some lines has a label, and the labels are a series.
fn label_rows(labels: &[Option<RowLabel>]) -> bool {
    let mut ranks = Vec::new();
    for label in labels {
        let Some(label) = label else { return false };
        ranks.push(label.rank);
    }
    are_a_series(&ranks)
}

/// Whether a line is a series of labels, with or without spaces between them.
fn labels_columns(line: &TextLine) -> bool {
    let mut words = line.words();
    if let [word] = words[..] {
        words = word.characters().collect();
    }
    // The corner may hold anything.
    let [_corner, rest @ ..] = &words[..] else { return false };
    are_labels(&words) || are_labels(rest)
}

fn are_labels(words: &[Word<'_>]) -> bool {
    let ranks: Option<Vec<i64>> = words.iter().map(|word| rank(word.text())).collect();
    ranks.is_some_and(|ranks| are_a_series(&ranks))
}

/// Whether a line is like `---+---`, and so cannot be a row of empty cells.
fn is_table_rule(line: &TextLine) -> bool {
    let text = line.text();
    text.contains("---") && text.contains(['+', '|']) && text.chars().all(|c| "-+|: ".contains(c))
}
