//! Sets of cells as bitboards, for the search and the deductions.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, RangeInclusive, Sub, SubAssign};
use std::sync::OnceLock;

use puzzle_kit::{Cell, Line, Marks, Rules, Size};

use crate::puzzle::{Puzzle, Unit};

/// A set of cells in `WORDS` machine words. A cell's bit is its place in reading order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cells<const WORDS: usize>([u64; WORDS]);

/// Evaluates `$body` with `$words` as the number of words that hold a board of side `$side`.
///
/// The second form takes a table of its own, from ranges of sides to the constant's value.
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
        // Working out every word, with no index, lets the set stay in registers.
        Self(std::array::from_fn(|word| u64::from(word == site / 64) << (site % 64)))
    }

    #[inline(always)]
    fn insert(&mut self, site: usize) {
        // The remainder by `WORDS`, here and in `contains`, only spares a bounds check.
        self.0[site / 64 % WORDS] |= 1 << (site % 64);
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Whether the two sets share a cell.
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
        if self.is_empty() {
            return None;
        }
        // Going through all the words from the back compiles to conditional moves, where a search
        // would branch.
        let mut first = 0;
        for (index, &word) in self.0.iter().enumerate().rev() {
            first = if word == 0 { first } else { 64 * index + word.trailing_zeros() as usize };
        }
        Some(first)
    }

    /// The cells, in reading order.
    #[inline(always)]
    pub(crate) fn sites(mut self) -> impl Iterator<Item = usize> + Clone {
        std::iter::from_fn(
            #[inline(always)]
            move || self.pop_first(),
        )
    }

    #[inline(always)]
    fn pop_first(&mut self) -> Option<usize> {
        let site = self.first()?;
        *self -= Self::only(site);
        Some(site)
    }

    /// The sites that have some mark, or are open for `None`.
    fn marked(marks: &Marks, value: Option<bool>) -> Self {
        let mut cells = Self::NONE;
        for (word, marked) in cells.0.iter_mut().zip(marks.words(value)) {
            *word = marked;
        }
        cells
    }

    /// The cells of a board that lie in both some rows and some columns.
    fn rectangle(size: Size, rows: RangeInclusive<usize>, columns: RangeInclusive<usize>) -> Self {
        let mut cells = Self::NONE;
        for row in rows {
            for column in columns.clone() {
                let cell = Cell::new(row, column);
                if size.contains(cell) {
                    cells.insert(size.index(cell));
                }
            }
        }
        cells
    }
}

impl<const WORDS: usize> FromIterator<usize> for Cells<WORDS> {
    fn from_iter<I: IntoIterator<Item = usize>>(sites: I) -> Self {
        let mut cells = Self::NONE;
        for site in sites {
            cells.insert(site);
        }
        cells
    }
}

/// Implements an operator, and perhaps its assigning form, word by word.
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
        // Only the regions differ among puzzles of one side, so the rest is worked out once. The
        // tables hold bare words, since a static cannot depend on `WORDS`.
        static TABLES: [OnceLock<Vec<u64>>; Puzzle::MAX_SIDE + 1] = [const { OnceLock::new() }; _];
        let side = puzzle.side();
        let table = TABLES[side].get_or_init(|| Self::table(puzzle.size()));
        let (sets, _) = table.as_chunks::<WORDS>();
        let (lines, surroundings) = sets.split_at(2 * side);

        let mut units = Vec::with_capacity(3 * side);
        units.extend(lines.iter().map(|&words| Cells(words)));
        units.resize(3 * side, Cells::NONE);
        for (site, &region) in puzzle.regions.iter().enumerate() {
            units[2 * side + usize::from(region)].insert(site);
        }
        Self { side, stars: puzzle.stars(), units, surroundings: surroundings.as_chunks().0 }
    }

    /// The words of every line, and then of every cell's surroundings.
    fn table(size: Size) -> Vec<u64> {
        let mut words = Vec::new();
        for line in size.lines() {
            let cells: Cells<WORDS> = size.cells_in(line).map(|cell| size.index(cell)).collect();
            words.extend(cells.0);
        }
        for Cell { row, column } in size.cells() {
            let (above, below) = (row.saturating_sub(1), row + 1);
            let (left, right) = (column.saturating_sub(1), column + 1);
            words.extend(Cells::<WORDS>::rectangle(size, above..=below, left..=right).0);
            words.extend(Cells::<WORDS>::rectangle(size, row..=below, column..=right).0);
            words.extend(Cells::<WORDS>::rectangle(size, row..=below, left..=column).0);
        }
        words
    }

    /// The stars and the open cells of some marks.
    pub(crate) fn split(&self, marks: &Marks) -> (Cells<WORDS>, Cells<WORDS>) {
        // The marks may have sites beyond the board.
        let mut board = Cells::NONE;
        for &row in &self.units[..self.side] {
            board |= row;
        }
        (board & Cells::marked(marks, Some(true)), board & Cells::marked(marks, None))
    }

    /// The cells of each region.
    pub(crate) fn regions(&self) -> &[Cells<WORDS>] {
        &self.units[2 * self.side..]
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
        let [around, _, _] = &self.surroundings[site];
        Cells(*around)
    }

    /// The first of `cells` with as many of the others as share one 2x2 square with it. Such a
    /// clump holds one star at most.
    #[inline(always)]
    pub(crate) fn first_clump(&self, cells: Cells<WORDS>) -> Option<Cells<WORDS>> {
        // No cell comes before the first, so its square lies below it, to the right or to the left.
        let [_, right, left] = &self.surroundings[cells.first()?];
        let (right, left) = (cells & Cells(*right), cells & Cells(*left));
        Some(if left.count() >= right.count() { left } else { right })
    }
}
