//! Regions confined to a band of lines.

use crate::cells::{Cells, Layout};
use crate::puzzle::Puzzle;

/// The lines between which a region's open cells lie.
#[derive(Clone, Copy, Default)]
struct Span {
    first: u8,
    last: u8,
    region: u8,
    need: u8,
}

/// The open cells that are left once every band that its own regions fill is closed to the others.
/// `None` if some band's regions need more stars than it has.
#[inline(always)]
pub(super) fn narrow<const WORDS: usize>(
    layout: &Layout<WORDS>,
    stars: Cells<WORDS>,
    mut open: Cells<WORDS>,
) -> Option<Cells<WORDS>> {
    let (lines, regions) = layout.units.split_at(2 * layout.side);
    let need = |unit: Cells<WORDS>| layout.stars.saturating_sub((unit & stars).count());
    for lines in lines.chunks(layout.side) {
        let mut spans = [Span::default(); Puzzle::MAX_SIDE];
        let (mut count, mut firsts) = (0, 0_u32);
        for (region, &cells) in regions.iter().enumerate() {
            if cells.meets(open) {
                let mut touched = 0_u32;
                for (index, line) in lines.iter().enumerate() {
                    touched |= u32::from(line.meets(cells & open)) << index;
                }
                let (first, last) = (touched.trailing_zeros() as u8, touched.ilog2() as u8);
                spans[count] = Span { first, last, region: region as u8, need: need(cells) as u8 };
                firsts |= 1 << first;
                count += 1;
            }
        }
        let spans = &mut spans[..count];
        spans.sort_unstable_by_key(|span| span.last);

        let mut need_before = [0; Puzzle::MAX_SIDE + 1];
        for (index, &line) in lines.iter().enumerate() {
            need_before[index + 1] = need_before[index] + need(line);
        }
        while firsts != 0 {
            let first = firsts.trailing_zeros() as usize;
            firsts &= firsts - 1;
            let (mut claimed, mut inside) = (0, Cells::NONE);
            for span in spans.iter().filter(|span| usize::from(span.first) >= first) {
                claimed += usize::from(span.need);
                inside |= regions[usize::from(span.region)];
                let end = usize::from(span.last) + 1;
                if (need_before[end] - need_before[first]).checked_sub(claimed)? == 0 {
                    lines[first..end].iter().for_each(|&line| open -= line - inside);
                }
            }
        }
    }
    Some(open)
}
