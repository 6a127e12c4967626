//! The paper's chain with a vector lane for each star, so that a few instructions price the moves
//! of 32 stars to one column.

use metropolis_core::simd::prelude::*;
use metropolis_core::simd::{i8x32, u8x32};
use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Cell, Marks, Rules};

use super::row::StarRow;
use super::{PaperChain, SURPLUS_WEIGHT, StarRows, TEMPERATURE, stars_of};
use crate::puzzle::Puzzle;
use crate::tallies::{self, Excess, Spot};

/// The stars in one vector.
const LANES: usize = 32;
/// The crowding of a cell that has a star on it. It prices any move there out of reach.
const OCCUPIED: i8 = 100;

/// A value for each star of a *bundle*: 32 stars, taken in the order of the rows.
type Lanes<T = i8> = [T; LANES];

pub(super) struct PricedChain<'p> {
    puzzle: &'p Puzzle,
    side: usize,
    bundles: usize,
    /// Each star's row.
    rows: Vec<usize>,
    /// By bundle and column: the region that each star would be in there.
    regions: Vec<Lanes<u8>>,
    /// By star and bundle.
    shadows: Vec<Shadow>,
}

/// What one star adds to the crowding of a bundle's stars, were they to come near it.
#[derive(Clone, Copy, Default)]
struct Shadow {
    /// In the column on either side of its own.
    beside: Lanes,
    /// In its own column.
    within: Lanes,
}

#[derive(Clone)]
pub(super) struct PricedState {
    /// By bundle: each star's column and region.
    columns: Vec<Lanes<u8>>,
    regions: Vec<Lanes<u8>>,
    /// By bundle and column: the other stars that each star would touch there. Each bundle has a
    /// spare column on either side, so that a star at the edge is no special case.
    crowding: Vec<Lanes>,
    rows: StarRows,
    in_columns: Excess,
    in_regions: Excess,
    /// By bundle and column.
    prices: Vec<Lanes>,
}

/// A star, and the column that it goes to.
#[derive(Debug, Clone, Copy)]
pub(super) struct StarMove {
    star: usize,
    to: usize,
}

impl<'p> PricedChain<'p> {
    pub(super) fn new(puzzle: &'p Puzzle) -> Self {
        let side = puzzle.side();
        let rows: Vec<_> = (0..side * puzzle.stars()).map(|star| star / puzzle.stars()).collect();
        let bundles = rows.len().div_ceil(LANES);
        let mut regions = vec![[0; LANES]; bundles * side];
        let mut shadows = vec![Shadow::default(); rows.len() * bundles];
        for (star, &row) in rows.iter().enumerate() {
            let (bundle, lane) = (star / LANES, star % LANES);
            for column in 0..side {
                regions[bundle * side + column][lane] = puzzle.regions[row * side + column];
            }
            for (other, &other_row) in rows.iter().enumerate() {
                let touches = i8::from(other != star && row.abs_diff(other_row) <= 1);
                let shadow = &mut shadows[other * bundles + bundle];
                shadow.beside[lane] = touches;
                shadow.within[lane] = if row == other_row { OCCUPIED } else { touches };
            }
        }
        Self { puzzle, side, bundles, rows, regions, shadows }
    }

    /// The region that a star would be in at a column.
    #[inline(always)]
    fn region(&self, star: usize, column: usize) -> u8 {
        self.regions[star / LANES * self.side + column][star % LANES]
    }

    /// Where a bundle's share of the crowding begins, with the spare column on its left.
    #[inline(always)]
    fn crowding_start(&self, bundle: usize) -> usize {
        bundle * (self.side + 2)
    }

    /// Counts a star in at a column, or with a `sign` of -1 counts it out.
    #[inline(always)]
    fn tally(&self, state: &mut PricedState, star: usize, column: usize, sign: i8) {
        let region = self.region(star, column);
        state.rows[self.rows[star]].toggle(column);
        state.in_columns.add(column, sign);
        state.in_regions.add(region.into(), sign);
        for bundle in 0..self.bundles {
            let Shadow { beside, within } = self.shadows[star * self.bundles + bundle];
            let first = self.crowding_start(bundle) + column;
            let three = &mut state.crowding[first..first + 3];
            for (crowding, shadow) in three.iter_mut().zip([beside, within, beside]) {
                for lane in 0..LANES {
                    crowding[lane] += sign * shadow[lane];
                }
            }
        }
    }

    /// Puts a star that is not counted anywhere at a column.
    #[inline(always)]
    fn settle(&self, state: &mut PricedState, star: usize, column: usize) {
        state.columns.as_flattened_mut()[star] = column as u8;
        state.regions.as_flattened_mut()[star] = self.region(star, column);
        self.tally(state, star, column, 1);
    }

    /// One bundle's share of `all` the crowding, without its spare columns.
    #[inline(always)]
    fn crowding<'s>(&self, all: &'s [Lanes], bundle: usize) -> &'s [Lanes] {
        &all[self.crowding_start(bundle) + 1..][..self.side]
    }

    /// Prices every move of a bundle's stars. A swizzle looks up a toll for each lane.
    #[inline(always)]
    fn price_bundle<S: Simd>(&self, simd: S, state: &mut PricedState, bundle: usize) {
        let columns = u8x32::load_array_ref(simd, &state.columns[bundle]);
        let regions = u8x32::load_array_ref(simd, &state.regions[bundle]);
        let column_tolls = state.in_columns.tolls(SURPLUS_WEIGHT);
        let region_tolls = state.in_regions.tolls(SURPLUS_WEIGHT);
        let entering_regions = load(simd, &region_tolls.entering);
        let leaving_region = load(simd, &region_tolls.leaving).swizzle_dyn(regions);

        // What each star saves by leaving its cell, which is the one at which its column matches.
        let crowding = self.crowding(&state.crowding, bundle);
        let mut at_home = i8x32::splat(simd, OCCUPIED);
        for (column, crowding) in (0..).zip(crowding) {
            at_home = columns.simd_eq(column).select(load(simd, crowding), at_home);
        }
        let relief = at_home - OCCUPIED + load(simd, &column_tolls.leaving).swizzle_dyn(columns);

        // What it pays to arrive in each column. A move within its region pays no region's toll.
        let slots = bundle * self.side..(bundle + 1) * self.side;
        let places = crowding.iter().zip(&self.regions[slots.clone()]).zip(column_tolls.entering);
        for (prices, ((crowding, there), toll)) in state.prices[slots].iter_mut().zip(places) {
            let there = u8x32::load_array_ref(simd, there);
            let transfer = entering_regions.swizzle_dyn(there) - leaving_region;
            let transfer = there.simd_eq(regions).select(i8x32::splat(simd, 0), transfer);
            (load(simd, crowding) + toll + transfer - relief).store_array(prices);
        }
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, lanes: &Lanes) -> i8x32<S> {
    i8x32::load_array_ref(simd, lanes)
}

impl Model for PricedChain<'_> {
    type State = PricedState;
    type Move = StarMove;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> PricedState {
        let none = Excess::of_no_stars(self.puzzle.stars());
        let mut state = PricedState {
            columns: vec![[0; LANES]; self.bundles],
            regions: vec![[0; LANES]; self.bundles],
            crowding: vec![[0; LANES]; self.bundles * (self.side + 2)],
            rows: [StarRow::EMPTY; _],
            in_columns: none.clone(),
            in_regions: none,
            prices: vec![[0; LANES]; self.bundles * self.side],
        };
        // The last bundle's spare lanes have nowhere to go.
        let first_spare = (self.rows.len() - 1) % LANES + 1;
        for crowding in &mut state.crowding[self.crowding_start(self.bundles - 1)..] {
            crowding[first_spare..].fill(OCCUPIED);
        }
        let rows = PaperChain { puzzle: self.puzzle }.random_rows(random);
        for (star, cell) in stars_of(&rows).enumerate() {
            self.settle(&mut state, star, cell.column);
        }
        state
    }

    fn energy(&self, state: &PricedState) -> i32 {
        PaperChain { puzzle: self.puzzle }.energy_of(state.rows)
    }

    #[inline(always)]
    fn propose(&self, state: &PricedState, random: &mut Random) -> Option<StarMove> {
        let star = random.below(self.rows.len());
        let free = self.side - self.puzzle.stars();
        let nth = random.below(free);
        let to = state.rows[self.rows[star]].nth_free(nth);
        (free > 0).then_some(StarMove { star, to })
    }

    #[inline(always)]
    fn delta(&self, state: &PricedState, StarMove { star, to }: StarMove) -> i32 {
        let (bundle, lane) = (star / LANES, star % LANES);
        let from = usize::from(state.columns[bundle][lane]);
        let (from_region, to_region) = (state.regions[bundle][lane], self.region(star, to));
        let in_regions = i32::from(from_region != to_region)
            * state.in_regions.transfer(from_region.into(), to_region.into());
        let in_columns = state.in_columns.transfer(from, to);
        // The star's own cell is occupied, by itself.
        let crowding = self.crowding(&state.crowding, bundle);
        let in_pairs = crowding[to][lane] - (crowding[from][lane] - OCCUPIED);
        i32::from(SURPLUS_WEIGHT) * (in_columns + in_regions) + i32::from(in_pairs)
    }

    #[inline(always)]
    fn apply(&self, state: &mut PricedState, StarMove { star, to }: StarMove) {
        let from = state.columns.as_flattened()[star];
        self.tally(state, star, from.into(), -1);
        self.settle(state, star, to);
    }
}

impl Neighbourhood for PricedChain<'_> {
    fn proposals(&self) -> usize {
        self.rows.len() * (self.side - self.puzzle.stars())
    }

    #[inline(always)]
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut PricedState) -> &'s [i8] {
        for bundle in 0..self.bundles {
            self.price_bundle(simd, state, bundle);
        }
        state.prices.as_flattened()
    }

    #[inline(always)]
    fn move_in(&self, state: &PricedState, lane: usize) -> Option<StarMove> {
        // The prices go by bundle, then by column, then by star.
        let slot = (lane / LANES) as u32;
        let (bundle, to) = (slot / self.side as u32, slot % self.side as u32);
        let star = bundle as usize * LANES + lane % LANES;
        // A spare lane has no star, and so no row.
        let row = *self.rows.get(star)?;
        let to = to as usize;
        state.rows[row].is_free(to).then_some(StarMove { star, to })
    }
}

impl PuzzleChain for PricedChain<'_> {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &PricedState) -> Marks {
        let stars = self.rows.iter().zip(state.columns.as_flattened());
        let spots = stars.map(|(&row, &column)| Spot::of(Cell::new(row, column.into())));
        tallies::marks(self.puzzle.size(), spots)
    }
}
