//! The stars of one row.

use puzzle_kit::bits;

use crate::puzzle::Puzzle;

/// Bit `c` is set if column `c` has a star.
#[derive(Clone, Copy)]
pub(super) struct StarRow(u32);

impl StarRow {
    pub(super) const EMPTY: Self = Self(0);

    #[inline(always)]
    pub(super) fn is_free(self, column: usize) -> bool {
        self.0 >> column & 1 == 0
    }

    /// The columns that have a star, from the left.
    #[inline(always)]
    pub(super) fn columns(self) -> impl Iterator<Item = usize> + Clone {
        bits(self.0)
    }

    /// The columns of a board that have none.
    #[inline(always)]
    pub(super) fn free_columns(self, side: usize) -> impl Iterator<Item = usize> + Clone {
        let on_board = u32::MAX >> (Puzzle::MAX_SIDE - side);
        bits(on_board & !self.0)
    }

    /// The free column that has `n` others before it.
    #[inline(always)]
    pub(super) fn nth_free(self, n: usize) -> usize {
        // Step over each star that is not beyond the column reached so far.
        let mut column = n;
        for taken in self.columns() {
            column += usize::from(taken <= column);
        }
        column
    }

    /// Puts a star on a free cell, or takes away the one that is there.
    #[inline(always)]
    pub(super) fn toggle(&mut self, column: usize) {
        self.0 ^= 1 << column;
    }

    /// Moves a star to a free cell.
    #[inline(always)]
    pub(super) fn shift(&mut self, from: usize, to: usize) {
        self.0 ^= (1 << from) | (1 << to);
    }
}
