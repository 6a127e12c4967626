//! Finding a grid of cells among titles and comments, whatever separates the cells.

mod find;
mod separator;

use std::collections::BTreeMap;

use super::LEAST_SIDE;
use super::document::{TextLine, Word};
use super::error::{Cause, ReadError};
use crate::grid::{Cell, Size};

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

    /// The texts of the cells that are not empty.
    fn filled(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().map(Word::text).filter(|text| !text.is_empty())
    }

    fn is_blank(&self) -> bool {
        self.filled().next().is_none()
    }

    /// How many empty cells it begins with.
    fn margin(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.text().is_empty()).count()
    }

    /// Drops empty cells from the end, while it has more than `width`.
    fn trim_end_to(&mut self, width: usize) {
        while self.cells.len() > width
            && let Some(last) = self.cells.last()
            && last.text().is_empty()
        {
            self.cells.pop();
        }
    }
}

/// The commonest width, and of those the greatest. A header's short lines count for less.
fn usual_width(rows: &[Row<'_>]) -> usize {
    let mut counts = BTreeMap::new();
    for row in rows {
        *counts.entry(row.cells.len()).or_insert(0) += 1;
    }
    match counts.into_iter().max_by_key(|&(width, count)| count * width.min(LEAST_SIDE)) {
        Some((width, _)) => width,
        None => 0,
    }
}

/// A grid of cells, and the other lines around it.
#[derive(Debug, Clone)]
pub struct Table<'a> {
    notes: Vec<&'a TextLine>,
    rows: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    /// Without a spreadsheet's margins: empty rows, empty cells at the ends of rows, and empty
    /// columns on the left.
    #[must_use]
    pub fn trimmed(mut self) -> Self {
        self.rows.retain(|row| !row.is_blank());
        let margin = self.rows.iter().map(Row::margin).min().unwrap_or(0);
        for row in &mut self.rows {
            row.trim_end_to(0);
            row.cells.drain(..margin);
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
        self.rows.iter().enumerate().flat_map(|(row, Row { cells, .. })| {
            cells.iter().enumerate().map(move |(column, &word)| (Cell::new(row, column), word))
        })
    }

    /// The size of the grid.
    ///
    /// # Errors
    /// If there is no grid, or a row is longer or shorter than the others.
    pub fn size(&self) -> Result<Size, ReadError> {
        let width = usual_width(&self.rows);
        for (index, row) in self.rows.iter().enumerate() {
            if row.cells.len() != width {
                let cause = Cause::Ragged { row: index + 1, cells: row.cells.len(), others: width };
                return Err(row.line.error(cause));
            }
        }
        if width == 0 {
            return Err(self.error(Cause::NoGrid));
        }
        Ok(Size::new(self.rows.len(), width))
    }

    /// The grid at the size `wanted`: unfolded if it is all on one line, and without any empty
    /// cells beyond that size.
    ///
    /// # Errors
    /// As for [`size`](Self::size), or if it is another size.
    pub fn fitted(mut self, wanted: Size) -> Result<Self, ReadError> {
        self.unfold(wanted);
        while self.rows.len() > wanted.rows && self.rows.last().is_some_and(Row::is_blank) {
            self.rows.pop();
        }
        for row in &mut self.rows {
            row.trim_end_to(wanted.columns);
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

    /// Breaks the only row into the rows of a grid, if it has just the cells for one of this size.
    fn unfold(&mut self, size: Size) {
        if let [row] = &self.rows[..]
            && size.columns > 0
            && row.cells.len() == size.area()
        {
            let rows = row.cells.chunks(size.columns);
            self.rows = rows.map(|cells| Row { line: row.line, cells: cells.to_vec() }).collect();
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
