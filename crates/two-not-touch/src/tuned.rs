//! Our chain.
//!
//! - **States:** every *region* holds its number of stars, on cells where a star starves no row,
//!   column or region. Small regions are a puzzle's strongest clues, so this space is far smaller
//!   than the paper's.
//! - **Neighbours:** one star moves to another cell of its region.
//! - **Energy:** the stars that rows and columns have too many, plus the pairs that touch.
//!
//! It turns down nearly every move, so it skips its rejections. Each move has a vector lane.

use metropolis_core::simd::prelude::*;
use metropolis_core::simd::{i8x32, u8x32};
use metropolis_core::{Annealer, Model, NO_MOVE, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Cell, Marks, Rules, Size};

use crate::puzzle::Puzzle;
use crate::search::{Reach, forced_cells};
use crate::tallies::{self, Crowding, Excess, Spot};

const LANES: usize = 32;

pub(crate) struct TunedChain {
    size: Size,
    stars: usize,
    fixed: Vec<Cell>,
    /// For each star that can move, the first of its lanes and the last.
    movers: Vec<(usize, usize)>,
    /// For each lane, its star and where that would go.
    lane_movers: Vec<u16>,
    targets: Vec<Places>,
    /// Those lists go on to the end of a vector, and only this many are moves.
    lanes: usize,
}

/// A cell for each of 32 lanes.
#[derive(Clone, Copy, Default)]
struct Places {
    rows: [u8; LANES],
    columns: [u8; LANES],
}

/// What 32 lanes know of the state.
#[derive(Clone, Copy, Default)]
struct Team {
    /// Where each lane's star is.
    homes: Places,
    /// The stars on or touching that cell, and on or touching the lane's target.
    crowding_at_home: [i8; LANES],
    crowding_at_target: [i8; LANES],
}

#[derive(Clone)]
pub(crate) struct Placing {
    teams: Vec<Team>,
    rows: Excess,
    columns: Excess,
    prices: Vec<[i8; LANES]>,
}

impl Places {
    #[inline(always)]
    fn get(&self, lane: usize) -> Cell {
        Cell::new(self.rows[lane % LANES].into(), self.columns[lane % LANES].into())
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, cell: Cell) {
        (self.rows[lane % LANES], self.columns[lane % LANES]) = (cell.row as u8, cell.column as u8);
    }

    /// One if the lane's cell is `cell` or touches it.
    #[inline(always)]
    fn is_near(&self, lane: usize, cell: Cell) -> i8 {
        let is_near = |at: u8, other: usize| at.wrapping_sub(other as u8).wrapping_add(1) < 3;
        i8::from(is_near(self.rows[lane], cell.row) & is_near(self.columns[lane], cell.column))
    }
}

impl TunedChain {
    pub(crate) fn new(puzzle: &Puzzle) -> Option<Self> {
        let (marks, size) = (forced_cells(puzzle, Reach::Pairs)?, puzzle.size());
        let mut needs = [puzzle.stars(); Puzzle::MAX_SIDE];
        for site in marks.sites_with(Some(true)) {
            needs[usize::from(puzzle.regions[site])] -= 1;
        }
        let mut open: Vec<_> = marks.sites_with(None).collect();
        open.sort_by_key(|&site| puzzle.regions[site]);

        let (mut movers, mut lane_movers, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        for region in open.chunk_by(|&a, &b| puzzle.regions[a] == puzzle.regions[b]) {
            for _ in 0..needs[usize::from(puzzle.regions[region[0]])] {
                let first = lane_movers.len();
                targets.resize((first + region.len()).div_ceil(LANES), Places::default());
                for (lane, &site) in (first..).zip(region) {
                    targets[lane / LANES].set(lane, size.cell(site));
                    lane_movers.push(movers.len() as u16);
                }
                movers.push((first, lane_movers.len() - 1));
            }
        }
        let lanes = lane_movers.len();
        lane_movers.resize(LANES * targets.len(), u16::MAX);
        let fixed = marks.sites_with(Some(true)).map(|site| size.cell(site)).collect();
        Some(Self { size, stars: puzzle.stars(), fixed, movers, lane_movers, targets, lanes })
    }

    #[inline(always)]
    fn target(&self, lane: usize) -> Cell {
        self.targets[lane / LANES].get(lane)
    }

    fn stars_in(&self, state: &Placing) -> impl Iterator<Item = Spot> {
        let moving = self.movers.iter().map(|&(lane, _)| state.home(lane));
        moving.chain(self.fixed.iter().copied()).map(Spot::of)
    }

    fn tally(&self, stars: impl Iterator<Item = Spot>) -> (Crowding, Excess, Excess) {
        let none = Excess::of_no_stars(self.stars);
        let (mut crowding, mut rows, mut columns) = (Crowding::NONE, none.clone(), none);
        for spot in stars {
            crowding.add(spot, 1);
            rows.add(spot.row(), 1);
            columns.add(spot.column(), 1);
        }
        (crowding, rows, columns)
    }
}

impl Placing {
    #[inline(always)]
    fn home(&self, lane: usize) -> Cell {
        self.teams[lane / LANES].homes.get(lane)
    }
}

impl Model for TunedChain {
    type State = Placing;
    /// A lane.
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Placing {
        let mut teams = vec![Team::default(); self.targets.len()];
        let mut stars: Vec<_> = self.fixed.iter().copied().map(Spot::of).collect();
        for &(first, last) in &self.movers {
            let home = self.target(first + random.below(last + 1 - first));
            stars.push(Spot::of(home));
            for lane in first..=last {
                teams[lane / LANES].homes.set(lane, home);
            }
        }
        let (crowding, rows, columns) = self.tally(stars.into_iter());
        for lane in 0..self.lanes {
            let team = &mut teams[lane / LANES];
            team.crowding_at_home[lane % LANES] = crowding.at(Spot::of(team.homes.get(lane)));
            team.crowding_at_target[lane % LANES] = crowding.at(Spot::of(self.target(lane)));
        }
        // The engine reads 64 lanes at once. Spare ones stay at home, which is no move.
        let prices = vec![[NO_MOVE; LANES]; teams.len().next_multiple_of(2)];
        Placing { teams, rows, columns, prices }
    }

    fn energy(&self, state: &Placing) -> i32 {
        let (crowding, rows, columns) = self.tally(self.stars_in(state));
        rows.surplus() + columns.surplus() + crowding.pairs(self.stars_in(state))
    }

    #[inline(always)]
    fn propose(&self, state: &Placing, random: &mut Random) -> Option<usize> {
        self.move_in(state, random.below(self.lanes))
    }

    #[inline(always)]
    fn delta(&self, state: &Placing, lane: usize) -> i32 {
        let (team, from, to) = (&state.teams[lane / LANES], state.home(lane), self.target(lane));
        let between = |lines: &Excess, from, to| i32::from(from != to) * lines.transfer(from, to);
        // Neither count is to include the star itself.
        let touched = team.crowding_at_target[lane % LANES] - team.homes.is_near(lane % LANES, to);
        let touching = team.crowding_at_home[lane % LANES] - 1;
        between(&state.rows, from.row, to.row)
            + between(&state.columns, from.column, to.column)
            + i32::from(touched - touching)
    }

    /// These loops have no branches, so that they become vector instructions.
    #[inline(always)]
    fn apply(&self, state: &mut Placing, lane: usize) {
        let (from, to) = (state.home(lane), self.target(lane));
        let old = &state.teams[lane / LANES];
        let crowding =
            old.crowding_at_target[lane % LANES] + 1 - old.homes.is_near(lane % LANES, to);
        for (cell, stars) in [(from, -1), (to, 1)] {
            state.rows.add(cell.row, stars);
            state.columns.add(cell.column, stars);
        }
        let mover = self.lane_movers[lane];
        let lanes = self.targets.iter().zip(self.lane_movers.as_chunks::<LANES>().0);
        for (team, (&targets, &movers)) in state.teams.iter_mut().zip(lanes) {
            let (old, mut new) = (*team, Team::default());
            for (lane, &star) in movers.iter().enumerate() {
                let moves = star == mover;
                let at_home = old.homes.is_near(lane, to) - old.homes.is_near(lane, from);
                let at_home = old.crowding_at_home[lane].wrapping_add(at_home);
                new.crowding_at_home[lane] = if moves { crowding } else { at_home };
                new.homes.rows[lane] = if moves { to.row as u8 } else { old.homes.rows[lane] };
                new.homes.columns[lane] =
                    if moves { to.column as u8 } else { old.homes.columns[lane] };
                new.crowding_at_target[lane] = old.crowding_at_target[lane]
                    .wrapping_add(targets.is_near(lane, to) - targets.is_near(lane, from));
            }
            *team = new;
        }
    }
}

impl Neighbourhood for TunedChain {
    fn proposals(&self) -> usize {
        self.lanes
    }

    #[inline(always)]
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut Placing) -> &'s [i8] {
        let load = |lanes: &[i8; LANES]| i8x32::load_array_ref(simd, lanes);
        let places = |lanes: &[u8; LANES]| u8x32::load_array_ref(simd, lanes);
        let (zero, one) = (i8x32::splat(simd, 0), i8x32::splat(simd, 1));
        let (rows, columns) = (state.rows.tolls(1), state.columns.tolls(1));
        let lanes = state.teams.iter().zip(&self.targets);
        for (prices, (team, targets)) in state.prices.iter_mut().zip(lanes) {
            let (from_row, to_row) = (places(&team.homes.rows), places(&targets.rows));
            let (from_column, to_column) = (places(&team.homes.columns), places(&targets.columns));
            let (same_row, same_column) =
                (from_row.simd_eq(to_row), from_column.simd_eq(to_column));
            let in_rows = load(&rows.0).swizzle_dyn(to_row) - load(&rows.1).swizzle_dyn(from_row);
            let in_columns =
                load(&columns.0).swizzle_dyn(to_column) - load(&columns.1).swizzle_dyn(from_column);
            let is_near = (from_row - to_row + 1).max(from_column - to_column + 1).simd_lt(3);
            let deltas = same_row.select(zero, in_rows)
                + same_column.select(zero, in_columns)
                + (load(&team.crowding_at_target) - load(&team.crowding_at_home))
                + is_near.select(zero, one);
            (same_row & same_column)
                .select(i8x32::splat(simd, NO_MOVE), deltas)
                .store_array(prices);
        }
        state.prices.as_flattened()
    }

    #[inline(always)]
    fn move_in(&self, state: &Placing, lane: usize) -> Option<usize> {
        (lane < self.lanes && state.home(lane) != self.target(lane)).then_some(lane)
    }

    fn break_even(&self) -> f64 {
        // Making a move takes a pass over the lanes in any case, so pricing them adds little.
        4.0
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        // Larger boards have more wrong states to compete with, and must be colder.
        Temperature::clamped(0.08 + 2.25 / self.size.rows.max(10) as f64)
    }

    fn restart_after(&self) -> Option<u64> {
        Some((self.size.rows.max(6) as u64).pow(5) / 2)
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
