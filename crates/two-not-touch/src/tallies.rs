//! The running counts that make both chains' deltas a few look-ups.
//!
//! Remainders by an array's length change no index here, and spare the bounds checks.

use puzzle_kit::{Cell, Marks, Size};

use crate::puzzle::Puzzle;

const MAX: usize = Puzzle::MAX_SIDE;
/// A row of the board with a margin, rounded up to a power of two.
const STRIDE: usize = 2 * MAX;
/// The whole board with its margin, likewise.
const SPOTS: usize = STRIDE * STRIDE;

/// A cell's place on a board with an empty margin all round.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Spot(u16);

impl Spot {
    /// The spots before the first cell. With this many, a spot's remainder by `MAX` is its column.
    const MARGIN: usize = STRIDE + MAX;

    pub(crate) const fn of(cell: Cell) -> Self {
        Self((Self::MARGIN + cell.row * STRIDE + cell.column) as u16)
    }

    #[inline(always)]
    fn index(self) -> usize {
        usize::from(self.0) % SPOTS
    }

    #[inline(always)]
    pub(crate) fn row(self) -> usize {
        (self.index() - Self::MARGIN) / STRIDE
    }

    #[inline(always)]
    pub(crate) fn column(self) -> usize {
        self.index() % MAX
    }
}

/// The marks of a full board with these stars.
pub(crate) fn marks(size: Size, stars: impl Iterator<Item = Spot>) -> Marks {
    Marks::only(size.area(), stars.map(|spot| size.index(Cell::new(spot.row(), spot.column()))))
}

/// For each cell, the stars on it or touching it.
#[derive(Clone)]
pub(crate) struct Crowding([u8; SPOTS]);

impl Crowding {
    pub(crate) const NONE: Self = Self([0; _]);

    /// Counts a star in, or with -1 `stars` counts it out.
    #[inline(always)]
    pub(crate) fn add(&mut self, spot: Spot, stars: i8) {
        for middle in [spot.index() - STRIDE, spot.index(), spot.index() + STRIDE] {
            for count in &mut self.0[middle - 1..middle + 2] {
                *count = count.wrapping_add_signed(stars);
            }
        }
    }

    pub(crate) fn at(&self, spot: Spot) -> i8 {
        self.0[spot.index()] as i8
    }

    /// The pairs of stars that touch.
    pub(crate) fn pairs(&self, stars: impl Iterator<Item = Spot>) -> i32 {
        // Each star counts itself once, and each pair is seen from both ends.
        stars.map(|spot| i32::from(self.0[spot.index()]) - 1).sum::<i32>() / 2
    }

    /// The change in that number if a star moved. It is one too high if the two cells touch.
    #[inline(always)]
    pub(crate) fn transfer(&self, from: Spot, to: Spot) -> i32 {
        i32::from(self.0[to.index()]) - (i32::from(self.0[from.index()]) - 1)
    }
}

/// For each row, column or region, its stars beyond the number that it needs.
#[derive(Clone)]
pub(crate) struct Excess([i16; MAX]);

/// For each unit, what the energy gains if a star enters it, and what it loses if one leaves.
pub(crate) struct Tolls {
    pub(crate) entering: [i8; MAX],
    pub(crate) leaving: [i8; MAX],
}

impl Excess {
    pub(crate) fn of_no_stars(needed: usize) -> Self {
        Self([-(needed as i16); _])
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, unit: usize, stars: i8) {
        self.0[unit % MAX] += i16::from(stars);
    }

    /// The stars that are too many, in all.
    pub(crate) fn surplus(&self) -> i32 {
        self.0.iter().map(|&excess| i32::from(excess.max(0))).sum()
    }

    /// The tolls, where each star too many has an energy of `weight`.
    #[inline(always)]
    pub(crate) fn tolls(&self, weight: i8) -> Tolls {
        let (mut entering, mut leaving) = ([0; MAX], [0; MAX]);
        for unit in 0..MAX {
            entering[unit] = weight * i8::from(self.0[unit] >= 0);
            leaving[unit] = weight * i8::from(self.0[unit] > 0);
        }
        Tolls { entering, leaving }
    }

    /// The change in the surplus if a star moved from one unit to a different one.
    #[inline(always)]
    pub(crate) fn transfer(&self, from: usize, to: usize) -> i32 {
        i32::from(self.0[to % MAX] >= 0) - i32::from(self.0[from % MAX] > 0)
    }
}
