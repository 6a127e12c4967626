//! What one region says about its cells.

use metropolis_core::simd::Simd;

use super::board::Bitboard;
use super::rows::{LANES, Rows, alternate};

/// With more open cells than this for each star that is due, a region has squares to spare.
const CELLS_IN_A_SQUARE: u16 = 4;

/// A region's open cells, in brief.
#[derive(Clone, Copy, Default)]
pub(super) struct RegionOutline {
    /// The rows that they are in and the columns, as bits.
    rows: u32,
    columns: u32,
    /// How many they are.
    pub(super) open: u16,
    /// The stars that are still due.
    pub(super) need: u16,
}

impl RegionOutline {
    /// The rows that the cells are in, or else the columns, as bits.
    #[inline(always)]
    pub(super) fn lines(&self, of_columns: bool) -> u32 {
        if of_columns { self.columns } else { self.rows }
    }
}

/// Applies the rules to a region. `None` if it cannot have exactly its stars.
#[inline(always)]
pub(super) fn enforce<S: Simd, const V: usize>(
    board: &mut Bitboard<S, V>,
    cells: Rows<S, V>,
    stars: u32,
) -> Option<RegionOutline> {
    let open = board.open() & cells;
    let (open_count, placed) = count_both(open, board.stars & cells);
    let need = stars.checked_sub(placed)? as u16;
    let outline =
        RegionOutline { rows: open.rows(), columns: open.columns(), open: open_count, need };
    if need == 0 {
        board.live = board.live & !open;
        return Some(RegionOutline::default());
    }
    if outline.open > CELLS_IN_A_SQUARE * need {
        return Some(outline);
    }

    // Cover the open cells with 2x2 squares, from the top. Each holds one star at most.
    let (words, below) = (open.words(), open.up().words());
    let mut corners = [[0; LANES]; V];
    let mut uppers = [[0; LANES]; V];
    let mut squares = 0;
    // The cells of this row that the squares of the row above have taken.
    let mut covered = 0_u32;
    let first_row = outline.rows.trailing_zeros() as usize;
    let last_row = outline.rows.checked_ilog2()? as usize;
    for row in first_row..last_row + 1 {
        let upper = words.as_flattened()[row] & !covered;
        let here = corners_covering(upper, below.as_flattened()[row]);
        corners.as_flattened_mut()[row] = here;
        uppers.as_flattened_mut()[row] = upper;
        squares += here.count_ones();
        covered = with_next(here);
    }

    // Too few squares are a contradiction, and just enough have a star each.
    let spare = squares.checked_sub(need.into())?;
    if spare == 0 {
        let simd = cells.simd();
        board.fill_squares(Rows::load(simd, &corners), Rows::load(simd, &uppers), open.up());
    }
    Some(outline)
}

/// The sizes of two sets. They share one sum across the lanes, with half of the word each.
#[inline(always)]
fn count_both<S: Simd, const V: usize>(first: Rows<S, V>, second: Rows<S, V>) -> (u16, u32) {
    let sum = (first.counts() | (second.counts() << u16::BITS)).sum();
    (sum as u16, sum >> u16::BITS)
}

/// The left columns of the fewest 2x2 squares that cover the cells `upper` of one row. Where there
/// is a choice, they take in cells of the row `below`.
#[inline(always)]
fn corners_covering(upper: u32, below: u32) -> u32 {
    let firsts = alternate(upper);
    let left_out = below & !with_next(firsts);
    // A cell with none beside it may as well take in the one below and to its left.
    let lone = firsts & !(upper >> 1);
    let turn_left = lone & (left_out << 1);
    (firsts & !turn_left) | (turn_left >> 1)
}

/// Some cells of a row, with the one on the right of each.
#[inline(always)]
fn with_next(cells: u32) -> u32 {
    cells | (cells << 1)
}
