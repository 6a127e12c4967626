//! Deductions from how the loop must enter and leave a part of the board.

use metropolis_core::Random;
use metropolis_core::rand::Rng;
use puzzle_kit::explain::Deduction;
use puzzle_kit::{Cell, Line, Mark, Marks, Size};

use super::reason::Reason;
use crate::edges::{Visit, ends, explore, site, site_below, site_count, site_right_of};
use crate::puzzle::Puzzle;

/// What goes down must come up, and what goes right must come back.
pub(super) fn even_crossings(puzzle: &Puzzle, marks: &Marks) -> Vec<Deduction<Reason>> {
    puzzle.size.lines().filter_map(|line| last_crossing(puzzle.size, marks, line)).collect()
}

/// Settles the edges between a line and the next, if only one of them is open.
fn last_crossing(size: Size, marks: &Marks, line: Line) -> Option<Deduction<Reason>> {
    let mut open = None;
    let mut crossings = 0;
    for cell in size.cells_in(line) {
        let edge = match line {
            Line::Row(_) => site_below(size.index(cell)),
            Line::Column(_) => site_right_of(size.index(cell)),
        };
        match marks.get(edge) {
            Some(is_line) => crossings += usize::from(is_line),
            None if open.is_none() => open = Some(edge),
            None => return None,
        }
    }
    let is_needed = crossings % 2 == 1;
    Deduction::new(Reason::Crossings(line, crossings), [Mark::new(open?, is_needed)])
}

/// An area with two ways out needs both, and one with fewer cannot be visited.
pub(super) fn doors(puzzle: &Puzzle, marks: &Marks) -> Vec<Deduction<Reason>> {
    let Some(first) = puzzle.free_cells().next() else { return Vec::new() };
    let tree = explore(puzzle.size, marks, first, &[]);
    if tree.len() < puzzle.loop_length() {
        let Some(area) = smaller_side(puzzle, marks, first, &[]) else { return Vec::new() };
        return vec![Deduction::contradiction(Reason::Doors(area, 0))];
    }
    let mut tagged = tag_edges(puzzle.size, marks, &tree);
    tagged.sort_unstable();
    let groups = tagged.chunk_by(|a, b| a.tag == b.tag);
    groups.filter_map(|group| doors_among(puzzle, marks, group)).collect()
}

/// An edge, with a tag that stands for the cycles through it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Tagged {
    tag: u64,
    edge: usize,
}

/// The tag of an edge that is on no cycle.
const BRIDGE: u64 = 0;

/// Tags the edges that are not marked no, given a `tree` of them that reaches every cell.
///
/// Two edges cut the board in two just when every cycle through one also runs through the other.
/// So each cycle of a basis gets a random tag, each edge the XOR of the tags of its cycles, and
/// edges with equal tags are the candidates.
fn tag_edges(size: Size, marks: &Marks, tree: &[Visit]) -> Vec<Tagged> {
    let branches = &tree[1..];
    let mut is_in_tree = vec![false; site_count(size)];
    for &Visit { cell, parent } in branches {
        is_in_tree[site(size, cell, parent)] = true;
    }

    // Each edge outside the tree closes one cycle of the basis, and leaves its tag at both ends.
    let mut tagged = Vec::with_capacity(site_count(size));
    let mut random = Random::new(0);
    let mut at_cell = vec![0; size.area()];
    for (a, b) in size.edges() {
        let edge = site(size, a, b);
        if marks.get(edge) != Some(false) && !is_in_tree[edge] {
            let tag = random.next_u64();
            tagged.push(Tagged { tag, edge });
            at_cell[size.index(a)] ^= tag;
            at_cell[size.index(b)] ^= tag;
        }
    }

    // The tags climb from the leaves, and a cycle's two copies cancel where they meet.
    for &Visit { cell, parent } in branches.iter().rev() {
        let tag = at_cell[size.index(cell)];
        tagged.push(Tagged { tag, edge: site(size, cell, parent) });
        at_cell[size.index(parent)] ^= tag;
    }
    tagged
}

/// What follows from a group of edges with the same tag.
fn doors_among(puzzle: &Puzzle, marks: &Marks, group: &[Tagged]) -> Option<Deduction<Reason>> {
    let size = puzzle.size;
    if let Tagged { tag: BRIDGE, edge } = group[0] {
        let area = smaller_side(puzzle, marks, ends(size, edge)[0], &[edge])?;
        return Some(Deduction::contradiction(Reason::Doors(area, 1)));
    }
    // Any two of the group are a pair of doors, but there is news only if one is still open.
    let open = group.iter().find(|door| marks.get(door.edge).is_none())?.edge;
    let other = group.iter().find(|door| door.edge != open)?.edge;
    let area = smaller_side(puzzle, marks, ends(size, open)[0], &[open, other])?;
    let mut new_lines = vec![Mark::new(open, true)];
    if marks.get(other).is_none() {
        new_lines.push(Mark::new(other, true));
    }
    Deduction::new(Reason::Doors(area, 2), new_lines)
}

/// The smaller part of the board when the `shut` edges cut it; `None` if they do not.
fn smaller_side(puzzle: &Puzzle, marks: &Marks, start: Cell, shut: &[usize]) -> Option<Vec<Cell>> {
    let visits = explore(puzzle.size, marks, start, shut);
    let mut near: Vec<_> = visits.into_iter().map(|visit| visit.cell).collect();
    near.sort_unstable();
    let far: Vec<_> =
        puzzle.free_cells().filter(|cell| near.binary_search(cell).is_err()).collect();
    if far.is_empty() {
        return None;
    }
    Some(if near.len() <= far.len() { near } else { far })
}
