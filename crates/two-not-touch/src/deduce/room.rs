//! A position on bitboards, and how many stars a set of cells has room for.

use puzzle_kit::explain::Deduction;
use puzzle_kit::{Line, Mark, Marks};

use crate::cells::{Cells, Layout};
use crate::puzzle::{Puzzle, Unit};

/// Why a deduction holds. Counts are of stars still to be placed, and regions are sets of bits.
#[derive(Debug, Clone, Copy)]
pub enum Reason {
    Touching(usize),
    Full(Unit),
    OnlyWay(Unit, usize),
    KeepRoom(Unit, usize),
    NoRoom(Unit, usize),
    Squeezed(Band, usize),
    Overfull(Band, usize),
    Confined(Band, u32),
    Overclaimed(Band, u32),
    Covered(Band, u32),
    Share {
        band: Band,
        regions: u32,
        region: usize,
        need: usize,
        from_others: usize,
        is_most: bool,
    },
}

/// Neighbouring rows, or neighbouring columns.
#[derive(Debug, Clone, Copy)]
pub struct Band {
    pub(super) first: Line,
    pub(super) width: usize,
}

impl Band {
    pub(super) fn lines(self) -> impl Iterator<Item = Line> + Clone {
        (0..self.width).map(move |offset| match self.first {
            Line::Row(row) => Line::Row(row + offset),
            Line::Column(column) => Line::Column(column + offset),
        })
    }
}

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
        firsts.clone().map(Line::Row).chain(firsts.map(Line::Column)).map(move |first| {
            let band = Band { first, width };
            (
                band,
                band.lines()
                    .fold(Cells::NONE, |cells, line| cells | self.layout.unit(Unit::Line(line))),
            )
        })
    }

    /// One way to place `need` stars among `cells`.
    fn fit(&self, mut cells: Cells<WORDS>, need: usize) -> Option<Cells<WORDS>> {
        if need == 0 {
            return Some(Cells::NONE);
        }
        loop {
            (0..need).try_fold(cells, |rest, _| Some(rest - self.layout.first_clump(rest)?))?;
            let site = cells.first()?;
            if let Some(others) = self.fit(cells - self.layout.around(site), need - 1) {
                return Some(others | Cells::only(site));
            }
            cells -= Cells::only(site);
        }
    }

    /// How many stars `cells` have room for, up to `most`.
    pub(super) fn room(&self, cells: Cells<WORDS>, most: usize) -> usize {
        (1..=most).rev().find(|&stars| self.fit(cells, stars).is_some()).unwrap_or(0)
    }

    /// What follows if `cells` hold at least `need` stars; `None` if they cannot.
    pub(super) fn forced(&self, cells: Cells<WORDS>, need: usize) -> Option<Forced<WORDS>> {
        // Each placement that is found clears all the cells that it gets along with.
        let touched = |stars: Cells<WORDS>| {
            stars.sites().fold(Cells::NONE, |all, site| all | self.layout.around(site)) - stars
        };
        let first = self.fit(cells, need)?;
        let mut forced = Forced { stars: first, empty: touched(first) & self.open };
        for site in first.sites() {
            if forced.stars.contains(site)
                && let Some(other) = self.fit(cells - Cells::only(site), need)
            {
                forced.stars &= other;
                forced.empty &= touched(other);
            }
        }
        for site in forced.empty.sites() {
            let rest = need - usize::from(cells.contains(site));
            if forced.empty.contains(site)
                && let Some(other) = self.fit(cells - self.layout.around(site), rest)
            {
                forced.empty &= touched(other | (cells & Cells::only(site)));
            }
        }
        Some(forced)
    }
}
