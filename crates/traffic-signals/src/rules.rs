//! The rules.

use std::fmt;

use puzzle_kit::phrase::counted;
use puzzle_kit::{Cell, Fault, Marks, Rules, Size};

use crate::edges::{self, across, ends, follow, site};
use crate::puzzle::{Puzzle, Signal};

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
        writeln!(
            f,
            "{}",
            self.numbers().map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
        )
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
        let light = self.free_cells().filter(|cell| (cell.row + cell.column) % 2 == 0).count();
        if cells < 4 || cells % 2 == 1 {
            return Some(Fault::new(Violation::CellCount(cells), []));
        } else if 2 * light != cells {
            return Some(Fault::new(Violation::Unbalanced(light, cells - light), []));
        }
        self.signals().filter(|&(.., signal)| signal == Signal::Green).find_map(|(a, b, _)| {
            let is_red = self.signals.contains(&(Signal::Red, site(self.size, a, b)));
            let blocked =
                [a, b].into_iter().find(|&cell| self.is_blocked(cell)).map(Violation::Blocked);
            Some(Fault::new(blocked.or(is_red.then_some(Violation::Clash(a, b)))?, [a, b]))
        })
    }

    fn cell_fault(&self, marks: &Marks, cell: Cell) -> Option<Violation> {
        let (mut lines, mut open) = (0, 0);
        for other in self.size.neighbours(cell) {
            let mark = marks.get(site(self.size, cell, other));
            lines += usize::from(mark == Some(true));
            open += usize::from(mark.is_none());
        }
        if self.is_blocked(cell) {
            (lines > 0).then_some(Violation::Blocked(cell))
        } else if lines > 2 {
            let greens = self
                .signals()
                .filter(|&(a, b, signal)| signal == Signal::Green && (a == cell || b == cell))
                .count();
            Some(if greens > 2 {
                Violation::TooManyGreens(cell, greens)
            } else {
                Violation::Branch(cell, lines)
            })
        } else {
            (lines + open < 2).then_some(Violation::Stranded(cell))
        }
    }

    /// No cell has more than two lines.
    fn short_loops(&self, marks: &Marks) -> Vec<Fault<Violation>> {
        let (mut is_seen, mut faults) = (vec![false; self.size.area()], Vec::new());
        for start in self.free_cells() {
            if !is_seen[self.size.index(start)]
                && across(self.size, marks, start, Some(true)).count() == 2
            {
                let line = follow(self.size, marks, start);
                line.iter().for_each(|&cell| is_seen[self.size.index(cell)] = true);
                let closes =
                    across(self.size, marks, line[line.len() - 1], Some(true)).count() == 2;
                if closes && line.len() < self.loop_length() {
                    faults.push(Fault::new(Violation::ShortLoop(start, line.len()), line));
                }
            }
        }
        faults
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
        let mut marks = Marks::open(2 * self.size.area());
        for (index, Cell { row, column }) in self.size.cells().enumerate() {
            for (way, other) in
                [Cell::new(row, column + 1), Cell::new(row + 1, column)].into_iter().enumerate()
            {
                if self.blocked[index] || !self.size.contains(other) || self.is_blocked(other) {
                    marks.set(2 * index + way, Some(false));
                }
            }
        }
        self.signals
            .iter()
            .for_each(|&(signal, site)| marks.set(site, Some(signal == Signal::Green)));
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
            match (signal, marks.get(site(self.size, a, b))) {
                (Signal::Green, Some(false)) => {
                    faults.push(Fault::new(Violation::MissedGreen(a, b), [a, b]))
                }
                (Signal::Red, Some(true)) => {
                    faults.push(Fault::new(Violation::CrossedRed(a, b), [a, b]))
                }
                _ => {}
            }
        }
        faults.extend(
            self.size
                .cells()
                .filter_map(|cell| Some(Fault::new(self.cell_fault(marks, cell)?, [cell]))),
        );
        let branches = |fault: &Fault<_>| {
            matches!(
                fault.violation(),
                Violation::Branch(..) | Violation::TooManyGreens(..) | Violation::Blocked(_)
            )
        };
        if !faults.iter().any(branches) {
            faults.extend(self.short_loops(marks));
        }
        faults
    }

    fn is_finished(&self, marks: &Marks) -> bool {
        marks.count(Some(true)) >= self.loop_length()
    }

    fn solution(&self, marks: &Marks) -> Option<Solution> {
        let first = self.free_cells().next().filter(|_| self.is_solved(marks))?;
        Some(Solution { size: self.size, cells: follow(self.size, marks, first) })
    }

    fn marks(&self, solution: &Solution) -> Marks {
        edges::of_tour(self.size, solution.cells.iter().copied())
    }
}
