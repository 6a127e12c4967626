//! The paper's chain.
//!
//! - **States:** every row holds its number of stars.
//! - **Neighbours:** one star moves to a free cell of its row.
//! - **Energy:** how far each column and region is from its number of stars, plus the pairs of
//!   stars that touch.

mod priced;

use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};
use puzzle_kit::{Cell, Marks, Rules, bits};

use self::priced::PricedChain;
use crate::puzzle::Puzzle;
use crate::tallies::{self, Crowding, Excess, Spot};
use crate::tuned::TunedChain;

const TEMPERATURE: Temperature = Temperature::clamped(0.448);

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        PaperChain(self)
    }

    fn priced_chain(&self) -> Option<impl PuzzleChain + Neighbourhood> {
        Some(PricedChain::new(self))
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
#[derive(Clone, Copy, Default)]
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

    /// Lists the moves of a row's stars.
    #[inline(always)]
    fn list_shifts(&self, state: &mut Arrangement, row: usize) {
        let (side, stars) = (self.0.side(), state.rows[row]);
        let free = !stars & u32::MAX >> (Puzzle::MAX_SIDE - side);
        let (shifts, regions) = (&mut state.shifts[..], &self.0.regions[row * side..]);
        let mut entry = row * self.shifts_per_row();
        for from in bits(stars) {
            for to in bits(free) {
                shifts[entry] = Shift {
                    spots: [Spot::of(Cell::new(row, from)), Spot::of(Cell::new(row, to))],
                    regions: [regions[from], regions[to]],
                    changes_region: regions[from] != regions[to],
                    is_to_neighbour: from.abs_diff(to) == 1,
                };
                entry += 1;
            }
        }
    }

    #[inline(always)]
    fn shifts_per_row(&self) -> usize {
        self.0.stars() * (self.0.side() - self.0.stars())
    }

    fn random_rows(&self, random: &mut Random) -> [u32; Puzzle::MAX_SIDE] {
        let (mut rows, mut columns) = ([0; _], Vec::from_iter(0..self.0.side()));
        for stars in &mut rows[..self.0.side()] {
            random.shuffle(&mut columns);
            *stars = columns[..self.0.stars()].iter().map(|column| 1 << column).sum();
        }
        rows
    }

    fn energy_of(&self, rows: [u32; Puzzle::MAX_SIDE]) -> i32 {
        let fresh = self.tally(rows);
        // Every star too many in one column or region is a star too few in another.
        2 * (fresh.columns.surplus() + fresh.regions.surplus())
            + fresh.crowding.pairs(self.stars_of(&rows).map(Spot::of))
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
        let mut state = self.tally(self.random_rows(random));
        state.shifts = vec![Shift::default(); self.0.side() * self.shifts_per_row()];
        for row in 0..self.0.side() {
            self.list_shifts(&mut state, row);
        }
        state
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        self.energy_of(state.rows)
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
        self.list_shifts(state, row);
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
