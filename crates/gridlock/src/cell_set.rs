//! Sets of cells, as bitboards.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

use puzzle_kit::{Cell, bits};

use crate::pieces::{SIDE, cell_of, mask_of};

/// The number of cells on the board, and of bits in a set.
pub(crate) const CELLS: usize = SIDE * SIDE;

/// Some cells of the board. The cell at `(x, y)` is bit `8(y − 1) + (x − 1)`, so a byte is a row,
/// and the bottom row comes first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CellSet(u64);

impl CellSet {
    pub(crate) const EMPTY: Self = Self(0);
    pub(crate) const ALL: Self = Self(u64::MAX);
    const LEFT_COLUMN: Self = Self(0x0101_0101_0101_0101);
    const RIGHT_COLUMN: Self = Self(Self::LEFT_COLUMN.0 << (SIDE - 1));

    pub(crate) fn of(cells: impl Iterator<Item = Cell>) -> Self {
        Self(mask_of(cells))
    }

    /// A rectangle whose lower left cell is the bit `origin`. It must fit on the board.
    #[inline(always)]
    pub(crate) const fn rectangle(origin: usize, width: usize, height: usize) -> Self {
        let row = (1 << width) - 1;
        let column = Self::LEFT_COLUMN.0 >> (SIDE * (SIDE - height));
        // The product has a copy of the row at each cell of the column.
        Self((row * column) << origin)
    }

    #[inline(always)]
    pub(crate) const fn from_mask(mask: u64) -> Self {
        Self(mask)
    }

    /// The bare bits, for a vector lane.
    #[inline(always)]
    pub(crate) const fn mask(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(crate) fn count(self) -> u32 {
        self.0.count_ones()
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub(crate) const fn contains(self, bit: usize) -> bool {
        self.0 >> bit & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline(always)]
    pub(crate) fn is_within(self, other: Self) -> bool {
        self.without(other).0 == 0
    }

    #[inline(always)]
    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The bit of each cell, lowest first.
    #[inline(always)]
    pub(crate) fn bits(self) -> impl Iterator<Item = usize> + Clone {
        bits(self.0)
    }

    pub(crate) fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        self.bits().map(cell_of)
    }

    /// The lowest bit and the highest: of a rectangle, its lower left and upper right cells.
    pub(crate) fn first_and_last(self) -> Option<(usize, usize)> {
        let last = self.0.checked_ilog2()?;
        Some((self.0.trailing_zeros() as usize, last as usize))
    }

    /// The first bit of the set from `start` on, going round at the end; `start` if there is none.
    #[inline(always)]
    pub(crate) fn next_from(self, start: usize) -> usize {
        let start = start as u32;
        let distance = self.0.rotate_right(start).trailing_zeros();
        (start + distance) as usize % CELLS
    }

    /// The rows as seen from the bit `origin`, which becomes the lowest bit of the first. What lies
    /// beyond the edge of the board is filled with cells from its other side.
    #[inline(always)]
    pub(crate) const fn rows_from(self, origin: usize) -> [u8; SIDE] {
        self.0.rotate_right(origin as u32).to_le_bytes()
    }

    /// The cells of the board whose neighbour on the left is not in the set, or does not exist.
    #[inline(always)]
    pub(crate) fn walled_on_left(self) -> Self {
        !Self(self.0 << 1) | Self::LEFT_COLUMN
    }

    #[inline(always)]
    pub(crate) fn walled_on_right(self) -> Self {
        !Self(self.0 >> 1) | Self::RIGHT_COLUMN
    }

    #[inline(always)]
    pub(crate) fn walled_below(self) -> Self {
        !Self(self.0 << SIDE)
    }

    #[inline(always)]
    pub(crate) fn walled_above(self) -> Self {
        !Self(self.0 >> SIDE)
    }

    /// Whether a rectangle fits somewhere within the set.
    #[inline(always)]
    pub(crate) fn has_room_for(self, width: usize, height: usize) -> bool {
        // The cells at which a long enough run begins, and then a high enough stack of such runs.
        let mut runs = self.0;
        for step in 1..width {
            runs &= self.0 >> step;
        }
        let mut stacks = runs;
        for step in 1..height {
            stacks &= runs >> (SIDE * step);
        }
        // A run that begins too far to the right has spilt into the next row.
        Self(stacks).overlaps(Self::rectangle(0, SIDE + 1 - width, SIDE))
    }
}

impl BitOr for CellSet {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for CellSet {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for CellSet {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for CellSet {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}
