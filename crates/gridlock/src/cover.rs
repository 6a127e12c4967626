//! Loose pieces that may overlap: the state of both chains.

use puzzle_kit::Marks;

use crate::pieces::{PIECES, Placement, SITES};
use crate::puzzle::Puzzle;

/// Room for every piece, and a power of two so that an index needs no bounds check.
const SLOTS: usize = PIECES.next_power_of_two();

#[derive(Clone)]
pub(crate) struct Cover {
    /// The cells under each loose piece; none for a given one.
    masks: [u64; SLOTS],
    /// The cells under one loose piece or more, and under two or more.
    once: u64,
    twice: u64,
}

impl Cover {
    pub(crate) fn new(placements: impl Iterator<Item = Placement>) -> Self {
        let mut cover = Self { masks: [0; _], once: 0, twice: 0 };
        placements.for_each(|placement| cover.shift(placement.piece().index(), placement.mask()));
        cover
    }

    #[inline(always)]
    pub(crate) fn mask(&self, piece: usize) -> u64 {
        self.masks[piece % SLOTS]
    }

    #[inline(always)]
    pub(crate) fn covered(&self) -> u64 {
        self.once
    }

    #[inline(always)]
    pub(crate) fn covered_without(&self, piece: usize) -> u64 {
        self.twice | (self.once & !self.mask(piece))
    }

    /// The cells that no loose piece covers and no given one takes, from scratch.
    pub(crate) fn count_holes(&self, taken: u64) -> i32 {
        self.masks.iter().fold(taken, |covered, mask| covered | mask).count_zeros() as i32
    }

    /// The change in the number of holes if a piece moved to cover `mask`.
    #[inline(always)]
    pub(crate) fn new_holes(&self, piece: usize, mask: u64) -> i32 {
        self.once.count_ones() as i32 - (self.covered_without(piece) | mask).count_ones() as i32
    }

    #[inline(always)]
    pub(crate) fn shift(&mut self, piece: usize, mask: u64) {
        self.masks[piece % SLOTS] = mask;
        (self.once, self.twice) = self.masks[..PIECES]
            .iter()
            .fold((0, 0), |(once, twice), mask| (once | mask, twice | (once & mask)));
    }

    pub(crate) fn marks(&self, puzzle: &Puzzle) -> Marks {
        let loose = self.masks.iter().filter_map(|&mask| Placement::covering(mask));
        Marks::only(SITES, loose.chain(puzzle.given()).map(Placement::site))
    }
}
