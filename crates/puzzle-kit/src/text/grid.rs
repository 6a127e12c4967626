//! The short way to a text format: one character for each cell.

use std::error::Error;

use super::MOST_CELLS;
use super::document::{Document, TextLine, Word};
use super::error::ReadError;
use super::reading::ReadOptions;
use super::shape::is_words_or_rule;
use super::table::Table;
use crate::draw::Sketch;
use crate::grid::{Cell, Size};
use crate::phrase::list;

/// What an empty cell reads as, and the other ways to write it.
const EMPTY: char = '.';
const ALSO_EMPTY: [&str; 6] = ["", " ", ".", "·", "-", "_"];
const SEPARATORS: [&str; 6] = [" ", "\t", ",", ";", "|", "\""];

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("`{0}` cannot be in a cell; there are {1}, and . for an empty one")]
    Unknown(String, String),
    #[error("this looks like a row of the grid, but the others have {0} cells")]
    StrayRow(usize),
    #[error("the board is {0}, and a side has from 1 to {MOST_CELLS} cells")]
    OutOfRange(Size),
}

/// A board with one character in each cell, and at most 64 cells to a side.
///
/// It may be typed with or without separators, come from a spreadsheet, stand under a title, or be
/// a board as the terminal shows it. Each cell holds one of the `characters` that the reader is
/// given, in either case, or is empty and reads as `.`.
///
/// ```
/// use puzzle_kit::text::{Document, Grid, ReadOptions};
/// use puzzle_kit::{Cell, Size};
///
/// let document = Document::read("Monday\nx,,o\n,X,\n".as_bytes())?;
/// let grid = Grid::of_puzzle(&document, &ReadOptions::new(), "XO")?;
/// assert_eq!(grid.size(), Size::new(2, 3));
/// assert_eq!([0, 1, 2].map(|column| grid.at(Cell::new(0, column))), ['X', '.', 'O']);
/// # Ok::<(), puzzle_kit::text::ReadError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Grid<'a> {
    size: Size,
    /// In reading order, each with its place in the text. Never empty.
    cells: Vec<(char, Word<'a>)>,
}

impl<'a> Grid<'a> {
    /// The grid of a puzzle. On a printed board that shows its clues in parentheses, the other
    /// cells are a player's, and read as empty.
    ///
    /// # Errors
    /// If there is no grid, it is ragged or not of the size in `options`, or a cell holds something
    /// else than one of `characters`.
    pub fn of_puzzle(
        document: &'a Document,
        options: &ReadOptions,
        characters: &str,
    ) -> Result<Self, ReadError> {
        let Some(sketch) = Sketch::of_any_size(document)? else {
            return Self::typed(document, options.given_size(), characters);
        };
        options.confirm_size(sketch.size(), sketch.corner())?;
        let shows_clues = sketch.size().cells().any(|cell| sketch.is_clue(cell));
        let mut cells = Vec::new();
        for (cell, word) in sketch.cells() {
            let is_players = shows_clues && !sketch.is_clue(cell);
            cells.push((if is_players { EMPTY } else { read_cell(word, characters)? }, word));
        }
        Self::new(sketch.size(), cells).map_err(|cause| sketch.corner().error(cause))
    }

    /// The grid of an answer, for a board of a known size.
    ///
    /// # Errors
    /// As for [`of_puzzle`](Self::of_puzzle).
    pub fn of_answer(
        document: &'a Document,
        size: Size,
        characters: &str,
    ) -> Result<Self, ReadError> {
        let Some(sketch) = Sketch::find(document, size)? else {
            return Self::typed(document, Some(size), characters);
        };
        let cells = read_cells(sketch.cells(), characters)?;
        Self::new(size, cells).map_err(|cause| sketch.corner().error(cause))
    }

    fn typed(
        document: &'a Document,
        wanted: Option<Size>,
        characters: &str,
    ) -> Result<Self, ReadError> {
        let mut table = Table::find(document, |text| character_in(text, characters).is_some());
        let stated = table.notes().iter().find_map(|line| line.size());
        if let Some(size) = wanted.or(stated) {
            table = table.fitted(size)?;
        } else if table.cells().any(|(_, word)| word.text() == ".") {
            // Where empty cells are written out, those left blank are a spreadsheet's margins.
            table = table.trimmed();
        }
        let size = table.size()?;
        for line in document.lines() {
            let is_row = table.rows().iter().any(|row| std::ptr::eq(row.line(), line));
            if !is_row {
                refuse_stray_row(line, size, characters)?;
            }
        }
        Self::new(size, read_cells(table.cells(), characters)?).map_err(|cause| table.error(cause))
    }

    fn new(size: Size, cells: Vec<(char, Word<'a>)>) -> Result<Self, Problem> {
        if cells.is_empty() || size.rows.max(size.columns) > MOST_CELLS {
            return Err(Problem::OutOfRange(size));
        }
        Ok(Self { size, cells })
    }

    /// The size of the board.
    pub fn size(&self) -> Size {
        self.size
    }

    /// What a cell holds. A cell off the board is empty.
    pub fn at(&self, cell: Cell) -> char {
        if self.size.contains(cell) { self.cells[self.size.index(cell)].0 } else { EMPTY }
    }

    /// An error that points at a cell, or at the first if that one is off the board.
    pub fn error(&self, cell: Cell, cause: impl Error + Send + Sync + 'static) -> ReadError {
        let index = if self.size.contains(cell) { self.size.index(cell) } else { 0 };
        self.cells[index].1.error(cause)
    }
}

fn character_in(text: &str, characters: &str) -> Option<char> {
    // A spreadsheet may write 7 as 7.0.
    let text = text.strip_suffix(".0").filter(|digit| digit.len() == 1).unwrap_or(text);
    if let Ok(written) = text.parse::<char>() {
        if characters.contains(written) {
            return Some(written);
        } else if let Some(known) = characters.chars().find(|c| c.eq_ignore_ascii_case(&written)) {
            return Some(known);
        }
    }
    ALSO_EMPTY.contains(&text).then_some(EMPTY)
}

fn read_cell(word: Word<'_>, characters: &str) -> Result<char, ReadError> {
    /// Enough of a long word to recognise it by.
    const QUOTED: usize = 20;
    character_in(word.text(), characters).ok_or_else(|| {
        let known = list(characters.chars().filter(|&character| character != EMPTY));
        word.error(Problem::Unknown(word.text().chars().take(QUOTED).collect(), known))
    })
}

fn read_cells<'a>(
    words: impl Iterator<Item = (Cell, Word<'a>)>,
    characters: &str,
) -> Result<Vec<(char, Word<'a>)>, ReadError> {
    words.map(|(_, word)| Ok((read_cell(word, characters)?, word))).collect()
}

/// Fails if a line beside the grid may be one of its rows, mistyped. To pass over it as a title
/// would be to read another puzzle.
fn refuse_stray_row(line: &TextLine, size: Size, characters: &str) -> Result<(), ReadError> {
    let states_size = line.size() == Some(size)
        || line
            .numbers()
            .is_some_and(|numbers| numbers == [size.rows, size.columns] || numbers == [size.rows]);
    let is_remark =
        line.text().starts_with("## ") || (line.is_comment() && !characters.contains('#'));
    if states_size || is_remark || is_words_or_rule(line) || is_date(line) {
        return Ok(());
    }
    let glyphs: Vec<_> =
        line.whole().characters().filter(|glyph| !glyph.is_any(&SEPARATORS)).collect();
    // At a row's length, the first wrong character is the best place to point at.
    if glyphs.len() == size.columns {
        for glyph in &glyphs {
            read_cell(*glyph, characters)?;
        }
    }
    let known = glyphs.iter().filter(|glyph| character_in(glyph.text(), characters).is_some());
    if 2 * known.count() > glyphs.len() {
        return Err(line.error(Problem::StrayRow(size.columns)));
    }
    Ok(())
}

/// Whether a line is a date such as `2025-03-01`, which a puzzle of digits could mistake for a row.
fn is_date(line: &TextLine) -> bool {
    let parts: Vec<_> = line.text().trim().split(['-', '/']).collect();
    parts.len() == 3 && parts.iter().all(|part| part.parse::<u16>().is_ok())
}
