//! Deductions from one star, one unit, or two neighbouring lines.

use puzzle_kit::explain::Deduction;

use super::room::{Forced, Position, Reason, deduction};
use crate::cells::Cells;
use crate::puzzle::Unit;

/// The cells that touch a star, and the rest of a unit that has its stars.
pub(super) fn around_stars<const WORDS: usize>(
    position: &Position<'_, WORDS>,
) -> Vec<Deduction<Reason>> {
    let Position { puzzle, layout, stars, open } = position;
    let touching = stars.sites().map(|site| (Reason::Touching(site), layout.around(site)));
    let full = puzzle
        .units()
        .map(|unit| (Reason::Full(unit), layout.unit(unit)))
        .filter(|&(_, cells)| position.need(cells, 1) == 0);
    touching
        .chain(full)
        .filter_map(|(reason, cells)| deduction(reason, cells & *open, false))
        .collect()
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
        if is_cramped(open, need) {
            let deduction = match position.forced(open, need) {
                Some(forced) => conclude(&forced, unit, need),
                None => Some(Deduction::contradiction(Reason::NoRoom(unit, need))),
            };
            found.extend(deduction.map(|deduction| (open.count().saturating_sub(need), deduction)));
        }
    }
    found.sort_by_key(|&(slack, _)| slack);
    found.into_iter().map(|(_, deduction)| deduction).collect()
}

/// The same for two neighbouring lines together.
pub(super) fn room_in_pairs<const WORDS: usize>(
    position: &Position<'_, WORDS>,
) -> Vec<Deduction<Reason>> {
    let in_pair = |(band, cells): (_, Cells<WORDS>)| {
        let (open, need) = (cells & position.open, position.need(cells, 2));
        if !is_cramped(open, need) {
            return None;
        }
        match position.forced(open, need) {
            Some(forced) => forced.either(Reason::Squeezed(band, need)),
            None => Some(Deduction::contradiction(Reason::Overfull(band, need))),
        }
    };
    position.bands(2).filter_map(in_pair).collect()
}

/// Nobody counts the room in a wide open space.
pub(super) fn is_cramped<const WORDS: usize>(open: Cells<WORDS>, need: usize) -> bool {
    need > 0 && open.count() <= 4 * need + 4
}
