//! The prices of all reversals, with a vector lane for each step of the route.
//!
//! A reversal turns a whole stretch round, and so changes the price of every move with one end in
//! that stretch. So they are all worked out again, from the coordinates. The route is a ring, so
//! any two steps are at most half of it apart. The lanes go by that *gap*, from two up, and then by
//! the step behind it.

use metropolis_core::simd::i8x64;
use metropolis_core::simd::prelude::*;
use metropolis_core::{NO_MOVE, Neighbourhood};

use super::{PaperChain, Reversal, Route};

const LANES: usize = 64;
/// Steps that are neighbours have no stretch between them.
const LEAST_GAP: usize = 2;

/// Room to work the prices out in. It is empty until they are first asked for.
#[derive(Clone, Default)]
pub(super) struct Worksheet {
    /// Where each step starts, and what it costs, twice round the ring.
    rows: Vec<i8>,
    columns: Vec<i8>,
    costs: Vec<i8>,
    /// The step that starts at each cell.
    steps: Vec<usize>,
    prices: Vec<i8>,
}

impl PaperChain {
    /// The lane of two steps, unless they are neighbours.
    #[inline(always)]
    fn lane(&self, one: usize, other: usize) -> Option<usize> {
        let ring = self.cells.len();
        let (first, last) = (one.min(other), one.max(other));
        let (behind, gap) = if 2 * (last - first) <= ring {
            (first, last - first)
        } else {
            (last, ring + first - last)
        };
        Some(gap.checked_sub(LEAST_GAP)? * ring + behind)
    }

    /// The paper also counts the reversal of the whole route, which changes nothing. It comes last.
    #[inline(always)]
    fn mirror_lane(&self) -> Option<usize> {
        self.reversals.len().checked_sub(1)
    }

    #[inline(always)]
    fn copy_route(&self, route: &mut Route) {
        let (ring, sheet) = (self.cells.len(), &mut route.worksheet);
        if sheet.prices.is_empty() {
            // A vector may be read or written from any place that is in use.
            for list in [&mut sheet.rows, &mut sheet.columns, &mut sheet.costs] {
                list.resize(2 * ring + LANES, 0);
            }
            sheet.steps.resize(ring, 0);
            sheet.prices.resize(self.reversals.len() + ring + 2 * LANES, 0);
        }
        let (rows, columns, costs) =
            (&mut sheet.rows[..ring], &mut sheet.columns[..ring], &mut sheet.costs[..ring]);
        let (cells, steps) = (&self.cells[..], &mut sheet.steps[..ring]);
        for (index, step) in route.steps[..ring].iter().enumerate() {
            let cell = cells[usize::from(step.from)];
            rows[index] = cell.row as i8;
            columns[index] = cell.column as i8;
            costs[index] = step.cost as i8;
            steps[usize::from(step.from)] = index;
        }
        for list in [&mut sheet.rows, &mut sheet.columns, &mut sheet.costs] {
            list.copy_within(..ring, ring);
        }
    }

    /// Prices the moves as if the steps that they make crossed no signal.
    #[inline(always)]
    fn price_by_distance<S: Simd>(&self, simd: S, sheet: &mut Worksheet) {
        let ring = self.cells.len();
        let (rows, columns, costs) = (&sheet.rows[..], &sheet.columns[..], &sheet.costs[..]);
        let prices = &mut sheet.prices[..];
        // What runs past the end of one gap's lanes is overwritten by the next gap's.
        for first in (0..ring).step_by(LANES).rev() {
            let [rows, columns, costs] =
                [rows, columns, costs].map(|list| &list[first..][..ring / 2 + 1 + LANES]);
            let at = |list: &[i8], gap: usize| i8x64::from_slice(simd, &list[gap..gap + LANES]);
            let (from_row, from_column, cost) = (at(rows, 0), at(columns, 0), at(costs, 0));
            let (to_row, to_column) = (at(rows, 1), at(columns, 1));
            let (mut row, mut column) = (at(rows, LEAST_GAP), at(columns, LEAST_GAP));
            for gap in LEAST_GAP..ring / 2 + 1 {
                let starts = (from_row - row).abs() + (from_column - column).abs();
                (row, column) = (at(rows, gap + 1), at(columns, gap + 1));
                let ends = (to_row - row).abs() + (to_column - column).abs();
                let lane = (gap - LEAST_GAP) * ring + first;
                let sum = (starts - cost).saturating_add(ends - at(costs, gap));
                sum.store_slice(&mut prices[lane..lane + LANES]);
            }
        }
    }

    /// A move can cross a signal by joining the starts of two steps, or their ends.
    #[inline(always)]
    fn price_signals(&self, sheet: &mut Worksheet) {
        let before = |step: usize| step.checked_sub(1).unwrap_or(self.cells.len() - 1);
        let (steps, prices) = (&sheet.steps[..], &mut sheet.prices[..]);
        for &(a, b, toll) in &self.signals {
            let (a, b) = (steps[a], steps[b]);
            if let Some(starts) = self.lane(a, b)
                && let Some(ends) = self.lane(before(a), before(b))
            {
                prices[starts] = prices[starts].saturating_add(toll);
                prices[ends] = prices[ends].saturating_add(toll);
            }
        }
    }
}

impl Neighbourhood for PaperChain {
    fn proposals(&self) -> usize {
        self.reversals.len()
    }

    #[inline(always)]
    fn prices<'s, S: Simd>(&self, simd: S, route: &'s mut Route) -> &'s [i8] {
        let Some(mirror) = self.mirror_lane() else { return &[] };
        self.copy_route(route);
        let sheet = &mut route.worksheet;
        self.price_by_distance(simd, sheet);
        self.price_signals(sheet);
        sheet.prices[mirror] = 0;
        sheet.prices[mirror + 1..][..LANES].fill(NO_MOVE);
        &sheet.prices[..self.reversals.len().next_multiple_of(LANES)]
    }

    #[inline(always)]
    fn move_in(&self, _: &Route, lane: usize) -> Option<Reversal> {
        let (ring, mirror) = (self.cells.len(), self.mirror_lane()?);
        if lane >= mirror {
            return (lane == mirror).then_some(Reversal(0, ring as u16 - 1));
        }
        let behind = lane % ring;
        let ahead = (behind + lane / ring + LEAST_GAP) % ring;
        Some(Reversal(behind.min(ahead) as u16, behind.max(ahead) as u16))
    }
}
