//! Our chain.
//!
//! - **States:** every *region* holds its number of stars, on cells where a star starves no row,
//!   column or region. Small regions are a puzzle's strongest clues, so this space is far smaller than
//!   the paper's.
//! - **Neighbours:** one star moves to another cell of its region.
//! - **Energy:** the stars that rows and columns have too many, plus the pairs that touch.

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Marks, Rules, Size};

use crate::puzzle::Puzzle;
use crate::search::forced_cells;
use crate::tallies::{self, Crowding, Excess, Spot};

pub(crate) struct TunedChain {
    size: Size,
    stars: usize,
    fixed: Vec<Spot>,
    /// The open cells, region by region.
    openings: Vec<Opening>,
}

/// An open cell, and the run of stars that can move there.
#[derive(Clone, Copy)]
struct Opening {
    spot: Spot,
    first_mover: u16,
    movers: u16,
}

#[derive(Clone)]
pub(crate) struct Placing {
    movers: Vec<Spot>,
    crowding: Crowding,
    rows: Excess,
    columns: Excess,
}

impl Placing {
    #[inline(always)]
    fn add(&mut self, spot: Spot, stars: i8) {
        self.crowding.add(spot, stars);
        self.rows.add(spot.row(), stars);
        self.columns.add(spot.column(), stars);
    }
}

impl TunedChain {
    pub(crate) fn new(puzzle: &Puzzle) -> Option<Self> {
        let (marks, size) = (forced_cells(puzzle)?, puzzle.size());
        let spot = |site| Spot::of(size.cell(site));
        let mut needs = [puzzle.stars() as u16; Puzzle::MAX_SIDE];
        marks.sites_with(Some(true)).for_each(|site| needs[usize::from(puzzle.regions[site])] -= 1);
        let mut open: Vec<_> = marks.sites_with(None).collect();
        open.sort_by_key(|&site| puzzle.regions[site]);
        let (mut openings, mut first_mover) = (Vec::with_capacity(open.len()), 0);
        for region in open.chunk_by(|&a, &b| puzzle.regions[a] == puzzle.regions[b]) {
            let movers = needs[usize::from(puzzle.regions[region[0]])];
            openings.extend(region.iter().map(|&site| Opening {
                spot: spot(site),
                first_mover,
                movers,
            }));
            first_mover += movers;
        }
        Some(Self {
            size,
            stars: puzzle.stars(),
            fixed: marks.sites_with(Some(true)).map(spot).collect(),
            openings,
        })
    }

    fn stars_with<'a>(&'a self, movers: &'a [Spot]) -> impl Iterator<Item = Spot> + 'a {
        self.fixed.iter().chain(movers).copied()
    }

    fn place(&self, movers: &[Spot]) -> Placing {
        let none = Excess::of_no_stars(self.stars);
        let mut state = Placing {
            movers: movers.to_vec(),
            crowding: Crowding::NONE,
            rows: none.clone(),
            columns: none,
        };
        self.stars_with(movers).for_each(|spot| state.add(spot, 1));
        state
    }
}

impl Model for TunedChain {
    type State = Placing;
    /// A star, and where it goes.
    type Move = (usize, Spot);
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Placing {
        let mut movers = Vec::new();
        for region in self.openings.chunk_by(|a, b| a.first_mover == b.first_mover) {
            movers.extend((0..region[0].movers).map(|_| region[random.below(region.len())].spot));
        }
        self.place(&movers)
    }

    fn energy(&self, state: &Placing) -> i32 {
        let fresh = self.place(&state.movers);
        fresh.rows.surplus()
            + fresh.columns.surplus()
            + fresh.crowding.pairs(self.stars_with(&state.movers))
    }

    #[inline(always)]
    fn propose(&self, state: &Placing, random: &mut Random) -> Option<(usize, Spot)> {
        let opening = self.openings.get(random.below(self.openings.len()))?;
        let mover = usize::from(opening.first_mover) + random.below(opening.movers.into());
        (state.movers[mover] != opening.spot).then_some((mover, opening.spot))
    }

    #[inline(always)]
    fn delta(&self, state: &Placing, (mover, to): (usize, Spot)) -> i32 {
        let from = state.movers[mover];
        let between = |lines: &Excess, from, to| i32::from(from != to) * lines.transfer(from, to);
        between(&state.rows, from.row(), to.row())
            + between(&state.columns, from.column(), to.column())
            + state.crowding.transfer(from, to)
            - i32::from(from.is_near(to))
    }

    #[inline(always)]
    fn apply(&self, state: &mut Placing, (mover, to): (usize, Spot)) {
        let from = std::mem::replace(&mut state.movers[mover], to);
        state.add(from, -1);
        state.add(to, 1);
    }
}

impl PuzzleChain for TunedChain {
    fn temperature(&self) -> Temperature {
        // Larger boards have more wrong states to compete with, and must be colder.
        Temperature::clamped(0.08 + 2.4 / self.size.rows.max(10) as f64)
    }

    fn restart_after(&self) -> Option<u64> {
        Some((self.size.rows.max(6) as u64).pow(5) / 2)
    }

    fn marks(&self, state: &Placing) -> Marks {
        tallies::marks(self.size, self.stars_with(&state.movers))
    }
}
