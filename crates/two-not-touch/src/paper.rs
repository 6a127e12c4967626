//! The paper's chain.
//!
//! - **States:** every row holds its number of stars.
//! - **Neighbours:** one star moves to a free cell of its row.
//! - **Energy:** how far each column and region is from its number of stars, plus the pairs of
//!   stars that touch.

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::Marks;
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};

use crate::puzzle::Puzzle;
use crate::tuned::TunedChain;

const TEMPERATURE: Temperature = Temperature::clamped(0.448);
const MAX: usize = Puzzle::MAX_SIDE;

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        let mut regions = [[0; MAX]; MAX];
        for (row, cells) in regions.iter_mut().zip(self.regions.chunks(self.side())) {
            row[..cells.len()].copy_from_slice(cells);
        }
        PaperChain { side: self.side(), stars: self.stars(), regions }
    }

    fn tuned_chain(&self) -> Option<impl PuzzleChain> {
        TunedChain::new(self)
    }

    fn state_space(&self) -> StateSpace {
        StateSpace::of_rows(self.side(), self.side(), self.stars())
    }
}

struct PaperChain {
    side: usize,
    stars: usize,
    regions: [[u8; MAX]; MAX],
}

/// The stars of one row.
#[derive(Clone, Copy, Default)]
struct RowMask(u64);

impl RowMask {
    #[inline(always)]
    fn toggled(self, column: usize) -> Self {
        Self(self.0 ^ 2 << column)
    }

    /// The stars in `column` and on either side of it.
    #[inline(always)]
    fn near(self, column: usize) -> i32 {
        (self.0 >> column & 0b111).count_ones() as i32
    }
}

#[derive(Clone)]
struct Arrangement {
    /// Each row's columns, those with stars first.
    columns: [[u8; MAX]; MAX],
    /// With an empty row above and below the board.
    rows: [RowMask; MAX + 2],
    /// Stars beyond the number needed, or short of it.
    column_excess: [i16; MAX],
    region_excess: [i16; MAX],
}

/// Exchanges two places in a row's list of columns: a star's and a free cell's.
#[derive(Debug, Clone, Copy)]
struct Shift {
    row: u8,
    star: u8,
    gap: u8,
}

/// The remainder changes nothing, and spares a bounds check.
#[inline(always)]
fn index(value: u8) -> usize {
    usize::from(value) % MAX
}

/// The change in `|excess|` when one count loses a star and another gains one.
#[inline(always)]
fn transfer_cost(excess: &[i16; MAX], from: usize, to: usize) -> i32 {
    2 * (i32::from(excess[from] <= 0) - i32::from(excess[to] < 0))
}

impl PaperChain {
    fn stars_of(&self, state: &Arrangement) -> impl Iterator<Item = (usize, usize)> + Clone {
        (0..self.side).flat_map(move |row| {
            state.columns[row][..self.stars].iter().map(move |&column| (row, index(column)))
        })
    }

    /// The row, and the columns that the star leaves and enters.
    #[inline(always)]
    fn places(state: &Arrangement, shift: Shift) -> (usize, usize, usize) {
        let columns = &state.columns[index(shift.row)];
        (index(shift.row), index(columns[index(shift.star)]), index(columns[index(shift.gap)]))
    }
}

impl Model for PaperChain {
    type State = Arrangement;
    type Move = Shift;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let mut state = Arrangement {
            columns: [std::array::from_fn(|column| column as u8); MAX],
            rows: [RowMask::default(); _],
            column_excess: [-(self.stars as i16); MAX],
            region_excess: [-(self.stars as i16); MAX],
        };
        for row in 0..self.side {
            random.shuffle(&mut state.columns[row][..self.side]);
            for column in state.columns[row][..self.stars].iter().copied().map(index) {
                state.rows[row + 1] = state.rows[row + 1].toggled(column);
                state.column_excess[column] += 1;
                state.region_excess[index(self.regions[row][column])] += 1;
            }
        }
        state
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        let (mut columns, mut regions, mut touching) = ([0_usize; MAX], [0_usize; MAX], 0);
        for (row, column) in self.stars_of(state) {
            columns[column] += 1;
            regions[index(self.regions[row][column])] += 1;
            let own_row = state.rows[row + 1].toggled(column);
            touching += state.rows[row].near(column)
                + own_row.near(column)
                + state.rows[row + 2].near(column);
        }
        let counts = columns[..self.side].iter().chain(&regions[..self.side]);
        counts.map(|count| count.abs_diff(self.stars) as i32).sum::<i32>() + touching / 2
    }

    #[inline(always)]
    fn propose(&self, _: &Arrangement, random: &mut Random) -> Option<Shift> {
        let (row, star) = (random.below(self.side), random.below(self.stars));
        let gap = self.stars + random.below(self.side - self.stars);
        (self.stars < self.side).then_some(Shift {
            row: row as u8,
            star: star as u8,
            gap: gap as u8,
        })
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, shift: Shift) -> i32 {
        let (row, from, to) = Self::places(state, shift);
        let (above, own, below) =
            (state.rows[row], state.rows[row + 1].toggled(from), state.rows[row + 2]);
        let touching = |column| above.near(column) + own.near(column) + below.near(column);
        let (left, entered) = (index(self.regions[row][from]), index(self.regions[row][to]));
        transfer_cost(&state.column_excess, from, to)
            + i32::from(left != entered) * transfer_cost(&state.region_excess, left, entered)
            + touching(to)
            - touching(from)
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, shift: Shift) {
        let (row, from, to) = Self::places(state, shift);
        state.columns[row].swap(index(shift.star), index(shift.gap));
        state.rows[row + 1] = state.rows[row + 1].toggled(from).toggled(to);
        state.column_excess[from] -= 1;
        state.column_excess[to] += 1;
        state.region_excess[index(self.regions[row][from])] -= 1;
        state.region_excess[index(self.regions[row][to])] += 1;
    }
}

impl PuzzleChain for PaperChain {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &Arrangement) -> Marks {
        Marks::only(
            self.side * self.side,
            self.stars_of(state).map(|(row, column)| row * self.side + column),
        )
    }
}
