//! Loose pieces that may overlap: the state of both chains.

use puzzle_kit::Marks;

use crate::cell_set::CellSet;
use crate::pieces::{PIECES, Piece, Placement, SITES};
use crate::puzzle::Puzzle;

/// Room for every piece, and a power of two so that an index needs no bounds check.
const SLOTS: usize = PIECES.next_power_of_two();

/// Where the loose pieces lie. A *hole* is a cell under no piece, whether loose or given.
#[derive(Clone)]
pub(crate) struct Cover {
    /// The cells under each loose piece; none for a given one.
    footprints: [CellSet; SLOTS],
    /// The cells under one loose piece or more.
    once: CellSet,
    /// The cells under two or more, which stay covered whichever piece is lifted.
    twice: CellSet,
}

impl Cover {
    /// No piece is on the board yet.
    pub(crate) const EMPTY: Self =
        Self { footprints: [CellSet::EMPTY; _], once: CellSet::EMPTY, twice: CellSet::EMPTY };

    #[inline(always)]
    pub(crate) fn footprint(&self, piece: Piece) -> CellSet {
        self.footprints[piece.index() % SLOTS]
    }

    #[inline(always)]
    pub(crate) fn covered(&self) -> CellSet {
        self.once
    }

    /// The cells that would still be covered if a piece were lifted.
    #[inline(always)]
    pub(crate) fn covered_without(&self, piece: Piece) -> CellSet {
        self.twice | self.once.without(self.footprint(piece))
    }

    /// The number of holes, from scratch. `taken` are the cells under the given pieces.
    pub(crate) fn count_holes(&self, taken: CellSet) -> i32 {
        let mut covered = taken;
        for &footprint in &self.footprints {
            covered |= footprint;
        }
        (!covered).count() as i32
    }

    /// The change in the number of holes if a piece moved to `footprint`.
    #[inline(always)]
    pub(crate) fn new_holes(&self, piece: Piece, footprint: CellSet) -> i32 {
        let after = self.covered_without(piece) | footprint;
        self.once.count() as i32 - after.count() as i32
    }

    /// Lays a piece on `footprint`, lifting it from wherever it was.
    #[inline(always)]
    pub(crate) fn put(&mut self, piece: Piece, footprint: CellSet) {
        self.footprints[piece.index() % SLOTS] = footprint;
        // Two sets cannot tell two covers from three, so they are worked out afresh.
        let (mut once, mut twice) = (CellSet::EMPTY, CellSet::EMPTY);
        for &footprint in &self.footprints[..PIECES] {
            twice |= once & footprint;
            once |= footprint;
        }
        self.once = once;
        self.twice = twice;
    }

    pub(crate) fn marks(&self, puzzle: &Puzzle) -> Marks {
        let loose = self.footprints.iter().copied().filter_map(Placement::covering);
        Marks::only(SITES, loose.chain(puzzle.given()).map(Placement::site))
    }
}
