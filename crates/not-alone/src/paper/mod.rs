//! The paper's chain.
//!
//! - **States:** half of every row is black.
//! - **Neighbours:** a black and a white circle of one row change places.
//! - **Energy:** 5 for each clue not kept, how far each column is from half black, and 1 for each
//!   circle that is alone in its row and again in its column.

mod priced;

use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};
use puzzle_kit::{Line, Marks, Rules, Size, bits};

use self::priced::PricedChain;
use crate::lines::{Known, alone, whole};
use crate::puzzle::Puzzle;
use crate::tuned::TunedChain;

const TEMPERATURE: Temperature = Temperature::clamped(0.25);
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
    clues: [Known; MAX],
    inner_row: u32,
    inner_column: u32,
}

/// Moves are seldom accepted, so the state keeps their prices, and reprices only the row and the
/// two columns that a move touches.
#[derive(Clone)]
struct Arrangement {
    rows: [u32; MAX],
    columns: [u32; MAX],
    /// One for each neighbour, row by row.
    swaps: Vec<Swap>,
    /// For each cell, at `MAX * column + row`, the change in its column's energy if it changed
    /// colour.
    flip_costs: [i8; MAX * MAX],
}

#[derive(Clone, Copy, Default)]
struct Swap {
    /// A black and a white circle of one row, as places in `flip_costs`.
    cells: [u16; 2],
    /// The change in that row's energy.
    row_cost: i32,
}

impl PaperChain {
    fn new(puzzle: &Puzzle) -> Self {
        let size = puzzle.size();
        let mut clues = [Known::default(); MAX];
        for (row, known) in clues.iter_mut().enumerate().take(size.rows) {
            *known = Known::in_line(size, &puzzle.clues, Line::Row(row));
        }
        Self { size, clues, inner_row: whole(size.columns - 2), inner_column: whole(size.rows - 2) }
    }

    fn random_rows(&self, random: &mut Random) -> [u32; MAX] {
        let (mut rows, mut columns) = ([0; MAX], Vec::from_iter(0..self.size.columns));
        for blacks in &mut rows[..self.size.rows] {
            random.shuffle(&mut columns);
            *blacks = columns[..self.size.columns / 2].iter().map(|column| 1 << column).sum();
        }
        rows
    }

    fn energy_of(&self, rows: &[u32; MAX]) -> i32 {
        let in_rows = (0..self.size.rows).map(|row| self.row_energy(row, rows[row]));
        let columns = &transposed(rows)[..self.size.columns];
        in_rows.chain(columns.iter().map(|&blacks| self.column_energy(blacks))).sum()
    }

    #[inline(always)]
    fn row_energy(&self, row: usize, blacks: u32) -> i32 {
        let broken_clues = (blacks & self.clues[row].white) | (!blacks & self.clues[row].black);
        CLUE_PENALTY * broken_clues.count_ones() as i32 + alone(blacks, self.inner_row)
    }

    #[inline(always)]
    fn column_energy(&self, blacks: u32) -> i32 {
        (blacks.count_ones() as i32 - (self.size.rows / 2) as i32).abs()
            + alone(blacks, self.inner_column)
    }

    #[inline(always)]
    fn price_column(&self, state: &mut Arrangement, column: usize) {
        let blacks = state.columns[column];
        let energy = self.column_energy(blacks);
        for (row, cost) in state.flip_costs[MAX * column..][..self.size.rows].iter_mut().enumerate()
        {
            *cost = (self.column_energy(blacks ^ 1 << row) - energy) as i8;
        }
    }

    #[inline(always)]
    fn price_row(&self, state: &mut Arrangement, row: usize) {
        let blacks = state.rows[row];
        let (energy, mut entry) = (self.row_energy(row, blacks), row * self.swaps_per_row());
        for black in bits(blacks) {
            for white in bits(whole(self.size.columns) & !blacks) {
                let row_cost = self.row_energy(row, blacks ^ 1 << black ^ 1 << white) - energy;
                state.swaps[entry] = Swap {
                    cells: [black, white].map(|column| (MAX * column + row) as u16),
                    row_cost,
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
        Some(random.below(state.swaps.len()))
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, entry: usize) -> i32 {
        let Swap { cells, row_cost } = state.swaps[entry];
        // The remainder changes nothing, and spares a bounds check.
        let [black, white] =
            cells.map(|cell| i32::from(state.flip_costs[usize::from(cell) % (MAX * MAX)]));
        row_cost + black + white
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, entry: usize) {
        let cells = state.swaps[entry].cells.map(usize::from);
        let row = cells[0] % MAX;
        for column in cells.map(|cell| cell / MAX) {
            state.rows[row] ^= 1 << column;
            state.columns[column] ^= 1 << row;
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
