//! The paper's chain with a vector lane for each cell.
//!
//! Call a black circle +1 and a white one -1. The middle one of three circles `a b c` is then alone
//! `(1 - ab - bc + ac) / 4` times. So lone circles are a sum over pairs, and the cost of a flip is
//! the circle times a *field*, which changes in only eight cells when another circle flips.

use metropolis_core::simd::i8x64;
use metropolis_core::simd::prelude::*;
use metropolis_core::{Model, NO_MOVE, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Marks, Size, bits};

use super::{CLUE_PENALTY, MAX, PaperChain, TEMPERATURE};
use crate::lines::{flipped, has};

/// The cells in one vector.
const LANES: usize = 64;
/// What a flip costs in its column's balance, or gains there. Like the fields, it is doubled.
const BALANCE_COST: i8 = 2;

pub(super) struct PricedChain {
    paper: PaperChain,
    /// The cells, rounded up to whole vectors.
    lanes: usize,
    /// For each cell: the two cells on either side of it in its row, then those in its column.
    partners: Vec<[Partner; 8]>,
    /// By distance less one, then by cell: what an exchange with the cell that far to the right
    /// costs beyond the two flips; or `NO_MOVE` if that is not in its row.
    extras: Vec<i8>,
}

/// A cell that shares three in a line with another, and so has a part in its field.
#[derive(Clone, Copy, Default)]
struct Partner {
    site: u16,
    /// Zero for a partner that is off the board.
    weight: i8,
}

/// The lists by cell are a vector longer than `lanes`, so that they can be read from any distance.
#[derive(Clone)]
pub(super) struct PricedState {
    /// The black circles of each row.
    rows: [u32; MAX],
    /// For each cell, +1 or -1.
    circles: Vec<i8>,
    /// Twice the cost of a flip, over the circle, as far as clues and lone circles go.
    fields: Vec<i8>,
    /// For each cell, its column's black circles beyond half.
    excess: Vec<i8>,
    /// Twice the whole cost of a flip.
    flips: Vec<i8>,
    /// In the order of `extras`.
    prices: Vec<i8>,
}

/// Two cells of a row, the left one first.
#[derive(Debug, Clone, Copy)]
pub(super) struct Exchange(u16, u16);

/// The weight in the field of the circles at two places of a line, a `distance` apart.
fn weight(first: usize, distance: usize, length: usize) -> i8 {
    match distance {
        // They are together in the three that ends with them, and the three that starts with them.
        1 => i8::from(first > 0) + i8::from(first + 2 < length),
        // They are the ends of one three, whose `ac` has the other sign.
        2 => -1,
        _ => 0,
    }
}

/// The partners of each cell.
fn partners(size: Size) -> Vec<[Partner; 8]> {
    let Size { rows, columns } = size;
    let mut partners = vec![[Partner::default(); 8]; size.area()];
    for (site, cell) in size.cells().enumerate() {
        // Along its row, the next cell is one site on; down its column, a whole row on.
        let lines = [(cell.column, columns, 1), (cell.row, rows, columns)];
        for (way, (place, length, stride)) in lines.into_iter().enumerate() {
            for distance in 1..=2 {
                if place + distance >= length {
                    break;
                }
                let later = site + distance * stride;
                let weight = weight(place, distance, length);
                // Each way and distance has two slots: for the later cell, and for the earlier.
                let slot = 4 * way + 2 * (distance - 1);
                partners[site][slot] = Partner { site: later as u16, weight };
                partners[later][slot + 1] = Partner { site: site as u16, weight };
            }
        }
    }
    partners
}

impl PricedState {
    /// Twice the whole cost of flipping one circle.
    #[inline(always)]
    fn flip_cost(&self, site: usize) -> i8 {
        let circle = self.circles[site];
        let eases_column = circle * self.excess[site] > 0;
        circle * self.fields[site] + if eases_column { -BALANCE_COST } else { BALANCE_COST }
    }
}

impl PricedChain {
    pub(super) fn new(paper: PaperChain) -> Self {
        let size = paper.size;
        let lanes = size.area().next_multiple_of(LANES);
        let mut extras = vec![NO_MOVE; (size.columns - 1) * lanes];
        for (site, cell) in size.cells().enumerate() {
            // Each flip is priced as if the other circle stayed, but a pair that both flip keeps
            // its product. Its weight makes up for that.
            for distance in 1..size.columns - cell.column {
                extras[(distance - 1) * lanes + site] = weight(cell.column, distance, size.columns);
            }
        }
        Self { paper, lanes, partners: partners(size), extras }
    }

    /// Adds `change` to a circle, and to all that follows from it but its column's excess.
    #[inline(always)]
    fn turn(&self, state: &mut PricedState, site: usize, change: i8) {
        state.circles[site] += change;
        let fields = &mut state.fields[..];
        for partner in self.partners[site] {
            fields[usize::from(partner.site)] += partner.weight * change;
        }
    }

    /// Counts a black circle into its row and column, or with a `change` of -1 counts it out.
    #[inline(always)]
    fn count_black(&self, state: &mut PricedState, row: usize, column: usize, change: i8) {
        state.rows[row] = flipped(state.rows[row], column);
        let Size { rows, columns } = self.paper.size;
        let excess = &mut state.excess[..];
        for row in 0..rows {
            excess[row * columns + column] += change;
        }
    }

    /// A cell's row and column.
    #[inline(always)]
    fn place(&self, site: u16) -> (usize, usize) {
        let columns = self.paper.size.columns as u16;
        ((site / columns).into(), (site % columns).into())
    }
}

impl Model for PricedChain {
    type State = PricedState;
    type Move = Exchange;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> PricedState {
        let length = self.lanes + LANES;
        let half = (self.paper.size.rows / 2) as i8;
        let mut state = PricedState {
            rows: [0; _],
            circles: vec![0; length],
            fields: vec![0; length],
            excess: vec![-half; length],
            flips: vec![0; length],
            prices: self.extras.clone(),
        };
        let rows = self.paper.random_rows(random);
        for (site, cell) in self.paper.size.cells().enumerate() {
            // A clue is a fixed part of the field, which makes a flip away from its colour dear.
            let clues = self.paper.clues[cell.row];
            let clue =
                i8::from(has(clues.black, cell.column)) - i8::from(has(clues.white, cell.column));
            state.fields[site] += 2 * CLUE_PENALTY as i8 * clue;

            let is_black = has(rows[cell.row], cell.column);
            self.turn(&mut state, site, if is_black { 1 } else { -1 });
            if is_black {
                self.count_black(&mut state, cell.row, cell.column, 1);
            }
        }
        state
    }

    fn energy(&self, state: &PricedState) -> i32 {
        self.paper.energy_of(&state.rows)
    }

    #[inline(always)]
    fn propose(&self, state: &PricedState, random: &mut Random) -> Option<Exchange> {
        let Size { rows, columns } = self.paper.size;
        let row = random.below(rows);
        let black = bits(state.rows[row]).nth(random.below(columns / 2))?;
        let white = bits(!state.rows[row]).nth(random.below(columns / 2))?;
        let left = row * columns + black.min(white);
        let right = row * columns + black.max(white);
        Some(Exchange(left as u16, right as u16))
    }

    #[inline(always)]
    fn delta(&self, state: &PricedState, Exchange(left, right): Exchange) -> i32 {
        let (left, right) = (usize::from(left), usize::from(right));
        let flips = state.flip_cost(left) + state.flip_cost(right);
        let distance = right - left;
        i32::from(flips / 2 + self.extras[(distance - 1) * self.lanes + left])
    }

    #[inline(always)]
    fn apply(&self, state: &mut PricedState, Exchange(left, right): Exchange) {
        for site in [left, right] {
            let (row, column) = self.place(site);
            let circle = state.circles[usize::from(site)];
            self.turn(state, site.into(), -2 * circle);
            self.count_black(state, row, column, -circle);
        }
    }
}

impl Neighbourhood for PricedChain {
    fn proposals(&self) -> usize {
        self.paper.size.rows * self.paper.swaps_per_row()
    }

    #[inline(always)]
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut PricedState) -> &'s [i8] {
        // First the `flip_cost` of every cell.
        let balance_gain = i8x64::splat(simd, -BALANCE_COST);
        let balance_cost = i8x64::splat(simd, BALANCE_COST);
        for first in (0..self.lanes).step_by(LANES) {
            let is_black = load(simd, &state.circles, first).simd_gt(0);
            let field = load(simd, &state.fields, first);
            let excess = load(simd, &state.excess, first);
            let eases_column = is_black.select(excess, -excess).simd_gt(0);
            let flips =
                is_black.select(field, -field) + eases_column.select(balance_gain, balance_cost);
            flips.store_slice(&mut state.flips[first..first + LANES]);
        }

        // Then the `delta` of every exchange, with a pass for each distance between its cells.
        let no_move = i8x64::splat(simd, NO_MOVE);
        for distance in 1..self.paper.size.columns {
            for left in (0..self.lanes).step_by(LANES) {
                let right = left + distance;
                let lane = (distance - 1) * self.lanes + left;
                let extras = load(simd, &self.extras, lane);
                let flips = load(simd, &state.flips, left) + load(simd, &state.flips, right);
                let leaves_row = extras.simd_eq(NO_MOVE);
                let are_alike =
                    load(simd, &state.circles, left).simd_eq(load(simd, &state.circles, right));
                let prices = (leaves_row | are_alike).select(no_move, (flips >> 1) + extras);
                prices.store_slice(&mut state.prices[lane..lane + LANES]);
            }
        }
        &state.prices
    }

    #[inline(always)]
    fn move_in(&self, state: &PricedState, lane: usize) -> Option<Exchange> {
        let left = lane % self.lanes;
        let distance = lane / self.lanes + 1;
        let right = left + distance;
        let is_move = self.extras[lane] != NO_MOVE && state.circles[left] != state.circles[right];
        is_move.then_some(Exchange(left as u16, right as u16))
    }

    fn break_even(&self) -> f64 {
        /// A plain step here must find its circles, so few of them pay for a drawn move.
        const STEPS_TO_DRAW: f64 = 4.0;
        /// Pricing this many lanes takes about as long as one plain step.
        const LANES_A_STEP: f64 = 256.0;
        STEPS_TO_DRAW + self.extras.len() as f64 / LANES_A_STEP
    }
}

/// The vector of a list that begins at `first`.
#[inline(always)]
fn load<S: Simd>(simd: S, list: &[i8], first: usize) -> i8x64<S> {
    i8x64::from_slice(simd, &list[first..first + LANES])
}

impl PuzzleChain for PricedChain {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &PricedState) -> Marks {
        crate::lines::marks(self.paper.size, &state.rows)
    }
}
