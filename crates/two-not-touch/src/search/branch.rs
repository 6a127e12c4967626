//! Choosing where to branch.

use std::hint::select_unpredictable;

use metropolis_core::simd::Simd;
use metropolis_core::{InLanes, with_best_lanes};
use puzzle_kit::search::{Backtrack, Branch};
use puzzle_kit::{Cell, Marks, bits};

use super::propagate::{Node, Propagator, Reach};
use super::rows::Rows;

/// A region counts as this much tighter than a line with the same slack. Its cells are close
/// together, so a choice among them tells more.
const REGION_EASE: f32 = 0.6;
/// A line's slack counts as it is.
const LINE_EASE: f32 = 1.0;

impl<const V: usize> Backtrack for Propagator<V> {
    type Node = Node<V>;
    /// A cell that may hold a star.
    type Choice = Cell;

    fn examine(&mut self, node: &mut Node<V>) -> Branch<Cell> {
        with_best_lanes(Examination { propagator: self, node })
    }

    fn decide(&self, node: &mut Node<V>, cell: Cell, is_star: bool) {
        node.decide(cell.row, cell.column, is_star);
    }

    fn marks(&self, node: &Node<V>) -> Marks {
        let rows = node.stars.as_flattened().iter().enumerate();
        let sites = rows.flat_map(|(row, &stars)| bits(stars).map(move |at| row * self.side + at));
        Marks::only(self.side * self.side, sites)
    }
}

/// The work on one node, in the form that gets the best vector instructions.
struct Examination<'a, const V: usize> {
    propagator: &'a mut Propagator<V>,
    node: &'a mut Node<V>,
}

impl<const V: usize> InLanes for Examination<'_, V> {
    type Output = Branch<Cell>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Branch<Cell> {
        let Self { propagator, node } = self;
        if propagator.propagate(simd, node).is_none() {
            return Branch::Dead;
        }
        let open = node.board(simd).open();
        // Short of a search, the work ends with what propagation has settled.
        if propagator.reach < Reach::Search || open.is_empty() {
            return Branch::Solved;
        }
        let candidates = propagator.tightest_unit(simd, node) & open;
        Branch::On(busiest_cell(candidates, open))
    }
}

/// A unit with its ease in one word, so that one comparison picks the tighter of two.
#[derive(Clone, Copy)]
struct RankedUnit(u64);

impl RankedUnit {
    const LAST: Self = Self(u64::MAX);

    #[inline(always)]
    fn new(ease: f32, unit: usize) -> Self {
        // Positive floats are in the order of their bits.
        Self((u64::from(ease.to_bits()) << u32::BITS) | unit as u64)
    }

    /// The one with less ease, or of equals the earlier unit.
    #[inline(always)]
    fn tighter(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline(always)]
    fn unit(self) -> usize {
        self.0 as u32 as usize
    }
}

impl<const V: usize> Propagator<V> {
    /// The cells of the unit with the least slack for its blame, among those that have any.
    #[inline(always)]
    fn tightest_unit<S: Simd>(&self, simd: S, node: &Node<V>) -> Rows<S, V> {
        let live = node.board(simd).live;
        let (rows, columns) = (live.counts().words(), live.transposed().counts().words());
        let mut tightest = RankedUnit::LAST;
        for index in 0..self.side {
            let outline = node.outlines.as_flattened()[index];
            let slack = rows.as_flattened()[index] - self.stars;
            tightest = tightest.tighter(self.rank(index, slack, LINE_EASE));
            let slack = columns.as_flattened()[index] - self.stars;
            tightest = tightest.tighter(self.rank(Self::FIRST_COLUMN + index, slack, LINE_EASE));
            let slack = u32::from(outline.open - outline.need);
            tightest = tightest.tighter(self.rank(Self::FIRST_REGION + index, slack, REGION_EASE));
        }
        let index = tightest.unit() % Self::LINES;
        // The rows come first, then the columns, then the regions.
        match tightest.unit() / Self::LINES {
            0 => Rows::whole(simd, 1 << index),
            1 => Rows::splat(simd, 1 << index),
            _ => Rows::load(simd, &self.regions()[index]),
        }
    }

    /// A unit's `slack` is its open cells beyond those it needs. A finished unit ranks last.
    #[inline(always)]
    fn rank(&self, unit: usize, slack: u32, weight: f32) -> RankedUnit {
        let ease = if slack == 0 { f32::MAX } else { weight * slack as f32 / self.blame.of(unit) };
        RankedUnit::new(ease, unit)
    }
}

/// The one of some cells with the most open cells round it, or of equals the last.
#[inline(always)]
fn busiest_cell<S: Simd, const V: usize>(cells: Rows<S, V>, open: Rows<S, V>) -> Cell {
    let words = cells.words();
    // At each row: the open cells of the row above, its own, and those of the row below.
    let around = [open.down().words(), open.words(), open.up().words()];
    let (mut most, mut busiest) = (0, Cell::new(0, 0));
    for row in bits(cells.rows()) {
        for column in bits(words.as_flattened()[row]) {
            let near = three_columns(column);
            let mut effect = 0;
            for open in &around {
                effect += (open.as_flattened()[row] & near).count_ones();
            }
            let this = (effect, Cell::new(row, column));
            (most, busiest) = select_unpredictable(effect >= most, this, (most, busiest));
        }
    }
    busiest
}

/// A column and the one on either side, as bits.
#[inline(always)]
fn three_columns(middle: usize) -> u32 {
    ((0b111_u64 << middle) >> 1) as u32
}
