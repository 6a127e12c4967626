//! What one region says about its cells.

use metropolis_core::simd::Simd;

use super::board::Board;
use super::rows::{LANES, Rows, alternate};

/// A region's open cells, in brief.
#[derive(Clone, Copy, Default)]
pub(super) struct Outline {
    /// The rows that they are in and the columns, as bits.
    pub(super) lines: [u32; 2],
    pub(super) open: u16,
    /// The stars that are still due.
    pub(super) need: u16,
}

/// Applies the rules to a region. `None` if it cannot have exactly its stars.
#[inline(always)]
pub(super) fn enforce<S: Simd, const V: usize>(
    board: &mut Board<S, V>,
    cells: Rows<S, V>,
    stars: u32,
) -> Option<Outline> {
    let open = board.open() & cells;
    // The two counts share one sum.
    let counts = (open.counts() | (board.stars & cells).counts() << u16::BITS).sum();
    let need = stars.checked_sub(counts >> u16::BITS)? as u16;
    let outline = Outline { lines: [open.rows(), open.columns()], open: counts as u16, need };
    if need == 0 {
        board.live = board.live & !open;
        return Some(Outline::default());
    } else if outline.open > 4 * need {
        return Some(outline);
    }

    // Cover the open cells with 2x2 squares, from the top. Each holds one star at most.
    let (words, below) = (open.words(), open.up().words());
    let (mut corners, mut uppers) = ([[0; LANES]; V], [[0; LANES]; V]);
    let (mut squares, mut covered) = (0, 0_u32);
    let rows = outline.lines[0];
    for row in rows.trailing_zeros() as usize..rows.checked_ilog2()? as usize + 1 {
        let upper = words.as_flattened()[row] & !covered;
        let firsts = alternate(upper);
        // A cell with none beside it may as well take in the one below and to its left.
        let left_out = below.as_flattened()[row] & !(firsts | firsts << 1);
        let turn_left = firsts & !(upper >> 1) & left_out << 1;
        let here = (firsts & !turn_left) | turn_left >> 1;
        corners.as_flattened_mut()[row] = here;
        uppers.as_flattened_mut()[row] = upper;
        squares += here.count_ones();
        covered = here | here << 1;
    }
    if squares.checked_sub(need.into())? == 0 {
        let simd = cells.simd();
        board.fill_squares(Rows::load(simd, &corners), Rows::load(simd, &uppers), open.up());
    }
    Some(outline)
}
