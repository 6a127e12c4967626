//! Deductions from weighing a band of lines against the regions that reach into it.

use std::ops::RangeInclusive;

use puzzle_kit::explain::Deduction;

use super::reason::{Band, Reason, RegionSet};
use super::room::{Position, deduction};
use super::units::is_cramped;
use crate::cells::Cells;

/// Regions that lie inside a band and take all its stars, or cover it and give it all theirs.
pub(super) fn confined<const WORDS: usize>(
    position: &Position<'_, WORDS>,
    widths: RangeInclusive<usize>,
) -> Vec<Deduction<Reason>> {
    let regions = open_regions(position);
    let mut found = Vec::new();
    for width in widths.take_while(|&width| width < position.layout.side) {
        for (band, cells) in position.bands(width) {
            found.extend(confined_to(position, &regions, band, cells));
        }
    }
    found
}

fn confined_to<const WORDS: usize>(
    position: &Position<'_, WORDS>,
    regions: &[OpenRegion<WORDS>],
    band: Band,
    cells: Cells<WORDS>,
) -> Option<Deduction<Reason>> {
    let (open, need) = (cells & position.open, position.need(cells, band.width));
    let (mut inside, mut touching) = (Group::NONE, Group::NONE);
    for region in regions {
        if region.open.meets(open) {
            touching.add(region);
            if (region.open - open).is_empty() {
                inside.add(region);
            }
        }
    }
    if inside.need > need {
        Some(Deduction::contradiction(Reason::Overclaimed(band, inside.members.0)))
    } else if need == 0 {
        None
    } else if inside.need == need {
        // The band has no star for any other region.
        deduction(Reason::Confined(band, inside.members.0), open - inside.open, false)
    } else if touching.need == need {
        // These regions have no star for any other line.
        deduction(Reason::Covered(band, touching.members.0), touching.open - open, false)
    } else {
        None
    }
}

/// What one region must give to a band, or keep out of it, given what the others can and must.
pub(super) fn shares<const WORDS: usize>(
    position: &Position<'_, WORDS>,
    widths: RangeInclusive<usize>,
) -> Vec<Deduction<Reason>> {
    let regions = open_regions(position);
    let mut found = Vec::new();
    for width in widths {
        for (band, cells) in position.bands(width) {
            shares_of(position, &regions, band, cells, &mut found);
        }
    }
    found
}

fn shares_of<const WORDS: usize>(
    position: &Position<'_, WORDS>,
    regions: &[OpenRegion<WORDS>],
    band: Band,
    cells: Cells<WORDS>,
    found: &mut Vec<Deduction<Reason>>,
) {
    // Each region that reaches in can give what fits inside, and must give what does not fit
    // outside.
    let mut touching = Vec::new();
    let mut members = RegionSet::NONE;
    let mut total = Supply { least: 0, most: 0 };
    for region in regions {
        if region.open.meets(cells) {
            let least = region.need - position.room(region.open - cells, region.need);
            let most = position.room(region.open & cells, region.need);
            touching.push((region, Supply { least, most }));
            members.insert(region.number);
            total.least += least;
            total.most += most;
        }
    }

    let need = position.need(cells, band.width);
    for (region, own) in touching {
        let others = Supply { least: total.least - own.least, most: total.most - own.most };
        let reason = |from_others, is_most| Reason::Share {
            band,
            regions: members.0,
            region: region.number,
            need,
            from_others,
            is_most,
        };
        // What the others cannot give, this region must have inside the band.
        let at_least = need.saturating_sub(others.most);
        if at_least > own.least && at_least <= own.most {
            let inside = region.open & cells;
            found.extend(region.must_hold(position, inside, at_least, reason(others.most, true)));
        }
        // What the others leave no room for, it must have outside.
        if let Some(at_most) = need.checked_sub(others.least)
            && (own.least..own.most).contains(&at_most)
        {
            let (outside, share) = (region.open - cells, region.need - at_most);
            found.extend(region.must_hold(position, outside, share, reason(others.least, false)));
        }
    }
}

/// The bounds on the stars that some regions give to a band.
#[derive(Clone, Copy)]
struct Supply {
    least: usize,
    most: usize,
}

/// A region that has open cells, and the stars that it still needs.
struct OpenRegion<const WORDS: usize> {
    number: usize,
    open: Cells<WORDS>,
    need: usize,
}

impl<const WORDS: usize> OpenRegion<WORDS> {
    /// What follows if `part` of the open cells holds at least `share` of the stars.
    fn must_hold(
        &self,
        position: &Position<'_, WORDS>,
        part: Cells<WORDS>,
        share: usize,
        reason: Reason,
    ) -> Option<Deduction<Reason>> {
        let rest = self.open - part;
        if share == self.need && !rest.is_empty() {
            return deduction(reason, rest, false);
        }
        if !is_cramped(part, share) {
            return None;
        }
        position.forced(part, share)?.either(reason)
    }
}

fn open_regions<const WORDS: usize>(position: &Position<'_, WORDS>) -> Vec<OpenRegion<WORDS>> {
    let mut regions = Vec::new();
    for (number, &cells) in position.layout.regions().iter().enumerate() {
        let open = cells & position.open;
        if !open.is_empty() {
            regions.push(OpenRegion { number, open, need: position.need(cells, 1) });
        }
    }
    regions
}

/// Several regions taken as one.
struct Group<const WORDS: usize> {
    members: RegionSet,
    open: Cells<WORDS>,
    need: usize,
}

impl<const WORDS: usize> Group<WORDS> {
    const NONE: Self = Self { members: RegionSet::NONE, open: Cells::NONE, need: 0 };

    fn add(&mut self, region: &OpenRegion<WORDS>) {
        self.members.insert(region.number);
        self.open |= region.open;
        self.need += region.need;
    }
}
