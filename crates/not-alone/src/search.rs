//! The complete search: whole lines are completed as far as they can be, with backtracking on
//! single cells, and clause learning where that is slow.

use puzzle_kit::search::{Backtrack, Blame, Branch, Cursor, Formula, Literal, Race, Search, Team};
use puzzle_kit::{Marks, Rules, Size, bits};

use crate::lines::{self, Known, has, whole};
use crate::puzzle::Puzzle;

/// The steps that backtracking has to itself, which spare a quick search from writing out clauses.
const HEAD_START: u64 = 20_000;
const MAX: usize = Puzzle::MAX_SIDE;

impl Search for Puzzle {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
        let size = self.size();
        // The first copy of the clues gives the marks their length, and the second overrules them.
        let marks = self.clues().overlaid(marks).overlaid(&self.clues);
        let propagator = Propagator { size, blame: Blame::new(LineId::COUNT) };
        let backtracking = Team::new(propagator, Some(Node::root(size, &marks)));
        Box::new(Race::new(backtracking, HEAD_START, move || formula(size, &marks)))
    }
}

/// A row or a column as one number: the rows count from 0, and the columns from `MAX`.
#[derive(Clone, Copy)]
struct LineId(usize);

impl LineId {
    const COUNT: usize = 2 * MAX;
    /// As `MAX` is a power of two, this one bit tells a column from a row.
    const COLUMN_BIT: usize = MAX;

    /// Every row, then every column.
    #[inline(always)]
    fn all(size: Size) -> impl Iterator<Item = Self> {
        (0..size.rows).chain(MAX..MAX + size.columns).map(Self)
    }

    #[inline(always)]
    fn is_row(self) -> bool {
        self.0 < MAX
    }

    /// Which row it is, or which column.
    #[inline(always)]
    fn number(self) -> usize {
        self.0 % MAX
    }

    /// The column with this number if this is a row, and the row if it is a column.
    #[inline(always)]
    fn perpendicular(self, number: usize) -> Self {
        let other_way = !self.0 & Self::COLUMN_BIT;
        // The remainder changes nothing, and spares a bounds check where the line is looked up.
        Self(other_way | (number % MAX))
    }
}

/// A set of lines, with a bit for each [`LineId`].
#[derive(Clone, Copy)]
struct LineSet(u64);

impl LineSet {
    fn all(size: Size) -> Self {
        let (rows, columns) = (u64::from(whole(size.rows)), u64::from(whole(size.columns)));
        Self(rows | (columns << MAX))
    }

    #[inline(always)]
    fn insert(&mut self, line: LineId) {
        self.0 |= 1 << line.0;
    }

    #[inline(always)]
    fn pop_first(&mut self) -> Option<LineId> {
        if self.0 == 0 {
            return None;
        }
        let first = LineId(self.0.trailing_zeros() as usize);
        self.0 &= self.0 - 1;
        Some(first)
    }
}

/// A cell, as one of its two lines sees it.
#[derive(Clone, Copy)]
struct LineCell {
    line: LineId,
    position: usize,
}

impl LineCell {
    /// The same cell, as its other line sees it.
    #[inline(always)]
    fn crossing(self) -> Self {
        Self { line: self.line.perpendicular(self.position), position: self.line.number() }
    }
}

#[derive(Clone)]
struct Node {
    /// By [`LineId`], so every circle is here twice.
    lines: [Known; LineId::COUNT],
    /// The lines that have changed since they were last completed.
    stale: LineSet,
}

impl Node {
    fn root(size: Size, marks: &Marks) -> Self {
        let mut lines = [Known::default(); _];
        for (id, line) in LineId::all(size).zip(size.lines()) {
            lines[id.0] = Known::in_line(size, marks, line);
        }
        Self { lines, stale: LineSet::all(size) }
    }

    /// Notes a circle in the line that crosses at `cell`.
    #[inline(always)]
    fn tell_crossing(&mut self, cell: LineCell, is_black: bool) {
        let LineCell { line, position } = cell.crossing();
        self.lines[line.0].put(position, is_black);
        self.stale.insert(line);
    }
}

#[derive(Clone)]
struct Propagator {
    size: Size,
    /// By [`LineId`].
    blame: Blame,
}

impl Propagator {
    #[inline(always)]
    fn length(&self, line: LineId) -> usize {
        if line.is_row() { self.size.columns } else { self.size.rows }
    }

    /// The positions of a line whose circles are not known.
    #[inline(always)]
    fn open(&self, node: &Node, line: LineId) -> u32 {
        node.lines[line.0].open(self.length(line))
    }

    /// A key that is lowest for a line that is nearly full and has failed lately.
    #[inline(always)]
    fn ease(&self, node: &Node, line: LineId) -> u32 {
        let ease = self.open(node, line).count_ones() as f32 / self.blame.of(line.0);
        // Floats that are not negative are in the order of their bits.
        ease.to_bits()
    }

    /// The open cell of the tightest line whose crossing line is tightest; `None` on a full board.
    #[inline(always)]
    fn tightest_cell(&self, node: &Node) -> Option<LineCell> {
        let unfinished = LineId::all(self.size).filter(|&line| self.open(node, line) != 0);
        let line = unfinished.min_by_key(|&line| self.ease(node, line))?;
        let open = bits(self.open(node, line));
        let position =
            open.min_by_key(|&position| self.ease(node, line.perpendicular(position)))?;
        Some(LineCell { line, position })
    }
}

impl Backtrack for Propagator {
    type Node = Node;
    /// Where the circle may be black.
    type Choice = LineCell;

    #[inline(always)]
    fn examine(&mut self, node: &mut Node) -> Branch<LineCell> {
        // Each circle that a line gains makes the crossing line stale, until none gains any.
        while let Some(line) = node.stale.pop_first() {
            let before = node.lines[line.0];
            let Some(after) = before.completed(self.length(line)) else {
                self.blame.add(line.0);
                return Branch::Dead;
            };
            node.lines[line.0] = after;
            for position in bits(after.changed_since(before)) {
                node.tell_crossing(LineCell { line, position }, has(after.black, position));
            }
        }
        match self.tightest_cell(node) {
            Some(cell) => Branch::On(cell),
            None => Branch::Solved,
        }
    }

    #[inline(always)]
    fn decide(&self, node: &mut Node, cell: LineCell, is_black: bool) {
        // Each of the cell's two lines is the one that crosses the other.
        node.tell_crossing(cell, is_black);
        node.tell_crossing(cell.crossing(), is_black);
    }

    fn marks(&self, node: &Node) -> Marks {
        lines::marks(self.size, &node.lines.map(|known| known.black))
    }
}

/// The rules as clauses, in which a site is true if it is black.
fn formula(size: Size, marks: &Marks) -> Formula<'static> {
    let mut formula = Formula::new(marks);
    for line in size.lines() {
        let blacks: Vec<_> =
            size.cells_in(line).map(|cell| Literal::site(size.index(cell))).collect();
        formula.exactly(blacks.len() / 2, &blacks);
        // No three in a row are white, black, white, or black, white, black.
        for &[before, middle, after] in blacks.array_windows() {
            formula.any([before, !middle, after]);
            formula.any([!before, middle, !after]);
        }
    }
    formula
}
