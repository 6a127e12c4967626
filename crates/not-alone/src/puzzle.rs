//! The board, its clues, and the rules.

use std::fmt;

use puzzle_kit::{Cell, Fault, Line, Marks, Rules, Size};

/// The colour of a circle.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Circle {
    /// Written `0`.
    White,
    /// Written `1`.
    Black,
}

impl Circle {
    pub(crate) fn from_mark(is_black: bool) -> Self {
        if is_black { Self::Black } else { Self::White }
    }
}

impl fmt::Display for Circle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Black { "black" } else { "white" })
    }
}

/// A board with some circles given.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Puzzle {
    size: Size,
    pub(crate) clues: Marks,
}

/// Why some data is not a puzzle.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PuzzleError {
    /// The board is empty or too large.
    #[error("the board is {0}, and the sizes go from 2x2 to 32x32")]
    OutOfRange(Size),
    /// A side is odd.
    #[error("the board is {0}, and both sides must be even")]
    OddSide(Size),
    /// A clue is not on the board.
    #[error("{0} is not on a {1} board")]
    OffBoard(Cell, Size),
    /// A cell is given in both colours.
    #[error("{0} is given as both white and black")]
    TwoColours(Cell),
}

impl Puzzle {
    /// The most rows or columns that a board can have.
    pub const MAX_SIDE: usize = 32;

    /// A puzzle from its clues.
    ///
    /// ```
    /// use not_alone::{Circle, Puzzle, kit::{Cell, Size}};
    ///
    /// let puzzle = Puzzle::new(Size::new(4, 6), [(Cell::new(0, 2), Circle::Black)])?;
    /// assert_eq!(puzzle.clue(Cell::new(0, 2)), Some(Circle::Black));
    /// # Ok::<(), not_alone::PuzzleError>(())
    /// ```
    ///
    /// # Errors
    /// If the size is not allowed, or a clue is off the board or given in both colours.
    pub fn new(
        size: Size,
        clues: impl IntoIterator<Item = (Cell, Circle)>,
    ) -> Result<Self, PuzzleError> {
        let sides = 2..=Self::MAX_SIDE;
        if !sides.contains(&size.rows) || !sides.contains(&size.columns) {
            return Err(PuzzleError::OutOfRange(size));
        }
        if size.rows % 2 == 1 || size.columns % 2 == 1 {
            return Err(PuzzleError::OddSide(size));
        }
        let mut puzzle = Self { size, clues: Marks::open(size.area()) };
        for (cell, circle) in clues {
            puzzle.give(cell, circle)?;
        }
        Ok(puzzle)
    }

    /// The circle that is given in a cell.
    pub fn clue(&self, cell: Cell) -> Option<Circle> {
        circle_at(self.size, &self.clues, cell)
    }

    /// Adds a clue. Giving the same one twice does no harm.
    pub(crate) fn give(&mut self, cell: Cell, circle: Circle) -> Result<(), PuzzleError> {
        if !self.size.contains(cell) {
            return Err(PuzzleError::OffBoard(cell, self.size));
        }
        if self.clue(cell).is_some_and(|given| given != circle) {
            return Err(PuzzleError::TwoColours(cell));
        }
        self.clues.set(self.size.index(cell), Some(circle == Circle::Black));
        Ok(())
    }
}

fn circle_at(size: Size, marks: &Marks, cell: Cell) -> Option<Circle> {
    if !size.contains(cell) {
        return None;
    }
    marks.get(size.index(cell)).map(Circle::from_mark)
}

/// Rows of `0`, `1` and `.`.
pub(crate) fn grid_text(size: Size, marks: &Marks) -> String {
    size.lines_of(|cell| match marks.get(size.index(cell)) {
        Some(true) => '1',
        Some(false) => '0',
        None => '.',
    })
}

/// A broken rule.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// A circle sits between two of the other colour.
    #[error("the {1} circle in {0} is alone between its neighbours in {2}")]
    Alone(Cell, Circle, Line),
    /// More than half of a line has one colour.
    #[error("{line} has {count} {circle} circles, and may have only {allowed}")]
    #[non_exhaustive]
    TooMany {
        /// Where.
        line: Line,
        /// The colour.
        circle: Circle,
        /// How many there are.
        count: usize,
        /// Half the line.
        allowed: usize,
    },
    /// A given circle has been changed.
    #[error("{0} is given as {1}")]
    ChangedClue(Cell, Circle),
}

/// The circles of a solved puzzle. It prints as rows of `0` (white) and `1` (black).
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Solution {
    size: Size,
    marks: Marks,
}

impl Solution {
    /// The circle in a cell; `None` off the board.
    pub fn circle(&self, cell: Cell) -> Option<Circle> {
        circle_at(self.size, &self.marks, cell)
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&grid_text(self.size, &self.marks))
    }
}

impl serde::Serialize for Solution {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.to_string().lines())
    }
}

impl Rules for Puzzle {
    const NAME: &'static str = "Not Alone";
    type Solution = Solution;
    type Violation = Violation;

    fn size(&self) -> Size {
        self.size
    }

    fn clues(&self) -> Marks {
        self.clues.clone()
    }

    fn cells_of(&self, site: usize) -> Vec<Cell> {
        vec![self.size.cell(site)]
    }

    fn faults(&self, marks: &Marks) -> Vec<Fault<Violation>> {
        let mut faults = Vec::new();
        for clue in self.clues.against(marks) {
            let cell = self.size.cell(clue.site);
            let violation = Violation::ChangedClue(cell, Circle::from_mark(clue.value));
            faults.push(Fault::new(violation, [cell]));
        }
        for line in self.size.lines() {
            let mut buffer = [None; Self::MAX_SIDE];
            let circles = &mut buffer[..self.size.length(line)];
            for (position, circle) in circles.iter_mut().enumerate() {
                *circle = marks.get(self.size.index(line.cell(position)));
            }
            check_none_is_alone(line, circles, &mut faults);
            check_balance(line, circles, &mut faults);
        }
        faults
    }

    fn is_finished(&self, marks: &Marks) -> bool {
        marks.sites() == self.size.area() && marks.count(None) == 0
    }

    fn solution(&self, marks: &Marks) -> Option<Solution> {
        if !self.is_solved(marks) {
            return None;
        }
        Some(Solution { size: self.size, marks: marks.clone() })
    }

    fn marks(&self, solution: &Solution) -> Marks {
        solution.marks.clone()
    }
}

/// Adds a fault for each of a line's `circles` that sits between two of the other colour.
fn check_none_is_alone(line: Line, circles: &[Option<bool>], faults: &mut Vec<Fault<Violation>>) {
    for (first, &[before, middle, after]) in circles.array_windows().enumerate() {
        if let Some(is_black) = middle
            && (before == Some(!is_black)) & (after == Some(!is_black))
        {
            let cells = [line.cell(first), line.cell(first + 1), line.cell(first + 2)];
            let violation = Violation::Alone(cells[1], Circle::from_mark(is_black), line);
            faults.push(Fault::new(violation, cells));
        }
    }
}

/// Adds a fault if more than half of a line's `circles` have one colour.
fn check_balance(line: Line, circles: &[Option<bool>], faults: &mut Vec<Fault<Violation>>) {
    let allowed = circles.len() / 2;
    for is_black in [false, true] {
        let positions = (0..circles.len()).filter(|&position| circles[position] == Some(is_black));
        let count = positions.clone().count();
        if count > allowed {
            let circle = Circle::from_mark(is_black);
            let violation = Violation::TooMany { line, circle, count, allowed };
            faults.push(Fault::new(violation, positions.map(|position| line.cell(position))));
        }
    }
}
