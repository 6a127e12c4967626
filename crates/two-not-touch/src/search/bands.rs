//! Regions confined to a band of lines.

use metropolis_core::simd::Simd;
use puzzle_kit::bits;

use super::region::RegionOutline;
use super::rows::{List, Rows};
use crate::puzzle::Puzzle;

const MAX: usize = Puzzle::MAX_SIDE;

/// The cells that regions must give up, because a band's own regions take all its stars. `None` if
/// those need more than it has.
///
/// `needs` has the stars that each row still needs, or each column if the bands are `OF_COLUMNS`.
#[inline(always)]
pub(super) fn closed_cells<S: Simd, const V: usize, const OF_COLUMNS: bool>(
    regions: &[List<u32, V>],
    outlines: &[RegionOutline],
    needs: Rows<S, V>,
) -> Option<Rows<S, V>> {
    let simd = needs.simd();
    // For each line, as bits: the regions whose open cells begin there, and that end there. Only a
    // band from one of the `firsts` of those lines to one of the `lasts` is worth a look.
    let (mut beginning, mut ending) = ([0_u32; MAX], [0_u32; MAX]);
    let (mut firsts, mut lasts) = (0_u32, 0_u32);
    for (region, outline) in outlines.iter().enumerate() {
        let lines = outline.lines(OF_COLUMNS);
        if let Some(last) = lines.checked_ilog2() {
            let first = lines.trailing_zeros();
            beginning[first as usize] |= 1 << region;
            ending[last as usize] |= 1 << region;
            firsts |= 1 << first;
            lasts |= 1 << last;
        }
    }

    // For each line: the regions that begin before it, those that end before it, and the stars that
    // the lines before it need.
    let mut begun = [0; MAX + 1];
    let mut ended = [0; MAX + 1];
    let mut needed = [0; MAX + 1];
    for (line, need) in needs.words().as_flattened().iter().enumerate() {
        begun[line + 1] = begun[line] | beginning[line];
        ended[line + 1] = ended[line] | ending[line];
        needed[line + 1] = needed[line] + need;
    }

    // The band's first line goes backwards, and a lane for each last line weighs all its bands at
    // once. The lane has the stars up to there that the regions from `first` on leave unclaimed.
    let (needed_through, _) = needed[1..].as_chunks();
    let mut unclaimed = Rows::<S, V>::load(simd, needed_through.first_chunk()?);
    let mut closed = Rows::splat(simd, 0);
    while let Some(first) = pop_last(&mut firsts) {
        let from_first = lines_from(first);
        // A region claims its stars from every band that reaches as far as its own last line.
        for region in bits(beginning[first]) {
            let outline = outlines[region];
            let last = outline.lines(OF_COLUMNS).ilog2() as usize;
            let claim =
                Rows::whole(simd, lines_from(last)) & Rows::splat(simd, outline.need.into());
            unclaimed = unclaimed - claim;
        }

        // If only the stars of the earlier lines are unclaimed, the band has none to spare.
        let earlier = Rows::splat(simd, needed[first]);
        if unclaimed.where_less(earlier).rows() & from_first != 0 {
            return None;
        }
        for last in bits(unclaimed.where_equal(earlier).rows() & lasts & from_first) {
            let reaching_in = begun[last + 1] & !ended[first];
            let reaching_out = begun[first] | !ended[last + 1];
            let lines = from_first & lines_through(last);
            for region in bits(reaching_in & reaching_out) {
                let band =
                    if OF_COLUMNS { Rows::splat(simd, lines) } else { Rows::whole(simd, lines) };
                closed = closed | (Rows::load(simd, &regions[region]) & band);
            }
        }
    }
    Some(closed)
}

/// A line and all after it, as bits.
#[inline(always)]
fn lines_from(first: usize) -> u32 {
    u32::MAX << first
}

/// A line and all before it, as bits.
#[inline(always)]
fn lines_through(last: usize) -> u32 {
    u32::MAX >> (MAX - 1 - last)
}

/// Takes the last line out of a set.
#[inline(always)]
fn pop_last(lines: &mut u32) -> Option<usize> {
    let last = lines.checked_ilog2()?;
    *lines ^= 1 << last;
    Some(last as usize)
}
