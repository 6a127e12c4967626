//! A picture of the board, top row first, with a different mark for each piece.

use std::collections::HashSet;

use puzzle_kit::text::{Document, ReadError, Table, TextLine, Word};
use puzzle_kit::{Cell, Fault};

use crate::pieces::{BOARD, CARD_PIECES, PIECES, Piece, Placement, mask_of};
use crate::puzzle::{Puzzle, Violation};

const EMPTY: [&str; 6] = [".", "-", "_", "·", "", " "];

#[derive(Debug, thiserror::Error)]
#[error(
    "the cells marked `{0}` do not form one of the pieces; give each piece a mark of its own, \
     and . to empty cells"
)]
struct NotAPiece(String);

#[derive(Debug, thiserror::Error)]
#[error(
    "the marked cells split into a card's pieces in {0} ways; give each piece a mark of its own"
)]
struct SeveralCards(usize);

/// The cells that share a mark.
pub(super) struct Shape<'a> {
    first: Word<'a>,
    cells: Vec<Cell>,
}

impl Shape<'_> {
    fn piece(&self) -> Option<Placement> {
        Placement::covering(mask_of(self.cells.iter().copied()))
    }

    pub(super) fn piece_or_slip(self) -> Result<Placement, Fault<Violation>> {
        self.piece().ok_or_else(|| Fault::new(Violation::NoSuchPiece(self.cells[0]), self.cells))
    }
}

/// `cells` are those of the board.
pub(super) fn shapes<'a>(cells: impl Iterator<Item = (Cell, Word<'a>)> + Clone) -> Vec<Shape<'a>> {
    // Zero is an empty cell unless another mark has that job, or it is one of eleven pieces.
    let marks: HashSet<_> = cells.clone().map(|(_, word)| word.text()).collect();
    let is_zero_empty = marks.len() < PIECES && !EMPTY.iter().any(|empty| marks.contains(empty));
    let is_empty = |word: &Word<'_>| word.is_any(&EMPTY) || (is_zero_empty && word.text() == "0");
    let mut shapes: Vec<Shape<'_>> = Vec::new();
    for (cell, word) in cells.filter(|(_, word)| !is_empty(word)) {
        match shapes.iter_mut().find(|shape| shape.first.text() == word.text()) {
            Some(shape) => shape.cells.push(cell),
            None => shapes.push(Shape { first: word, cells: vec![cell] }),
        }
    }
    shapes
}

pub(super) fn table(document: &Document) -> Result<Table<'_>, ReadError> {
    // Empty cells between tabs are lost to the search for a square, which trims them.
    Table::find_square(document)
        .fitted(BOARD)
        .or_else(|error| Table::find(document, |_| true).fitted(BOARD).map_err(|_| error))
}

/// Whether the document has more cells than the three lines of a card could.
pub(super) fn is_picture(document: &Document) -> bool {
    Table::find(document, |_| true).cells().count() > BOARD.area() / 2
        && !document.content().any(is_line_of_card)
}

pub(super) fn read<'a>(
    cells: impl Iterator<Item = (Cell, Word<'a>)> + Clone,
) -> Result<Puzzle, ReadError> {
    let shapes = shapes(cells);
    if let [only] = &shapes[..]
        && only.piece().is_none()
    {
        match &cards_covering(mask_of(only.cells.iter().copied()))[..] {
            [] => {}
            [card] => return Puzzle::new(*card).map_err(|error| only.first.error(error)),
            cards => return Err(only.first.error(SeveralCards(cards.len()))),
        }
    }
    let mut puzzle = Puzzle::new([]).map_err(ReadError::new)?;
    for shape in shapes {
        let placement = shape
            .piece()
            .ok_or_else(|| shape.first.error(NotAPiece(shape.first.text().to_owned())))?;
        puzzle.give(placement).map_err(|error| shape.first.error(error))?;
    }
    Ok(puzzle)
}

/// Every way for the three pieces of a card to cover just these cells.
fn cards_covering(cells: u64) -> Vec<[Placement; CARD_PIECES]> {
    let mut cards = Vec::new();
    for three in Piece::nth(2).placements_off(!cells) {
        for two in Piece::nth(1).placements_off(!cells | three.mask()) {
            let rest = cells & !three.mask() & !two.mask();
            if rest.count_ones() == 1 {
                cards.extend(Placement::covering(rest).map(|one| [one, two, three]));
            }
        }
    }
    cards
}

pub(super) fn write(puzzle: &Puzzle) -> String {
    BOARD.lines_of(|cell| {
        puzzle
            .given()
            .find(|given| given.cells().any(|own| own == cell))
            .map_or('.', |given| given.piece().name())
    })
}

fn is_line_of_card(line: &TextLine) -> bool {
    let [x, y, way] = line.words()[..] else { return false };
    let is_place = x.as_number().is_some() && y.as_number().is_some();
    is_place && way.is_any(&["h", "v", "horizontal", "vertical"])
}
