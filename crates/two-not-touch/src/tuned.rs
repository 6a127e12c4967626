//! Our chain.
//!
//! - **States:** every *region* holds its number of stars, on cells where a star starves no row,
//!   column or region. Small regions are a puzzle's strongest clues, so this space is far smaller than
//!   the paper's.
//! - **Neighbours:** one star moves to another cell of its region.
//! - **Energy:** the stars that rows and columns have too many, plus the pairs that touch.

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Marks, Rules};

use crate::puzzle::Puzzle;
use crate::search::forced_cells;

const MAX: usize = Puzzle::MAX_SIDE;
const MOST_STARS: usize = MAX * MAX / 4;
/// A row of the board with a margin, and a power of two.
const STRIDE: usize = 2 * MAX;

pub(crate) struct TunedChain {
    side: usize,
    fixed: Vec<Spot>,
    /// The open cells, region by region.
    openings: Vec<Opening>,
    movers: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Spot {
    row: u8,
    column: u8,
}

/// An open cell, and the stars that can move there.
#[derive(Clone, Copy)]
struct Opening {
    spot: Spot,
    first_mover: u8,
    movers: u8,
}

#[derive(Clone)]
pub(crate) struct Placing {
    movers: [Spot; MOST_STARS],
    /// For each cell, the stars on it or touching it.
    crowding: Vec<u8>,
    row_excess: [i8; MAX],
    column_excess: [i8; MAX],
}

impl Spot {
    #[inline(always)]
    fn row(self) -> usize {
        usize::from(self.row) % MAX
    }
    #[inline(always)]
    fn column(self) -> usize {
        usize::from(self.column) % MAX
    }
    #[inline(always)]
    fn padded(self) -> usize {
        (usize::from(self.row) + 1) * STRIDE + usize::from(self.column) + 1
    }
    #[inline(always)]
    fn touches(self, other: Self) -> bool {
        (self.row.abs_diff(other.row) | self.column.abs_diff(other.column)) <= 1
    }
}

impl Placing {
    #[inline(always)]
    fn add(&mut self, spot: Spot, stars: i8) {
        self.row_excess[spot.row()] += stars;
        self.column_excess[spot.column()] += stars;
        for middle in [spot.padded() - STRIDE, spot.padded(), spot.padded() + STRIDE] {
            self.crowding[middle - 1..=middle + 1]
                .iter_mut()
                .for_each(|count| *count = count.wrapping_add_signed(stars));
        }
    }
}

impl TunedChain {
    pub(crate) fn new(puzzle: &Puzzle) -> Option<Self> {
        if puzzle.stars() > Puzzle::most_stars(puzzle.side()) {
            return None;
        }
        let (marks, size) = (forced_cells(puzzle)?, puzzle.size());
        let spot = |site: usize| Spot {
            row: size.cell(site).row as u8,
            column: size.cell(site).column as u8,
        };
        let mut needs = [puzzle.stars(); MAX];
        marks.sites_with(Some(true)).for_each(|site| needs[usize::from(puzzle.regions[site])] -= 1);
        let mut open: Vec<_> = marks.sites_with(None).collect();
        open.sort_by_key(|&site| puzzle.regions[site]);
        let (mut openings, mut movers) = (Vec::with_capacity(open.len()), 0);
        for region in open.chunk_by(|&a, &b| puzzle.regions[a] == puzzle.regions[b]) {
            let need = needs[usize::from(puzzle.regions[region[0]])];
            openings.extend(region.iter().map(|&site| Opening {
                spot: spot(site),
                first_mover: movers as u8,
                movers: need as u8,
            }));
            movers += need;
        }
        Some(Self {
            side: puzzle.side(),
            fixed: marks.sites_with(Some(true)).map(spot).collect(),
            openings,
            movers,
        })
    }

    fn stars<'a>(&'a self, state: &'a Placing) -> impl Iterator<Item = Spot> + Clone + 'a {
        self.fixed.iter().chain(&state.movers[..self.movers]).copied()
    }

    fn place(&self, movers: [Spot; MOST_STARS]) -> Placing {
        let lack = [-(((self.fixed.len() + self.movers) / self.side) as i8); MAX];
        let mut state = Placing {
            movers,
            crowding: vec![0; (self.side + 2) * STRIDE],
            row_excess: lack,
            column_excess: lack,
        };
        self.fixed.iter().chain(&movers[..self.movers]).for_each(|&spot| state.add(spot, 1));
        state
    }
}

impl Model for TunedChain {
    type State = Placing;
    /// A star, and where it goes.
    type Move = (u8, Spot);
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Placing {
        let mut movers = [Spot { row: 0, column: 0 }; _];
        for region in self.openings.chunk_by(|a, b| a.first_mover == b.first_mover) {
            for mover in
                movers.iter_mut().skip(region[0].first_mover.into()).take(region[0].movers.into())
            {
                *mover = region[random.below(region.len())].spot;
            }
        }
        self.place(movers)
    }

    fn energy(&self, state: &Placing) -> i32 {
        let fresh = self.place(state.movers);
        let surplus: i32 = fresh
            .row_excess
            .iter()
            .chain(&fresh.column_excess)
            .map(|&excess| i32::from(excess.max(0)))
            .sum();
        surplus
            + self
                .stars(state)
                .map(|spot| i32::from(fresh.crowding[spot.padded()]) - 1)
                .sum::<i32>()
                / 2
    }

    #[inline(always)]
    fn propose(&self, state: &Placing, random: &mut Random) -> Option<(u8, Spot)> {
        let opening = self.openings.get(random.below(self.openings.len()))?;
        let mover = opening.first_mover + random.below(opening.movers.into()) as u8;
        (state.movers[usize::from(mover)] != opening.spot).then_some((mover, opening.spot))
    }

    #[inline(always)]
    fn delta(&self, state: &Placing, (mover, to): (u8, Spot)) -> i32 {
        let from = state.movers[usize::from(mover)];
        let transfer = |excess: &[i8; MAX], from: usize, to: usize| {
            i32::from(from != to) * (i32::from(excess[to] >= 0) - i32::from(excess[from] > 0))
        };
        let gained = i32::from(state.crowding[to.padded()]) - i32::from(from.touches(to));
        let lost = i32::from(state.crowding[from.padded()]) - 1;
        transfer(&state.row_excess, from.row(), to.row())
            + transfer(&state.column_excess, from.column(), to.column())
            + gained
            - lost
    }

    #[inline(always)]
    fn apply(&self, state: &mut Placing, (mover, to): (u8, Spot)) {
        let from = std::mem::replace(&mut state.movers[usize::from(mover)], to);
        state.add(from, -1);
        state.add(to, 1);
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        // Larger boards have more wrong states to compete with, and must be colder.
        Temperature::clamped(0.08 + 2.4 / self.side.max(10) as f64)
    }

    fn restart_after(&self) -> Option<u64> {
        Some((self.side.max(6) as u64).pow(5) / 2)
    }

    fn marks(&self, state: &Placing) -> Marks {
        Marks::only(
            self.side * self.side,
            self.stars(state).map(|spot| spot.row() * self.side + spot.column()),
        )
    }
}
