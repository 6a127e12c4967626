//! A grid of circles.

use puzzle_kit::draw::Sketch;
use puzzle_kit::generate::Clued;
use puzzle_kit::text::{
    Assumption, Document, ReadError, ReadOptions, Reading, Table, TextLine, Word,
};
use puzzle_kit::{Cell, Marks, Rules, Size};

use super::SMALLEST_GUESS;
use crate::puzzle::Puzzle;

#[derive(Debug, thiserror::Error)]
enum GridProblem {
    #[error(
        "`{0}` is not a circle: use 0, w or ○ for white, 1, b or ● for black, and . for an empty \
         cell"
    )]
    UnknownMark(String),
    #[error("the header says {0}, and the grid is {1}")]
    HeaderSize(Size, Size),
}

/// Whether a cell is black, white or empty; `None` if it is none of them.
pub(super) fn mark(text: &str) -> Option<Option<bool>> {
    match &*text.to_lowercase() {
        "1" | "1.0" | "b" | "black" | "●" | "⚫" | "⬤" => Some(Some(true)),
        "0" | "0.0" | "w" | "white" | "○" | "⚪" | "◯" => Some(Some(false)),
        "" | " " | "." | "-" | "_" | "·" | "–" | "—" | "?" | "・" | "-1" => Some(None),
        _ => None,
    }
}

/// The circles in some cells, which come in reading order.
pub(super) fn marks<'a>(cells: impl Iterator<Item = (Cell, Word<'a>)>) -> Result<Marks, ReadError> {
    cells.map(|(_, word)| read_mark(word)).collect()
}

fn read_mark(word: Word<'_>) -> Result<Option<bool>, ReadError> {
    mark(word.text()).ok_or_else(|| word.error(GridProblem::UnknownMark(word.text().to_owned())))
}

pub(super) fn find(document: &Document) -> Table<'_> {
    Table::find(document, |text| mark(text).is_some())
}

/// Whether a line holds all the cells of a square board, and too many to be a row of one.
pub(super) fn is_whole_grid(line: &TextLine) -> bool {
    let mut count = 0_usize;
    for cell in line.whole().characters() {
        if cell.text() == " " || mark(cell.text()).is_none() {
            return false;
        }
        count += 1;
    }
    count > Puzzle::MAX_SIDE && count.isqrt().pow(2) == count
}

/// On a board that shows which circles are clues, the others are a player's.
pub(super) fn read_sketch(sketch: &Sketch<'_>, options: &ReadOptions) -> Result<Puzzle, ReadError> {
    let size = sketch.size();
    options.confirm_size(size, sketch.corner())?;
    let blank = Puzzle::new(size, []).map_err(|error| sketch.corner().error(error))?;
    let mut clues = marks(sketch.cells())?;
    if size.cells().any(|cell| sketch.is_clue(cell)) {
        for (site, cell) in size.cells().enumerate() {
            if !sketch.is_clue(cell) {
                clues.set(site, None);
            }
        }
    }
    Ok(blank.with_clues(&clues))
}

pub(super) fn read(
    document: &Document,
    options: &ReadOptions,
) -> Result<Vec<Reading<Puzzle>>, ReadError> {
    let table = find(document);
    if let Some(size) = options.given_size() {
        return Ok(vec![Reading::certain(read_at(&table, size)?)]);
    }
    let header = table.notes().iter().find_map(|&line| Some((line.size()?, line)));
    if writes_empty_cells_as_nothing(&table) {
        return match header {
            Some((size, _)) => Ok(vec![Reading::certain(read_at(&table, size)?)]),
            None => with_unclear_margins(&table),
        };
    }

    // Every cell is written out, so the grid shows its own size.
    let trimmed = table.clone().trimmed();
    let mut size = trimmed.clone().unfolded().size()?;
    if let Some((stated, line)) = header {
        // A grid on one line can be folded to any size that has as many cells.
        if stated != size && stated.area() != trimmed.size()?.columns {
            return Err(line.error(GridProblem::HeaderSize(stated, size)));
        }
        size = stated;
    }
    let blank = Puzzle::new(size, []).map_err(|error| table.error(error))?;
    let clues = marks(trimmed.fitted(size)?.cells())?;
    Ok(vec![Reading::certain(blank.with_clues(&clues))])
}

/// The puzzle in a table, taken to be of this size.
fn read_at(table: &Table<'_>, size: Size) -> Result<Puzzle, ReadError> {
    let blank = Puzzle::new(size, []).map_err(|error| table.error(error))?;
    let clues = marks(table.clone().fitted(size)?.cells())?;
    Ok(blank.with_clues(&clues))
}

/// Whether some cells have nothing in them, and none has a sign for an empty cell such as `.`.
fn writes_empty_cells_as_nothing(table: &Table<'_>) -> bool {
    let mut has_nothing = false;
    for (_, word) in table.cells() {
        if word.text().is_empty() {
            has_nothing = true;
        } else if mark(word.text()) == Some(None) {
            return false;
        }
    }
    has_nothing
}

/// Where an empty cell is written as nothing, empty cells at the edge may be board or margin, so
/// each size that holds all the circles is a reading, the largest first.
fn with_unclear_margins(table: &Table<'_>) -> Result<Vec<Reading<Puzzle>>, ReadError> {
    let found = table.size()?;
    let even = Size::new(found.rows - found.rows % 2, found.columns - found.columns % 2);
    let largest_square = even.rows.min(even.columns).min(Puzzle::MAX_SIDE);
    let mut sizes = vec![even];
    sizes.extend((SMALLEST_GUESS..=largest_square).rev().step_by(2).map(Size::square));
    sizes.dedup();

    let mut readings = Vec::new();
    for size in sizes {
        if let Ok(puzzle) = read_at(table, size) {
            readings.push(Reading::assuming(Assumption::Size(size), puzzle));
        }
    }
    match &readings[..] {
        // The size as found gives the error that is most to the point.
        [] => Ok(vec![Reading::certain(read_at(table, found)?)]),
        [only] if only.puzzle().size() == found => {
            Ok(vec![Reading::certain(only.puzzle().clone())])
        }
        _ => Ok(readings),
    }
}
