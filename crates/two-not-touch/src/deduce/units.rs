//! Deductions from one star, one unit, or two neighbouring lines.

use puzzle_kit::explain::Deduction;

use super::clumps::LARGEST_CLUMP;
use super::reason::Reason;
use super::room::{Forced, Position, deduction};
use crate::cells::Cells;
use crate::puzzle::Unit;

/// The cells that touch a star, and the rest of a unit that has its stars.
pub(super) fn around_stars<const WORDS: usize>(
    position: &Position<'_, WORDS>,
) -> Vec<Deduction<Reason>> {
    let Position { puzzle, layout, stars, open } = position;
    let mut found = Vec::new();
    for site in stars.sites() {
        found.extend(deduction(Reason::Touching(site), layout.around(site) & *open, false));
    }
    for unit in puzzle.units() {
        let cells = layout.unit(unit);
        if position.need(cells, 1) == 0 {
            found.extend(deduction(Reason::Full(unit), cells & *open, false));
        }
    }
    found
}

/// What all the ways to fit a unit's stars have in common, the most cramped unit first.
pub(super) fn room_in_units<const WORDS: usize>(
    position: &Position<'_, WORDS>,
    conclude: fn(&Forced<WORDS>, Unit, usize) -> Option<Deduction<Reason>>,
) -> Vec<Deduction<Reason>> {
    let mut found = Vec::new();
    for unit in position.puzzle.units() {
        let cells = position.layout.unit(unit);
        let (open, need) = (cells & position.open, position.need(cells, 1));
        if !is_cramped(open, need) {
            continue;
        }
        let deduction = match position.forced(open, need) {
            Some(forced) => conclude(&forced, unit, need),
            None => Some(Deduction::contradiction(Reason::NoRoom(unit, need))),
        };
        if let Some(deduction) = deduction {
            let slack = open.count().saturating_sub(need);
            found.push((slack, deduction));
        }
    }
    found.sort_by_key(|&(slack, _)| slack);
    found.into_iter().map(|(_, deduction)| deduction).collect()
}

/// What all the ways to fit the stars of two neighbouring lines have in common.
pub(super) fn room_in_pairs<const WORDS: usize>(
    position: &Position<'_, WORDS>,
) -> Vec<Deduction<Reason>> {
    let mut found = Vec::new();
    for (band, cells) in position.bands(2) {
        let (open, need) = (cells & position.open, position.need(cells, band.width));
        if !is_cramped(open, need) {
            continue;
        }
        match position.forced(open, need) {
            Some(forced) => found.extend(forced.either(Reason::Squeezed(band, need))),
            None => found.push(Deduction::contradiction(Reason::Overfull(band, need))),
        }
    }
    found
}

/// Whether the open cells would fill at most one 2x2 square more than there are stars to place.
/// Nobody counts the room in a wide open space.
pub(super) fn is_cramped<const WORDS: usize>(open: Cells<WORDS>, need: usize) -> bool {
    need > 0 && open.count() <= LARGEST_CLUMP * (need + 1)
}
