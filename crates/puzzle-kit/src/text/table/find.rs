//! Telling the rows of a grid from the notes around it.

use std::collections::HashSet;

use super::separator::Separator;
use super::{Row, Table, usual_width};
use crate::text::document::{Document, TextLine};
use crate::text::shape::is_prose;
use crate::text::{LEAST_SIDE, MOST_CELLS};

/// At most this many titles and comments are picked out of a square, since each takes a search.
const MOST_INTRUDERS: usize = 8;

impl<'a> Table<'a> {
    /// Finds the grid in a document. Lines at either end that are not mostly cells by `is_cell`, or
    /// are far from the grid's width, are notes.
    pub fn find(document: &'a Document, is_cell: impl Fn(&str) -> bool) -> Self {
        // A line that starts with `#` may be a row, unless it has words for people.
        let lines: Vec<_> =
            document.lines().iter().filter(|line| !(line.is_comment() && is_prose(line))).collect();

        // The likeliest rows set the pattern for all.
        let sample = likely_rows(&lines);
        let separator = Separator::choose(&sample);
        let width = usual_width(&separator.rows(&sample));
        let pattern = RowPattern { width, is_cell, admits_prose: sample.len() == lines.len() };

        // What may be a comment stays only if it fits exactly.
        let mut rows = separator.rows(&lines);
        rows.retain(|row| {
            !row.line.is_comment() || (row.cells.len() == width && pattern.fits(row))
        });

        let before = pattern.notes_before(&rows);
        let mut notes: Vec<_> = rows.drain(..before).map(|row| row.line).collect();
        let after = rows.iter().rev().take_while(|row| pattern.is_footnote(row)).count();
        notes.extend(rows.drain(rows.len() - after..).map(|row| row.line));
        Self { notes, rows }
    }

    /// Finds a square grid in which anything may be a cell, also one that is all on one line.
    pub fn find_square(document: &'a Document) -> Self {
        let mut table = Self::find(document, |_| true).trimmed().unfolded();
        let width = usual_width(&table.rows);
        // A number below the last row is a setting.
        if table.rows.len() > width
            && let Some(setting) = table.rows.pop_if(|row| is_lone_number(row, width))
        {
            table.notes.push(setting.line);
        }
        let surplus = table.rows.len().saturating_sub(width);
        for _ in 0..surplus.min(MOST_INTRUDERS) {
            let Some(index) = table.first_intruder(width) else { break };
            let line = table.rows.remove(index).line;
            if !line.is_comment() {
                table.notes.push(line);
            }
        }
        table
    }

    /// The first title or comment among the rows. One that is as wide as the grid gives itself away
    /// by letters that no row has.
    fn first_intruder(&self, width: usize) -> Option<usize> {
        for (index, row) in self.rows.iter().enumerate().take(MOST_CELLS) {
            let may_be_note = index == 0 || row.line.is_comment();
            if may_be_note && (row.cells.len() != width || self.has_strange_cells(index)) {
                return Some(index);
            }
        }
        None
    }

    /// Whether a row has a cell that is like none in any other row.
    fn has_strange_cells(&self, index: usize) -> bool {
        let others = self.rows[..index].iter().chain(&self.rows[index + 1..]);
        let known: HashSet<_> = others.flat_map(Row::filled).collect();
        self.rows[index].filled().any(|text| !known.contains(text))
    }
}

/// The lines that are not prose, or all of them if the grid itself may look like prose.
fn likely_rows<'a>(lines: &[&'a TextLine]) -> Vec<&'a TextLine> {
    let mut plain = Vec::new();
    let mut words_in_prose = Vec::new();
    for &line in lines {
        if is_prose(line) {
            words_in_prose.push(line.words().len());
        } else {
            plain.push(line);
        }
    }
    if plain.is_empty() || may_be_square_of_words(&words_in_prose) { lines.to_vec() } else { plain }
}

/// Whether some lines, with so many words each, may hold a square whose regions are named by words.
fn may_be_square_of_words(lengths: &[usize]) -> bool {
    let lines_of = |side: usize| lengths.iter().filter(|&&length| length == side).count();
    (LEAST_SIDE..=lengths.len().min(MOST_CELLS)).any(|side| lines_of(side) >= side)
}

/// Whether a row is one number, which is too short to be the digits of a row of this `width`.
fn is_lone_number(row: &Row<'_>, width: usize) -> bool {
    matches!(row.line.numbers().as_deref(), Some([_])) && 2 * row.cells.len() < width
}

/// What the rows of one grid look like.
struct RowPattern<F> {
    width: usize,
    is_cell: F,
    /// Whether a row may look like prose, as it does when regions are named by words.
    admits_prose: bool,
}

impl<F: Fn(&str) -> bool> RowPattern<F> {
    /// Whether a row is the grid's. A damaged one is, so that it is reported and not passed over:
    /// its width may be out by a third, and a quarter of its cells may be none.
    fn fits(&self, row: &Row<'_>) -> bool {
        let cells = row.cells.len();
        if cells.abs_diff(self.width) > self.width / 3 {
            return false;
        }
        let strangers = row.filled().filter(|text| !(self.is_cell)(text)).count();
        if 4 * strangers > cells || is_title_in_a_cell(row) {
            return false;
        }
        !is_prose(row.line) || (self.admits_prose && cells == self.width)
    }

    /// How many rows are notes above the grid. Empty rows are the grid's, unless a note follows.
    fn notes_before(&self, rows: &[Row<'_>]) -> usize {
        let mut notes = 0;
        for (index, row) in rows.iter().enumerate() {
            if !self.fits(row) {
                notes = index + 1;
            } else if !row.is_blank() {
                break;
            }
        }
        notes
    }

    /// Whether a row under the grid is a note, and not a last row that was cut short.
    fn is_footnote(&self, row: &Row<'_>) -> bool {
        !self.fits(row) && (is_prose(row.line) || !row.filled().any(&self.is_cell))
    }
}

/// Whether a row is a title in a spreadsheet: some text in its first cell, and the others empty.
fn is_title_in_a_cell(row: &Row<'_>) -> bool {
    row.cells.len() > 1 && row.filled().count() == 1 && row.cells[0].text().chars().count() > 1
}
