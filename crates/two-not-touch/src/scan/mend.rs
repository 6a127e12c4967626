//! Bringing a division to as many regions as the board has rows, without changing what is plain.

use puzzle_kit::Cell;
use puzzle_scan::evidence::CLOSE_CALL;

use super::division::{Division, Variant};
use super::merger::{Merger, PLAIN, Reason};

/// A board in more than this many areas for each region is not mended.
const MOST_PARTS: usize = 4;
/// Mending may overlook this many faint borders.
const MOST_WALLS_IGNORED: usize = 1;

/// A division with the right number of regions.
pub(super) struct Mended<'a> {
    pub(super) division: Division<'a>,
    /// The [cost](Division::cost) that it had, and the odds against each change.
    pub(super) cost: f32,
    /// The cells that might have been mended otherwise, or go against what is seen.
    pub(super) unclear: Vec<Cell>,
}

impl<'a> Mended<'a> {
    /// `None` if the division is beyond mending.
    pub(super) fn of(division: &Division<'a>) -> Option<Self> {
        let wanted = division.evidence.size().rows;
        if division.regions() > MOST_PARTS * wanted {
            return None;
        }
        let unmended = Self {
            division: division.clone(),
            cost: division.cost(),
            unclear: division.contradicted(),
        };
        unmended.split_up_to(wanted)?.merged_down_to(wanted)
    }

    /// Splits regions off until there are enough. `None` if that takes a border that is plainly not
    /// there.
    fn split_up_to(mut self, wanted: usize) -> Option<Self> {
        while self.division.regions() < wanted {
            let Variant { division, against } = self.division.split()?;
            if against >= PLAIN {
                return None;
            }
            self.unclear.extend(division.cells_unlike(&self.division));
            self.division = division;
            self.cost += against;
        }
        Some(self)
    }

    /// Merges regions, the cheapest first, until there are few enough. `None` if the reasons run
    /// out.
    fn merged_down_to(mut self, wanted: usize) -> Option<Self> {
        let mut walls_ignored = 0;
        let mut dearest: Option<Made> = None;
        while self.division.regions() > wanted {
            let merger = Merger::cheapest(&self.division)?;
            if merger.reason == Reason::FaintBorder {
                walls_ignored += 1;
            }
            if walls_ignored > MOST_WALLS_IGNORED {
                return None;
            }
            let moved = merger.moved_cells(&self.division);
            if matches!(merger.reason, Reason::FaintBorder | Reason::Tinted) {
                self.unclear.extend(&moved);
            }
            if dearest.as_ref().is_none_or(|dearest| merger.cost > dearest.cost) {
                dearest = Some(Made { cost: merger.cost, moved });
            }
            let (a, b) = merger.labels;
            self.division.join(a, b);
            self.cost += merger.cost;
        }

        // If one more merger would cost about as little, it might have been made instead.
        if let Some(dearest) = dearest
            && let Some(next) = Merger::cheapest(&self.division)
            && next.cost < dearest.cost + CLOSE_CALL / 2.0
        {
            self.unclear.extend(dearest.moved);
            self.unclear.extend(next.moved_cells(&self.division));
        }
        Some(self)
    }
}

/// A merger that has been made.
struct Made {
    cost: f32,
    moved: Vec<Cell>,
}
