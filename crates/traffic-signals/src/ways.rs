//! Sets of the four ways out of a cell.

use metropolis_core::Random;
use puzzle_kit::bits;

/// A cell has this many ways out. The search and the tuned chain each number them as suits them.
pub(crate) const WAYS: usize = 4;

/// Some of the ways out of a cell, with a bit for each.
#[derive(Clone, Copy)]
pub(crate) struct WaySet(u8);

impl WaySet {
    pub(crate) const EMPTY: Self = Self(0);
    pub(crate) const ALL: Self = Self((1 << WAYS) - 1);

    #[inline(always)]
    pub(crate) fn only(way: usize) -> Self {
        Self(1 << way)
    }

    #[inline(always)]
    pub(crate) const fn contains(self, way: usize) -> bool {
        self.0 >> way & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub(crate) fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// The way with the lowest number. For an empty set, a number that is no way's.
    #[inline(always)]
    pub(crate) fn first(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    #[inline(always)]
    pub(crate) fn iter(self) -> impl Iterator<Item = usize> {
        bits(self.0)
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, way: usize) {
        self.0 |= 1 << way;
    }

    /// As `insert` under an `if`, but with no branch to mispredict.
    #[inline(always)]
    pub(crate) fn insert_if(&mut self, way: usize, is_wanted: bool) {
        self.0 |= u8::from(is_wanted) << way;
    }

    #[inline(always)]
    pub(crate) fn remove(&mut self, way: usize) {
        self.0 &= !(1 << way);
    }

    #[inline(always)]
    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(crate) fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// One of the ways, each as likely as another. It takes one draw, even from an empty set.
    #[inline(always)]
    pub(crate) fn pick(self, random: &mut Random) -> Option<usize> {
        let way = usize::from(PICKS[usize::from(self.0)][random.below(DRAWS)]);
        (way < WAYS).then_some(way)
    }
}

/// A multiple of any number of ways, so that a draw below it picks among them evenly.
const DRAWS: usize = 12;
const SETS: usize = 1 << WAYS;

/// For each set and each draw, one way of the set; `WAYS` if it is empty.
const PICKS: [[u8; DRAWS]; SETS] = {
    let mut picks = [[WAYS as u8; DRAWS]; SETS];
    let mut set = 1;
    while set < SETS {
        // The draws are dealt to the ways of the set in turn.
        let mut draw = 0;
        let mut way = 0;
        while draw < DRAWS {
            if WaySet(set as u8).contains(way) {
                picks[set][draw] = way as u8;
                draw += 1;
            }
            way = (way + 1) % WAYS;
        }
        set += 1;
    }
    picks
};
