//! Boards that are drawn: Simple Loop's grid of open and blocked cells, and our own printed board.

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{Document, PzprFile, ReadError, ReadOptions, Table, TextLine, Word};
use puzzle_kit::{Cell, Size};

use crate::puzzle::{Puzzle, Signal};

/// The marks that other programs and people use for the two kinds of cell.
const OPEN: [&str; 8] = [".", "-", "_", "0", "o", "·", "□", ""];
const BLOCKED: [&str; 8] = ["x", "*", "#", "1", "b", "@", "■", "█"];
/// The first rows of a grid are enough to tell it from a list.
const ROWS_TO_JUDGE: usize = 3;

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("`{0}` is not a cell: use . or 0 for an open one, and x or 1 for a blocked one")]
    UnknownMark(String),
    #[error(
        "`{0}` and `{1}` would both mean the same; a grid has one mark for open cells, and one \
         for blocked ones"
    )]
    TwoMarks(String, String),
    #[error(
        "most cells would be blocked; use . or 0 for an open one, and x or 1 for a blocked one"
    )]
    MostlyBlocked,
    #[error("the header says {0}, and the grid is {1}")]
    HeaderSize(Size, Size),
}

/// An empty board, or an error that points at `place`.
fn blank(size: Size, options: &ReadOptions, place: Word<'_>) -> Result<Puzzle, ReadError> {
    options.confirm_size(size, place)?;
    Puzzle::new(size).map_err(|error| place.error(error))
}

/// For each cell, whether its mark is one of the blocked ones.
fn are_blocked(cells: &[Word<'_>]) -> Result<Vec<bool>, ReadError> {
    // A third mark is a sign of another puzzle.
    let mut open_mark = None;
    let mut blocked_mark = None;
    let mut blocked = Vec::new();
    for word in cells {
        let is_blocked = word.is_any(&BLOCKED);
        if !is_blocked && !word.is_any(&OPEN) {
            return Err(word.error(Problem::UnknownMark(word.text().to_owned())));
        }
        let seen = if is_blocked { &mut blocked_mark } else { &mut open_mark };
        let first = *seen.get_or_insert(word.text());
        if !word.is_any(&[first]) {
            return Err(word.error(Problem::TwoMarks(first.to_owned(), word.text().to_owned())));
        }
        blocked.push(is_blocked);
    }
    Ok(blocked)
}

/// Entries of a list may look like rows too, but a grid has no number beyond one.
pub(super) fn begins_grid(lines: &[TextLine]) -> bool {
    Document::begins_grid(lines) && lines.iter().take(ROWS_TO_JUDGE).all(is_binary)
}

fn is_binary(line: &TextLine) -> bool {
    !line.text().contains(|c| ('2'..='9').contains(&c))
}

/// Whether a document has a grid in it, whatever else it has.
pub(super) fn is_in(document: &Document) -> bool {
    (0..document.lines().len()).any(|start| begins_grid(&document.lines()[start..]))
}

pub(super) fn read(document: &Document, options: &ReadOptions) -> Result<Puzzle, ReadError> {
    let table = Table::find(document, is_mark);
    let size = table.size()?;
    let cells: Vec<Word<'_>> = table.cells().map(|(_, word)| word).collect();
    let blocked = are_blocked(&cells)?;
    for line in table.notes() {
        check_header(line, size)?;
    }
    let blocked_cells = blocked.iter().filter(|&&is_blocked| is_blocked).count();
    // A grid that is mostly blocked may well have its two marks the other way round.
    if 2 * blocked_cells > size.area() {
        return Err(table.error(Problem::MostlyBlocked));
    }
    Ok(Puzzle { blocked, ..blank(size, options, cells[0])? })
}

fn is_mark(text: &str) -> bool {
    OPEN.iter().chain(&BLOCKED).any(|mark| mark.eq_ignore_ascii_case(text))
}

/// Refuses a line beside the grid that states another size than the grid has.
fn check_header(line: &TextLine, size: Size) -> Result<(), ReadError> {
    let stated = match line.numbers().as_deref() {
        Some(&[rows, columns]) => Some(Size::new(rows, columns)),
        _ => line.size(),
    };
    // Other programs put the columns first.
    let transposed = Size::new(size.columns, size.rows);
    match stated {
        Some(stated) if stated != size && stated != transposed => {
            Err(line.error(Problem::HeaderSize(stated, size)))
        }
        _ => Ok(()),
    }
}

pub(super) fn read_pzprv3(
    mut file: PzprFile<'_>,
    options: &ReadOptions,
) -> Result<Puzzle, ReadError> {
    let blank = blank(file.size(), options, file.signature())?;
    Ok(Puzzle { blocked: are_blocked(&file.cells()?)?, ..blank })
}

pub(super) fn read_sketch(sketch: &Sketch<'_>, options: &ReadOptions) -> Result<Puzzle, ReadError> {
    let mut puzzle = blank(sketch.size(), options, sketch.corner())?;
    puzzle.blocked = sketch.cells().map(|(_, word)| word.text() == "▒").collect();
    for (a, b) in sketch.size().edges() {
        if let Some(signal) = signal_between(sketch, a, b) {
            puzzle.add_signal(a, b, signal).map_err(|error| sketch.corner().error(error))?;
        }
    }
    Ok(puzzle)
}

/// A green signal is dashed, or has the loop drawn across it, and a red one is heavy.
fn signal_between(sketch: &Sketch<'_>, a: Cell, b: Cell) -> Option<Signal> {
    match sketch.between(a, b)?.text() {
        "┆" | "╌" | "╪" | "╫" => Some(Signal::Green),
        "┃" | "━" => Some(Signal::Red),
        _ => None,
    }
}
