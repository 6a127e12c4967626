//! The paper's chain.
//!
//! - **States:** half of every row is black.
//! - **Neighbours:** a black and a white circle of one row change places.
//! - **Energy:** 5 for each clue not kept, how far each column is from half black, and 1 for each
//!   circle that is alone in its row and again in its column.

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};
use puzzle_kit::{Line, Marks, Rules, Size};

use crate::lines::{Known, alone, whole};
use crate::puzzle::Puzzle;
use crate::tuned::TunedChain;

const TEMPERATURE: Temperature = Temperature::clamped(0.25);
const CLUE_PENALTY: i32 = 5;
const MAX: usize = Puzzle::MAX_SIDE;

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        let size = self.size();
        let mut clues = [Known::default(); MAX];
        for (row, known) in clues.iter_mut().enumerate().take(size.rows) {
            *known = Known::in_line(size, &self.clues, Line::Row(row));
        }
        PaperChain {
            size,
            clues,
            inner_row: whole(size.columns - 2),
            inner_column: whole(size.rows - 2),
        }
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

#[derive(Clone)]
struct Arrangement {
    /// Each row's columns: those with black circles, then those with white.
    places: [[u8; MAX]; MAX],
    rows: [u32; MAX],
    columns: [u32; MAX],
    /// The energy of each row, from its clues and lone circles.
    row_energies: [i32; MAX],
    /// For each cell, the change in its column's energy if it changed colour. Moves are seldom
    /// accepted, so keeping this up costs less than working it out for each proposal.
    flip_costs: [[i8; MAX]; MAX],
}

/// Exchanges two places in a row's list of columns.
#[derive(Debug, Clone, Copy)]
struct Swap {
    row: u8,
    black: u8,
    white: u8,
}

impl Swap {
    /// The row and the two columns. The remainders change nothing, and spare the bounds checks.
    #[inline(always)]
    fn cells(self, state: &Arrangement) -> (usize, [usize; 2]) {
        let index = |value: u8| usize::from(value) % MAX;
        let places = &state.places[index(self.row)];
        (index(self.row), [index(places[index(self.black)]), index(places[index(self.white)])])
    }
}

impl PaperChain {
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
    fn price_flips(&self, state: &mut Arrangement, column: usize) {
        let blacks = state.columns[column];
        let energy = self.column_energy(blacks);
        for (row, cost) in state.flip_costs[column].iter_mut().enumerate().take(self.size.rows) {
            *cost = (self.column_energy(blacks ^ 1 << row) - energy) as i8;
        }
    }
}

impl Model for PaperChain {
    type State = Arrangement;
    type Move = Swap;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let places = [std::array::from_fn(|column| column as u8); MAX];
        let mut state = Arrangement {
            places,
            rows: [0; _],
            columns: [0; _],
            row_energies: [0; _],
            flip_costs: [[0; _]; _],
        };
        for row in 0..self.size.rows {
            random.shuffle(&mut state.places[row][..self.size.columns]);
            for &column in &state.places[row][..self.size.columns / 2] {
                state.rows[row] |= 1 << column;
                state.columns[usize::from(column)] |= 1 << row;
            }
            state.row_energies[row] = self.row_energy(row, state.rows[row]);
        }
        (0..self.size.columns).for_each(|column| self.price_flips(&mut state, column));
        state
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        let rows = (0..self.size.rows).map(|row| self.row_energy(row, state.rows[row]));
        rows.chain(
            state.columns[..self.size.columns].iter().map(|&blacks| self.column_energy(blacks)),
        )
        .sum()
    }

    #[inline(always)]
    fn propose(&self, _: &Arrangement, random: &mut Random) -> Option<Swap> {
        let half = self.size.columns / 2;
        let (row, black, white) =
            (random.below(self.size.rows), random.below(half), half + random.below(half));
        Some(Swap { row: row as u8, black: black as u8, white: white as u8 })
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, swap: Swap) -> i32 {
        let (row, [a, b]) = swap.cells(state);
        let in_row =
            self.row_energy(row, state.rows[row] ^ 1 << a ^ 1 << b) - state.row_energies[row];
        in_row + i32::from(state.flip_costs[a][row]) + i32::from(state.flip_costs[b][row])
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, swap: Swap) {
        let (row, columns) = swap.cells(state);
        state.places[row].swap(swap.black.into(), swap.white.into());
        for column in columns {
            state.rows[row] ^= 1 << column;
            state.columns[column] ^= 1 << row;
            self.price_flips(state, column);
        }
        state.row_energies[row] = self.row_energy(row, state.rows[row]);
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
