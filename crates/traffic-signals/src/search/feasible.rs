//! Two reasons for there being no loop that are easy to test, and hard for a search to stumble on.

use std::collections::VecDeque;

use puzzle_kit::{Cell, Marks};

use crate::edges::{across, explore, is_light, lines_at, site};
use crate::puzzle::Puzzle;

/// Whether the cells hang together, and each can have two edges at once.
pub(super) fn is_feasible(puzzle: &Puzzle, marks: &Marks) -> bool {
    let Some(first) = puzzle.free_cells().next() else { return false };
    let reaches_all = explore(puzzle.size, marks, first, &[]).len() == puzzle.loop_length();
    reaches_all && has_two_edges_each(puzzle, marks)
}

/// Every edge joins a light cell of the chessboard to a dark one, so this is a matching problem.
fn has_two_edges_each(puzzle: &Puzzle, marks: &Marks) -> bool {
    let mut chosen = marks.clone();
    for light in puzzle.free_cells().filter(|&cell| is_light(cell)) {
        for _ in lines_at(puzzle.size, &chosen, light)..2 {
            if !add_edge(puzzle, marks, &mut chosen, light) {
                return false;
            }
        }
    }
    true
}

/// Gives `start` one more edge, by flipping a path of open edges that are by turns unchosen and
/// chosen, and that ends at a dark cell with an edge to spare.
fn add_edge(puzzle: &Puzzle, marks: &Marks, chosen: &mut Marks, start: Cell) -> bool {
    let size = puzzle.size;
    let mut before = vec![None; size.area()];
    let mut queue = VecDeque::from([(start, false)]);
    while let Some((mut cell, is_dark)) = queue.pop_front() {
        if is_dark && lines_at(size, chosen, cell) < 2 {
            // Each cell on the way back loses one edge and gains another.
            while let Some(previous) = before[size.index(cell)] {
                let edge = site(size, previous, cell);
                chosen.set(edge, Some(!chosen.is_yes(edge)));
                cell = previous;
            }
            return true;
        }
        for next in across(size, marks, cell, None) {
            // The path leaves a light cell by an unchosen edge, and a dark cell by a chosen one.
            let alternates = chosen.is_yes(site(size, cell, next)) == is_dark;
            if alternates && next != start && before[size.index(next)].is_none() {
                before[size.index(next)] = Some(cell);
                queue.push_back((next, !is_dark));
            }
        }
    }
    false
}
