//! Propagation and branching on the edges at each cell.

use puzzle_kit::Marks;
use puzzle_kit::search::{Backtrack, Blame, Branch};

use crate::puzzle::Puzzle;

/// Directions, as bit numbers. Opposite ones differ by two.
const RIGHT: usize = 0;
const DOWN: usize = 1;

/// The sides of a cell that the loop crosses, and those that it still may.
#[derive(Clone, Copy, Default)]
struct Sides {
    lines: u8,
    open: u8,
}

#[derive(Clone)]
pub(super) struct Node<const CELLS: usize> {
    sides: [Sides; CELLS],
    /// For a cell at the end of a path, the other end. A cell with no line is its own.
    other_ends: [u16; CELLS],
    lines_left: u16,
    /// The decision that is yet to be carried out.
    pending: Option<(Edge, bool)>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    cell: u16,
    way: u8,
}

#[derive(Clone)]
pub(super) struct Propagator<const CELLS: usize> {
    cells: usize,
    /// What to add to a cell to step in each direction.
    steps: [usize; 4],
    /// Cells that have changed.
    queue: Vec<u16>,
    blame: Blame,
}

/// The cell at which a contradiction showed.
type Failure = usize;

impl<const CELLS: usize> Propagator<CELLS> {
    pub(super) fn new(puzzle: &Puzzle) -> Self {
        let (cells, columns) = (puzzle.size.area(), puzzle.size.columns);
        let steps = [1, columns, 1_usize.wrapping_neg(), columns.wrapping_neg()];
        Self { cells, steps, queue: Vec::with_capacity(2 * cells), blame: Blame::new(cells) }
    }

    /// `marks` include the clues.
    pub(super) fn root(&mut self, puzzle: &Puzzle, marks: &Marks) -> Option<Node<CELLS>> {
        if puzzle.flaw().is_some() {
            return None;
        }
        let other_ends = std::array::from_fn(|cell| cell as u16);
        let mut node = Node {
            sides: [Sides::default(); _],
            other_ends,
            lines_left: puzzle.loop_length() as u16,
            pending: None,
        };
        for site in (0..marks.sites()).filter(|&site| marks.get(site) != Some(false)) {
            node.sides[site / 2].open |= 1 << (site % 2);
            node.sides[self.step(site / 2, site % 2)].open |= 4 << (site % 2);
        }
        for site in marks.sites_with(Some(true)) {
            let is_open = node.sides[site / 2].open >> (site % 2) & 1 == 1;
            is_open.then(|| self.draw(&mut node, site / 2, site % 2).ok())??;
        }
        self.queue
            .extend((0..self.cells as u16).filter(|&cell| !puzzle.blocked[usize::from(cell)]));
        self.propagate(&mut node).ok()?;
        Some(node)
    }

    pub(super) fn marks_so_far(&self, node: &Node<CELLS>) -> Marks {
        let mark = |sides: Sides, way: usize| {
            (sides.open >> way & 1 == 0).then_some(sides.lines >> way & 1 == 1)
        };
        (0..2 * self.cells)
            .map(|site| mark(node.sides[site / 2], [RIGHT, DOWN][site % 2]))
            .collect()
    }

    #[inline(always)]
    fn step(&self, cell: usize, way: usize) -> usize {
        cell.wrapping_add(self.steps[way % 4])
    }

    /// Takes an edge out of the open ones, and returns the cell across it.
    #[inline(always)]
    fn close(&mut self, node: &mut Node<CELLS>, cell: usize, way: usize) -> usize {
        let other = self.step(cell, way);
        node.sides[cell].open &= !(1 << way);
        node.sides[other].open &= !(1 << (way ^ 2));
        self.queue.push(other as u16);
        other
    }

    /// Draws a line across an open edge, and keeps the path that it extends from closing early.
    #[inline(always)]
    fn draw(&mut self, node: &mut Node<CELLS>, cell: usize, way: usize) -> Result<(), Failure> {
        let other = self.close(node, cell, way);
        node.sides[cell].lines |= 1 << way;
        node.sides[other].lines |= 1 << (way ^ 2);
        let [a, b] = [cell, other].map(|end| usize::from(node.other_ends[end]));
        if node.sides[cell].lines.count_ones().max(node.sides[other].lines.count_ones()) > 2
            || (a == other && node.lines_left > 1)
        {
            return Err(other);
        }
        node.lines_left -= 1;
        (node.other_ends[a], node.other_ends[b]) = (b as u16, a as u16);
        let mut shortcuts = 0_u8;
        for way in 0..4 {
            shortcuts |= u8::from(self.step(a, way) == b) << way;
        }
        shortcuts &= node.sides[a].open;
        if shortcuts != 0 && node.lines_left > 1 {
            self.close(node, a, shortcuts.trailing_zeros() as usize);
            self.queue.push(a as u16);
        }
        Ok(())
    }

    #[inline(always)]
    fn propagate(&mut self, node: &mut Node<CELLS>) -> Result<(), Failure> {
        while let Some(cell) = self.queue.pop().map(usize::from) {
            loop {
                let Sides { lines, open } = node.sides[cell];
                let (ways, way) = ((lines | open).count_ones(), open.trailing_zeros() as usize);
                if ways < 2 {
                    return Err(cell);
                } else if open == 0 {
                    break;
                } else if lines.count_ones() == 2 {
                    self.close(node, cell, way);
                } else if ways == 2 {
                    self.draw(node, cell, way)?;
                } else {
                    break;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn carry_out(&mut self, node: &mut Node<CELLS>) -> Result<(), Failure> {
        let Some((Edge { cell, way }, is_line)) = node.pending.take() else { return Ok(()) };
        self.queue.clear();
        self.queue.push(cell);
        if is_line {
            self.draw(node, cell.into(), way.into())?;
        } else {
            self.close(node, cell.into(), way.into());
        }
        self.propagate(node)
    }
}

impl<const CELLS: usize> Backtrack for Propagator<CELLS> {
    type Node = Node<CELLS>;
    type Choice = Edge;

    /// Branches at the cell with the fewest ways through it for its blame.
    #[inline(always)]
    fn examine(&mut self, node: &mut Node<CELLS>) -> Branch<Edge> {
        if let Err(cell) = self.carry_out(node) {
            self.blame.add(cell);
            return Branch::Dead;
        }
        if node.lines_left == 0 {
            return Branch::Solved;
        }
        let urgency = |cell: usize| {
            const SHARES: [f32; 5] = [0.0, 1.0, 1.0, 0.5, 0.25];
            self.blame.of(cell) * SHARES[(node.sides[cell].open & 15).count_ones() as usize]
        };
        let mut most = (0.0, 0);
        for cell in 0..self.cells {
            if urgency(cell) > most.0 {
                most = (urgency(cell), cell);
            }
        }
        let cell = most.1;
        let ways = (0..4).filter(|way| node.sides[cell].open >> way & 1 == 1);
        let way = ways.max_by_key(|&way| urgency(self.step(cell, way)).to_bits());
        way.map_or(Branch::Dead, |way| Branch::On(Edge { cell: cell as u16, way: way as u8 }))
    }

    #[inline(always)]
    fn decide(&self, node: &mut Node<CELLS>, edge: Edge, is_line: bool) {
        node.pending = Some((edge, is_line));
    }

    fn marks(&self, node: &Node<CELLS>) -> Marks {
        self.marks_so_far(node).closed()
    }
}
