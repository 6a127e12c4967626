//! Sets of cells as bitboards, for the search and the deductions.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, Sub, SubAssign};
use std::sync::OnceLock;

use puzzle_kit::{Cell, Line, Marks, Rules, Size};

use crate::puzzle::{Puzzle, Unit};

/// A set of cells in `WORDS` machine words. A cell's bit is its place in reading order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cells<const WORDS: usize>([u64; WORDS]);

/// Evaluates `$body` with `$words` as the number of words that hold a board of side `$side`.
macro_rules! with_words {
    ($side:expr, $words:ident => $body:expr) => {
        with_words!(
            $side, $words => $body,
            0..=8 => 1, 9..=11 => 2, 12..=16 => 4, 17..=22 => 8, 23.. => 16
        )
    };
    ($side:expr, $words:ident => $body:expr, $($sides:pat_param => $count:literal),+) => {
        match $side {
            $($sides => {
                const $words: usize = $count;
                $body
            })+
        }
    };
}
pub(crate) use with_words;

impl<const WORDS: usize> Cells<WORDS> {
    pub(crate) const NONE: Self = Self([0; WORDS]);

    #[inline(always)]
    pub(crate) fn only(site: usize) -> Self {
        Self(std::array::from_fn(|word| u64::from(word == site / 64) << (site % 64)))
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    pub(crate) fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline(always)]
    pub(crate) fn contains(self, site: usize) -> bool {
        self.0[site / 64 % WORDS] >> (site % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn count(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        // Folding from the back compiles to conditional moves, where a search would branch.
        let earlier = |later, (index, word): (usize, &u64)| {
            if *word == 0 { later } else { 64 * index + word.trailing_zeros() as usize }
        };
        (!self.is_empty()).then(|| self.0.iter().enumerate().rfold(0, earlier))
    }

    #[inline(always)]
    pub(crate) fn sites(mut self) -> impl Iterator<Item = usize> + Clone {
        std::iter::from_fn(
            #[inline(always)]
            move || self.first().inspect(|&site| self -= Self::only(site)),
        )
    }
}

impl<const WORDS: usize> FromIterator<usize> for Cells<WORDS> {
    fn from_iter<I: IntoIterator<Item = usize>>(sites: I) -> Self {
        let mut cells = Self::NONE;
        sites.into_iter().for_each(|site| cells.0[site / 64 % WORDS] |= 1 << (site % 64));
        cells
    }
}

macro_rules! set_operator {
    (
        $trait:ident::$method:ident,
        $($assign:ident::$assign_method:ident,)?
        |$a:ident, $b:ident| $word:expr
    ) => {
        impl<const WORDS: usize> $trait for Cells<WORDS> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for index in 0..WORDS {
                    let ($a, $b) = (self.0[index], other.0[index]);
                    self.0[index] = $word;
                }
                self
            }
        }

        $(impl<const WORDS: usize> $assign for Cells<WORDS> {
            #[inline(always)]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        })?
    };
}

set_operator!(BitAnd::bitand, BitAndAssign::bitand_assign, |a, b| a & b);
set_operator!(BitOr::bitor, BitOrAssign::bitor_assign, |a, b| a | b);
set_operator!(Sub::sub, SubAssign::sub_assign, |a, b| a & !b);
set_operator!(BitXor::bitxor, |a, b| a ^ b);

/// For each cell: itself with its eight neighbours, then the 2x2 squares in which it is at the top
/// left and at the top right.
type Surroundings<const WORDS: usize> = [[u64; WORDS]; 3];

/// A puzzle's units and neighbourhoods as sets.
pub(crate) struct Layout<const WORDS: usize> {
    pub(crate) side: usize,
    pub(crate) stars: usize,
    /// In the order of [`Puzzle::units`].
    pub(crate) units: Vec<Cells<WORDS>>,
    surroundings: &'static [Surroundings<WORDS>],
}

impl<const WORDS: usize> Layout<WORDS> {
    /// `WORDS` is what [`with_words`] gives for the puzzle's side.
    pub(crate) fn new(puzzle: &Puzzle) -> Self {
        static TABLES: [OnceLock<Vec<u64>>; Puzzle::MAX_SIDE + 1] = [const { OnceLock::new() }; _];
        let side = puzzle.side();
        let table = TABLES[side].get_or_init(|| Self::table(puzzle.size())).as_chunks::<WORDS>().0;
        let (lines, surroundings) = table.split_at(2 * side);
        let mut units = Vec::with_capacity(3 * side);
        units.extend(lines.iter().map(|&words| Cells(words)));
        units.resize(3 * side, Cells::NONE);
        for (site, &region) in puzzle.regions.iter().enumerate() {
            units[2 * side + usize::from(region)].0[site / 64] |= 1 << (site % 64);
        }
        Self { side, stars: puzzle.stars(), units, surroundings: surroundings.as_chunks().0 }
    }

    /// The words of every line, and then of every cell's surroundings.
    fn table(size: Size) -> Vec<u64> {
        let rectangle = |rows: [usize; 2], columns: [usize; 2]| -> Cells<WORDS> {
            let cells = (rows[0]..=rows[1]).flat_map(|row| {
                (columns[0]..=columns[1]).map(move |column| Cell::new(row, column))
            });
            cells.filter(|&cell| size.contains(cell)).map(|cell| size.index(cell)).collect()
        };
        let lines =
            size.lines().map(|line| size.cells_in(line).map(|cell| size.index(cell)).collect());
        let surroundings = size.cells().flat_map(|Cell { row, column }| {
            let (up, left) = (row.saturating_sub(1), column.saturating_sub(1));
            let down = [row, row + 1];
            [
                rectangle([up, row + 1], [left, column + 1]),
                rectangle(down, [column, column + 1]),
                rectangle(down, [left, column]),
            ]
        });
        lines.chain(surroundings).flat_map(|cells: Cells<WORDS>| cells.0).collect()
    }

    /// The stars and the open cells of some marks.
    pub(crate) fn split(&self, marks: &Marks) -> (Cells<WORDS>, Cells<WORDS>) {
        let board = self.units[..self.side].iter().fold(Cells::NONE, |board, &row| board | row);
        let with = |value| {
            let mut words = marks.words(value);
            board & Cells(std::array::from_fn(|_| words.next().unwrap_or(0)))
        };
        (with(Some(true)), with(None))
    }

    pub(crate) fn unit(&self, unit: Unit) -> Cells<WORDS> {
        self.units[match unit {
            Unit::Line(Line::Row(row)) => row,
            Unit::Line(Line::Column(column)) => self.side + column,
            Unit::Region(region) => 2 * self.side + region,
        }]
    }

    /// A cell with the cells that touch it.
    #[inline(always)]
    pub(crate) fn around(&self, site: usize) -> Cells<WORDS> {
        Cells(self.surroundings[site][0])
    }

    /// The first of `cells` with as many of the others as share one 2x2 square with it. Such a
    /// clump holds one star at most.
    #[inline(always)]
    pub(crate) fn first_clump(&self, cells: Cells<WORDS>) -> Option<Cells<WORDS>> {
        let [_, right, left] = &self.surroundings[cells.first()?];
        let (right, left) = (cells & Cells(*right), cells & Cells(*left));
        Some(if left.count() >= right.count() { left } else { right })
    }
}
