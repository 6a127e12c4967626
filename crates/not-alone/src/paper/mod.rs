//! The paper's chain.
//!
//! - **States:** half of every row is black. See [`PaperChain::random_rows`].
//! - **Neighbours:** a black and a white circle of one row change places. See
//!   [`PaperChain::price_row`], which lists them.
//! - **Energy:** 5 for each clue not kept, how far each column is from half black, and 1 for each
//!   circle that is alone in its row and again in its column. See [`PaperChain::row_energy`] and
//!   [`PaperChain::column_energy`].

mod priced;

use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};
use puzzle_kit::{Line, Marks, Rules, Size, bits};

use self::priced::PricedChain;
use crate::lines::{Known, alone, flipped, triples, whole};
use crate::puzzle::Puzzle;
use crate::tuned::TunedChain;

/// The temperature of the paper's program, in units of energy.
const TEMPERATURE: Temperature = Temperature::clamped(0.25);
/// The energy of a clue that is not kept. The paper chooses it, and calls it arbitrary.
const CLUE_PENALTY: i32 = 5;
const MAX: usize = Puzzle::MAX_SIDE;

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        PaperChain::new(self)
    }

    fn priced_chain(&self) -> Option<impl PuzzleChain + Neighbourhood> {
        Some(PricedChain::new(PaperChain::new(self)))
    }

    fn tuned_chain(&self) -> Option<impl PuzzleChain> {
        TunedChain::new(self)
    }

    fn state_space(&self) -> StateSpace {
        let Size { rows, columns } = self.size();
        StateSpace::of_rows(rows, columns, columns / 2)
    }
}

struct PaperChain {
    size: Size,
    /// Row by row.
    clues: [Known; MAX],
    /// The [`triples`] of a row, and of a column.
    row_triples: u32,
    column_triples: u32,
}

/// Moves are seldom accepted, so the state keeps their prices, and reprices only the row and the
/// two columns that a move touches.
#[derive(Clone)]
struct Arrangement {
    /// The black circles of each row, and the same again by columns.
    rows: [u32; MAX],
    columns: [u32; MAX],
    /// One for each neighbour, row by row.
    swaps: Vec<Swap>,
    /// By [`Slot`]: the change in a cell's column's energy if the cell changed colour.
    flip_costs: [i8; MAX * MAX],
}

/// The move to one neighbour.
#[derive(Clone, Copy, Default)]
struct Swap {
    /// Two circles of one row.
    black: Slot,
    white: Slot,
    /// The change in that row's energy.
    row_cost: i32,
}

/// A cell's place in a table that goes column by column.
#[derive(Clone, Copy, Default)]
struct Slot(u16);

impl Slot {
    #[inline(always)]
    fn new(row: usize, column: usize) -> Self {
        Self((MAX * column + row) as u16)
    }

    #[inline(always)]
    fn row(self) -> usize {
        usize::from(self.0) % MAX
    }

    #[inline(always)]
    fn column(self) -> usize {
        usize::from(self.0) / MAX
    }

    #[inline(always)]
    fn index(self) -> usize {
        // The remainder changes nothing, and spares a bounds check.
        usize::from(self.0) % (MAX * MAX)
    }
}

impl PaperChain {
    fn new(puzzle: &Puzzle) -> Self {
        let size = puzzle.size();
        let mut clues = [Known::default(); MAX];
        for (row, known) in clues[..size.rows].iter_mut().enumerate() {
            *known = Known::in_line(size, &puzzle.clues, Line::Row(row));
        }
        Self { size, clues, row_triples: triples(size.columns), column_triples: triples(size.rows) }
    }

    /// Any one of the states, as the black circles of each row.
    fn random_rows(&self, random: &mut Random) -> [u32; MAX] {
        let mut rows = [0; MAX];
        let mut columns = Vec::from_iter(0..self.size.columns);
        for blacks in &mut rows[..self.size.rows] {
            random.shuffle(&mut columns);
            *blacks = columns[..self.size.columns / 2].iter().map(|column| 1 << column).sum();
        }
        rows
    }

    /// The paper's `E(x)`.
    fn energy_of(&self, rows: &[u32; MAX]) -> i32 {
        let mut energy = 0;
        for (row, &blacks) in rows[..self.size.rows].iter().enumerate() {
            energy += self.row_energy(row, blacks);
        }
        for &blacks in &transposed(rows)[..self.size.columns] {
            energy += self.column_energy(blacks);
        }
        energy
    }

    /// A row's share: its broken clues, and its circles that are sandwiched horizontally.
    #[inline(always)]
    fn row_energy(&self, row: usize, blacks: u32) -> i32 {
        let broken_clues = self.clues[row].broken_by(blacks).count_ones() as i32;
        CLUE_PENALTY * broken_clues + alone(blacks, self.row_triples)
    }

    /// A column's share: the paper's `|n - 4|`, and its circles that are sandwiched vertically.
    #[inline(always)]
    fn column_energy(&self, blacks: u32) -> i32 {
        let half = (self.size.rows / 2) as i32;
        let imbalance = (blacks.count_ones() as i32 - half).abs();
        imbalance + alone(blacks, self.column_triples)
    }

    /// Works out what flipping each circle of a column would cost that column.
    #[inline(always)]
    fn price_column(&self, state: &mut Arrangement, column: usize) {
        let blacks = state.columns[column];
        let energy = self.column_energy(blacks);
        let costs = &mut state.flip_costs[MAX * column..][..self.size.rows];
        for (row, cost) in costs.iter_mut().enumerate() {
            *cost = (self.column_energy(flipped(blacks, row)) - energy) as i8;
        }
    }

    /// Lists the swap of each black circle of a row with each white one, and what it costs the row.
    #[inline(always)]
    fn price_row(&self, state: &mut Arrangement, row: usize) {
        let blacks = state.rows[row];
        let whites = whole(self.size.columns) & !blacks;
        let energy = self.row_energy(row, blacks);
        let mut entry = row * self.swaps_per_row();
        for black in bits(blacks) {
            for white in bits(whites) {
                let swapped = flipped(flipped(blacks, black), white);
                state.swaps[entry] = Swap {
                    black: Slot::new(row, black),
                    white: Slot::new(row, white),
                    row_cost: self.row_energy(row, swapped) - energy,
                };
                entry += 1;
            }
        }
    }

    fn swaps_per_row(&self) -> usize {
        (self.size.columns / 2).pow(2)
    }
}

/// The black circles of each column, from those of each row.
fn transposed(rows: &[u32; MAX]) -> [u32; MAX] {
    let mut columns = [0; MAX];
    for (row, &blacks) in rows.iter().enumerate() {
        for column in bits(blacks) {
            columns[column] |= 1 << row;
        }
    }
    columns
}

impl Model for PaperChain {
    type State = Arrangement;
    /// An entry of `swaps`.
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let swaps = vec![Swap::default(); self.size.rows * self.swaps_per_row()];
        let rows = self.random_rows(random);
        let mut state = Arrangement { rows, columns: transposed(&rows), swaps, flip_costs: [0; _] };
        for row in 0..self.size.rows {
            self.price_row(&mut state, row);
        }
        for column in 0..self.size.columns {
            self.price_column(&mut state, column);
        }
        state
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        self.energy_of(&state.rows)
    }

    #[inline(always)]
    fn propose(&self, state: &Arrangement, random: &mut Random) -> Option<usize> {
        // Every row has as many swaps, so one draw serves for the paper's row, black and white.
        Some(random.below(state.swaps.len()))
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, entry: usize) -> i32 {
        let Swap { black, white, row_cost } = state.swaps[entry];
        // The two circles are in different columns, so the costs of their flips add up.
        row_cost
            + i32::from(state.flip_costs[black.index()])
            + i32::from(state.flip_costs[white.index()])
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, entry: usize) {
        let Swap { black, white, .. } = state.swaps[entry];
        let row = black.row();
        for column in [black.column(), white.column()] {
            state.rows[row] = flipped(state.rows[row], column);
            state.columns[column] = flipped(state.columns[column], row);
            self.price_column(state, column);
        }
        self.price_row(state, row);
    }
}

impl PuzzleChain for PaperChain {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &Arrangement) -> Marks {
        crate::lines::marks(self.size, &state.rows)
    }
}
