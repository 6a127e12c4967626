//! Grids whose rows and columns are labelled.

use super::document::{Document, TextLine};
use super::error::ReadError;
use super::reading::{ReadOptions, Reading};
use super::written::Text;

/// Fewer labels than this may count up by chance.
const LEAST_LABELS: usize = 4;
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
    let Some((bare, labelled_rows)) = unlabelled(document) else { return Err(error) };
    // A row with a label is a row, and must not have been passed over as a title.
    let has_all_rows = |readings: &Vec<Reading<P>>| {
        readings.iter().all(|reading| reading.puzzle().size().rows >= labelled_rows)
    };
    P::readings(&bare, options).ok().filter(has_all_rows).ok_or(error)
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

/// The rank of a line's first word, and where the rest begins.
fn row_label(line: &TextLine) -> Option<(i64, usize)> {
    let text = line.text().trim_start_matches([' ', '|']);
    let (label, rest) = text.split_once(SEPARATORS)?;
    // Further tabs and commas stand for empty cells, but a bar or a colon is only ornament.
    let rest = rest.trim_start_matches([' ', '|', ':']);
    Some((rank(label)?, line.text().len() - rest.len()))
}

fn labels_columns(line: &TextLine) -> bool {
    let mut words = line.words();
    if let [word] = words[..] {
        words = word.characters().collect();
    }
    // The corner may hold anything.
    [0, 1].into_iter().any(|corner| {
        let ranks: Option<Vec<i64>> =
            words.iter().skip(corner).map(|word| rank(word.text())).collect();
        ranks.is_some_and(|ranks| are_a_series(&ranks))
    })
}

fn is_rule(line: &TextLine) -> bool {
    line.text().contains("---") && line.text().chars().all(|c| "-+|: ".contains(c))
}

/// The document without its labels, if it has any, and how many rows had one.
fn unlabelled(document: &Document) -> Option<(Document, usize)> {
    let mut lines = document.lines().to_vec();
    let header = lines.iter().position(labels_columns);
    if let Some(header) = header {
        lines.remove(header);
        if lines.get(header).is_some_and(|line| is_rule(line) && line.text().contains(['+', '|'])) {
            lines.remove(header);
        }
        lines.pop_if(|line| {
            labels_columns(line) && *line.text() == *document.lines()[header].text()
        });
    }
    let labels: Vec<_> = lines.iter().map(row_label).collect();
    let ranks = |from: usize, count: usize| -> Option<Vec<i64>> {
        labels.get(from..from + count)?.iter().map(|label| Some((*label)?.0)).collect()
    };
    let is_series = |from, count| ranks(from, count).is_some_and(|ranks| are_a_series(&ranks));
    let first = (0..lines.len()).find(|&from| is_series(from, LEAST_LABELS));
    let mut count = 0;
    if let Some(first) = first {
        count = (LEAST_LABELS..=super::MOST_CELLS)
            .take_while(|&count| is_series(first, count))
            .last()?;
        for (line, label) in lines.iter_mut().zip(&labels).skip(first).take(count) {
            *line = line.with_text(
                line.text()[label.map_or(0, |(_, rest)| rest)..]
                    .trim_end_matches([' ', '|'])
                    .to_owned(),
            );
        }
    }
    (header.is_some() || first.is_some()).then(|| (Document { lines, ..document.clone() }, count))
}
