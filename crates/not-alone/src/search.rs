//! The complete search: whole lines are completed as far as they can be, with backtracking on
//! single cells, and clause learning where that is slow.

use puzzle_kit::search::{Backtrack, Blame, Branch, Cursor, Formula, Literal, Race, Search, Team};
use puzzle_kit::{Marks, Rules, Size, bits};

use crate::lines::{self, Known, whole};
use crate::puzzle::Puzzle;

const HEAD_START: u64 = 20_000;
const MAX: usize = Puzzle::MAX_SIDE;

impl Search for Puzzle {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
        let (size, marks) = (self.size(), self.clues().overlaid(marks).overlaid(&self.clues));
        let mut root = Node {
            lines: [Known::default(); _],
            stale: u64::from(whole(size.columns)) << MAX | u64::from(whole(size.rows)),
        };
        let indices = (0..size.rows).chain(MAX..MAX + size.columns);
        indices
            .zip(size.lines())
            .for_each(|(index, line)| root.lines[index] = Known::in_line(size, &marks, line));
        let backtracking = Team::new(Propagator { size, blame: Blame::new(2 * MAX) }, Some(root));
        Box::new(Race::new(backtracking, HEAD_START, move || formula(size, &marks)))
    }
}

#[derive(Clone)]
struct Node {
    /// Rows from 0, and columns from `MAX`.
    lines: [Known; 2 * MAX],
    /// The lines that have changed since they were last completed.
    stale: u64,
}

/// The line that crosses line `index` at `position`, and the position along it.
#[inline(always)]
fn crossing(index: usize, position: usize) -> (usize, usize) {
    ((index & MAX ^ MAX) | (position % MAX), index % MAX)
}

impl Node {
    /// Notes a circle in the line that crosses it.
    #[inline(always)]
    fn cross(&mut self, index: usize, position: usize, is_black: bool) {
        let (other, along) = crossing(index, position);
        self.lines[other].black |= u32::from(is_black) << along;
        self.lines[other].white |= u32::from(!is_black) << along;
        self.stale |= 1 << other;
    }
}

#[derive(Clone)]
struct Propagator {
    size: Size,
    blame: Blame,
}

impl Propagator {
    #[inline(always)]
    fn length(&self, index: usize) -> usize {
        if index < MAX { self.size.columns } else { self.size.rows }
    }
}

impl Backtrack for Propagator {
    type Node = Node;
    /// A line and a position in it, where the circle may be black.
    type Choice = (usize, usize);

    #[inline(always)]
    fn examine(&mut self, node: &mut Node) -> Branch<(usize, usize)> {
        while node.stale != 0 {
            let index = node.stale.trailing_zeros() as usize;
            node.stale &= node.stale - 1;
            let before = node.lines[index];
            let Some(after) = before.completed(self.length(index)) else {
                self.blame.add(index);
                return Branch::Dead;
            };
            node.lines[index] = after;
            for position in bits((after.black ^ before.black) | (after.white ^ before.white)) {
                node.cross(index, position, after.black >> position & 1 == 1);
            }
        }
        let open = |index: usize| node.lines[index].open(self.length(index));
        let ease = |index: usize| open(index).count_ones() as f32 / self.blame.of(index);
        let unfinished = (0..self.size.rows)
            .chain(MAX..MAX + self.size.columns)
            .filter(|&index| open(index) != 0);
        let Some(index) = unfinished.min_by_key(|&index| ease(index).to_bits()) else {
            return Branch::Solved;
        };
        let position =
            bits(open(index)).min_by_key(|&position| ease(crossing(index, position).0).to_bits());
        position.map_or(Branch::Solved, |position| Branch::On((index, position)))
    }

    #[inline(always)]
    fn decide(&self, node: &mut Node, (index, position): (usize, usize), is_black: bool) {
        let (other, along) = crossing(index, position);
        node.cross(index, position, is_black);
        node.cross(other, along, is_black);
    }

    fn marks(&self, node: &Node) -> Marks {
        lines::marks(self.size, &node.lines.map(|known| known.black))
    }
}

fn formula(size: Size, marks: &Marks) -> Formula<'static> {
    let mut formula = Formula::new(marks);
    for line in size.lines() {
        let blacks: Vec<_> =
            size.cells_in(line).map(|cell| Literal::site(size.index(cell))).collect();
        formula.exactly(blacks.len() / 2, &blacks);
        for &[before, middle, after] in blacks.array_windows() {
            formula.any([before, !middle, after]);
            formula.any([!before, middle, !after]);
        }
    }
    formula
}
