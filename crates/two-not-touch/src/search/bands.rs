//! Regions confined to a band of lines.

use metropolis_core::simd::Simd;
use puzzle_kit::bits;

use super::region::Outline;
use super::rows::{LANES, List, Rows};

/// The cells that regions must give up, because a band's own regions take all its stars. `None` if
/// those need more than it has.
///
/// `needs` has the stars that each row still needs, or each column if the bands are `OF_COLUMNS`.
#[inline(always)]
pub(super) fn closed_cells<S: Simd, const V: usize, const OF_COLUMNS: bool>(
    regions: &[List<u32, V>],
    outlines: &[Outline],
    needs: Rows<S, V>,
) -> Option<Rows<S, V>> {
    let (simd, way) = (needs.simd(), usize::from(OF_COLUMNS));
    // For each line, as bits: the regions whose open cells begin there, and that end there.
    let (mut beginning, mut ending) = ([0_u32; 4 * LANES], [0_u32; 4 * LANES]);
    let (mut firsts, mut lasts) = (0_u32, 0_u32);
    for (region, outline) in outlines.iter().enumerate() {
        if let Some(last) = outline.lines[way].checked_ilog2() {
            let first = outline.lines[way].trailing_zeros();
            beginning[first as usize] |= 1 << region;
            ending[last as usize] |= 1 << region;
            (firsts, lasts) = (firsts | 1 << first, lasts | 1 << last);
        }
    }
    // The same for that line or any before it, and the stars that those lines need.
    let (mut begun, mut ended, mut needed) =
        ([0; 4 * LANES + 1], [0; 4 * LANES + 1], [0; 4 * LANES + 1]);
    for (line, need) in needs.words().as_flattened().iter().enumerate() {
        begun[line + 1] = begun[line] | beginning[line];
        ended[line + 1] = ended[line] | ending[line];
        needed[line + 1] = needed[line] + need;
    }

    // For each last line, the stars up to there that the regions from `first` on leave unclaimed.
    let mut unclaimed = Rows::<S, V>::load(simd, needed[1..].as_chunks().0.first_chunk()?);
    let mut closed = Rows::splat(simd, 0);
    while let Some(first) = firsts.checked_ilog2() {
        firsts ^= 1 << first;
        let (from_first, first) = (u32::MAX << first, first as usize);
        for region in bits(beginning[first]) {
            let Outline { lines, need, .. } = outlines[region];
            let from_last = Rows::whole(simd, u32::MAX << lines[way].ilog2());
            unclaimed = unclaimed - (from_last & Rows::splat(simd, need.into()));
        }
        let earlier = Rows::splat(simd, needed[first]);
        if unclaimed.where_less(earlier).rows() & from_first != 0 {
            return None;
        }
        for last in bits(unclaimed.where_equal(earlier).rows() & lasts & from_first) {
            let reaching_in = begun[last + 1] & !ended[first];
            let intruders = reaching_in & (begun[first] | !ended[last + 1]);
            let lines = from_first & u32::MAX >> (u32::BITS as usize - 1 - last);
            for region in bits(intruders) {
                let band =
                    if OF_COLUMNS { Rows::splat(simd, lines) } else { Rows::whole(simd, lines) };
                closed = closed | (Rows::load(simd, &regions[region]) & band);
            }
        }
    }
    Some(closed)
}
