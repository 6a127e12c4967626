//! Deductions from how the loop must enter and leave a part of the board.

use metropolis_core::Random;
use metropolis_core::rand::Rng;
use puzzle_kit::explain::Deduction;
use puzzle_kit::{Cell, Line, Mark, Marks};

use super::reason::Reason;
use crate::edges::{ends, explore, site};
use crate::puzzle::Puzzle;

/// What goes down must come up, and what goes right must come back.
pub(super) fn even_crossings(puzzle: &Puzzle, marks: &Marks) -> Vec<Deduction<Reason>> {
    let size = puzzle.size;
    let after_line = |line: Line| {
        let edges = size
            .cells_in(line)
            .map(|cell| 2 * size.index(cell) + usize::from(matches!(line, Line::Row(_))));
        let mut open = edges.clone().filter(|&edge| marks.get(edge).is_none());
        let last = open.next().filter(|_| open.next().is_none())?;
        let crossings = edges.filter(|&edge| marks.is_yes(edge)).count();
        Deduction::new(Reason::Crossings(line, crossings), [Mark::new(last, crossings % 2 == 1)])
    };
    size.lines().filter_map(after_line).collect()
}

/// An area with two ways out needs both, and one with fewer cannot be visited.
///
/// Two edges cut the board in two just when every cycle through one also runs through the other.
/// So each cycle of a basis gets a random tag, each edge the XOR of the tags of its cycles, and
/// edges with equal tags are the candidates.
pub(super) fn doors(puzzle: &Puzzle, marks: &Marks) -> Vec<Deduction<Reason>> {
    let size = puzzle.size;
    let Some(first) = puzzle.free_cells().next() else { return Vec::new() };
    let tree = explore(puzzle.size, marks, first, &[]);
    if tree.len() < puzzle.loop_length() {
        return smaller_side(puzzle, marks, first, &[])
            .map(|area| Deduction::contradiction(Reason::Doors(area, 0)))
            .into_iter()
            .collect();
    }

    let mut tags: Vec<Option<u64>> = vec![None; marks.sites()];
    let (mut random, mut at_cell) = (Random::new(0), vec![0; size.area()]);
    tree[1..].iter().for_each(|&(cell, parent)| tags[site(size, cell, parent)] = Some(0));
    for (a, b) in size.edges() {
        let edge = site(size, a, b);
        if marks.get(edge) != Some(false) && tags[edge].is_none() {
            let tag = *tags[edge].insert(random.next_u64());
            [a, b].iter().for_each(|&cell| at_cell[size.index(cell)] ^= tag);
        }
    }
    for &(cell, parent) in tree[1..].iter().rev() {
        tags[site(size, cell, parent)] = Some(at_cell[size.index(cell)]);
        at_cell[size.index(parent)] ^= at_cell[size.index(cell)];
    }

    let mut tagged: Vec<_> =
        tags.iter().enumerate().filter_map(|(edge, tag)| Some(((*tag)?, edge))).collect();
    tagged.sort_unstable();
    let from_cut = |cut: &[(u64, usize)]| {
        if let (0, bridge) = cut[0] {
            return Some(Deduction::contradiction(Reason::Doors(
                smaller_side(puzzle, marks, ends(size, bridge)[0], &[bridge])?,
                1,
            )));
        }
        let open = cut.iter().map(|&(_, edge)| edge).find(|&edge| marks.get(edge).is_none())?;
        let doors = [open, cut.iter().map(|&(_, edge)| edge).find(|&edge| edge != open)?];
        let area = smaller_side(puzzle, marks, ends(size, open)[0], &doors)?;
        let new_lines = doors
            .into_iter()
            .filter(|&edge| marks.get(edge).is_none())
            .map(|edge| Mark::new(edge, true));
        Deduction::new(Reason::Doors(area, 2), new_lines)
    };
    tagged.chunk_by(|a, b| a.0 == b.0).filter_map(from_cut).collect()
}

/// The smaller part of the board when the `shut` edges cut it; `None` if they do not.
fn smaller_side(puzzle: &Puzzle, marks: &Marks, start: Cell, shut: &[usize]) -> Option<Vec<Cell>> {
    let mut near: Vec<_> =
        explore(puzzle.size, marks, start, shut).into_iter().map(|(cell, _)| cell).collect();
    near.sort_unstable();
    let far: Vec<_> =
        puzzle.free_cells().filter(|cell| near.binary_search(cell).is_err()).collect();
    (!far.is_empty()).then_some(if near.len() <= far.len() { near } else { far })
}
