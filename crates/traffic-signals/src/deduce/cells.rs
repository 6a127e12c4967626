//! Deductions from one cell, or one stretch of the loop.

use puzzle_kit::explain::Deduction;
use puzzle_kit::{Cell, Mark, Marks};

use super::reason::Reason;
use crate::edges::{across, follow, site};
use crate::puzzle::Puzzle;

/// How many of a cell's edges are lines, and how many are open. Edges off the board are marked no,
/// or lie outside the marks.
fn tally(puzzle: &Puzzle, marks: &Marks, cell: Cell) -> (usize, usize) {
    let right = 2 * puzzle.size.index(cell);
    let earlier = |back: usize| right.checked_sub(back).map_or(Some(false), |site| marks.get(site));
    let sides =
        [marks.get(right), marks.get(right + 1), earlier(2), earlier(2 * puzzle.size.columns - 1)];
    sides.iter().fold((0, 0), |(lines, open), side| {
        (lines + usize::from(*side == Some(true)), open + usize::from(side.is_none()))
    })
}

pub(super) fn two_edges_each(puzzle: &Puzzle, marks: &Marks) -> Vec<Deduction<Reason>> {
    let size = puzzle.size;
    let at_cell = |cell| {
        let (reason, value) = match tally(puzzle, marks, cell) {
            (2, 1..) => (Reason::Passed(cell), false),
            (0, 2) | (1, 1) => (Reason::TwoWays(cell), true),
            _ => return None,
        };
        Deduction::new(
            reason,
            across(size, marks, cell, None).map(|other| Mark::new(site(size, cell, other), value)),
        )
    };
    size.cells().filter_map(at_cell).collect()
}

pub(super) fn early_loops(puzzle: &Puzzle, marks: &Marks) -> Vec<Deduction<Reason>> {
    let size = puzzle.size;
    let from_end = |start: Cell| {
        let path = follow(size, marks, start);
        let end = path[path.len() - 1];
        let edge = (start < end && start.distance(end) == 1).then(|| site(size, start, end))?;
        let would_be_early = marks.get(edge).is_none() && path.len() < puzzle.loop_length();
        would_be_early.then(|| Deduction::new(Reason::EarlyLoop(path), [Mark::new(edge, false)]))?
    };
    size.cells().filter(|&cell| tally(puzzle, marks, cell).0 == 1).filter_map(from_end).collect()
}
