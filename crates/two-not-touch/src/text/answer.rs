//! A player's stars and crosses.

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{Document, ReadError, Table, Word};
use puzzle_kit::{Marks, Rules};

use super::codes;
use crate::puzzle::{Puzzle, region_name};

/// What may fill the other cells of a grid that has `x` for a star.
const BLANKS: [&str; 6] = [".", "-", "_", "·", "0", ""];

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is not a mark: use * for a star, x for an empty cell and . for an open one")]
struct UnknownMark(String);

/// The marks on a printed board, in a pzprv3 file, or in a grid.
pub(super) fn read(puzzle: &Puzzle, document: &Document) -> Result<Marks, ReadError> {
    if let Some(sketch) = Sketch::find(document, puzzle.size())? {
        return Ok(in_sketch(puzzle, &sketch));
    }
    let cells: Vec<Word<'_>> = match codes::pzprv3_marks(document, puzzle.size())? {
        Some(cells) => cells,
        None => {
            let table = Table::find(document, |text| mark(text).is_some());
            table.fitted(puzzle.size())?.cells().map(|(_, word)| word).collect()
        }
    };
    let marks = cells.iter().map(read_mark).collect::<Result<Marks, _>>()?;
    if has_x_for_star(puzzle, &cells) {
        return Ok(cells.iter().map(|word| is_x(word).then_some(true)).collect());
    }
    Ok(marks)
}

/// Whether a cell has a star, is empty or is open; `None` if it is none of them.
fn mark(text: &str) -> Option<Option<bool>> {
    match &*text.to_lowercase() {
        "*" | "★" | "☆" | "⭐" | "#" | "1" | "q" | "s" => Some(Some(true)),
        "x" | "×" | "·" | "+" | "0" => Some(Some(false)),
        "." | "-" | "_" | "?" | "" => Some(None),
        _ => None,
    }
}

fn read_mark(word: &Word<'_>) -> Result<Option<bool>, ReadError> {
    mark(word.text()).ok_or_else(|| word.error(UnknownMark(word.text().into())))
}

fn in_sketch(puzzle: &Puzzle, sketch: &Sketch<'_>) -> Marks {
    let mut marks = Vec::new();
    for (cell, word) in sketch.cells() {
        // An open cell shows its region's letter, and some of those are marks too.
        let name = puzzle.region(cell).map(region_name);
        let is_open = name.is_some_and(|name| word.text().starts_with(name));
        marks.push(if is_open { None } else { mark(word.text()).flatten() });
    }
    Marks::from_iter(marks)
}

fn is_x(word: &Word<'_>) -> bool {
    word.is_any(&["x"])
}

/// Whether a grid has only `x` and blanks, with as many `x` in each row as it needs stars.
/// Crossed-out cells never fall so in most of the columns too.
fn has_x_for_star(puzzle: &Puzzle, cells: &[Word<'_>]) -> bool {
    let (side, stars) = (puzzle.side(), puzzle.stars());
    let (mut in_rows, mut in_columns) = (vec![0; side], vec![0; side]);
    for (cell, word) in puzzle.size().cells().zip(cells) {
        if is_x(word) {
            in_rows[cell.row] += 1;
            in_columns[cell.column] += 1;
        } else if !word.is_any(&BLANKS) {
            return false;
        }
    }
    let right_columns = in_columns.iter().filter(|&&count| count == stars).count();
    in_rows.iter().all(|&count| count == stars) && 2 * right_columns > side
}
