//! Answers: a printed board, a grid of line-drawing characters, a list of cells, or a grid that
//! numbers the cells in the order of their visits.

use puzzle_kit::draw::Sketch;
use puzzle_kit::text::{Document, ReadError, Table};
use puzzle_kit::{Answer, Cell, Fault, Marks, Size};

use super::lists::{cell, cell_words};
use crate::edges::site;
use crate::puzzle::Puzzle;
use crate::rules::Violation;

const LEADS_RIGHT: &str = "─┌└═╔╚━┏┗╭╰-LF";
const LEADS_LEFT: &str = "─┐┘═╗╝━┓┛╮╯-J7";
const LEADS_DOWN: &str = "│┌┐║╔╗┃┏┓╭╮|F7";
const LEADS_UP: &str = "│└┘║╚╝┃┗┛╰╯|LJ";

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
        let mark = |a, b| match sketch.between(a, b)?.text() {
            "═" | "║" | "╪" | "╫" | "-" | "|" | "=" | "─" | "│" => Some(true),
            "×" | "x" | "X" => Some(false),
            _ => None,
        };
        return Ok(edge_marks(size, mark).into());
    }
    let is_list = |line: &&puzzle_kit::text::TextLine| {
        cell_words(line).first().is_some_and(|word| word.as_number().is_some())
    };
    let is_drawn = document.lines().iter().any(|line| {
        line.text().contains(['┌', '╔', '┏', '╭'])
            || line.text().contains("F-")
            || line.text().contains("F7")
    });
    if is_drawn || !document.content().any(|line| is_list(&line)) {
        return read_drawing(size, document);
    }
    let stretches = document
        .content()
        .filter(is_list)
        .map(|line| cell_words(line).into_iter().map(|word| cell(size, word)).collect());
    let as_list = stretches
        .collect::<Result<Vec<Vec<_>>, _>>()
        .map(|stretches| from_stretches(puzzle, stretches));
    match (as_list, visiting_order(size, document).map(|tour| from_stretches(puzzle, vec![tour]))) {
        (Ok(list), Some(grid)) if list.slips().len() <= grid.slips().len() => Ok(list),
        (_, Some(grid)) => Ok(grid),
        (list, None) => list,
    }
}

fn edge_marks(size: Size, mark: impl Fn(Cell, Cell) -> Option<bool>) -> Marks {
    let mut marks = Marks::open(2 * size.area());
    size.edges().for_each(|(a, b)| marks.set(site(size, a, b), mark(a, b)));
    marks
}

fn read_drawing(size: Size, document: &Document) -> Result<Answer<Violation>, ReadError> {
    let is_piece = |text: &str| {
        [LEADS_RIGHT, LEADS_LEFT, LEADS_DOWN, ".·#▒█"].iter().any(|set| set.contains(text))
    };
    let table = Table::find(document, is_piece);
    if table.rows().is_empty() {
        return Err(table.error(Problem::NoAnswer));
    }
    let words: Vec<_> = table.fitted(size)?.cells().map(|(_, word)| word).collect();
    if let Some(word) = words.iter().find(|word| !is_piece(word.text())) {
        return Err(word.error(Problem::UnknownPiece(word.text().to_owned())));
    }
    let leads = |cell, set: &str| words[size.index(cell)].text().contains(|c| set.contains(c));
    let mark = |a: Cell, b: Cell| {
        let (out, back) =
            if a.row == b.row { (LEADS_RIGHT, LEADS_LEFT) } else { (LEADS_DOWN, LEADS_UP) };
        (leads(a, out) || leads(b, back)).then_some(true)
    };
    Ok(edge_marks(size, mark).into())
}

/// The cells in order, if the document is a grid of their places in the tour.
fn visiting_order(size: Size, document: &Document) -> Option<Vec<Cell>> {
    let table = Table::find(document, |_| true);
    table.size().ok().filter(|&found| found == size)?;
    let mut visits: Vec<_> =
        table.cells().filter_map(|(cell, word)| Some((word.as_number()?, cell))).collect();
    visits.sort_unstable();
    visits
        .iter()
        .zip(1..)
        .all(|(&(place, _), due)| place == due)
        .then(|| visits.into_iter().map(|(_, cell)| cell).collect())
}

/// Each line is a stretch of the loop, unless together they list it all.
fn from_stretches(puzzle: &Puzzle, mut stretches: Vec<Vec<Cell>>) -> Answer<Violation> {
    let size = puzzle.size;
    let repeats = |cells: &[Cell]| {
        let mut is_seen = vec![false; size.area()];
        let closed = cells
            .strip_suffix(&cells[..cells.len().min(1)])
            .filter(|rest| rest.len() >= 4)
            .unwrap_or(cells);
        closed
            .iter()
            .copied()
            .filter(|&cell| std::mem::replace(&mut is_seen[size.index(cell)], true))
            .collect::<Vec<_>>()
    };
    let mut all = stretches.concat();
    if all.len() >= puzzle.loop_length() && (stretches.len() == 1 || repeats(&all).is_empty()) {
        all.extend(all.first().copied().filter(|first| Some(first) != all.last()));
        stretches = vec![all];
    }
    let (mut marks, mut slips) = (Marks::open(2 * size.area()), Vec::new());
    for stretch in stretches {
        slips.extend(
            repeats(&stretch).into_iter().map(|cell| Fault::new(Violation::Repeated(cell), [cell])),
        );
        for &[a, b] in stretch.array_windows() {
            match a.distance(b) {
                0 => {}
                1 => marks.set(site(size, a, b), Some(true)),
                _ => slips.push(Fault::new(Violation::Jump(a, b), [a, b])),
            }
        }
    }
    Answer::new(marks, slips)
}
