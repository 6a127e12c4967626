//! The paper's chain.
//!
//! - **States:** every row holds its number of stars.
//! - **Neighbours:** one star moves to a free cell of its row.
//! - **Energy:** how far each column and region is from its number of stars, plus the pairs of
//!   stars that touch.

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};
use puzzle_kit::{Cell, Marks, Rules, bits};

use crate::puzzle::Puzzle;
use crate::tallies::{self, Crowding, Excess, Spot};
use crate::tuned::TunedChain;

const TEMPERATURE: Temperature = Temperature::clamped(0.448);

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        PaperChain(self)
    }

    fn tuned_chain(&self) -> Option<impl PuzzleChain> {
        TunedChain::new(self)
    }

    fn state_space(&self) -> StateSpace {
        StateSpace::of_rows(self.side(), self.side(), self.stars())
    }
}

struct PaperChain<'p>(&'p Puzzle);

#[derive(Clone)]
struct Arrangement {
    /// The columns of each row's stars, as bits.
    rows: [u32; Puzzle::MAX_SIDE],
    /// One for each neighbour, row by row. Moves are seldom accepted, so relisting a row then costs
    /// less than working out each proposal.
    shifts: Vec<Shift>,
    crowding: Crowding,
    columns: Excess,
    regions: Excess,
}

/// A star's cell and a free cell of the same row, with their regions.
#[derive(Clone, Copy)]
struct Shift {
    spots: [Spot; 2],
    regions: [u8; 2],
    changes_region: bool,
    is_to_neighbour: bool,
}

impl PaperChain<'_> {
    fn stars_of(&self, rows: &[u32]) -> impl Iterator<Item = Cell> + Clone {
        rows.iter()
            .enumerate()
            .flat_map(|(row, &stars)| bits(stars).map(move |column| Cell::new(row, column)))
    }

    #[inline(always)]
    fn region(&self, cell: Cell) -> u8 {
        self.0.regions[self.0.size().index(cell)]
    }

    #[inline(always)]
    fn shifts_in(&self, row: usize, stars: u32) -> impl Iterator<Item = Shift> {
        let free = !stars & u32::MAX >> (Puzzle::MAX_SIDE - self.0.side());
        bits(stars).flat_map(move |from| {
            bits(free).map(move |to| {
                let cells = [from, to].map(|column| Cell::new(row, column));
                let regions = cells.map(|cell| self.region(cell));
                Shift {
                    spots: cells.map(Spot::of),
                    regions,
                    changes_region: regions[0] != regions[1],
                    is_to_neighbour: from.abs_diff(to) == 1,
                }
            })
        })
    }

    /// A state without its list of shifts.
    fn tally(&self, rows: [u32; Puzzle::MAX_SIDE]) -> Arrangement {
        let none = Excess::of_no_stars(self.0.stars());
        let mut state = Arrangement {
            rows,
            shifts: Vec::new(),
            crowding: Crowding::NONE,
            columns: none.clone(),
            regions: none,
        };
        self.stars_of(&rows).for_each(|cell| state.add(Spot::of(cell), self.region(cell), 1));
        state
    }
}

impl Arrangement {
    #[inline(always)]
    fn add(&mut self, spot: Spot, region: u8, stars: i8) {
        self.crowding.add(spot, stars);
        self.columns.add(spot.column(), stars);
        self.regions.add(region.into(), stars);
    }
}

impl Model for PaperChain<'_> {
    type State = Arrangement;
    /// An entry of `shifts`.
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let (mut rows, mut columns) = ([0; _], Vec::from_iter(0..self.0.side()));
        for stars in &mut rows[..self.0.side()] {
            random.shuffle(&mut columns);
            *stars = columns[..self.0.stars()].iter().map(|column| 1 << column).sum();
        }
        let shifts = (0..self.0.side()).flat_map(|row| self.shifts_in(row, rows[row])).collect();
        Arrangement { shifts, ..self.tally(rows) }
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        let fresh = self.tally(state.rows);
        // Every star too many in one column or region is a star too few in another.
        2 * (fresh.columns.surplus() + fresh.regions.surplus())
            + fresh.crowding.pairs(self.stars_of(&state.rows).map(Spot::of))
    }

    #[inline(always)]
    fn propose(&self, state: &Arrangement, random: &mut Random) -> Option<usize> {
        let neighbours = state.shifts.len();
        Some(random.below(neighbours)).filter(|&entry| entry < neighbours)
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, entry: usize) -> i32 {
        let Shift { spots: [from, to], regions, changes_region, is_to_neighbour } =
            state.shifts[entry];
        let in_regions = i32::from(changes_region)
            * state.regions.transfer(regions[0].into(), regions[1].into());
        2 * (state.columns.transfer(from.column(), to.column()) + in_regions)
            + state.crowding.transfer(from, to)
            - i32::from(is_to_neighbour)
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, entry: usize) {
        let Shift { spots: [from, to], regions, .. } = state.shifts[entry];
        state.add(from, regions[0], -1);
        state.add(to, regions[1], 1);
        let row = from.row();
        state.rows[row] ^= 1 << from.column() | 1 << to.column();
        let mut entry = row * self.0.stars() * (self.0.side() - self.0.stars());
        self.shifts_in(row, state.rows[row]).for_each(|shift| {
            state.shifts[entry] = shift;
            entry += 1;
        });
    }
}

impl PuzzleChain for PaperChain<'_> {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &Arrangement) -> Marks {
        tallies::marks(self.0.size(), self.stars_of(&state.rows).map(Spot::of))
    }
}
