//! A picture of the board, top row first, with a different mark for each piece.

use std::collections::HashSet;

use puzzle_kit::Cell;
use puzzle_kit::text::{Document, ReadError, Table, Word};

use super::card;
use crate::cell_set::CellSet;
use crate::pieces::{BOARD, CARD_PIECES, PIECES, Piece, Placement};
use crate::puzzle::Puzzle;

/// The marks of a cell with no piece on it.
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
pub(super) struct Patch<'a> {
    /// The mark, where it is first seen.
    first: Word<'a>,
    pub(super) cells: Vec<Cell>,
}

impl Patch<'_> {
    fn footprint(&self) -> CellSet {
        CellSet::of(self.cells.iter().copied())
    }

    /// The piece that has just these cells.
    pub(super) fn placement(&self) -> Option<Placement> {
        Placement::covering(self.footprint())
    }
}

/// Sorts the cells of the board by their marks, and leaves out the empty ones.
pub(super) fn patches<'a>(cells: impl Iterator<Item = (Cell, Word<'a>)> + Clone) -> Vec<Patch<'a>> {
    // Zero is an empty cell unless another mark has that job, or it is one of eleven pieces.
    let marks: HashSet<_> = cells.clone().map(|(_, word)| word.text()).collect();
    let is_zero_empty = marks.len() < PIECES && !EMPTY.iter().any(|empty| marks.contains(empty));
    let mut patches: Vec<Patch<'_>> = Vec::new();
    for (cell, word) in cells {
        if word.is_any(&EMPTY) || (is_zero_empty && word.text() == "0") {
            continue;
        }
        match patches.iter_mut().find(|patch| patch.first.text() == word.text()) {
            Some(patch) => patch.cells.push(cell),
            None => patches.push(Patch { first: word, cells: vec![cell] }),
        }
    }
    patches
}

/// The cells of the picture in a document.
pub(super) fn table(document: &Document) -> Result<Table<'_>, ReadError> {
    let error = match Table::find_square(document).fitted(BOARD) {
        Ok(table) => return Ok(table),
        Err(error) => error,
    };
    // Empty cells between tabs are lost to the search for a square, which trims them.
    Table::find(document, |_| true).fitted(BOARD).or(Err(error))
}

/// Whether the document has more cells than the three lines of a card could.
pub(super) fn is_picture(document: &Document) -> bool {
    Table::find(document, |_| true).cells().count() > BOARD.area() / 2
        && !document.content().any(card::is_full_line)
}

pub(super) fn read<'a>(
    cells: impl Iterator<Item = (Cell, Word<'a>)> + Clone,
) -> Result<Puzzle, ReadError> {
    let patches = patches(cells);
    // A card may show all three of its pieces with the same mark.
    if let [only] = &patches[..]
        && only.placement().is_none()
    {
        match &cards_covering(only.footprint())[..] {
            [] => {}
            [card] => return Puzzle::new(*card).map_err(|error| only.first.error(error)),
            cards => return Err(only.first.error(SeveralCards(cards.len()))),
        }
    }
    let mut puzzle = Puzzle::BLANK;
    for patch in patches {
        let mark = patch.first;
        let Some(placement) = patch.placement() else {
            return Err(mark.error(NotAPiece(mark.text().to_owned())));
        };
        puzzle.give(placement).map_err(|error| mark.error(error))?;
    }
    Ok(puzzle)
}

/// Every way for the three pieces of a card to cover just these cells.
fn cards_covering(cells: CellSet) -> Vec<[Placement; CARD_PIECES]> {
    let mut cards = Vec::new();
    for three in Piece::ONE_BY_THREE.placements_clear_of(!cells) {
        for two in Piece::ONE_BY_TWO.placements_clear_of(!cells | three.footprint()) {
            let rest = cells.without(three.footprint() | two.footprint());
            if rest.count() == 1
                && let Some(one) = Placement::covering(rest)
            {
                cards.push([one, two, three]);
            }
        }
    }
    cards
}

pub(super) fn write(puzzle: &Puzzle) -> String {
    let mut marks = ['.'; BOARD.area()];
    for given in puzzle.given() {
        for cell in given.cells() {
            marks[BOARD.index(cell)] = given.piece().name();
        }
    }
    BOARD.lines_of(|cell| marks[BOARD.index(cell)])
}
