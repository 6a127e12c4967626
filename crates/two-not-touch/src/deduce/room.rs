//! A position on bitboards, and how many stars a set of cells has room for.

use puzzle_kit::explain::Deduction;
use puzzle_kit::{Line, Mark, Marks};

use super::reason::{Band, Reason};
use crate::cells::{Cells, Layout};
use crate::puzzle::{Puzzle, Unit};

/// A puzzle with the marks so far.
pub(super) struct Position<'p, const WORDS: usize> {
    pub(super) puzzle: &'p Puzzle,
    pub(super) layout: Layout<WORDS>,
    pub(super) stars: Cells<WORDS>,
    pub(super) open: Cells<WORDS>,
}

/// What every way of placing some stars has in common.
pub(super) struct Forced<const WORDS: usize> {
    stars: Cells<WORDS>,
    empty: Cells<WORDS>,
}

impl<const WORDS: usize> Forced<WORDS> {
    pub(super) fn stars(&self, unit: Unit, need: usize) -> Option<Deduction<Reason>> {
        deduction(Reason::OnlyWay(unit, need), self.stars, true)
    }

    pub(super) fn empties(&self, unit: Unit, need: usize) -> Option<Deduction<Reason>> {
        deduction(Reason::KeepRoom(unit, need), self.empty, false)
    }

    /// The stars if there are any, since the empty cells then follow more simply.
    pub(super) fn either(&self, reason: Reason) -> Option<Deduction<Reason>> {
        deduction(reason, self.stars, true).or_else(|| deduction(reason, self.empty, false))
    }
}

/// Puts a star in each of some cells, or empties them. `None` if there are no cells.
pub(super) fn deduction<const WORDS: usize>(
    reason: Reason,
    cells: Cells<WORDS>,
    value: bool,
) -> Option<Deduction<Reason>> {
    Deduction::new(reason, cells.sites().map(|site| Mark::new(site, value)))
}

impl<'p, const WORDS: usize> Position<'p, WORDS> {
    pub(super) fn new(puzzle: &'p Puzzle, marks: &Marks) -> Self {
        let layout = Layout::new(puzzle);
        let (stars, open) = layout.split(marks);
        Self { puzzle, layout, stars, open }
    }

    /// The stars that `units` units with these cells still need.
    pub(super) fn need(&self, cells: Cells<WORDS>, units: usize) -> usize {
        (units * self.layout.stars).saturating_sub((cells & self.stars).count())
    }

    /// Every band of a width, with its cells.
    pub(super) fn bands(&self, width: usize) -> impl Iterator<Item = (Band, Cells<WORDS>)> {
        let firsts = 0..(self.layout.side + 1).saturating_sub(width);
        let firsts = firsts.clone().map(Line::Row).chain(firsts.map(Line::Column));
        firsts.map(move |first| {
            let band = Band { first, width };
            (band, self.cells_in(band))
        })
    }

    fn cells_in(&self, band: Band) -> Cells<WORDS> {
        let mut cells = Cells::NONE;
        for line in band.lines() {
            cells |= self.layout.unit(Unit::Line(line));
        }
        cells
    }

    /// The cells that touch one of some stars.
    fn touched_by(&self, stars: Cells<WORDS>) -> Cells<WORDS> {
        let mut touched = Cells::NONE;
        for site in stars.sites() {
            touched |= self.layout.around(site);
        }
        touched - stars
    }

    /// Whether some cells make `need` clumps or more. If not, so many stars cannot fit.
    fn has_clumps_for(&self, mut cells: Cells<WORDS>, need: usize) -> bool {
        for _ in 0..need {
            let Some(clump) = self.layout.first_clump(cells) else { return false };
            cells -= clump;
        }
        true
    }

    /// One way to place `need` stars among `cells`.
    fn fit(&self, mut cells: Cells<WORDS>, need: usize) -> Option<Cells<WORDS>> {
        if need == 0 {
            return Some(Cells::NONE);
        }
        // The first cell has a star, or else it is empty and the next is tried.
        while self.has_clumps_for(cells, need) {
            let site = cells.first()?;
            if let Some(others) = self.fit(cells - self.layout.around(site), need - 1) {
                return Some(others | Cells::only(site));
            }
            cells -= Cells::only(site);
        }
        None
    }

    /// How many stars `cells` have room for, up to `most`.
    pub(super) fn room(&self, cells: Cells<WORDS>, most: usize) -> usize {
        (1..=most).rev().find(|&stars| self.fit(cells, stars).is_some()).unwrap_or(0)
    }

    /// What follows if `cells` hold at least `need` stars; `None` if they cannot.
    pub(super) fn forced(&self, cells: Cells<WORDS>, need: usize) -> Option<Forced<WORDS>> {
        // One placement gives the suspects. Each other placement that is found clears all the cells
        // that it gets along with, so few of them need a search of their own.
        let first = self.fit(cells, need)?;
        let mut forced = Forced { stars: first, empty: self.touched_by(first) & self.open };
        // A star is forced if the stars do not fit without its cell.
        for site in first.sites() {
            if forced.stars.contains(site)
                && let Some(other) = self.fit(cells - Cells::only(site), need)
            {
                forced.stars &= other;
                forced.empty &= self.touched_by(other);
            }
        }
        // A cell is empty if they do not fit with a star on it, which may be one of their own.
        for site in forced.empty.sites() {
            let rest = need - usize::from(cells.contains(site));
            if forced.empty.contains(site)
                && let Some(other) = self.fit(cells - self.layout.around(site), rest)
            {
                forced.empty &= self.touched_by(other | (cells & Cells::only(site)));
            }
        }
        Some(forced)
    }
}
