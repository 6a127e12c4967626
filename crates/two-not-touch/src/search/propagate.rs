//! Drawing the consequences of a node.
//!
//! The main inference is by 2x2 squares. One holds a star at most, so if the open cells of a unit
//! fit into as many squares as it needs stars, each square has exactly one.

use metropolis_core::simd::Simd;
use puzzle_kit::search::Blame;
use puzzle_kit::{Marks, bits};

use super::bands::closed_cells;
use super::board::Bitboard;
use super::region::{self, RegionOutline};
use super::rows::{LANES, List, Rows};
use crate::puzzle::Puzzle;

/// How much is looked at together. Each takes in those before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    /// One row, column or region. All that follows is easy for a person.
    Units,
    /// Two neighbouring lines, which is of medium difficulty.
    Pairs,
    /// The regions in any band of lines.
    Bands,
    /// Where that is not enough, it branches.
    Search,
}

#[derive(Clone)]
pub(super) struct Node<const V: usize> {
    /// A [`Bitboard`] as plain words, which need no particular instructions.
    pub(super) live: List<u32, V>,
    pub(super) stars: List<u32, V>,
    /// The cells that were open when the regions were last looked at, and what was seen.
    seen: List<u32, V>,
    pub(super) outlines: List<RegionOutline, V>,
}

/// For a board of up to `8 * V` rows.
#[derive(Clone)]
pub(super) struct Propagator<const V: usize> {
    pub(super) side: usize,
    pub(super) stars: u32,
    /// The cells of each region, and then each row's cells by region. They share one allocation.
    sets: Vec<List<u32, V>>,
    /// On the rows, the columns and the regions, `8 * V` of each.
    pub(super) blame: Blame,
    pub(super) reach: Reach,
}

impl<const V: usize> Node<V> {
    #[inline(always)]
    pub(super) fn board<S: Simd>(&self, simd: S) -> Bitboard<S, V> {
        Bitboard { live: Rows::load(simd, &self.live), stars: Rows::load(simd, &self.stars) }
    }

    pub(super) fn decide(&mut self, row: usize, column: usize, is_star: bool) {
        if is_star {
            self.stars.as_flattened_mut()[row] |= 1 << column;
        } else {
            self.live.as_flattened_mut()[row] &= !(1 << column);
        }
    }
}

impl<const V: usize> Propagator<V> {
    /// The blame has room for this many units of each kind.
    pub(super) const LINES: usize = LANES * V;
    pub(super) const FIRST_COLUMN: usize = Self::LINES;
    pub(super) const FIRST_REGION: usize = 2 * Self::LINES;

    pub(super) fn new(puzzle: &Puzzle, reach: Reach) -> Self {
        let side = puzzle.side();
        let mut sets = vec![[[0; LANES]; V]; 2 * side];
        for (row, labels) in puzzle.regions.chunks(side).enumerate() {
            for (column, &region) in labels.iter().enumerate() {
                sets[usize::from(region)].as_flattened_mut()[row] |= 1 << column;
                sets[side + row].as_flattened_mut()[usize::from(region)] |= 1 << column;
            }
        }
        let blame = Blame::new(3 * Self::LINES);
        Self { side, stars: puzzle.stars() as u32, sets, blame, reach }
    }

    /// The cells of each region.
    #[inline(always)]
    pub(super) fn regions(&self) -> &[List<u32, V>] {
        &self.sets[..self.side]
    }

    /// For each row, a list with a word for each region: the columns that it has in that row.
    #[inline(always)]
    fn rows_by_region(&self) -> &[List<u32, V>] {
        &self.sets[self.side..]
    }

    /// Every line of the board, as bits.
    #[inline(always)]
    pub(super) fn all_lines(&self) -> u32 {
        u32::MAX >> (Puzzle::MAX_SIDE - self.side)
    }

    /// The node of some marks. `None` if the board is too small for its stars.
    pub(super) fn root(&self, marks: &Marks) -> Option<Node<V>> {
        if self.stars as usize > Puzzle::most_stars(self.side) {
            return None;
        }
        let none = [[0; LANES]; V];
        let outlines = [[RegionOutline::default(); LANES]; V];
        let mut node = Node { live: none, stars: none, seen: none, outlines };
        node.live.as_flattened_mut()[..self.side].fill(self.all_lines());
        for mark in marks.iter() {
            node.decide(mark.site / self.side, mark.site % self.side, mark.value);
        }
        // Every region is to be looked at, so no cell has been seen as it is.
        for row in 0..self.side {
            let open = node.live.as_flattened()[row] & !node.stars.as_flattened()[row];
            node.seen.as_flattened_mut()[row] = !open;
        }
        Some(node)
    }

    /// The stars and the empty cells of a node.
    pub(super) fn known(&self, node: &Node<V>) -> Marks {
        let mut marks = Marks::open(self.side * self.side);
        let rows = node.live.as_flattened().iter().zip(node.stars.as_flattened());
        for (row, (&live, &stars)) in rows.enumerate().take(self.side) {
            let settled = (stars | !live) & self.all_lines();
            for column in bits(settled) {
                let is_star = stars >> column & 1 == 1;
                marks.set(row * self.side + column, Some(is_star));
            }
        }
        marks
    }

    /// Applies the rules until they yield nothing more. `None` at a contradiction.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(&mut self, simd: S, node: &mut Node<V>) -> Option<()> {
        let due = Rows::whole(simd, self.all_lines()) & Rows::splat(simd, self.stars);
        let mut board = node.board(simd);
        loop {
            board.live = board.live & !board.stars.neighbours();
            self.enforce_lines(&mut board, due)?;
            let before = board;
            self.enforce_regions(&mut board, node)?;
            // The bands wait until the lines and the regions have nothing more to give.
            if self.reach >= Reach::Bands && board.is_as(before) {
                self.enforce_bands(&mut board, node, due)?;
            }
            if board.is_as(before) {
                node.live = board.live.words();
                node.stars = board.stars.words();
                return Some(());
            }
        }
    }

    /// Sweeps the rows and the columns by turns, until neither yields anything.
    #[inline(always)]
    fn enforce_lines<S: Simd>(
        &mut self,
        board: &mut Bitboard<S, V>,
        due: Rows<S, V>,
    ) -> Option<()> {
        // The columns are swept as the rows of the transposed board.
        let mut turned = *board;
        let mut is_by_columns = false;
        let mut idle_sweeps = 0;
        loop {
            let before = turned;
            if let Err(lines) = turned.sweep_rows(due, self.reach >= Reach::Pairs) {
                for line in bits(lines) {
                    self.blame.add(usize::from(is_by_columns) * Self::FIRST_COLUMN + line);
                }
                return None;
            }
            if !is_by_columns {
                *board = turned;
            }
            idle_sweeps = if turned.is_as(before) { idle_sweeps + 1 } else { 0 };
            if idle_sweeps == 2 {
                return Some(());
            }
            turned = turned.transposed();
            is_by_columns = !is_by_columns;
        }
    }

    /// Looks at the regions that have changed since they were last looked at.
    #[inline(always)]
    fn enforce_regions<S: Simd>(
        &mut self,
        board: &mut Bitboard<S, V>,
        node: &mut Node<V>,
    ) -> Option<()> {
        let simd = board.live.simd();
        let open = board.open();
        let changed = Rows::load(simd, &node.seen).differences(open);
        node.seen = open.words();

        // Here a lane stands for a region, and gathers the columns of its cells that have changed.
        let words = changed.words();
        let mut affected = Rows::splat(simd, 0);
        for (by_region, &changed) in self.rows_by_region().iter().zip(words.as_flattened()) {
            affected = affected | (Rows::load(simd, by_region) & Rows::splat(simd, changed));
        }
        for region in bits(affected.rows()) {
            let cells = Rows::load(simd, &self.sets[region]);
            let Some(outline) = region::enforce(board, cells, self.stars) else {
                self.blame.add(Self::FIRST_REGION + region);
                return None;
            };
            node.outlines.as_flattened_mut()[region] = outline;
        }
        Some(())
    }

    /// Empties the cells that regions must give up to bands of rows, and to bands of columns.
    #[inline(always)]
    fn enforce_bands<S: Simd>(
        &self,
        board: &mut Bitboard<S, V>,
        node: &Node<V>,
        due: Rows<S, V>,
    ) -> Option<()> {
        let regions = self.regions();
        let outlines = &node.outlines.as_flattened()[..self.side];
        let in_rows = board.stars.counts();
        let in_columns = board.stars.transposed().counts();
        let closed = closed_cells::<S, V, false>(regions, outlines, due - in_rows)?
            | closed_cells::<S, V, true>(regions, outlines, due - in_columns)?;
        board.live = board.live & (board.stars | !closed);
        Some(())
    }
}
