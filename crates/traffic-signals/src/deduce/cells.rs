//! Deductions from one cell, or one stretch of the loop.

use puzzle_kit::explain::Deduction;
use puzzle_kit::{Cell, Mark, Marks, Size};

use super::reason::Reason;
use crate::edges::{across, follow, site, site_below, site_right_of};
use crate::puzzle::Puzzle;

/// How many of a cell's edges are lines, and how many are open.
struct Tally {
    lines: usize,
    open: usize,
}

impl Tally {
    /// Edges off the board are marked no, or lie outside the marks. So a cell in the first column
    /// may take the last edge of the row above for the one on its left.
    #[inline(always)]
    fn at(size: Size, marks: &Marks, cell: Cell) -> Self {
        let index = size.index(cell);
        let mut tally = Self { lines: 0, open: 0 };
        tally.add(marks.get(site_right_of(index)));
        tally.add(marks.get(site_below(index)));
        if let Some(left) = index.checked_sub(1) {
            tally.add(marks.get(site_right_of(left)));
        }
        if let Some(above) = index.checked_sub(size.columns) {
            tally.add(marks.get(site_below(above)));
        }
        tally
    }

    #[inline]
    fn add(&mut self, mark: Option<bool>) {
        self.lines += usize::from(mark == Some(true));
        self.open += usize::from(mark.is_none());
    }
}

/// The loop crosses just two edges of each cell.
pub(super) fn two_edges_each(puzzle: &Puzzle, marks: &Marks) -> Vec<Deduction<Reason>> {
    let size = puzzle.size;
    let mut deductions = Vec::new();
    for cell in size.cells() {
        let Tally { lines, open } = Tally::at(size, marks, cell);
        let (reason, is_line) = match (lines, open) {
            (2, 1..) => (Reason::Passed(cell), false),
            (0, 2) | (1, 1) => (Reason::TwoWays(cell), true),
            _ => continue,
        };
        let undecided = across(size, marks, cell, None);
        let decided = undecided.map(|other| Mark::new(site(size, cell, other), is_line));
        deductions.extend(Deduction::new(reason, decided));
    }
    deductions
}

/// The ends of a path may not be joined until it has visited every cell.
pub(super) fn early_loops(puzzle: &Puzzle, marks: &Marks) -> Vec<Deduction<Reason>> {
    let size = puzzle.size;
    let path_ends = size.cells().filter(|&cell| Tally::at(size, marks, cell).lines == 1);
    path_ends.filter_map(|start| early_loop_from(puzzle, marks, start)).collect()
}

fn early_loop_from(puzzle: &Puzzle, marks: &Marks, start: Cell) -> Option<Deduction<Reason>> {
    let path = follow(puzzle.size, marks, start);
    let end = path[path.len() - 1];
    // A path is followed from both of its ends, and only the earlier one reports it.
    if start >= end || start.distance(end) != 1 {
        return None;
    }
    let edge = site(puzzle.size, start, end);
    if marks.get(edge).is_some() || path.len() >= puzzle.loop_length() {
        return None;
    }
    Deduction::new(Reason::EarlyLoop(path), [Mark::new(edge, false)])
}
