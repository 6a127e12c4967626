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

const LANES: usize = 64;

pub(super) struct PricedChain {
    paper: PaperChain,
    /// The cells, rounded up to whole vectors.
    lanes: usize,
    /// For each cell: the cells that it shares three in a line with, and the weight of each pair.
    /// A pair that is off the board has no weight.
    partners: Vec<[(u16, i8); 8]>,
    /// By distance less one, then by cell: what an exchange with the cell that far to the right
    /// costs beyond the two flips; or `NO_MOVE` if that is not in its row.
    extras: Vec<i8>,
}

/// The lists by cell are a vector longer than `lanes`, so that they can be read from any distance.
#[derive(Clone)]
pub(super) struct Arrangement {
    rows: [u32; MAX],
    circles: Vec<i8>,
    /// Twice the cost of a flip, over the circle, as far as clues and lone circles go.
    fields: Vec<i8>,
    /// For each cell, its column's black circles beyond half.
    excess: Vec<i8>,
    /// Twice the whole cost of a flip.
    flips: Vec<i8>,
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
        2 => -1,
        _ => 0,
    }
}

impl PricedChain {
    pub(super) fn new(paper: PaperChain) -> Self {
        let size @ Size { rows, columns } = paper.size;
        let lanes = size.area().next_multiple_of(LANES);
        let mut partners = vec![[(0, 0); 8]; size.area()];
        let mut extras = vec![NO_MOVE; (columns - 1) * lanes];
        for (site, cell) in size.cells().enumerate() {
            let lines = [(cell.column, columns, 1), (cell.row, rows, columns)];
            for (way, (place, length, stride)) in lines.into_iter().enumerate() {
                for distance in (1..=2).filter(|distance| place + distance < length) {
                    let (other, slot) = (site + distance * stride, 4 * way + 2 * (distance - 1));
                    let weight = weight(place, distance, length);
                    partners[site][slot] = (other as u16, weight);
                    partners[other][slot + 1] = (site as u16, weight);
                }
            }
            for distance in 1..columns - cell.column {
                extras[(distance - 1) * lanes + site] = weight(cell.column, distance, columns);
            }
        }
        Self { paper, lanes, partners, extras }
    }

    /// Adds `change` to a circle, and to all that follows from it but its column's excess.
    #[inline(always)]
    fn turn(&self, state: &mut Arrangement, site: usize, change: i8) {
        state.circles[site] += change;
        let fields = &mut state.fields[..];
        for (other, weight) in self.partners[site] {
            fields[usize::from(other)] += weight * change;
        }
    }

    #[inline(always)]
    fn count_black(&self, state: &mut Arrangement, row: usize, column: usize, change: i8) {
        state.rows[row] ^= 1 << column;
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
    type State = Arrangement;
    type Move = Exchange;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let by_cell = |value| vec![value; self.lanes + LANES];
        let mut state = Arrangement {
            rows: [0; _],
            circles: by_cell(0),
            fields: by_cell(0),
            excess: by_cell(-((self.paper.size.rows / 2) as i8)),
            flips: by_cell(0),
            prices: self.extras.clone(),
        };
        let rows = self.paper.random_rows(random);
        for (site, cell) in self.paper.size.cells().enumerate() {
            let has = |row: u32| (row >> cell.column & 1) as i8;
            let clues = self.paper.clues[cell.row];
            state.fields[site] += 2 * CLUE_PENALTY as i8 * (has(clues.black) - has(clues.white));
            self.turn(&mut state, site, 2 * has(rows[cell.row]) - 1);
            if has(rows[cell.row]) == 1 {
                self.count_black(&mut state, cell.row, cell.column, 1);
            }
        }
        state
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        self.paper.energy_of(&state.rows)
    }

    #[inline(always)]
    fn propose(&self, state: &Arrangement, random: &mut Random) -> Option<Exchange> {
        let Size { rows, columns } = self.paper.size;
        let row = random.below(rows);
        let black = bits(state.rows[row]).nth(random.below(columns / 2))?;
        let white = bits(!state.rows[row]).nth(random.below(columns / 2))?;
        let site = |column| (row * columns + column) as u16;
        Some(Exchange(site(black.min(white)), site(black.max(white))))
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, Exchange(left, right): Exchange) -> i32 {
        let (left, right) = (usize::from(left), usize::from(right));
        let flip = |site: usize| {
            let circle = state.circles[site];
            let eases_column = circle * state.excess[site] > 0;
            circle * state.fields[site] + if eases_column { -2 } else { 2 }
        };
        i32::from(
            (flip(left) + flip(right)) / 2 + self.extras[(right - left - 1) * self.lanes + left],
        )
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, Exchange(left, right): Exchange) {
        for site in [left, right] {
            let ((row, column), circle) = (self.place(site), state.circles[usize::from(site)]);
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
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut Arrangement) -> &'s [i8] {
        let load = |list: &[i8], first: usize| i8x64::from_slice(simd, &list[first..first + LANES]);
        let splat = |value| i8x64::splat(simd, value);
        for first in (0..self.lanes).step_by(LANES) {
            let is_black = load(&state.circles, first).simd_gt(0);
            let (field, excess) = (load(&state.fields, first), load(&state.excess, first));
            let eases_column = is_black.select(excess, -excess).simd_gt(0);
            let flips = is_black.select(field, -field) + eases_column.select(splat(-2), splat(2));
            flips.store_slice(&mut state.flips[first..first + LANES]);
        }
        for distance in 1..self.paper.size.columns {
            for first in (0..self.lanes).step_by(LANES) {
                let lane = (distance - 1) * self.lanes + first;
                let extras = load(&self.extras, lane);
                let flips = load(&state.flips, first) + load(&state.flips, first + distance);
                let is_no_move = extras.simd_eq(NO_MOVE)
                    | load(&state.circles, first).simd_eq(load(&state.circles, first + distance));
                let prices = is_no_move.select(splat(NO_MOVE), (flips >> 1) + extras);
                prices.store_slice(&mut state.prices[lane..lane + LANES]);
            }
        }
        &state.prices
    }

    #[inline(always)]
    fn move_in(&self, state: &Arrangement, lane: usize) -> Option<Exchange> {
        let left = lane % self.lanes;
        let right = left + lane / self.lanes + 1;
        let is_move = self.extras[lane] != NO_MOVE && state.circles[left] != state.circles[right];
        is_move.then_some(Exchange(left as u16, right as u16))
    }

    fn break_even(&self) -> f64 {
        /// A plain step here must find its circles, so few of them pay for a drawn move.
        const STEPS_TO_DRAW: f64 = 4.0;
        const LANES_A_STEP: f64 = 256.0;
        STEPS_TO_DRAW + self.extras.len() as f64 / LANES_A_STEP
    }
}

impl PuzzleChain for PricedChain {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &Arrangement) -> Marks {
        crate::lines::marks(self.paper.size, &state.rows)
    }
}
