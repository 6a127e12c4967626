//! The rules.

use std::fmt;

use puzzle_kit::phrase::counted;
use puzzle_kit::{Cell, Fault, Marks, Rules, Size};

use crate::edges::{
    self, ends, follow, is_light, lines_at, site, site_below, site_count, site_right_of,
};
use crate::puzzle::{Puzzle, Signal};

/// The cells of the shortest loop, which goes round a 2x2 block.
pub(crate) const SHORTEST_LOOP: usize = 4;

/// A broken rule.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// The loop misses a green signal.
    #[error("the loop does not cross the green signal between {0} and {1}")]
    MissedGreen(Cell, Cell),
    /// The loop crosses a red signal.
    #[error("the loop crosses the red signal between {0} and {1}")]
    CrossedRed(Cell, Cell),
    /// One border has both signals.
    #[error("the signal between {0} and {1} is both green and red")]
    Clash(Cell, Cell),
    /// The loop, or a green signal, leads into a blocked cell.
    #[error("the loop enters {0}, which is blocked")]
    Blocked(Cell),
    /// A cell has this many green signals, which is more than two.
    #[error("{0} has {1} green signals, and the loop can cross only two of its sides")]
    TooManyGreens(Cell, usize),
    /// The loop crosses this many of a cell's sides, which is more than two.
    #[error("the loop crosses {1} sides of {0}")]
    Branch(Cell, usize),
    /// The loop can cross fewer than two of a cell's sides.
    #[error("the loop cannot pass through {0}")]
    Stranded(Cell),
    /// A loop of this many cells closes without visiting all.
    #[error("the loop through {0} closes after only {1} cells")]
    ShortLoop(Cell, usize),
    /// The number of cells is odd or below four.
    #[error(
        "there {} {} to visit, and a loop visits an even number, four at least",
        if *.0 == 1 { "is" } else { "are" },
        counted(*.0, "cell")
    )]
    CellCount(usize),
    /// Coloured as a chessboard, the cells are of the two colours in these numbers.
    #[error(
        "coloured as a chessboard, {0} cells are light and {1} dark, and a loop alternates \
         between them"
    )]
    Unbalanced(usize, usize),
    /// A list of cells steps between two that are not neighbours.
    #[error("the loop jumps from {0} to {1}, which are not neighbours")]
    Jump(Cell, Cell),
    /// A list of cells names one twice.
    #[error("the loop visits {0} twice")]
    Repeated(Cell),
}

/// The loop of a solved puzzle. It prints as a line of cell numbers, from 1 in reading order.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Solution {
    size: Size,
    cells: Vec<Cell>,
}

impl Solution {
    /// Each cell once, clockwise from the first in reading order.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    fn numbers(&self) -> impl Iterator<Item = usize> {
        self.cells.iter().map(|&cell| self.size.index(cell) + 1)
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers: Vec<_> = self.numbers().map(|number| number.to_string()).collect();
        writeln!(f, "{}", numbers.join(" "))
    }
}

impl serde::Serialize for Solution {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.numbers())
    }
}

impl Puzzle {
    /// What rules out every loop, whatever the marks.
    pub(crate) fn flaw(&self) -> Option<Fault<Violation>> {
        let cells = self.loop_length();
        if cells < SHORTEST_LOOP || cells % 2 == 1 {
            return Some(Fault::new(Violation::CellCount(cells), []));
        }
        let light = self.free_cells().filter(|&cell| is_light(cell)).count();
        if 2 * light != cells {
            return Some(Fault::new(Violation::Unbalanced(light, cells - light), []));
        }
        for (a, b, signal) in self.signals() {
            if signal == Signal::Green
                && let Some(violation) = self.bar_to_crossing(a, b)
            {
                return Some(Fault::new(violation, [a, b]));
            }
        }
        None
    }

    /// Why the loop cannot cross the green signal between two cells, if it cannot.
    fn bar_to_crossing(&self, a: Cell, b: Cell) -> Option<Violation> {
        if self.is_blocked(a) {
            Some(Violation::Blocked(a))
        } else if self.is_blocked(b) {
            Some(Violation::Blocked(b))
        } else if self.signals.contains(&(Signal::Red, site(self.size, a, b))) {
            Some(Violation::Clash(a, b))
        } else {
            None
        }
    }

    /// What is wrong with the number of lines at a cell.
    fn cell_fault(&self, marks: &Marks, cell: Cell) -> Option<Violation> {
        let (mut lines, mut open) = (0, 0);
        for other in self.size.neighbours(cell) {
            let mark = marks.get(site(self.size, cell, other));
            lines += usize::from(mark == Some(true));
            open += usize::from(mark.is_none());
        }
        if self.is_blocked(cell) {
            return (lines > 0).then_some(Violation::Blocked(cell));
        }
        if lines > 2 {
            // The puzzle itself may be to blame, and not the player.
            return Some(match self.greens_at(cell) {
                greens @ 3.. => Violation::TooManyGreens(cell, greens),
                _ => Violation::Branch(cell, lines),
            });
        }
        (lines + open < 2).then_some(Violation::Stranded(cell))
    }

    fn greens_at(&self, cell: Cell) -> usize {
        self.signals()
            .filter(|&(a, b, signal)| signal == Signal::Green && (a == cell || b == cell))
            .count()
    }

    /// The loops that close before they have visited every cell. No cell may have more than two
    /// lines.
    fn short_loops(&self, marks: &Marks) -> Vec<Fault<Violation>> {
        let size = self.size;
        let mut is_seen = vec![false; size.area()];
        let mut faults = Vec::new();
        for start in self.free_cells() {
            if is_seen[size.index(start)] || lines_at(size, marks, start) != 2 {
                continue;
            }
            let line = follow(size, marks, start);
            for &cell in &line {
                is_seen[size.index(cell)] = true;
            }
            // An open path stops at a cell with one line.
            let is_closed = lines_at(size, marks, line[line.len() - 1]) == 2;
            if is_closed && line.len() < self.loop_length() {
                faults.push(Fault::new(Violation::ShortLoop(start, line.len()), line));
            }
        }
        faults
    }

    /// Whether a cell is on the board and not blocked.
    fn is_free(&self, cell: Cell) -> bool {
        self.size.contains(cell) && !self.is_blocked(cell)
    }
}

impl Violation {
    /// Whether a cell has more lines than it may, so that a line through it cannot be followed.
    fn has_excess_lines(&self) -> bool {
        matches!(self, Self::Branch(..) | Self::TooManyGreens(..) | Self::Blocked(_))
    }
}

impl Rules for Puzzle {
    const NAME: &'static str = "Traffic Signals";
    type Solution = Solution;
    type Violation = Violation;

    fn size(&self) -> Size {
        self.size
    }

    fn clues(&self) -> Marks {
        let mut marks = Marks::open(site_count(self.size));
        // The loop crosses only between two free cells.
        for (index, Cell { row, column }) in self.size.cells().enumerate() {
            if self.blocked[index] || !self.is_free(Cell::new(row, column + 1)) {
                marks.set(site_right_of(index), Some(false));
            }
            if self.blocked[index] || !self.is_free(Cell::new(row + 1, column)) {
                marks.set(site_below(index), Some(false));
            }
        }
        for &(signal, site) in &self.signals {
            marks.set(site, Some(signal == Signal::Green));
        }
        marks
    }

    fn cells_of(&self, site: usize) -> Vec<Cell> {
        ends(self.size, site).into_iter().filter(|&cell| self.size.contains(cell)).collect()
    }

    fn faults(&self, marks: &Marks) -> Vec<Fault<Violation>> {
        if let Some(flaw) = self.flaw() {
            return vec![flaw];
        }
        let mut faults = Vec::new();
        for (a, b, signal) in self.signals() {
            let violation = match (signal, marks.get(site(self.size, a, b))) {
                (Signal::Green, Some(false)) => Violation::MissedGreen(a, b),
                (Signal::Red, Some(true)) => Violation::CrossedRed(a, b),
                _ => continue,
            };
            faults.push(Fault::new(violation, [a, b]));
        }
        for cell in self.size.cells() {
            if let Some(violation) = self.cell_fault(marks, cell) {
                faults.push(Fault::new(violation, [cell]));
            }
        }
        if !faults.iter().any(|fault| fault.violation().has_excess_lines()) {
            faults.extend(self.short_loops(marks));
        }
        faults
    }

    fn is_finished(&self, marks: &Marks) -> bool {
        marks.count(Some(true)) >= self.loop_length()
    }

    fn solution(&self, marks: &Marks) -> Option<Solution> {
        let first = self.free_cells().next()?;
        if !self.is_solved(marks) {
            return None;
        }
        Some(Solution { size: self.size, cells: follow(self.size, marks, first) })
    }

    fn marks(&self, solution: &Solution) -> Marks {
        edges::of_tour(self.size, solution.cells.iter().copied())
    }
}
