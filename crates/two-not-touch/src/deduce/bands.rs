//! Deductions from weighing a band of lines against the regions that reach into it.

use std::ops::RangeInclusive;

use puzzle_kit::explain::Deduction;

use super::room::{Position, Reason, deduction};
use super::units::is_cramped;
use crate::cells::Cells;

/// Regions that lie inside a band and take all its stars, or cover it and give it all theirs.
pub(super) fn confined<const WORDS: usize>(
    position: &Position<'_, WORDS>,
    widths: RangeInclusive<usize>,
) -> Vec<Deduction<Reason>> {
    let regions = open_regions(position);
    let mut found = Vec::new();
    for (band, cells) in widths
        .take_while(|&width| width < position.layout.side)
        .flat_map(|width| position.bands(width))
    {
        let (open, need) = (cells & position.open, position.need(cells, band.width));
        let (mut inside, mut touching) = (Group::NONE, Group::NONE);
        for region in regions.iter().filter(|region| region.open.meets(open)) {
            touching.add(region);
            if (region.open - open).is_empty() {
                inside.add(region);
            }
        }
        if inside.need > need {
            found.push(Deduction::contradiction(Reason::Overclaimed(band, inside.members)));
        } else if inside.need == need && need > 0 {
            found.extend(deduction(
                Reason::Confined(band, inside.members),
                open - inside.open,
                false,
            ));
        } else if touching.need == need && need > 0 {
            found.extend(deduction(
                Reason::Covered(band, touching.members),
                touching.open - open,
                false,
            ));
        }
    }
    found
}

/// What one region must give to a band, or keep out of it, given what the others can and must.
pub(super) fn shares<const WORDS: usize>(
    position: &Position<'_, WORDS>,
    widths: RangeInclusive<usize>,
) -> Vec<Deduction<Reason>> {
    let regions = open_regions(position);
    let mut found = Vec::new();
    for (band, cells) in widths.flat_map(|width| position.bands(width)) {
        let need = position.need(cells, band.width);
        let bounds = |region: &Region<WORDS>| {
            (
                region.need - position.room(region.open - cells, region.need),
                position.room(region.open & cells, region.need),
            )
        };
        let touching: Vec<_> = regions
            .iter()
            .filter(|region| region.open.meets(cells))
            .map(|region| (region, bounds(region)))
            .collect();
        let (least, most) =
            touching.iter().fold((0, 0), |sum, (_, own)| (sum.0 + own.0, sum.1 + own.1));
        let members = touching.iter().map(|(region, _)| 1 << region.number).sum();
        for &(region, (own_least, own_most)) in &touching {
            let reason = |from_others, is_most| Reason::Share {
                band,
                regions: members,
                region: region.number,
                need,
                from_others,
                is_most,
            };
            let (inside, outside) = (region.open & cells, region.open - cells);
            let at_least = need.saturating_sub(most - own_most);
            if at_least > own_least && at_least <= own_most {
                found.extend(must_hold(
                    position,
                    reason(most - own_most, true),
                    inside,
                    at_least,
                    outside,
                    region.need,
                ));
            }
            if let Some(at_most) = need
                .checked_sub(least - own_least)
                .filter(|at_most| (own_least..own_most).contains(at_most))
            {
                found.extend(must_hold(
                    position,
                    reason(least - own_least, false),
                    outside,
                    region.need - at_most,
                    inside,
                    region.need,
                ));
            }
        }
    }
    found
}

/// What follows if `part` of a region holds at least `share` of its `need` stars.
fn must_hold<const WORDS: usize>(
    position: &Position<'_, WORDS>,
    reason: Reason,
    part: Cells<WORDS>,
    share: usize,
    rest: Cells<WORDS>,
    need: usize,
) -> Option<Deduction<Reason>> {
    if share == need && !rest.is_empty() {
        return deduction(reason, rest, false);
    }
    is_cramped(part, share).then(|| position.forced(part, share)?.either(reason))?
}

struct Region<const WORDS: usize> {
    number: usize,
    open: Cells<WORDS>,
    need: usize,
}

fn open_regions<const WORDS: usize>(position: &Position<'_, WORDS>) -> Vec<Region<WORDS>> {
    let all = position.layout.units[2 * position.layout.side..].iter().enumerate();
    let regions = all.map(|(number, &cells)| Region {
        number,
        open: cells & position.open,
        need: position.need(cells, 1),
    });
    regions.filter(|region| !region.open.is_empty()).collect()
}

struct Group<const WORDS: usize> {
    members: u32,
    open: Cells<WORDS>,
    need: usize,
}

impl<const WORDS: usize> Group<WORDS> {
    const NONE: Self = Self { members: 0, open: Cells::NONE, need: 0 };

    fn add(&mut self, region: &Region<WORDS>) {
        self.members |= 1 << region.number;
        self.open |= region.open;
        self.need += region.need;
    }
}
