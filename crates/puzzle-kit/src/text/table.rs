//! Finding a grid of cells among titles and comments, whatever separates the cells.

use std::collections::{BTreeMap, HashSet};

use super::document::{Document, TextLine, Word};
use super::error::{Cause, ReadError};
use super::shape::{PADDING, is_prose};
use crate::grid::{Cell, Size};

const DELIMITERS: [&[char]; 4] = [&['\t'], &[';'], &[','], &['|']];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Separator {
    Delimiter(&'static [char]),
    Space,
    NothingButPadded,
    Nothing,
}

impl Separator {
    fn split(self, line: &TextLine) -> Row<'_> {
        let unquote = |text| line.word(unquoted(text));
        let characters =
            |text| unquote(text).characters().filter(|c| !c.text().trim().is_empty()).collect();
        let cells = match self {
            Self::Delimiter(delimiter) => line.text().split(delimiter).map(unquote).collect(),
            Self::Space => line.text().split_whitespace().map(unquote).collect(),
            Self::NothingButPadded => characters(line.text().trim_end_matches(PADDING)),
            Self::Nothing => characters(line.text()),
        };
        Row { line, cells }
    }

    /// The first separator that gives about as regular a grid as no separator does.
    fn choose(lines: &[&TextLine]) -> Self {
        let regular_rows = |separator: Self| {
            let mut rows: Vec<_> = lines.iter().map(|line| separator.split(line)).collect();
            let width = usual_width(&rows);
            rows.retain(|row| row.cells.len() == width);
            rows
        };
        let coverage =
            |rows: &[Row<'_>]| rows.iter().map(|row| row.line.text().len()).sum::<usize>();
        let unseparated = regular_rows(Self::Nothing);
        let fits = |&separator: &Self| {
            let rows = regular_rows(separator);
            let is_split = |row: &Row<'_>| {
                let is_narrow = row.cells.iter().all(|cell| cell.text().chars().count() <= 2);
                row.cells.len() >= 2 && (is_narrow || row.filled().count() >= 4)
            };
            2 * rows.iter().filter(|row| is_split(row)).count() > rows.len()
                && 2 * coverage(&rows) >= coverage(&unseparated)
        };
        let is_padded = unseparated.iter().all(|row| row.line.text().ends_with(PADDING))
            && regular_rows(Self::NothingButPadded).len() >= unseparated.len().saturating_sub(2);
        let fallback = if is_padded { Self::NothingButPadded } else { Self::Nothing };
        DELIMITERS
            .map(Self::Delimiter)
            .into_iter()
            .chain([Self::Space])
            .find(fits)
            .unwrap_or(fallback)
    }
}

fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inside = |quote| {
        text.strip_prefix(quote)?
            .strip_suffix(quote)
            .filter(|inside: &&str| !inside.contains(quote))
    };
    inside('"').or_else(|| inside('\'')).map_or(text, str::trim)
}

/// The commonest width, and of those the greatest. A header's short lines count for less.
fn usual_width(rows: &[Row<'_>]) -> usize {
    let mut counts = BTreeMap::new();
    rows.iter().for_each(|row| *counts.entry(row.cells.len()).or_insert(0) += 1);
    counts
        .into_iter()
        .max_by_key(|&(width, count)| count * width.min(4))
        .map_or(0, |(width, _)| width)
}

/// One row of a [`Table`].
#[derive(Debug, Clone)]
pub struct Row<'a> {
    line: &'a TextLine,
    cells: Vec<Word<'a>>,
}

impl<'a> Row<'a> {
    /// The line that it stands on.
    pub fn line(&self) -> &'a TextLine {
        self.line
    }

    /// Its cells. Those between delimiters may be empty.
    pub fn cells(&self) -> &[Word<'a>] {
        &self.cells
    }

    fn filled(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().map(Word::text).filter(|text| !text.is_empty())
    }
}

/// A grid of cells, and the other lines around it.
#[derive(Debug, Clone)]
pub struct Table<'a> {
    notes: Vec<&'a TextLine>,
    rows: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    /// Finds the grid in a document. Lines at either end that are not mostly cells by `is_cell`, or
    /// are far from the grid's width, are notes.
    pub fn find(document: &'a Document, is_cell: impl Fn(&str) -> bool) -> Self {
        let lines: Vec<_> =
            document.lines().iter().filter(|line| !(line.is_comment() && is_prose(line))).collect();
        let plain: Vec<_> = lines.iter().copied().filter(|line| !is_prose(line)).collect();
        // Rows may look like prose too, when regions are named by words.
        let lengths: Vec<_> =
            lines.iter().filter(|line| is_prose(line)).map(|line| line.words().len()).collect();
        let of_length = |words: usize| lengths.iter().filter(|&&length| length == words).count();
        let is_wordy = (4..=lines.len().min(64)).any(|words| of_length(words) >= words);
        let sample = if is_wordy || plain.is_empty() { &lines } else { &plain };
        let separator = Separator::choose(sample);
        let width =
            usual_width(&sample.iter().map(|line| separator.split(line)).collect::<Vec<_>>());

        let is_row = |row: &Row<'_>| {
            let is_title_cell = row.cells.len() > 1
                && row.filled().count() == 1
                && row.cells[0].text().chars().count() > 1;
            row.cells.len().abs_diff(width) <= width / 3
                && 4 * row.filled().filter(|text| !is_cell(text)).count() <= row.cells.len()
                && !is_title_cell
                && (!is_prose(row.line)
                    || (sample.len() == lines.len() && row.cells.len() == width))
        };
        let mut rows: Vec<_> = lines.iter().map(|line| separator.split(line)).collect();
        rows.retain(|row| !row.line.is_comment() || (row.cells.len() == width && is_row(row)));
        let is_note = |row: &&Row<'_>| !is_row(row);
        let is_footnote =
            |row: &&Row<'_>| is_note(row) && (is_prose(row.line) || !row.filled().any(&is_cell));
        let mut before =
            rows.iter().take_while(|row| is_note(row) || row.filled().next().is_none()).count();
        // Empty rows are the grid's, unless a note follows them.
        before -= rows[..before].iter().rev().take_while(|row| !is_note(row)).count();
        let mut notes: Vec<_> = rows.drain(..before).map(|row| row.line).collect();
        let after = rows.iter().rev().take_while(is_footnote).count();
        notes.extend(rows.drain(rows.len() - after..).map(|row| row.line));
        Self { notes, rows }
    }

    /// Finds a square grid in which anything may be a cell, also one that is all on one line.
    pub fn find_square(document: &'a Document) -> Self {
        let mut table = Self::find(document, |_| true).trimmed().unfolded();
        let width = usual_width(&table.rows);
        // A number below the last row is a setting.
        let is_number = |row: &mut Row<'_>| {
            row.line.numbers().is_some_and(|n| n.len() == 1) && 2 * row.cells.len() < width
        };
        if table.rows.len() > width {
            table.notes.extend(table.rows.pop_if(is_number).map(|row| row.line));
        }
        // A title or comment as wide as the grid gives itself away by letters that no row has.
        let surplus = table.rows.len().saturating_sub(width);
        for _ in 0..surplus.min(8) {
            let is_intruder = |&index: &usize| {
                let row = &table.rows[index];
                let may_be_note = index == 0 || row.line.is_comment();
                may_be_note && (row.cells.len() != width || table.has_strange_cells(index))
            };
            let Some(index) = (0..table.rows.len().min(64)).find(is_intruder) else { break };
            let line = table.rows.remove(index).line;
            table.notes.extend((!line.is_comment()).then_some(line));
        }
        table
    }

    fn has_strange_cells(&self, index: usize) -> bool {
        let others = self.rows.iter().enumerate().filter(|&(other, _)| other != index);
        let known: HashSet<_> = others.flat_map(|(_, row)| row.filled()).collect();
        self.rows[index].filled().any(|text| !known.contains(text))
    }

    /// Without a spreadsheet's margins: empty rows, empty cells at the ends of rows, and empty
    /// columns on the left.
    #[must_use]
    pub fn trimmed(mut self) -> Self {
        self.rows.retain(|row| row.filled().next().is_some());
        let is_empty = |cell: &&Word<'_>| cell.text().is_empty();
        let margin =
            self.rows.iter().map(|row| row.cells.iter().take_while(is_empty).count()).min();
        for Row { cells, .. } in &mut self.rows {
            cells.truncate(cells.len() - cells.iter().rev().take_while(is_empty).count());
            cells.drain(..margin.unwrap_or(0));
        }
        self
    }

    /// The lines before and after the grid, without comments.
    pub fn notes(&self) -> &[&'a TextLine] {
        &self.notes
    }

    /// The rows.
    pub fn rows(&self) -> &[Row<'a>] {
        &self.rows
    }

    /// Every cell with its text, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, Word<'a>)> + Clone {
        let numbered = self.rows.iter().enumerate();
        numbered.flat_map(|(r, row)| {
            row.cells.iter().enumerate().map(move |(c, &word)| (Cell::new(r, c), word))
        })
    }

    /// The size of the grid.
    ///
    /// # Errors
    /// If there is no grid, or a row is longer or shorter than the others.
    pub fn size(&self) -> Result<Size, ReadError> {
        let others = usual_width(&self.rows);
        match self.rows.iter().enumerate().find(|(_, row)| row.cells.len() != others) {
            Some((index, row)) => Err(row.line.error(Cause::Ragged {
                row: index + 1,
                cells: row.cells.len(),
                others,
            })),
            None if others == 0 => Err(self.error(Cause::NoGrid)),
            None => Ok(Size::new(self.rows.len(), others)),
        }
    }

    /// The grid at the size `wanted`: unfolded if it is all on one line, and without any empty
    /// cells beyond that size.
    ///
    /// # Errors
    /// As for [`size`](Self::size), or if it is another size.
    pub fn fitted(mut self, wanted: Size) -> Result<Self, ReadError> {
        self.unfold(wanted);
        while self.rows.len() > wanted.rows
            && self.rows.pop_if(|row| row.filled().next().is_none()).is_some()
        {}
        for Row { cells, .. } in &mut self.rows {
            while cells.len() > wanted.columns
                && cells.pop_if(|cell| cell.text().is_empty()).is_some()
            {}
        }
        let found = self.size()?;
        if found == wanted { Ok(self) } else { Err(self.error(Cause::WrongSize { found, wanted })) }
    }

    /// The grid as a square, if it is one line with a square number of cells.
    #[must_use]
    pub fn unfolded(mut self) -> Self {
        self.unfold(Size::square(usual_width(&self.rows).isqrt()));
        self
    }

    fn unfold(&mut self, size: Size) {
        if let [row] = &self.rows[..]
            && size.columns > 0
            && row.cells.len() == size.area()
        {
            self.rows = row
                .cells
                .chunks(size.columns)
                .map(|cells| Row { line: row.line, cells: cells.to_vec() })
                .collect();
        }
    }

    /// An error about the whole grid, which points at its first row.
    pub fn error(&self, cause: impl std::error::Error + Send + Sync + 'static) -> ReadError {
        match self.rows.first().map(Row::line).or(self.notes.first().copied()) {
            Some(line) => line.error(cause),
            None => ReadError::new(cause),
        }
    }
}
