//! Bringing a division to as many regions as the board has rows, without changing what is plain.

use puzzle_kit::Cell;
use puzzle_scan::evidence::{CLOSE_CALL, Tone};

use super::division::Division;

// Costs are odds against, as natural logarithms.

/// Taking two areas of one colour for one region in two parts.
const IN_PARTS: f32 = 0.7;
/// The same where most regions are left plain, as in our own pictures. Any faint border comes
/// first.
const IN_PAINTED_PARTS: f32 = PLAIN;
/// Taking an area for a tinted part of another of its hue: if it is one cell, as under a pointer,
/// and if it is more.
const POINTED_AT: f32 = 1.5;
const TINTED: f32 = 3.0;
/// A tint may shift the hue by this contrast.
const TINT_SHIFT: f32 = 0.07;
/// A border that goes against these odds is plainly there, or plainly not.
const PLAIN: f32 = 4.5;
/// Colours name the regions only if there are nearly as many colours as regions.
const SHARED_COLOURS: usize = 1;
/// A board in more than this many areas for each region is not mended.
const MOST_PARTS: usize = 4;

/// A division with the right number of regions.
pub(super) struct Mended<'a> {
    pub(super) division: Division<'a>,
    pub(super) cost: f32,
    /// The cells that might have been mended otherwise, or go against what is seen.
    pub(super) unclear: Vec<Cell>,
}

/// A way to make two regions one.
struct Merger {
    labels: (usize, usize),
    cost: f32,
    reason: Reason,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    /// The border between them is faint. One such is forgiven.
    FaintBorder,
    /// They have one colour.
    InParts,
    /// One is a single cell in a shade of the other's.
    PointedAt,
    /// They have one hue, which two regions may have too.
    Tinted,
}

impl<'a> Mended<'a> {
    pub(super) fn of(division: &Division<'a>) -> Option<Self> {
        let wanted = division.evidence.size().rows;
        if division.regions() > MOST_PARTS * wanted {
            return None;
        }
        let mut mended = Self {
            division: division.clone(),
            cost: division.cost(),
            unclear: division.contradicted(),
        };
        while mended.division.regions() < wanted {
            let (split, against) =
                mended.division.split().filter(|&(_, against)| against < PLAIN)?;
            mended.unclear.extend(split.cells_unlike(&mended.division));
            (mended.division, mended.cost) = (split, mended.cost + against);
        }

        let mut walls_ignored = 0;
        let mut dearest: Option<(f32, Vec<Cell>)> = None;
        while mended.division.regions() > wanted {
            let merger = cheapest_merger(&mended.division)?;
            walls_ignored += usize::from(merger.reason == Reason::FaintBorder);
            if walls_ignored > 1 {
                return None;
            }
            let moved = smaller(&mended.division, merger.labels);
            if matches!(merger.reason, Reason::FaintBorder | Reason::Tinted) {
                mended.unclear.extend(&moved);
            }
            if dearest.as_ref().is_none_or(|&(cost, _)| merger.cost > cost) {
                dearest = Some((merger.cost, moved));
            }
            mended.division.join(merger.labels.0, merger.labels.1);
            mended.cost += merger.cost;
        }
        // If one more merger would cost about as little, it might have been made instead.
        if let Some((cost, moved)) = dearest
            && let Some(next) = cheapest_merger(&mended.division)
            && next.cost < cost + CLOSE_CALL / 2.0
        {
            mended.unclear.extend(moved.into_iter().chain(smaller(&mended.division, next.labels)));
        }
        Some(mended)
    }
}

/// The cells of the smaller of two regions.
fn smaller(division: &Division<'_>, (a, b): (usize, usize)) -> Vec<Cell> {
    let mut members = division.members();
    [a, b]
        .into_iter()
        .filter_map(|label| members.remove(&label))
        .min_by_key(Vec::len)
        .unwrap_or_default()
}

fn cheapest_merger(division: &Division<'_>) -> Option<Merger> {
    let evidence = division.evidence;
    let (boundaries, same_colour) = (division.boundaries(), evidence.same_colour());
    let regions: Vec<(usize, usize, Tone)> = (division.members().into_iter())
        .map(|(label, cells)| (label, cells.len(), evidence.colour_of(&cells)))
        .collect();
    let is_new_colour = |&(index, region): &(usize, &(usize, usize, Tone))| {
        regions[..index].iter().all(|earlier| earlier.2.contrast(region.2) >= same_colour)
    };
    let colours = regions.iter().enumerate().filter(is_new_colour).count();
    let colours_name_regions = colours + SHARED_COLOURS >= evidence.size().rows;

    let is_painted = |colour: Tone| colour.saturation() > same_colour;
    let painted = regions.iter().filter(|region| is_painted(region.2)).count();
    let paints = regions.iter().enumerate().filter(is_new_colour);
    let paints = paints.filter(|(_, region)| is_painted(region.2)).count();
    let paints_name_regions = regions.len() - painted + paints == evidence.size().rows;

    let mut mergers = Vec::new();
    for (index, &(a, a_cells, a_colour)) in regions.iter().enumerate() {
        for &(b, b_cells, b_colour) in &regions[index + 1..] {
            let mut offer = |cost, reason| mergers.push(Merger { labels: (a, b), cost, reason });
            let boundary = boundaries.get(&(a, b)).copied();
            if let Some(odds) = boundary.filter(|&odds| odds < PLAIN) {
                offer(odds.max(0.0), Reason::FaintBorder);
            }
            let (contrast, shift) = (a_colour.contrast(b_colour), a_colour.hue_contrast(b_colour));
            let could_be_parts = boundary.is_none() && contrast < same_colour;
            if colours_name_regions && could_be_parts {
                offer(IN_PARTS * (1.0 + contrast / same_colour), Reason::InParts);
            } else if paints_name_regions && could_be_parts && is_painted(a_colour) {
                offer(IN_PAINTED_PARTS, Reason::InParts);
            } else if colours_name_regions && division.is_by_colour && shift < TINT_SHIFT {
                let is_pointed_at = a_cells.min(b_cells) == 1 && boundary.is_some();
                let (cost, reason) = if is_pointed_at {
                    (POINTED_AT, Reason::PointedAt)
                } else {
                    (TINTED, Reason::Tinted)
                };
                offer(cost + shift / TINT_SHIFT, reason);
            }
        }
    }
    mergers.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
}
