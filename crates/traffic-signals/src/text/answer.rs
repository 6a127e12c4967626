//! Answers: a printed board, a grid of line-drawing characters, a list of cells, or a grid that
//! numbers the cells in the order of their visits.

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{Document, ReadError, Table, TextLine, Word};
use puzzle_kit::{Answer, Cell, Fault, Marks, Size};

use super::lists::{cell, cell_words};
use crate::edges::{site, site_count};
use crate::puzzle::Puzzle;
use crate::rules::{SHORTEST_LOOP, Violation};

/// The characters of a drawing whose line leaves the cell on each side.
const LEADS_RIGHT: &str = "─┌└═╔╚━┏┗╭╰-LF";
const LEADS_LEFT: &str = "─┐┘═╗╝━┓┛╮╯-J7";
const LEADS_DOWN: &str = "│┌┐║╔╗┃┏┓╭╮|F7";
const LEADS_UP: &str = "│└┘║╚╝┃┗┛╰╯|LJ";
/// The characters for a cell with no line.
const NO_LINE: &str = ".·#▒█";
/// Every loop has an upper left corner, so a drawing of one has one of these.
const UPPER_LEFT_CORNERS: [&str; 6] = ["┌", "╔", "┏", "╭", "F-", "F7"];

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error(
        "`{0}` is not a piece of the loop: use ─ │ ┌ ┐ └ ┘, or - | F 7 L J, and . for an open cell"
    )]
    UnknownPiece(String),
    #[error(
        "no answer was found: give the cell numbers along the loop, or a board with the loop \
         drawn in"
    )]
    NoAnswer,
}

pub(super) fn read(puzzle: &Puzzle, document: &Document) -> Result<Answer<Violation>, ReadError> {
    let size = puzzle.size;
    if let Some(sketch) = Sketch::find(document, size)? {
        return Ok(edge_marks(size, |a, b| printed_mark(&sketch, a, b)).into());
    }
    if document.lines().iter().any(has_corner) || !document.content().any(is_list) {
        return read_drawing(size, document);
    }
    // A grid of numbers can be read in both ways. The one that makes more sense is meant.
    let as_list = listed_stretches(size, document).map(|listed| from_stretches(puzzle, listed));
    let Some(tour) = visiting_order(size, document) else { return as_list };
    let as_grid = from_stretches(puzzle, vec![tour]);
    match as_list {
        Ok(as_list) if as_list.slips().len() <= as_grid.slips().len() => Ok(as_list),
        _ => Ok(as_grid),
    }
}

fn has_corner(line: &TextLine) -> bool {
    UPPER_LEFT_CORNERS.iter().any(|corner| line.text().contains(corner))
}

/// Whether a line begins with a number.
fn is_list(line: &TextLine) -> bool {
    cell_words(line).first().and_then(Word::as_number).is_some()
}

/// The marks that `mark` gives to each pair of neighbours, the earlier one first.
fn edge_marks(size: Size, mark: impl Fn(Cell, Cell) -> Option<bool>) -> Marks {
    let mut marks = Marks::open(site_count(size));
    for (a, b) in size.edges() {
        marks.set(site(size, a, b), mark(a, b));
    }
    marks
}

/// What a printed board shows between two cells: a line, a cross or neither.
fn printed_mark(sketch: &Sketch<'_>, a: Cell, b: Cell) -> Option<bool> {
    match sketch.between(a, b)?.text() {
        "═" | "║" | "╪" | "╫" | "-" | "|" | "=" | "─" | "│" => Some(true),
        "×" | "x" | "X" => Some(false),
        _ => None,
    }
}

/// Reads a grid with a piece of the loop in each cell.
fn read_drawing(size: Size, document: &Document) -> Result<Answer<Violation>, ReadError> {
    let table = Table::find(document, is_piece);
    if table.rows().is_empty() {
        return Err(table.error(Problem::NoAnswer));
    }
    let mut pieces = Vec::new();
    for (_, word) in table.fitted(size)?.cells() {
        if !is_piece(word.text()) {
            return Err(word.error(Problem::UnknownPiece(word.text().to_owned())));
        }
        pieces.push(word.text());
    }
    let mut marks = Marks::open(site_count(size));
    for (a, b) in size.edges() {
        let (out, back) =
            if a.row == b.row { (LEADS_RIGHT, LEADS_LEFT) } else { (LEADS_DOWN, LEADS_UP) };
        // One side is enough, since the other cell may not be filled in yet.
        if leads(pieces[size.index(a)], out) || leads(pieces[size.index(b)], back) {
            marks.set(site(size, a, b), Some(true));
        }
    }
    Ok(marks.into())
}

fn is_piece(text: &str) -> bool {
    // Whatever leads up also leads some other way.
    [LEADS_RIGHT, LEADS_LEFT, LEADS_DOWN, NO_LINE].iter().any(|set| set.contains(text))
}

/// Whether a piece has one of the characters that lead some way.
fn leads(piece: &str, way: &str) -> bool {
    piece.contains(|c| way.contains(c))
}

/// The cells that each line lists.
fn listed_stretches(size: Size, document: &Document) -> Result<Vec<Vec<Cell>>, ReadError> {
    let mut stretches = Vec::new();
    for line in document.content() {
        if is_list(line) {
            let cells = cell_words(line).into_iter().map(|word| cell(size, word));
            stretches.push(cells.collect::<Result<_, _>>()?);
        }
    }
    Ok(stretches)
}

/// The cells in order, if the document is a grid of their places in the tour.
fn visiting_order(size: Size, document: &Document) -> Option<Vec<Cell>> {
    let table = Table::find(document, |_| true);
    if table.size().ok()? != size {
        return None;
    }
    let mut visits = Vec::new();
    for (cell, word) in table.cells() {
        if let Some(place) = word.as_number() {
            visits.push((place, cell));
        }
    }
    visits.sort_unstable();
    // The places must count up from one, with no gap and no repeat.
    let mut tour = Vec::new();
    for (place, cell) in visits {
        if place != tour.len() + 1 {
            return None;
        }
        tour.push(cell);
    }
    Some(tour)
}

/// Each line is a stretch of the loop, unless together they list it all.
fn from_stretches(puzzle: &Puzzle, mut stretches: Vec<Vec<Cell>>) -> Answer<Violation> {
    let size = puzzle.size;
    let mut all = stretches.concat();
    let is_whole_loop = all.len() >= puzzle.loop_length()
        && (stretches.len() == 1 || repeats(size, &all).is_empty());
    if is_whole_loop {
        // The step back to the first cell goes without saying.
        if let [first, .., last] = all[..]
            && first != last
        {
            all.push(first);
        }
        stretches = vec![all];
    }

    let mut marks = Marks::open(site_count(size));
    let mut slips = Vec::new();
    for stretch in stretches {
        for cell in repeats(size, &stretch) {
            slips.push(Fault::new(Violation::Repeated(cell), [cell]));
        }
        for &[a, b] in stretch.array_windows() {
            match a.distance(b) {
                // That is reported as a repeat.
                0 => {}
                1 => marks.set(site(size, a, b), Some(true)),
                _ => slips.push(Fault::new(Violation::Jump(a, b), [a, b])),
            }
        }
    }
    Answer::new(marks, slips)
}

/// Each visit to a cell that a stretch has visited before, but for a last one that closes a loop.
fn repeats(size: Size, stretch: &[Cell]) -> Vec<Cell> {
    let visits = match stretch.split_last() {
        Some((last, rest)) if rest.len() >= SHORTEST_LOOP && *last == rest[0] => rest,
        _ => stretch,
    };
    let mut is_seen = vec![false; size.area()];
    let mut repeats = Vec::new();
    for &cell in visits {
        if is_seen[size.index(cell)] {
            repeats.push(cell);
        }
        is_seen[size.index(cell)] = true;
    }
    repeats
}
