//! The paper's chain with a vector lane for each star, so that a few instructions price the moves
//! of 32 stars to one column.

use metropolis_core::simd::prelude::*;
use metropolis_core::simd::{i8x32, u8x32};
use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Cell, Marks, Rules, bits};

use super::{PaperChain, TEMPERATURE};
use crate::puzzle::Puzzle;
use crate::tallies::{self, Excess, Spot};

const LANES: usize = 32;
/// The crowding of a cell that has a star on it. It prices any move there out of reach.
const OCCUPIED: i8 = 100;

/// A value for each star of a *team*: 32 stars, taken in the order of the rows.
type Lanes<T = i8> = [T; LANES];

pub(super) struct PricedChain<'p> {
    puzzle: &'p Puzzle,
    side: usize,
    teams: usize,
    /// Each star's row.
    rows: Vec<usize>,
    /// By team and column: the region that each star would be in there.
    regions: Vec<Lanes<u8>>,
    /// By star and team: what the star adds to the others' crowding beside its column, and in it.
    shadows: Vec<[Lanes; 2]>,
}

#[derive(Clone)]
pub(super) struct Arrangement {
    /// By team: each star's column and region.
    columns: Vec<Lanes<u8>>,
    regions: Vec<Lanes<u8>>,
    /// By team and column: the other stars that each star would touch there.
    crowding: Vec<Lanes>,
    /// The columns of each row's stars, as bits.
    rows: [u32; Puzzle::MAX_SIDE],
    in_columns: Excess,
    in_regions: Excess,
    /// By team and column.
    prices: Vec<Lanes>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Shift {
    star: usize,
    to: usize,
}

impl<'p> PricedChain<'p> {
    pub(super) fn new(puzzle: &'p Puzzle) -> Self {
        let side = puzzle.side();
        let rows: Vec<_> = (0..side * puzzle.stars()).map(|star| star / puzzle.stars()).collect();
        let teams = rows.len().div_ceil(LANES);
        let mut regions = vec![[0; LANES]; teams * side];
        let mut shadows = vec![[[0; LANES]; 2]; rows.len() * teams];
        for (star, &row) in rows.iter().enumerate() {
            let (team, lane) = (star / LANES, star % LANES);
            for column in 0..side {
                regions[team * side + column][lane] = puzzle.regions[row * side + column];
            }
            for (other, &other_row) in rows.iter().enumerate() {
                let touches = i8::from(other != star && row.abs_diff(other_row) <= 1);
                let [beside, within] = &mut shadows[other * teams + team];
                beside[lane] = touches;
                within[lane] = if row == other_row { OCCUPIED } else { touches };
            }
        }
        Self { puzzle, side, teams, rows, regions, shadows }
    }

    /// Where a star's values for a column are, in the lists by team and column.
    #[inline(always)]
    fn slot(&self, star: usize, column: usize) -> usize {
        star / LANES * self.side + column
    }

    /// Counts a star in at a column, or with a `sign` of -1 counts it out.
    #[inline(always)]
    fn tally(&self, state: &mut Arrangement, star: usize, column: usize, sign: i8) {
        let region = self.regions[self.slot(star, column)][star % LANES];
        state.rows[self.rows[star]] ^= 1 << column;
        state.in_columns.add(column, sign);
        state.in_regions.add(region.into(), sign);
        for team in 0..self.teams {
            let [beside, within] = self.shadows[star * self.teams + team];
            // Each team's crowding has a spare column on either side.
            let first = team * (self.side + 2) + column;
            let three = &mut state.crowding[first..first + 3];
            for (crowding, shadow) in three.iter_mut().zip([beside, within, beside]) {
                for lane in 0..LANES {
                    crowding[lane] += sign * shadow[lane];
                }
            }
        }
    }

    #[inline(always)]
    fn settle(&self, state: &mut Arrangement, star: usize, column: usize) {
        state.columns.as_flattened_mut()[star] = column as u8;
        state.regions.as_flattened_mut()[star] =
            self.regions[self.slot(star, column)][star % LANES];
        self.tally(state, star, column, 1);
    }

    /// One team's share of `all` the crowding, without its spare columns.
    #[inline(always)]
    fn crowding<'s>(&self, all: &'s [Lanes], team: usize) -> &'s [Lanes] {
        &all[team * (self.side + 2) + 1..][..self.side]
    }

    #[inline(always)]
    fn price_team<S: Simd>(&self, simd: S, state: &mut Arrangement, team: usize) {
        let load = |lanes: &Lanes| i8x32::load_array_ref(simd, lanes);
        let (columns, regions) = (
            u8x32::load_array_ref(simd, &state.columns[team]),
            u8x32::load_array_ref(simd, &state.regions[team]),
        );
        let (to_column, from_column) = state.in_columns.tolls(2);
        let (to_region, from_region) = state.in_regions.tolls(2);
        let (to_region, from_region) = (load(&to_region), load(&from_region).swizzle_dyn(regions));

        // A star's own cell is the one at which its column matches.
        let crowding = self.crowding(&state.crowding, team);
        let mut at_home = i8x32::splat(simd, OCCUPIED);
        for (column, crowding) in (0..).zip(crowding) {
            at_home = columns.simd_eq(column).select(load(crowding), at_home);
        }
        let relief = at_home - OCCUPIED + load(&from_column).swizzle_dyn(columns);

        let slots = team * self.side..(team + 1) * self.side;
        let places = crowding.iter().zip(&self.regions[slots.clone()]).zip(to_column);
        for (prices, ((crowding, there), to_column)) in state.prices[slots].iter_mut().zip(places) {
            let there = u8x32::load_array_ref(simd, there);
            let transfer = to_region.swizzle_dyn(there) - from_region;
            let transfer = there.simd_eq(regions).select(i8x32::splat(simd, 0), transfer);
            (load(crowding) + to_column + transfer - relief).store_array(prices);
        }
    }
}

impl Model for PricedChain<'_> {
    type State = Arrangement;
    type Move = Shift;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let none = Excess::of_no_stars(self.puzzle.stars());
        let mut state = Arrangement {
            columns: vec![[0; LANES]; self.teams],
            regions: vec![[0; LANES]; self.teams],
            crowding: vec![[0; LANES]; self.teams * (self.side + 2)],
            rows: [0; _],
            in_columns: none.clone(),
            in_regions: none,
            prices: vec![[0; LANES]; self.teams * self.side],
        };
        // The last team's spare lanes have nowhere to go.
        let spare = (self.rows.len() - 1) % LANES + 1..;
        for crowding in &mut state.crowding[(self.teams - 1) * (self.side + 2)..] {
            crowding[spare.clone()].fill(OCCUPIED);
        }
        let rows = PaperChain(self.puzzle).random_rows(random);
        for (star, column) in rows.into_iter().flat_map(bits).enumerate() {
            self.settle(&mut state, star, column);
        }
        state
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        PaperChain(self.puzzle).energy_of(state.rows)
    }

    #[inline(always)]
    fn propose(&self, state: &Arrangement, random: &mut Random) -> Option<Shift> {
        let star = random.below(self.rows.len());
        let free = self.side - self.puzzle.stars();
        // To count only free cells, step over each star that is not beyond the one reached.
        let mut to = random.below(free);
        for taken in bits(state.rows[self.rows[star]]) {
            to += usize::from(taken <= to);
        }
        (free > 0).then_some(Shift { star, to })
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, Shift { star, to }: Shift) -> i32 {
        let (team, lane) = (star / LANES, star % LANES);
        let from = usize::from(state.columns[team][lane]);
        let regions = [state.regions[team][lane], self.regions[self.slot(star, to)][lane]];
        let in_regions = i32::from(regions[0] != regions[1])
            * state.in_regions.transfer(regions[0].into(), regions[1].into());
        let crowding = self.crowding(&state.crowding, team);
        2 * (state.in_columns.transfer(from, to) + in_regions)
            + i32::from(crowding[to][lane] - (crowding[from][lane] - OCCUPIED))
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, Shift { star, to }: Shift) {
        self.tally(state, star, state.columns.as_flattened()[star].into(), -1);
        self.settle(state, star, to);
    }
}

impl Neighbourhood for PricedChain<'_> {
    fn proposals(&self) -> usize {
        self.rows.len() * (self.side - self.puzzle.stars())
    }

    #[inline(always)]
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut Arrangement) -> &'s [i8] {
        for team in 0..self.teams {
            self.price_team(simd, state, team);
        }
        state.prices.as_flattened()
    }

    #[inline(always)]
    fn move_in(&self, state: &Arrangement, lane: usize) -> Option<Shift> {
        let slot = (lane / LANES) as u32;
        let (team, to) = (slot / self.side as u32, slot % self.side as u32);
        let star = team as usize * LANES + lane % LANES;
        let is_free = state.rows[*self.rows.get(star)?] >> to & 1 == 0;
        is_free.then_some(Shift { star, to: to as usize })
    }
}

impl PuzzleChain for PricedChain<'_> {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &Arrangement) -> Marks {
        let stars = self.rows.iter().zip(state.columns.as_flattened());
        let spots = stars.map(|(&row, &column)| Spot::of(Cell::new(row, column.into())));
        tallies::marks(self.puzzle.size(), spots)
    }
}
