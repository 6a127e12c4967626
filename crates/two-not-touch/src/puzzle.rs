//! The board, its regions, and the rules.

use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;

use puzzle_kit::phrase::counted;
use puzzle_kit::text::{Assumption, Reading};
use puzzle_kit::{Cell, Fault, Line, Marks, Rules, Setting, Size};

/// The stars in each row, column and region: for `ReadOptions::set` and `Request::set`.
pub const STARS: Setting = Setting::new("stars", "star", "The stars in each row");

/// One name for each region of the largest board, distinct in either case.
pub(crate) const REGION_NAMES: &[u8; Puzzle::MAX_SIDE] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ123456";
/// The sides from which publishers give two stars, three stars, and so on.
const SIDES_WITH_ANOTHER_STAR: [usize; 5] = [10, 14, 17, 21, 25];

/// A square board divided into as many regions as it has rows.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Puzzle {
    side: usize,
    stars: usize,
    /// Each cell's region, in reading order.
    pub(crate) regions: Vec<u8>,
}

/// Why some data is not a puzzle.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PuzzleError {
    /// The board is not square.
    #[error("the board is {0}, and must be square")]
    NotSquare(Size),
    /// The board is empty or too large.
    #[error("the board is {0}, and the sizes go from 1x1 to 32x32")]
    OutOfRange(Size),
    /// The number of labels is not the number of cells.
    #[error("{labels} cells do not fill a {size} board")]
    Cells {
        /// The labels given.
        labels: usize,
        /// The board.
        size: Size,
    },
    /// The number of regions is not the number of rows.
    #[error("{} on a {size} board, which needs {}", counted(*.regions, "region"), .size.rows)]
    Regions {
        /// The regions found.
        regions: usize,
        /// The board.
        size: Size,
    },
    /// The number of stars is zero, or more than a row has cells.
    #[error("a row of a {size} board cannot hold {}", counted(*.stars, "star"))]
    Stars {
        /// The stars asked for.
        stars: usize,
        /// The board.
        size: Size,
    },
}

impl Puzzle {
    /// The most rows that a board can have.
    pub const MAX_SIDE: usize = 32;

    /// A puzzle from a label for each cell, in reading order. Cells with equal labels form a
    /// region.
    ///
    /// ```
    /// let puzzle = two_not_touch::Puzzle::new(4, 1, "AABBAABBCCDDCCDD".chars())?;
    /// assert_eq!(puzzle.side(), 4);
    /// # Ok::<(), two_not_touch::PuzzleError>(())
    /// ```
    ///
    /// # Errors
    /// If the size, the stars or the number of cells or regions is wrong.
    pub fn new(
        side: usize,
        stars: usize,
        labels: impl IntoIterator<Item: Eq + Hash>,
    ) -> Result<Self, PuzzleError> {
        let size = Size::square(side);
        Self::check_size(size)?;
        let mut numbers = HashMap::new();
        let mut regions = Vec::with_capacity(size.area());
        // One label too many is enough to show the error, and the labels may never end.
        for label in labels.into_iter().take(size.area() + 1) {
            let next = numbers.len();
            regions.push(*numbers.entry(label).or_insert(next) as u8);
        }
        if regions.len() != size.area() {
            Err(PuzzleError::Cells { labels: regions.len(), size })
        } else if numbers.len() != side {
            Err(PuzzleError::Regions { regions: numbers.len(), size })
        } else if !(1..=side).contains(&stars) {
            Err(PuzzleError::Stars { stars, size })
        } else {
            Ok(Self { side, stars, regions })
        }
    }

    /// The number of rows, of columns and of regions.
    pub fn side(&self) -> usize {
        self.side
    }

    /// The stars in each row, column and region.
    pub fn stars(&self) -> usize {
        self.stars
    }

    /// A cell's region, numbered from zero in order of first appearance; `None` off the board.
    pub fn region(&self, cell: Cell) -> Option<usize> {
        let size = self.size();
        if size.contains(cell) { Some(self.regions[size.index(cell)].into()) } else { None }
    }

    pub(crate) fn check_size(size: Size) -> Result<(), PuzzleError> {
        if !(1..=Self::MAX_SIDE).contains(&size.rows.max(size.columns)) {
            Err(PuzzleError::OutOfRange(size))
        } else if size.rows != size.columns {
            Err(PuzzleError::NotSquare(size))
        } else {
            Ok(())
        }
    }

    /// The puzzle with these stars, or else with each number that it might have, the usual first.
    pub(crate) fn with_likely_stars(
        side: usize,
        labels: &[impl Eq + Hash],
        stars: Option<usize>,
    ) -> Result<Vec<Reading<Self>>, PuzzleError> {
        if let Some(stars) = stars {
            return Ok(vec![Reading::certain(Self::new(side, stars, labels)?)]);
        }
        let usual = Self::usual_stars(side);
        let mut counts: Vec<_> = (1..=Self::most_stars(side).max(usual)).collect();
        counts.sort_by_key(|stars| stars.abs_diff(usual));
        let mut readings = Vec::new();
        for stars in counts {
            let puzzle = Self::new(side, stars, labels)?;
            readings.push(Reading::assuming(Assumption::of(STARS, stars), puzzle));
        }
        Ok(readings)
    }

    /// The star count that publishers use for a board of this side.
    pub(crate) fn usual_stars(side: usize) -> usize {
        1 + SIDES_WITH_ANOTHER_STAR.iter().filter(|&&from| side >= from).count()
    }

    /// A bound on the stars of a row: two neighbouring rows need a 2x2 square for each of theirs.
    pub(crate) fn most_stars(side: usize) -> usize {
        if side == 1 { 1 } else { side.div_ceil(2) / 2 }
    }

    /// The rows, the columns, then the regions.
    pub(crate) fn units(&self) -> impl Iterator<Item = Unit> + use<> {
        self.size().lines().map(Unit::Line).chain((0..self.side).map(Unit::Region))
    }

    /// The cells of a unit, in reading order.
    pub(crate) fn cells_in(&self, unit: Unit) -> impl Iterator<Item = Cell> + Clone {
        self.size().cells().filter(move |&cell| match unit {
            Unit::Line(Line::Row(row)) => cell.row == row,
            Unit::Line(Line::Column(column)) => cell.column == column,
            Unit::Region(region) => self.region(cell) == Some(region),
        })
    }
}

/// A region's letter in the native format.
pub(crate) fn region_name(region: usize) -> char {
    REGION_NAMES.get(region).map_or('?', |&name| name.into())
}

/// A set of cells that must hold the puzzle's number of stars.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Unit {
    /// A row or a column.
    Line(Line),
    /// A region, which prints by its letter in the native format.
    Region(usize),
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Line(line) => line.fmt(f),
            Self::Region(region) => write!(f, "region {}", region_name(region)),
        }
    }
}

/// A broken rule.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// Two stars touch.
    #[error("the stars in {0} and {1} touch")]
    Touching(Cell, Cell),
    /// A unit has too many stars, or too few and no open cell.
    #[error("{unit} has {}, and needs {needed}", counted(*.stars, "star"))]
    #[non_exhaustive]
    Count {
        /// Where.
        unit: Unit,
        /// The stars that it has.
        stars: usize,
        /// The stars that it needs.
        needed: usize,
    },
    /// A unit has too few open cells for its stars.
    #[error("{unit} has no room for its {}", counted(*.needed, "star"))]
    #[non_exhaustive]
    NoRoom {
        /// Where.
        unit: Unit,
        /// The stars that it needs.
        needed: usize,
    },
    /// The board is too small for its stars, whatever the regions.
    #[error("a {0} board has no room for {stars} in each row", stars = counted(*.1, "star"))]
    BoardTooSmall(Size, usize),
}

/// The stars of a solved puzzle. It prints as rows of `.` and `*`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Solution {
    size: Size,
    stars: Vec<Cell>,
}

impl Solution {
    /// The stars, in reading order.
    pub fn stars(&self) -> &[Cell] {
        &self.stars
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = |cell| if self.stars.binary_search(&cell).is_ok() { '*' } else { '.' };
        f.write_str(&self.size.lines_of(symbol))
    }
}

impl serde::Serialize for Solution {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.to_string().lines())
    }
}

impl Rules for Puzzle {
    const NAME: &'static str = "Two Not Touch";
    type Solution = Solution;
    type Violation = Violation;

    fn size(&self) -> Size {
        Size::square(self.side)
    }

    fn clues(&self) -> Marks {
        Marks::open(self.size().area())
    }

    fn cells_of(&self, site: usize) -> Vec<Cell> {
        vec![self.size().cell(site)]
    }

    fn faults(&self, marks: &Marks) -> Vec<Fault<Violation>> {
        if self.stars > Self::most_stars(self.side) {
            return vec![Fault::new(Violation::BoardTooSmall(self.size(), self.stars), [])];
        }
        let mut faults = Vec::new();
        self.check_none_touch(marks, &mut faults);
        self.check_counts(marks, &mut faults);
        faults
    }

    fn is_finished(&self, marks: &Marks) -> bool {
        marks.count(Some(true)) >= self.side * self.stars
    }

    fn solution(&self, marks: &Marks) -> Option<Solution> {
        if !self.is_solved(marks) {
            return None;
        }
        let size = self.size();
        let stars = size.cells().filter(|&cell| marks.is_yes(size.index(cell))).collect();
        Some(Solution { size, stars })
    }

    fn marks(&self, solution: &Solution) -> Marks {
        Marks::only(self.size().area(), solution.stars.iter().map(|&cell| self.size().index(cell)))
    }
}

/// What the marks have put in one unit, and left open.
#[derive(Clone, Copy, Default)]
struct UnitCount {
    stars: usize,
    open: usize,
}

impl Puzzle {
    /// Adds a fault for each pair of stars that touch.
    fn check_none_touch(&self, marks: &Marks, faults: &mut Vec<Fault<Violation>>) {
        /// The steps down and across to the neighbours that come later, so a pair is met once.
        const LATER: [(usize, isize); 4] = [(0, 1), (1, -1), (1, 0), (1, 1)];
        let size = self.size();
        for site in marks.sites_with(Some(true)).take_while(|&site| site < size.area()) {
            let star = size.cell(site);
            for (down, across) in LATER {
                let other = Cell::new(star.row + down, star.column.wrapping_add_signed(across));
                if size.contains(other) && marks.is_yes(size.index(other)) {
                    faults.push(Fault::new(Violation::Touching(star, other), [star, other]));
                }
            }
        }
    }

    /// Adds a fault for each unit that has too many stars, or can no longer have enough.
    fn check_counts(&self, marks: &Marks, faults: &mut Vec<Fault<Violation>>) {
        let (size, needed) = (self.size(), self.stars);
        for (unit, UnitCount { stars, open }) in self.units().zip(self.unit_counts(marks)) {
            if stars > needed {
                let starred = self.cells_in(unit).filter(|&cell| marks.is_yes(size.index(cell)));
                faults.push(Fault::new(Violation::Count { unit, stars, needed }, starred));
            } else if stars + open < needed {
                let is_filled_in = marks.count(None) == 0;
                let violation = if is_filled_in {
                    Violation::Count { unit, stars, needed }
                } else {
                    Violation::NoRoom { unit, needed }
                };
                faults.push(Fault::new(violation, self.cells_in(unit)));
            }
        }
    }

    /// In the order of [`Self::units`].
    fn unit_counts(&self, marks: &Marks) -> Vec<UnitCount> {
        let side = self.side;
        let mut counts = vec![UnitCount::default(); 3 * side];
        for (row, regions) in self.regions.chunks(side).enumerate() {
            for (column, &region) in regions.iter().enumerate() {
                let mark = marks.get(row * side + column);
                if mark == Some(false) {
                    continue;
                }
                for unit in [row, side + column, 2 * side + usize::from(region)] {
                    counts[unit].stars += usize::from(mark == Some(true));
                    counts[unit].open += usize::from(mark.is_none());
                }
            }
        }
        counts
    }
}
