//! What is left to do on a board, and the placements that could do it.

use std::sync::LazyLock;

use puzzle_kit::Marks;

use super::sets::{PieceSet, PlacementSet};
use crate::cell_set::{CELLS, CellSet};
use crate::pieces::{PIECES, Piece, Placement, SITES};
use crate::puzzle::placed;

/// Something that must happen in exactly one way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    /// This bit's cell must be covered.
    Cell(usize),
    /// This piece must lie somewhere.
    Piece(Piece),
}

impl Need {
    fn index(self) -> usize {
        match self {
            Self::Cell(bit) => PIECES + bit,
            Self::Piece(piece) => piece.index(),
        }
    }

    fn met_by(placement: Placement) -> impl Iterator<Item = Self> {
        placement.footprint().bits().map(Self::Cell).chain([Self::Piece(placement.piece())])
    }

    /// Every placement that would meet it on an empty board.
    fn placements(self) -> &'static PlacementSet {
        static TABLE: LazyLock<Vec<PlacementSet>> = LazyLock::new(placements_by_need);
        &TABLE[self.index()]
    }
}

fn placements_by_need() -> Vec<PlacementSet> {
    let mut table = vec![PlacementSet::EMPTY; PIECES + CELLS];
    for placement in (0..SITES).filter_map(Placement::at_site) {
        for need in Need::met_by(placement) {
            table[need.index()].insert(placement);
        }
    }
    table
}

/// A need that is not yet met, and the number of ways to meet it. The fewer, the *narrower* it is.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) need: Need,
    pub(super) ways: usize,
}

/// The cells that are not yet covered, and the pieces that are not yet placed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Remainder {
    free: CellSet,
    loose: PieceSet,
}

#[derive(Clone, Copy)]
pub(super) struct Position {
    remainder: Remainder,
    /// The placements of loose pieces that fit, and are not ruled out.
    options: PlacementSet,
}

impl Position {
    pub(super) fn new(marks: &Marks) -> Self {
        let remainder = Remainder { free: CellSet::ALL, loose: PieceSet::ALL };
        let empty = Self { remainder, options: PlacementSet::open_in(marks) };
        placed(marks).fold(empty, Self::after)
    }

    /// The position with one more piece placed.
    pub(super) fn after(mut self, placement: Placement) -> Self {
        self.remainder.free = self.remainder.free.without(placement.footprint());
        self.remainder.loose.remove(placement.piece());
        // No need may be met twice.
        for need in Need::met_by(placement) {
            self.options.remove_all(need.placements());
        }
        self
    }

    /// What tells it from the other positions that follow from the same marks.
    pub(super) fn remainder(&self) -> Remainder {
        self.remainder
    }

    pub(super) fn ways(&self, need: Need) -> impl Iterator<Item = Placement> {
        self.options.shared_with(need.placements())
    }

    /// Each need that is left. Large pieces come first, as they catch the eye.
    pub(super) fn choices(&self) -> impl Iterator<Item = Choice> {
        let Remainder { free, loose } = self.remainder;
        let pieces = Piece::all().rev().filter(move |&piece| loose.contains(piece));
        let needs = pieces.map(Need::Piece).chain(free.bits().map(Need::Cell));
        needs.map(|need| Choice { need, ways: self.options.count_shared_with(need.placements()) })
    }
}
