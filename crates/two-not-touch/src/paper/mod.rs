//! The paper's chain.
//!
//! - **States:** every row holds its number of stars. See [`PaperChain::random_rows`].
//! - **Neighbours:** one star moves to a free cell of its row. See [`PaperChain::list_shifts`].
//! - **Energy:** how far each column and region is from its number of stars, plus the pairs of
//!   stars that touch. See [`PaperChain::energy_of`].

mod priced;
mod row;

use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};
use puzzle_kit::{Cell, Marks, Rules};

use self::priced::PricedChain;
use self::row::StarRow;
use crate::puzzle::Puzzle;
use crate::tallies::{self, Crowding, Excess, Spot};
use crate::tuned::TunedChain;

/// The temperature of the paper's program, in units of energy.
const TEMPERATURE: Temperature = Temperature::clamped(0.448);
/// The energy of a star too many in a column or a region. It is also a star too few in another, so
/// the paper's distances add up to twice the surplus.
const SURPLUS_WEIGHT: i8 = 2;

/// One of the paper's configurations. The rows beyond the board are empty.
type StarRows = [StarRow; Puzzle::MAX_SIDE];

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        PaperChain { puzzle: self }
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

struct PaperChain<'p> {
    puzzle: &'p Puzzle,
}

/// A configuration, with the running counts that price its moves.
#[derive(Clone)]
struct Arrangement {
    rows: StarRows,
    /// One for each neighbour, row by row. Moves are seldom accepted, so relisting a row then costs
    /// less than working out each proposal.
    shifts: Vec<Shift>,
    crowding: Crowding,
    columns: Excess,
    regions: Excess,
}

/// The move to one neighbour: from a star's cell to a free cell of the same row.
#[derive(Clone, Copy, Default)]
struct Shift {
    from: Spot,
    to: Spot,
    from_region: u8,
    to_region: u8,
    changes_region: bool,
    /// Whether the two cells touch.
    is_one_step: bool,
}

/// The stars of a configuration, in reading order.
fn stars_of(rows: &StarRows) -> impl Iterator<Item = Cell> {
    let rows = rows.iter().enumerate();
    rows.flat_map(|(row, stars)| stars.columns().map(move |column| Cell::new(row, column)))
}

impl PaperChain<'_> {
    /// Any one of the states.
    fn random_rows(&self, random: &mut Random) -> StarRows {
        let mut rows = [StarRow::EMPTY; _];
        let mut columns = Vec::from_iter(0..self.puzzle.side());
        for row in &mut rows[..self.puzzle.side()] {
            random.shuffle(&mut columns);
            for &column in &columns[..self.puzzle.stars()] {
                row.toggle(column);
            }
        }
        rows
    }

    /// Lists the move of each of a row's stars to each of its free cells.
    #[inline(always)]
    fn list_shifts(&self, state: &mut Arrangement, row: usize) {
        let side = self.puzzle.side();
        let stars = state.rows[row];
        let free = stars.free_columns(side);
        let shifts = &mut state.shifts[..];
        let regions = &self.puzzle.regions[row * side..];
        let mut entry = row * self.shifts_per_row();
        for from in stars.columns() {
            for to in free.clone() {
                shifts[entry] = Shift {
                    from: Spot::of(Cell::new(row, from)),
                    to: Spot::of(Cell::new(row, to)),
                    from_region: regions[from],
                    to_region: regions[to],
                    changes_region: regions[from] != regions[to],
                    is_one_step: from.abs_diff(to) == 1,
                };
                entry += 1;
            }
        }
    }

    #[inline(always)]
    fn shifts_per_row(&self) -> usize {
        self.puzzle.stars() * (self.puzzle.side() - self.puzzle.stars())
    }

    /// The paper's `E(x)`.
    fn energy_of(&self, rows: StarRows) -> i32 {
        let counts = self.tally(rows);
        let surplus = counts.columns.surplus() + counts.regions.surplus();
        let touching_pairs = counts.crowding.pairs(stars_of(&rows).map(Spot::of));
        i32::from(SURPLUS_WEIGHT) * surplus + touching_pairs
    }

    /// A state without its list of shifts.
    fn tally(&self, rows: StarRows) -> Arrangement {
        let none = Excess::of_no_stars(self.puzzle.stars());
        let mut state = Arrangement {
            rows,
            shifts: Vec::new(),
            crowding: Crowding::NONE,
            columns: none.clone(),
            regions: none,
        };
        for (row, regions) in self.puzzle.regions.chunks(self.puzzle.side()).enumerate() {
            for column in rows[row].columns() {
                state.add(Spot::of(Cell::new(row, column)), regions[column], 1);
            }
        }
        state
    }
}

impl Arrangement {
    /// Counts a star in, or with -1 `stars` counts it out.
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
        state.shifts = vec![Shift::default(); self.puzzle.side() * self.shifts_per_row()];
        for row in 0..self.puzzle.side() {
            self.list_shifts(&mut state, row);
        }
        state
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        self.energy_of(state.rows)
    }

    #[inline(always)]
    fn propose(&self, state: &Arrangement, random: &mut Random) -> Option<usize> {
        // Every row has as many shifts, so one draw serves for the paper's row, star and cell.
        let neighbours = state.shifts.len();
        let entry = random.below(neighbours);
        // A board that is full of stars has no neighbours, and the draw is then zero.
        (entry < neighbours).then_some(entry)
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, entry: usize) -> i32 {
        let Shift { from, to, from_region, to_region, changes_region, is_one_step } =
            state.shifts[entry];
        let in_regions = i32::from(changes_region)
            * state.regions.transfer(from_region.into(), to_region.into());
        let in_columns = state.columns.transfer(from.column(), to.column());
        // After one step, the crowding of the new cell includes the star itself.
        i32::from(SURPLUS_WEIGHT) * (in_columns + in_regions) + state.crowding.transfer(from, to)
            - i32::from(is_one_step)
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, entry: usize) {
        let Shift { from, to, from_region, to_region, .. } = state.shifts[entry];
        state.add(from, from_region, -1);
        state.add(to, to_region, 1);
        let row = from.row();
        state.rows[row].shift(from.column(), to.column());
        self.list_shifts(state, row);
    }
}

impl PuzzleChain for PaperChain<'_> {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &Arrangement) -> Marks {
        tallies::marks(self.puzzle.size(), stars_of(&state.rows).map(Spot::of))
    }
}
