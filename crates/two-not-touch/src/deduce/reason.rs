//! Why a deduction holds, and the parts of the board that a reason can name.

use std::fmt;

use puzzle_kit::Line;
use puzzle_kit::phrase::list;

use crate::puzzle::{Puzzle, Unit, region_name};

/// Why a deduction holds. Counts are of stars still to be placed, and regions are sets of bits.
#[derive(Debug, Clone, Copy)]
pub enum Reason {
    /// The cells touch the star at this site.
    Touching(usize),
    /// The unit has all its stars.
    Full(Unit),
    /// Every way to fit the unit's stars uses these cells.
    OnlyWay(Unit, usize),
    /// Every way to fit the unit's stars touches these cells.
    KeepRoom(Unit, usize),
    /// The unit's stars do not fit.
    NoRoom(Unit, usize),
    /// The stars of two lines only just fit.
    Squeezed(Band, usize),
    /// The stars of two lines do not fit.
    Overfull(Band, usize),
    /// The regions lie inside the band, and take all its stars.
    Confined(Band, u32),
    /// The regions lie inside the band, and need more stars than it has.
    Overclaimed(Band, u32),
    /// The regions cover the band, and it takes all their stars.
    Covered(Band, u32),
    /// Of the `regions` that reach into a band, all but `region` give it `from_others` of the stars
    /// that it needs: at most if `is_most`, and otherwise at least.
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

impl fmt::Display for Band {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, first) = match self.first {
            Line::Row(row) => ("rows", row + 1),
            Line::Column(column) => ("columns", column + 1),
        };
        match self.width {
            1 => self.first.fmt(f),
            2 => write!(f, "{name} {first} and {}", first + 1),
            width => write!(f, "{name} {first} to {}", first + width - 1),
        }
    }
}

/// A set of regions, one bit each.
#[derive(Clone, Copy)]
pub(super) struct RegionSet(pub(super) u32);

impl RegionSet {
    pub(super) const NONE: Self = Self(0);

    pub(super) fn insert(&mut self, region: usize) {
        self.0 |= 1 << region;
    }

    pub(super) fn contains(self, region: usize) -> bool {
        self.0 >> region & 1 == 1
    }

    /// The words for one region if that is all the set has, and otherwise those for several.
    pub(super) fn agreeing<'a>(self, of_one: &'a str, of_several: &'a str) -> &'a str {
        if self.0.count_ones() == 1 { of_one } else { of_several }
    }
}

impl fmt::Display for RegionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = (0..Puzzle::MAX_SIDE).filter(|&region| self.contains(region)).map(region_name);
        write!(f, "{} {}", self.agreeing("region", "regions"), list(names))
    }
}
