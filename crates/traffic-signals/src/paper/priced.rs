//! The prices of all reversals, with a vector lane for each step of the route.
//!
//! A reversal turns a whole stretch round, and so changes the price of every move with one end in
//! that stretch. So they are all worked out again, from the coordinates. The route is a ring, so
//! any two steps are at most half of it apart. The lanes go by that *gap*, from two up, and then by
//! the step behind it.

use metropolis_core::simd::i8x64;
use metropolis_core::simd::prelude::*;
use metropolis_core::{NO_MOVE, Neighbourhood};

use super::{PaperChain, Reversal, Route, Toll};

/// The moves that one vector prices.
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
    /// One for each lane, and room for a vector to run past the last.
    prices: Vec<i8>,
}

/// The entries of one of the worksheet's lists for a vector of steps, each taken `gap` steps on.
#[inline(always)]
fn ahead<S: Simd>(simd: S, list: &[i8], gap: usize) -> i8x64<S> {
    i8x64::from_slice(simd, &list[gap..gap + LANES])
}

/// A cell in each lane.
#[derive(Clone, Copy)]
struct Cells<S: Simd> {
    rows: i8x64<S>,
    columns: i8x64<S>,
}

impl<S: Simd> Cells<S> {
    /// Where the steps start that are `gap` steps on.
    #[inline(always)]
    fn ahead(simd: S, rows: &[i8], columns: &[i8], gap: usize) -> Self {
        Self { rows: ahead(simd, rows, gap), columns: ahead(simd, columns, gap) }
    }

    #[inline(always)]
    fn distance(self, other: Self) -> i8x64<S> {
        (self.rows - other.rows).abs() + (self.columns - other.columns).abs()
    }
}

impl PaperChain {
    /// The lane of two steps, unless they are neighbours.
    #[inline(always)]
    fn lane(&self, one: usize, other: usize) -> Option<usize> {
        let ring = self.cells.len();
        let (first, last) = (one.min(other), one.max(other));
        // The gap is measured the shorter way round.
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

    /// Lays the route out on its worksheet.
    #[inline(always)]
    fn copy_route(&self, route: &mut Route) {
        let ring = self.cells.len();
        let sheet = &mut route.worksheet;
        if sheet.prices.is_empty() {
            // A vector may be read or written from any place that is in use.
            for list in [&mut sheet.rows, &mut sheet.columns, &mut sheet.costs] {
                list.resize(2 * ring + LANES, 0);
            }
            sheet.steps.resize(ring, 0);
            sheet.prices.resize(self.reversals.len() + ring + 2 * LANES, 0);
        }
        // Slices of one known length spare the loop its bounds checks.
        let rows = &mut sheet.rows[..ring];
        let columns = &mut sheet.columns[..ring];
        let costs = &mut sheet.costs[..ring];
        let steps = &mut sheet.steps[..ring];
        let cells = &self.cells[..];
        for (index, step) in route.steps[..ring].iter().enumerate() {
            let cell = cells[usize::from(step.from)];
            rows[index] = cell.row as i8;
            columns[index] = cell.column as i8;
            costs[index] = step.cost as i8;
            steps[usize::from(step.from)] = index;
        }
        // With a second lap, looking ahead never has to wrap.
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
        let reach = ring / 2 + 1 + LANES;
        // What runs past the end of one gap's lanes lands on the first of the next gap's. Going
        // backwards, those are written last.
        for first in (0..ring).step_by(LANES).rev() {
            let rows = &rows[first..][..reach];
            let columns = &columns[first..][..reach];
            let costs = &costs[first..][..reach];
            let from = Cells::ahead(simd, rows, columns, 0);
            let to = Cells::ahead(simd, rows, columns, 1);
            let cost = ahead(simd, costs, 0);
            let mut other_from = Cells::ahead(simd, rows, columns, LEAST_GAP);
            for gap in LEAST_GAP..ring / 2 + 1 {
                // The move joins the starts of the two steps, and their ends.
                let starts = from.distance(other_from);
                let other_to = Cells::ahead(simd, rows, columns, gap + 1);
                let ends = to.distance(other_to);
                let lane = (gap - LEAST_GAP) * ring + first;
                let price = (starts - cost).saturating_add(ends - ahead(simd, costs, gap));
                price.store_slice(&mut prices[lane..lane + LANES]);
                other_from = other_to;
            }
        }
    }

    /// The step before another, round the ring.
    #[inline(always)]
    fn before(&self, step: usize) -> usize {
        step.checked_sub(1).unwrap_or(self.cells.len() - 1)
    }

    /// A move can cross a signal by joining the starts of two steps, or their ends.
    #[inline(always)]
    fn price_signals(&self, sheet: &mut Worksheet) {
        let (steps, prices) = (&sheet.steps[..], &mut sheet.prices[..]);
        for &Toll { a, b, amount } in &self.tolls {
            let (a, b) = (steps[a], steps[b]);
            if let Some(starts) = self.lane(a, b)
                && let Some(ends) = self.lane(self.before(a), self.before(b))
            {
                prices[starts] = prices[starts].saturating_add(amount);
                prices[ends] = prices[ends].saturating_add(amount);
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
        let ring = self.cells.len();
        let mirror = self.mirror_lane()?;
        if lane >= mirror {
            return (lane == mirror).then_some(Reversal { into: 0, out: ring as u16 - 1 });
        }
        let behind = lane % ring;
        let gap = lane / ring + LEAST_GAP;
        let in_front = (behind + gap) % ring;
        Some(Reversal { into: behind.min(in_front) as u16, out: behind.max(in_front) as u16 })
    }
}
