//! A set of cells with a vector lane for each row, so that one operation serves all the rows.

use std::ops::{Add, BitAnd, BitOr, Not, Shl, Shr, Sub};

use metropolis_core::simd::prelude::*;
use metropolis_core::simd::{mask32x8, u8x32, u32x8};

/// The rows in one vector.
pub(super) const LANES: usize = 8;
/// The columns 0, 2, 4 and so on.
const EVEN_COLUMNS: u32 = 0x5555_5555;
/// The left halves of the squares of each side into which the board divides, as columns.
const LEFT_OF_4: u32 = 0x3333_3333;
const LEFT_OF_8: u32 = 0x0f0f_0f0f;
const LEFT_OF_16: u32 = 0x00ff_00ff;
const LEFT_OF_32: u32 = 0x0000_ffff;

/// An item for each of `8 * V` lines or regions.
pub(super) type List<T, const V: usize> = [[T; LANES]; V];

/// A word for each row of a board, in `V` vectors. As a set of cells, bit `c` is column `c`, so a
/// shift to higher bits goes to the right.
#[derive(Clone, Copy)]
pub(super) struct Rows<S: Simd, const V: usize>([u32x8<S>; V]);

/// The first, third, fifth and so on of each run of cells: as many as can hold stars at once.
/// It serves for one row, or for all.
macro_rules! alternate {
    ($rows:expr, $even:expr) => {{
        let (rows, even) = ($rows, $even);
        let starts = rows & !(rows << 1);
        // Adding a run's first bit carries through the run, and clears it. That picks out the runs
        // that start on an even column.
        let even_runs = rows & !(rows + (starts & even));
        // A run that starts on an even column keeps its even cells, and any other its odd ones.
        rows & ((even_runs & even) | !(even_runs | even))
    }};
}

/// The [`alternate!`] cells of one row.
#[inline(always)]
pub(super) fn alternate(row: u32) -> u32 {
    alternate!(u64::from(row), u64::from(EVEN_COLUMNS)) as u32
}

impl<S: Simd, const V: usize> Rows<S, V> {
    /// The same word in every row.
    #[inline(always)]
    pub(super) fn splat(simd: S, word: u32) -> Self {
        Self([u32x8::splat(simd, word); V])
    }

    #[inline(always)]
    pub(super) fn load(simd: S, words: &List<u32, V>) -> Self {
        let mut rows = Self::splat(simd, 0);
        for (vector, words) in rows.0.iter_mut().zip(words) {
            *vector = u32x8::load_array_ref(simd, words);
        }
        rows
    }

    /// Every cell of the rows that are given as bits.
    #[inline(always)]
    pub(super) fn whole(simd: S, wanted: u32) -> Self {
        let mut rows = Self::splat(simd, 0);
        for vector in 0..V {
            let is_wanted = mask32x8::from_bitmask(simd, (wanted >> (LANES * vector)).into());
            rows.0[vector] = all_if(is_wanted);
        }
        rows
    }

    #[inline(always)]
    pub(super) fn words(self) -> List<u32, V> {
        let mut words = [[0; LANES]; V];
        for (vector, words) in self.0.iter().zip(&mut words) {
            vector.store_array(words);
        }
        words
    }

    #[inline(always)]
    pub(super) fn simd(self) -> S {
        self.0[0].simd
    }

    /// Joins each vector with the same one of `other`.
    #[inline(always)]
    fn zip(mut self, other: Self, join: impl Fn(u32x8<S>, u32x8<S>) -> u32x8<S>) -> Self {
        for vector in 0..V {
            self.0[vector] = join(self.0[vector], other.0[vector]);
        }
        self
    }

    /// Each row's number of cells.
    #[inline(always)]
    pub(super) fn counts(mut self) -> Self {
        for vector in &mut self.0 {
            *vector = vector.count_ones();
        }
        self
    }

    /// Every cell of the rows whose word is the other's.
    #[inline(always)]
    pub(super) fn where_equal(self, other: Self) -> Self {
        self.zip(
            other,
            #[inline(always)]
            |a, b| all_if(a.simd_eq(b)),
        )
    }

    /// Every cell of the rows whose word is less than the other's, as a signed number.
    #[inline(always)]
    pub(super) fn where_less(self, other: Self) -> Self {
        self.zip(
            other,
            #[inline(always)]
            |a, b| all_if(a.cast_signed().simd_lt(b.cast_signed())),
        )
    }

    /// The sum of all the words, as numbers.
    #[inline(always)]
    pub(super) fn sum(self) -> u32 {
        let mut sums = self.0[0];
        for &vector in &self.0[1..] {
            sums += vector;
        }
        sums.reduce_sum()
    }

    /// The union of the vectors, lane by lane.
    #[inline(always)]
    fn overlaid(self) -> u32x8<S> {
        let mut overlaid = self.0[0];
        for &vector in &self.0[1..] {
            overlaid |= vector;
        }
        overlaid
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.overlaid().simd_eq(0).all_true()
    }

    /// The columns that have a cell, as bits.
    #[inline(always)]
    pub(super) fn columns(self) -> u32 {
        // Each exchange doubles the number of rows that a lane has seen.
        let mut words = self.overlaid();
        words |= exchanged::<S, 4>(words);
        words |= exchanged::<S, 2>(words);
        words |= exchanged::<S, 1>(words);
        words[0]
    }

    /// The rows that have a cell, as bits.
    #[inline(always)]
    pub(super) fn rows(self) -> u32 {
        let mut rows = 0;
        for vector in 0..V {
            let empty = self.0[vector].simd_eq(0).to_bitmask() as u8;
            rows |= u32::from(!empty) << (LANES * vector);
        }
        rows
    }

    /// The [`alternate!`] cells of every row.
    #[inline(always)]
    pub(super) fn alternate(self) -> Self {
        alternate!(self, Self::splat(self.simd(), EVEN_COLUMNS))
    }

    /// The cells that are in one of the two sets, and not in both.
    #[inline(always)]
    pub(super) fn differences(self, other: Self) -> Self {
        (self | other) & !(self & other)
    }

    /// Every cell moved left by some columns.
    #[inline(always)]
    pub(super) fn left(self, columns: u32) -> Self {
        self >> columns
    }

    /// Every cell moved right by some columns.
    #[inline(always)]
    pub(super) fn right(self, columns: u32) -> Self {
        self << columns
    }

    /// Every cell moved up by a row.
    #[inline(always)]
    pub(super) fn up(mut self) -> Self {
        let mut below = u32x8::splat(self.simd(), 0);
        for vector in self.0.iter_mut().rev() {
            (*vector, below) = (vector.slide::<1>(below), *vector);
        }
        self
    }

    /// Every cell moved down by a row.
    #[inline(always)]
    pub(super) fn down(mut self) -> Self {
        let mut above = u32x8::splat(self.simd(), 0);
        for vector in &mut self.0 {
            (*vector, above) = (above.slide::<{ LANES - 1 }>(*vector), *vector);
        }
        self
    }

    /// The cells that touch one of these.
    #[inline(always)]
    pub(super) fn neighbours(self) -> Self {
        let beside = self.right(1) | self.left(1);
        beside | (self | beside).up() | (self | beside).down()
    }

    /// Mirrored, so that rows become columns. That exchanges the top right and bottom left quarters
    /// of the board, then those of each quarter, and so on.
    #[inline(always)]
    pub(super) fn transposed(mut self) -> Self {
        // In squares of side 32 and 16, the quarters to exchange lie in different vectors.
        let mut all = [u32x8::splat(self.simd(), 0); 4];
        all[..V].copy_from_slice(&self.0);
        for (upper, lower, half, left) in [
            (0, 2, 16, LEFT_OF_32),
            (1, 3, 16, LEFT_OF_32),
            (0, 1, 8, LEFT_OF_16),
            (2, 3, 8, LEFT_OF_16),
        ] {
            if (half as usize) < LANES * V {
                // Flipping both quarters wherever they differ exchanges them.
                let differences = ((all[upper] >> half) ^ all[lower]) & left;
                all[upper] ^= differences << half;
                all[lower] ^= differences;
            }
        }
        // In squares of side 8, 4 and 2, they lie in one vector.
        for (vector, &words) in self.0.iter_mut().zip(&all) {
            let words = exchange_quarters::<S, 4>(words, LEFT_OF_8);
            let words = exchange_quarters::<S, 2>(words, LEFT_OF_4);
            *vector = exchange_quarters::<S, 1>(words, EVEN_COLUMNS);
        }
        self
    }
}

/// Every bit of the lanes in which something holds.
#[inline(always)]
fn all_if<S: Simd>(holds: mask32x8<S>) -> u32x8<S> {
    holds.to_vector().cast_unsigned()
}

/// With lane `i` and lane `i ^ APART` in each other's places.
#[inline(always)]
fn exchanged<S: Simd, const APART: usize>(words: u32x8<S>) -> u32x8<S> {
    /// A swizzle is fast only among this many bytes.
    const BLOCK: usize = 16;
    let distance = APART * size_of::<u32>();
    if distance == BLOCK {
        return words.slide::<APART>(words);
    }
    let mut sources = [0; 2 * BLOCK];
    for (byte, source) in sources.iter_mut().enumerate() {
        *source = ((byte ^ distance) % BLOCK) as u8;
    }
    words.swizzle_dyn_within_blocks(u8x32::load_array(words.simd, sources))
}

/// Exchanges the top right and bottom left quarters of every square of side `2 * HALF`, whose left
/// halves are the columns `left`.
#[inline(always)]
fn exchange_quarters<S: Simd, const HALF: usize>(words: u32x8<S>, left: u32) -> u32x8<S> {
    let (mut top_right, mut bottom_left) = ([0; LANES], [0; LANES]);
    for row in 0..LANES {
        let is_in_top_half = row & HALF == 0;
        if is_in_top_half {
            top_right[row] = !left;
        } else {
            bottom_left[row] = left;
        }
    }
    let top_right = u32x8::load_array(words.simd, top_right);
    let bottom_left = u32x8::load_array(words.simd, bottom_left);
    let other = exchanged::<S, HALF>(words);
    (words & !(top_right | bottom_left))
        | ((other << HALF as u32) & top_right)
        | ((other >> HALF as u32) & bottom_left)
}

/// Implements operators between two sets, and then shifts, row by row.
macro_rules! operators {
    ($($trait:ident::$method:ident),+; $($shift:ident::$by:ident),+) => {
        $(impl<S: Simd, const V: usize> $trait for Rows<S, V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, #[inline(always)] |a, b| a.$method(b))
            }
        })+
        $(impl<S: Simd, const V: usize> $shift<u32> for Rows<S, V> {
            type Output = Self;

            #[inline(always)]
            fn $by(self, columns: u32) -> Self {
                self.zip(self, #[inline(always)] |words, _| words.$by(columns))
            }
        })+
    };
}

operators!(BitAnd::bitand, BitOr::bitor, Add::add, Sub::sub; Shl::shl, Shr::shr);

impl<S: Simd, const V: usize> Not for Rows<S, V> {
    type Output = Self;

    #[inline(always)]
    fn not(mut self) -> Self {
        for vector in &mut self.0 {
            *vector = !*vector;
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use metropolis_core::simd::{Level, dispatch};
    use metropolis_core::{InLanes, with_best_lanes};
    use proptest::prelude::*;
    use proptest::test_runner::TestCaseResult;

    use super::*;
    use crate::testing::check;

    /// Whether a set has a cell, which it has not if that is off the board.
    fn has<S: Simd, const V: usize>(rows: Rows<S, V>, row: usize, column: usize) -> bool {
        let side = LANES * V;
        row < side && column < side && rows.words().as_flattened()[row] >> column & 1 == 1
    }

    /// Holds each operation against its definition, cell by cell, on a corner of the largest board.
    fn check_corner<S: Simd, const V: usize>(simd: S, largest: &[u32; 32]) -> TestCaseResult {
        let side = LANES * V;
        let mut words = [[0; LANES]; V];
        for (word, whole_row) in words.as_flattened_mut().iter_mut().zip(largest) {
            *word = whole_row & (u32::MAX >> (32 - side));
        }
        let board = Rows::load(simd, &words);
        for row in 0..side {
            for column in 0..side {
                prop_assert_eq!(has(board.transposed(), row, column), has(board, column, row));
                prop_assert_eq!(has(board.up(), row, column), has(board, row + 1, column));
                let above = has(board, row.wrapping_sub(1), column);
                prop_assert_eq!(has(board.down(), row, column), above);
                let follows = has(board.alternate(), row, column.wrapping_sub(1));
                let is_alternate = has(board, row, column) && !follows;
                prop_assert_eq!(has(board.alternate(), row, column), is_alternate);
            }
        }
        prop_assert_eq!(board.alternate().words(), words.map(|words| words.map(alternate)));
        // A thinner set leaves some of its rows empty.
        let few = board & board.up() & board.down() & board.right(1) & board.left(1);
        prop_assert_eq!(few.rows(), few.transposed().columns());
        Ok(())
    }

    /// The rows of the largest board, to be checked in every number of vectors.
    struct EverySize([u32; 32]);

    impl InLanes for EverySize {
        type Output = TestCaseResult;

        fn run<S: Simd>(self, simd: S) -> TestCaseResult {
            check_corner::<S, 1>(simd, &self.0)?;
            check_corner::<S, 2>(simd, &self.0)?;
            check_corner::<S, 3>(simd, &self.0)?;
            check_corner::<S, 4>(simd, &self.0)
        }
    }

    #[test]
    fn rows_act_as_their_cells_do_on_the_best_instructions_and_the_plainest() {
        // A failure shrinks a cell at a time.
        check(3, prop::array::uniform32(prop::bits::u32::ANY), |rows| {
            with_best_lanes(EverySize(rows))?;
            dispatch!(Level::baseline(), simd => EverySize(rows).run(simd))
        });
    }
}
