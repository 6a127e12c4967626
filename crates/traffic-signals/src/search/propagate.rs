//! Propagation and branching on the edges at each cell.

use puzzle_kit::Marks;
use puzzle_kit::search::{Backtrack, Blame, Branch};

use crate::edges::owner;
use crate::puzzle::Puzzle;
use crate::ways::{WAYS, WaySet};

/// The ways from a cell are numbered clockwise: right, down, left and up.
const RIGHT: usize = 0;
const DOWN: usize = 1;

#[inline(always)]
fn opposite(way: usize) -> usize {
    way ^ 2
}

/// The cell and the way that a site stands for.
fn cell_and_way(site: usize) -> (usize, usize) {
    let (cell, is_below) = owner(site);
    (cell, if is_below { DOWN } else { RIGHT })
}

/// The share of its blame that counts for a cell, by its number of open sides. A cell with fewer
/// is nearer to a contradiction, and one with none has nothing to branch on.
const SHARES_OF_BLAME: [f32; WAYS + 1] = [0.0, 1.0, 1.0, 0.5, 0.25];

/// The sides of a cell that the loop crosses, and those that it still may.
#[derive(Clone, Copy)]
struct Sides {
    lines: WaySet,
    open: WaySet,
}

impl Sides {
    const WALLED: Self = Self { lines: WaySet::EMPTY, open: WaySet::EMPTY };

    fn mark(self, way: usize) -> Option<bool> {
        if self.open.contains(way) { None } else { Some(self.lines.contains(way)) }
    }
}

/// A loop that is partly drawn. Cells are their indices in reading order.
#[derive(Clone)]
pub(super) struct Node<const CELLS: usize> {
    sides: [Sides; CELLS],
    /// For a cell at the end of a path, the other end. A cell with no line is its own.
    other_ends: [u16; CELLS],
    /// The lines that the loop still lacks.
    lines_left: u16,
    /// The decision that is yet to be carried out: an edge, and whether it is a line.
    pending: Option<(Edge, bool)>,
}

/// An edge, as seen from one of its cells.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    cell: u16,
    way: u8,
}

#[derive(Clone)]
pub(super) struct Propagator<const CELLS: usize> {
    cells: usize,
    /// What to add to a cell to step in each direction. The sum wraps, to go back.
    steps: [usize; WAYS],
    /// Cells that have changed.
    queue: Vec<u16>,
    blame: Blame,
}

/// The cell at which a contradiction showed.
type Failure = usize;

impl<const CELLS: usize> Propagator<CELLS> {
    pub(super) fn new(puzzle: &Puzzle) -> Self {
        let cells = puzzle.size.area();
        let columns = puzzle.size.columns;
        let steps = [1, columns, 1_usize.wrapping_neg(), columns.wrapping_neg()];
        Self { cells, steps, queue: Vec::with_capacity(2 * cells), blame: Blame::new(cells) }
    }

    /// All that follows from `marks`, which include the clues. `None` if that is a contradiction.
    pub(super) fn root(&mut self, puzzle: &Puzzle, marks: &Marks) -> Option<Node<CELLS>> {
        if puzzle.flaw().is_some() {
            return None;
        }
        let mut node = Node {
            sides: [Sides::WALLED; _],
            other_ends: std::array::from_fn(|cell| cell as u16),
            lines_left: puzzle.loop_length() as u16,
            pending: None,
        };
        // Lines begin as open edges too, so that drawing them links up the ends of their paths.
        for site in 0..marks.sites() {
            if marks.get(site) != Some(false) {
                let (cell, way) = cell_and_way(site);
                node.sides[cell].open.insert(way);
                node.sides[self.step(cell, way)].open.insert(opposite(way));
            }
        }
        for site in marks.sites_with(Some(true)) {
            let (cell, way) = cell_and_way(site);
            // An earlier line has closed this edge if it would finish a loop too soon.
            if !node.sides[cell].open.contains(way) {
                return None;
            }
            self.draw(&mut node, cell, way).ok()?;
        }
        let free = (0..self.cells as u16).filter(|&cell| !puzzle.blocked[usize::from(cell)]);
        self.queue.extend(free);
        self.propagate(&mut node).ok()?;
        Some(node)
    }

    pub(super) fn marks_so_far(&self, node: &Node<CELLS>) -> Marks {
        let mut marks = Marks::open(2 * self.cells);
        for site in 0..marks.sites() {
            let (cell, way) = cell_and_way(site);
            marks.set(site, node.sides[cell].mark(way));
        }
        marks
    }

    /// The cell that a way leads to.
    #[inline(always)]
    fn step(&self, cell: usize, way: usize) -> usize {
        // The remainder changes nothing, but spares a bounds check.
        cell.wrapping_add(self.steps[way % WAYS])
    }

    /// Takes an edge out of the open ones, and returns the cell across it.
    #[inline(always)]
    fn close(&mut self, node: &mut Node<CELLS>, cell: usize, way: usize) -> usize {
        let other = self.step(cell, way);
        node.sides[cell].open.remove(way);
        node.sides[other].open.remove(opposite(way));
        self.queue.push(other as u16);
        other
    }

    /// Draws a line across an open edge, and keeps the path that it extends from closing early.
    #[inline(always)]
    fn draw(&mut self, node: &mut Node<CELLS>, cell: usize, way: usize) -> Result<(), Failure> {
        let other = self.close(node, cell, way);
        node.sides[cell].lines.insert(way);
        node.sides[other].lines.insert(opposite(way));
        // The line joins two paths into one, which runs from `a` to `b`.
        let a = usize::from(node.other_ends[cell]);
        let b = usize::from(node.other_ends[other]);
        let most_lines = node.sides[cell].lines.count().max(node.sides[other].lines.count());
        if most_lines > 2 || (a == other && node.lines_left > 1) {
            return Err(other);
        }
        node.lines_left -= 1;
        node.other_ends[a] = b as u16;
        node.other_ends[b] = a as u16;

        // If those ends are neighbours, only the last line of all may join them.
        let mut towards_b = WaySet::EMPTY;
        for way in 0..WAYS {
            towards_b.insert_if(way, self.step(a, way) == b);
        }
        let shortcuts = towards_b.intersection(node.sides[a].open);
        if !shortcuts.is_empty() && node.lines_left > 1 {
            self.close(node, a, shortcuts.first());
            self.queue.push(a as u16);
        }
        Ok(())
    }

    /// Holds each cell in the queue to two lines, until nothing more follows.
    #[inline(always)]
    fn propagate(&mut self, node: &mut Node<CELLS>) -> Result<(), Failure> {
        while let Some(cell) = self.queue.pop().map(usize::from) {
            // Each round settles one side, and drawing a line may settle others.
            loop {
                let Sides { lines, open } = node.sides[cell];
                let possible = lines.union(open).count();
                let way = open.first();
                if possible < 2 {
                    return Err(cell);
                } else if open.is_empty() {
                    break;
                } else if lines.count() == 2 {
                    self.close(node, cell, way);
                } else if possible == 2 {
                    self.draw(node, cell, way)?;
                } else {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Makes the pending decision, and draws its consequences.
    #[inline(always)]
    fn carry_out(&mut self, node: &mut Node<CELLS>) -> Result<(), Failure> {
        let Some((Edge { cell, way }, is_line)) = node.pending.take() else { return Ok(()) };
        // A contradiction leaves the rest of its queue behind.
        self.queue.clear();
        self.queue.push(cell);
        if is_line {
            self.draw(node, cell.into(), way.into())?;
        } else {
            self.close(node, cell.into(), way.into());
        }
        self.propagate(node)
    }

    /// How much there is to gain by branching at a cell. It is zero for one that is settled.
    #[inline(always)]
    fn urgency(&self, node: &Node<CELLS>, cell: usize) -> f32 {
        // The intersection changes nothing, but spares a bounds check.
        let open = node.sides[cell].open.intersection(WaySet::ALL);
        self.blame.of(cell) * SHARES_OF_BLAME[open.count() as usize]
    }

    /// The first of the cells with the greatest urgency.
    #[inline(always)]
    fn most_urgent(&self, node: &Node<CELLS>) -> usize {
        let mut most_urgent = 0;
        let mut greatest = 0.0;
        for cell in 0..self.cells {
            let urgency = self.urgency(node, cell);
            if urgency > greatest {
                greatest = urgency;
                most_urgent = cell;
            }
        }
        most_urgent
    }
}

impl<const CELLS: usize> Backtrack for Propagator<CELLS> {
    type Node = Node<CELLS>;
    type Choice = Edge;

    /// Branches at the most urgent cell, on the edge to its most urgent neighbour.
    #[inline(always)]
    fn examine(&mut self, node: &mut Node<CELLS>) -> Branch<Edge> {
        if let Err(cell) = self.carry_out(node) {
            self.blame.add(cell);
            return Branch::Dead;
        }
        if node.lines_left == 0 {
            return Branch::Solved;
        }
        let cell = self.most_urgent(node);
        let ways = (0..WAYS).filter(|&way| node.sides[cell].open.contains(way));
        // Floats that are not negative are in the same order as their bits.
        match ways.max_by_key(|&way| self.urgency(node, self.step(cell, way)).to_bits()) {
            Some(way) => Branch::On(Edge { cell: cell as u16, way: way as u8 }),
            None => Branch::Dead,
        }
    }

    #[inline(always)]
    fn decide(&self, node: &mut Node<CELLS>, edge: Edge, is_line: bool) {
        node.pending = Some((edge, is_line));
    }

    fn marks(&self, node: &Node<CELLS>) -> Marks {
        self.marks_so_far(node).closed()
    }
}
