//! Our chain.
//!
//! - **States:** every *region* holds its number of stars, on cells where a star starves no row,
//!   column or region. Small regions are a puzzle's strongest clues, so this space is far smaller
//!   than the paper's.
//! - **Neighbours:** one star moves to another cell of its region.
//! - **Energy:** the stars that rows and columns have too many, plus the pairs that touch.
//!
//! It turns down nearly every move, so it skips its rejections. Each move has a vector lane.

use std::hint::select_unpredictable as select;

use metropolis_core::simd::prelude::*;
use metropolis_core::simd::{i8x32, u8x32};
use metropolis_core::{Annealer, Model, NO_MOVE, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Cell, Marks, Rules, Size};

use crate::puzzle::Puzzle;
use crate::search::{Reach, forced_cells};
use crate::tallies::{self, Crowding, Excess, Spot, Tolls};

/// The moves in one vector.
const LANES: usize = 32;

/// The temperature that ever larger boards tend to, in units of energy. They have more wrong states
/// to compete with, and must be colder.
const COLDEST: f64 = 0.08;
/// A board is warmer than that by this over its side.
const WARMTH_TIMES_SIDE: f64 = 2.25;
/// Boards below this side are no warmer than it is.
const WARMEST_SIDE: usize = 10;
/// Boards below this side get as long a first try as it does.
const SHORTEST_TRY_SIDE: usize = 6;
/// The plain steps that take as long as one drawn move. They are few, since making a move takes a
/// pass over the lanes in any case, so pricing them adds little.
const STEPS_TO_DRAW: f64 = 4.0;

pub(crate) struct TunedChain {
    size: Size,
    stars: usize,
    /// The stars that are forced, and never move.
    fixed: Vec<Cell>,
    movers: Vec<Mover>,
    /// For each lane, its entry of `movers` and where that star would go.
    lane_movers: Vec<u16>,
    targets: Vec<Places>,
    /// Those lists go on to the end of a vector, and only this many are moves.
    lanes: usize,
}

/// A star that can move. It has a lane for each open cell of its region.
#[derive(Clone, Copy)]
struct Mover {
    first_lane: usize,
    last_lane: usize,
}

/// A cell for each of 32 lanes.
#[derive(Clone, Copy, Default)]
struct Places {
    rows: [u8; LANES],
    columns: [u8; LANES],
}

/// What a *bundle* of 32 lanes, one vector wide, knows of the state.
#[derive(Clone, Copy, Default)]
struct Bundle {
    /// Where each lane's star is.
    homes: Places,
    /// The stars on or touching that cell, and on or touching the lane's target.
    crowding_at_home: [i8; LANES],
    crowding_at_target: [i8; LANES],
}

#[derive(Clone)]
pub(crate) struct Placing {
    bundles: Vec<Bundle>,
    rows: Excess,
    columns: Excess,
    prices: Vec<[i8; LANES]>,
}

/// What the energy is made of, counted from scratch.
struct Counts {
    crowding: Crowding,
    rows: Excess,
    columns: Excess,
}

/// Whether two rows, or two columns, are the same or next to each other.
#[inline(always)]
fn within_one(a: u8, b: u8) -> bool {
    // With wrapping, the differences -1, 0 and 1 come to 0, 1 and 2, and all others to more.
    a.wrapping_sub(b).wrapping_add(1) < 3
}

impl Places {
    #[inline(always)]
    fn get(&self, lane: usize) -> Cell {
        Cell::new(self.rows[lane % LANES].into(), self.columns[lane % LANES].into())
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, cell: Cell) {
        self.rows[lane % LANES] = cell.row as u8;
        self.columns[lane % LANES] = cell.column as u8;
    }

    /// One if the lane's cell is `cell` or touches it.
    #[inline(always)]
    fn is_near(&self, lane: usize, cell: Cell) -> i8 {
        let is_near_row = within_one(self.rows[lane], cell.row as u8);
        let is_near_column = within_one(self.columns[lane], cell.column as u8);
        i8::from(is_near_row & is_near_column)
    }

    /// What a star that goes `from` one cell `to` another adds to the crowding of the lane's cell.
    #[inline(always)]
    fn crowding_change(&self, lane: usize, from: Cell, to: Cell) -> i8 {
        self.is_near(lane, to) - self.is_near(lane, from)
    }
}

impl TunedChain {
    /// `None` if propagation alone shows that there is no solution.
    pub(crate) fn new(puzzle: &Puzzle) -> Option<Self> {
        let size = puzzle.size();
        let marks = forced_cells(puzzle, Reach::Pairs)?;
        let mut needs = [puzzle.stars(); Puzzle::MAX_SIDE];
        for site in marks.sites_with(Some(true)) {
            needs[usize::from(puzzle.regions[site])] -= 1;
        }
        let mut open: Vec<_> = marks.sites_with(None).collect();
        open.sort_by_key(|&site| puzzle.regions[site]);

        // Each star that a region still needs gets a run of lanes, one for each of its open cells.
        let mut movers = Vec::new();
        let mut lane_movers = Vec::new();
        let mut targets = Vec::new();
        for sites in open.chunk_by(|&a, &b| puzzle.regions[a] == puzzle.regions[b]) {
            let region = usize::from(puzzle.regions[sites[0]]);
            for _ in 0..needs[region] {
                let first_lane = lane_movers.len();
                targets.resize((first_lane + sites.len()).div_ceil(LANES), Places::default());
                for (lane, &site) in (first_lane..).zip(sites) {
                    targets[lane / LANES].set(lane, size.cell(site));
                    lane_movers.push(movers.len() as u16);
                }
                movers.push(Mover { first_lane, last_lane: lane_movers.len() - 1 });
            }
        }
        let lanes = lane_movers.len();
        // The spare lanes belong to no star.
        lane_movers.resize(LANES * targets.len(), u16::MAX);
        let fixed = marks.sites_with(Some(true)).map(|site| size.cell(site)).collect();
        Some(Self { size, stars: puzzle.stars(), fixed, movers, lane_movers, targets, lanes })
    }

    #[inline(always)]
    fn target(&self, lane: usize) -> Cell {
        self.targets[lane / LANES].get(lane)
    }

    fn stars_in(&self, state: &Placing) -> impl Iterator<Item = Spot> {
        let moving = self.movers.iter().map(|mover| state.home(mover.first_lane));
        moving.chain(self.fixed.iter().copied()).map(Spot::of)
    }

    fn tally(&self, stars: impl Iterator<Item = Spot>) -> Counts {
        let none = Excess::of_no_stars(self.stars);
        let mut crowding = Crowding::NONE;
        let (mut rows, mut columns) = (none.clone(), none);
        for spot in stars {
            crowding.add(spot, 1);
            rows.add(spot.row(), 1);
            columns.add(spot.column(), 1);
        }
        Counts { crowding, rows, columns }
    }
}

impl Placing {
    /// Where a lane's star is.
    #[inline(always)]
    fn home(&self, lane: usize) -> Cell {
        self.bundles[lane / LANES].homes.get(lane)
    }
}

impl Model for TunedChain {
    type State = Placing;
    /// A lane.
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Placing {
        let mut bundles = vec![Bundle::default(); self.targets.len()];
        let mut stars: Vec<_> = self.fixed.iter().copied().map(Spot::of).collect();
        // Each star takes any open cell of its region, even one that another has taken.
        for &Mover { first_lane, last_lane } in &self.movers {
            let home = self.target(first_lane + random.below(last_lane + 1 - first_lane));
            stars.push(Spot::of(home));
            for lane in first_lane..=last_lane {
                bundles[lane / LANES].homes.set(lane, home);
            }
        }
        let Counts { crowding, rows, columns } = self.tally(stars.into_iter());
        for lane in 0..self.lanes {
            let bundle = &mut bundles[lane / LANES];
            bundle.crowding_at_home[lane % LANES] = crowding.at(Spot::of(bundle.homes.get(lane)));
            bundle.crowding_at_target[lane % LANES] = crowding.at(Spot::of(self.target(lane)));
        }
        // The engine reads 64 lanes at once. Spare ones stay at home, which is no move.
        let prices = vec![[NO_MOVE; LANES]; bundles.len().next_multiple_of(2)];
        Placing { bundles, rows, columns, prices }
    }

    fn energy(&self, state: &Placing) -> i32 {
        let Counts { crowding, rows, columns } = self.tally(self.stars_in(state));
        rows.surplus() + columns.surplus() + crowding.pairs(self.stars_in(state))
    }

    #[inline(always)]
    fn propose(&self, state: &Placing, random: &mut Random) -> Option<usize> {
        self.move_in(state, random.below(self.lanes))
    }

    #[inline(always)]
    fn delta(&self, state: &Placing, lane: usize) -> i32 {
        let bundle = &state.bundles[lane / LANES];
        let (from, to) = (state.home(lane), self.target(lane));
        // Neither count is to include the star itself.
        let touched =
            bundle.crowding_at_target[lane % LANES] - bundle.homes.is_near(lane % LANES, to);
        let touching = bundle.crowding_at_home[lane % LANES] - 1;
        between_lines(&state.rows, from.row, to.row)
            + between_lines(&state.columns, from.column, to.column)
            + i32::from(touched - touching)
    }

    #[inline(always)]
    fn apply(&self, state: &mut Placing, lane: usize) {
        let (from, to) = (state.home(lane), self.target(lane));
        // The star will count at its new home, and no longer from its old one.
        let own = &state.bundles[lane / LANES];
        let crowding =
            own.crowding_at_target[lane % LANES] + 1 - own.homes.is_near(lane % LANES, to);
        for (cell, stars) in [(from, -1), (to, 1)] {
            state.rows.add(cell.row, stars);
            state.columns.add(cell.column, stars);
        }

        // The star's own lanes get a new home, and every lane sees the crowding change. The inner
        // loop works on copies and has no branches, so that it becomes vector instructions. An `if`
        // may be compiled to a branch, which makes the whole chain five times as slow.
        let mover = self.lane_movers[lane];
        let lanes = self.targets.iter().zip(self.lane_movers.as_chunks::<LANES>().0);
        for (bundle, (&targets, &movers)) in state.bundles.iter_mut().zip(lanes) {
            let old = *bundle;
            let mut new = Bundle::default();
            for (lane, &star) in movers.iter().enumerate() {
                let moves = star == mover;
                let at_home = old.homes.crowding_change(lane, from, to);
                let at_home = old.crowding_at_home[lane].wrapping_add(at_home);
                new.crowding_at_home[lane] = select(moves, crowding, at_home);
                new.homes.rows[lane] = select(moves, to.row as u8, old.homes.rows[lane]);
                new.homes.columns[lane] = select(moves, to.column as u8, old.homes.columns[lane]);
                new.crowding_at_target[lane] = old.crowding_at_target[lane]
                    .wrapping_add(targets.crowding_change(lane, from, to));
            }
            *bundle = new;
        }
    }
}

/// The change in the surplus of some lines if a star went from one to another, or stayed in one.
#[inline(always)]
fn between_lines(lines: &Excess, from: usize, to: usize) -> i32 {
    i32::from(from != to) * lines.transfer(from, to)
}

/// For each lane, the toll for entering the line `to` less that for leaving the line `from`.
#[inline(always)]
fn tolls_between<S: Simd>(simd: S, tolls: &Tolls, from: u8x32<S>, to: u8x32<S>) -> i8x32<S> {
    let entering = i8x32::load_array_ref(simd, &tolls.entering).swizzle_dyn(to);
    let leaving = i8x32::load_array_ref(simd, &tolls.leaving).swizzle_dyn(from);
    entering - leaving
}

impl Neighbourhood for TunedChain {
    fn proposals(&self) -> usize {
        self.lanes
    }

    /// This is `delta`, for a bundle at a time.
    #[inline(always)]
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut Placing) -> &'s [i8] {
        let (zero, one) = (i8x32::splat(simd, 0), i8x32::splat(simd, 1));
        let (row_tolls, column_tolls) = (state.rows.tolls(1), state.columns.tolls(1));
        let lanes = state.bundles.iter().zip(&self.targets);
        for (prices, (bundle, targets)) in state.prices.iter_mut().zip(lanes) {
            let from_row = u8x32::load_array_ref(simd, &bundle.homes.rows);
            let to_row = u8x32::load_array_ref(simd, &targets.rows);
            let from_column = u8x32::load_array_ref(simd, &bundle.homes.columns);
            let to_column = u8x32::load_array_ref(simd, &targets.columns);
            let same_row = from_row.simd_eq(to_row);
            let same_column = from_column.simd_eq(to_column);
            let in_rows = tolls_between(simd, &row_tolls, from_row, to_row);
            let in_columns = tolls_between(simd, &column_tolls, from_column, to_column);

            // The star counts itself at home, and also at a target that is `within_one` both ways.
            let is_near = (from_row - to_row + 1).max(from_column - to_column + 1).simd_lt(3);
            let at_target = i8x32::load_array_ref(simd, &bundle.crowding_at_target);
            let at_home = i8x32::load_array_ref(simd, &bundle.crowding_at_home);
            let deltas = same_row.select(zero, in_rows)
                + same_column.select(zero, in_columns)
                + (at_target - at_home)
                + is_near.select(zero, one);
            let stays = same_row & same_column;
            stays.select(i8x32::splat(simd, NO_MOVE), deltas).store_array(prices);
        }
        state.prices.as_flattened()
    }

    #[inline(always)]
    fn move_in(&self, state: &Placing, lane: usize) -> Option<usize> {
        (lane < self.lanes && state.home(lane) != self.target(lane)).then_some(lane)
    }

    fn break_even(&self) -> f64 {
        STEPS_TO_DRAW
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        let side = self.size.rows.max(WARMEST_SIDE) as f64;
        Temperature::clamped(COLDEST + WARMTH_TIMES_SIDE / side)
    }

    fn restart_after(&self) -> Option<u64> {
        // The first try grows with the fifth power of the side: 50,000 steps at 10x10.
        let side = self.size.rows.max(SHORTEST_TRY_SIDE) as u64;
        Some(side.pow(5) / 2)
    }

    fn annealer(&self) -> Annealer<'_, Self> {
        Annealer::new(self).skip_rejections()
    }

    fn marks(&self, state: &Placing) -> Marks {
        tallies::marks(self.size, self.stars_in(state))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_prices_are_the_deltas() {
        for (side, stars) in [(5, 1), (10, 2), (32, 3)] {
            let slanting = (0..side * side).map(|site| (site / side + site % side / 3) % side);
            let chain = TunedChain::new(&Puzzle::new(side, stars, slanting).unwrap()).unwrap();
            assert_eq!(metropolis_core::check_prices(&chain, 1, 12), Ok(()));
        }
    }
}
