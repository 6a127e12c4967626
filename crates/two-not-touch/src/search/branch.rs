//! Choosing where to branch.

use metropolis_core::simd::Simd;
use metropolis_core::{InLanes, with_best_lanes};
use puzzle_kit::search::{Backtrack, Branch};
use puzzle_kit::{Cell, Marks, bits};

use super::propagate::{Node, Propagator, Reach};
use super::rows::Rows;

/// A region counts as this much tighter than a line with the same slack. Its cells are close
/// together, so a choice among them tells more.
const REGION_EASE: f32 = 0.6;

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
        if propagator.reach < Reach::Search || open.is_empty() {
            return Branch::Solved;
        }
        Branch::On(busiest_cell(propagator.tightest_unit(simd, node) & open, open))
    }
}

impl<const V: usize> Propagator<V> {
    /// The unit with the least slack for its blame, among those that have any.
    #[inline(always)]
    fn tightest_unit<S: Simd>(&self, simd: S, node: &Node<V>) -> Rows<S, V> {
        let live = node.board(simd).live;
        let (rows, columns) = (live.counts().words(), live.transposed().counts().words());
        let mut tightest = u64::MAX;
        let mut consider = |unit: usize, slack: u32, weight: f32| {
            let ease =
                if slack == 0 { f32::MAX } else { weight * slack as f32 / self.blame.of(unit) };
            // Positive floats are in the order of their bits, so one comparison serves for the
            // pair.
            tightest = tightest.min(u64::from(ease.to_bits()) << u32::BITS | unit as u64);
        };
        for index in 0..self.side {
            let outline = node.outlines.as_flattened()[index];
            consider(index, rows.as_flattened()[index] - self.stars, 1.0);
            consider(Self::LINES + index, columns.as_flattened()[index] - self.stars, 1.0);
            consider(2 * Self::LINES + index, (outline.open - outline.need).into(), REGION_EASE);
        }
        let unit = tightest as u32 as usize;
        let index = unit % Self::LINES;
        match unit / Self::LINES {
            0 => Rows::whole(simd, 1 << index),
            1 => Rows::splat(simd, 1 << index),
            _ => Rows::load(simd, &self.regions()[index]),
        }
    }
}

/// The one of some cells with the most open cells round it.
#[inline(always)]
fn busiest_cell<S: Simd, const V: usize>(cells: Rows<S, V>, open: Rows<S, V>) -> Cell {
    let (words, around) = (cells.words(), [open.down().words(), open.words(), open.up().words()]);
    let mut best = (0, Cell::new(0, 0));
    for row in bits(cells.rows()) {
        for column in bits(words.as_flattened()[row]) {
            let three_columns = (0b111_u64 << column >> 1) as u32;
            let mut effect = 0;
            for open in &around {
                effect += (open.as_flattened()[row] & three_columns).count_ones();
            }
            best = std::hint::select_unpredictable(
                effect >= best.0,
                (effect, Cell::new(row, column)),
                best,
            );
        }
    }
    best.1
}
