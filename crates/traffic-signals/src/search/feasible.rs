//! Two reasons for there being no loop that are easy to test, and hard for a search to stumble on.

use puzzle_kit::{Cell, Marks};

use crate::edges::{across, explore, site};
use crate::puzzle::Puzzle;

/// Whether the cells hang together, and each can have two edges at once.
pub(super) fn is_feasible(puzzle: &Puzzle, marks: &Marks) -> bool {
    let reaches_all = |first| explore(puzzle.size, marks, first, &[]).len() == puzzle.loop_length();
    puzzle.free_cells().next().is_some_and(reaches_all) && has_two_edges_each(puzzle, marks)
}

/// Every edge joins a light cell of the chessboard to a dark one, so this is a matching problem.
fn has_two_edges_each(puzzle: &Puzzle, marks: &Marks) -> bool {
    let mut chosen = marks.clone();
    puzzle.free_cells().filter(|cell| (cell.row + cell.column) % 2 == 0).all(|light| {
        let lacking =
            2_usize.saturating_sub(across(puzzle.size, &chosen, light, Some(true)).count());
        (0..lacking).all(|_| add_edge(puzzle, marks, &mut chosen, light))
    })
}

/// Gives `start` one more edge, by flipping a path of open edges that are by turns unchosen and
/// chosen, and that ends at a dark cell with an edge to spare.
fn add_edge(puzzle: &Puzzle, marks: &Marks, chosen: &mut Marks, start: Cell) -> bool {
    let size = puzzle.size;
    let mut before = vec![None; size.area()];
    let mut queue = std::collections::VecDeque::from([(start, false)]);
    while let Some((mut cell, is_dark)) = queue.pop_front() {
        if is_dark && across(size, chosen, cell, Some(true)).count() < 2 {
            while let Some(previous) = before[size.index(cell)] {
                let edge = site(size, previous, cell);
                chosen.set(edge, Some(!chosen.is_yes(edge)));
                cell = previous;
            }
            return true;
        }
        for next in across(size, marks, cell, None)
            .filter(|&next| chosen.is_yes(site(size, cell, next)) == is_dark)
        {
            if next != start && before[size.index(next)].is_none() {
                before[size.index(next)] = Some(cell);
                queue.push_back((next, !is_dark));
            }
        }
    }
    false
}
