//! Two Not Touch, plainly.

use metropolis_core::Random;
use puzzle_kit::Cell;

use super::Plain;

const SIDE: usize = 10;

/// Two stars in each row of a 10x10 board.
#[derive(Debug)]
pub struct TwoNotTouch {
    regions: [[usize; SIDE]; SIDE],
    /// Each row's columns, the two with stars first.
    columns: [[usize; SIDE]; SIDE],
}

impl TwoNotTouch {
    /// A random state.
    pub fn new(puzzle: &two_not_touch::Puzzle, seed: u64) -> Self {
        let regions = std::array::from_fn(|r| {
            std::array::from_fn(|c| puzzle.region(Cell::new(r, c)).unwrap_or(0))
        });
        let (mut columns, mut random) =
            ([std::array::from_fn(|column| column); SIDE], Random::new(seed));
        columns.iter_mut().for_each(|row| random.shuffle(row));
        Self { regions, columns }
    }
}

impl Plain for TwoNotTouch {
    const TEMPERATURE: f64 = 0.448;
    type Undo = (usize, usize, usize);

    fn change(&mut self, random: &mut Random) -> Self::Undo {
        let swap = (random.below(SIDE), random.below(2), 2 + random.below(SIDE - 2));
        self.undo(swap);
        swap
    }

    fn undo(&mut self, (row, star, gap): Self::Undo) {
        self.columns[row].swap(star, gap);
    }

    fn energy(&self) -> i32 {
        let mut board = [[0; SIDE + 2]; SIDE + 1];
        for (row, columns) in self.columns.iter().enumerate() {
            columns[..2].iter().for_each(|&column| board[row][column + 1] = 1);
        }
        let (mut in_column, mut in_region, mut touching) = ([0_i32; SIDE], [0; SIDE], 0);
        for row in 0..SIDE {
            for column in 0..SIDE {
                let star = board[row][column + 1];
                in_column[column] += star;
                in_region[self.regions[row][column]] += star;
                touching += star
                    * (board[row][column + 2]
                        + board[row + 1][column..column + 3].iter().sum::<i32>());
            }
        }
        touching + in_column.iter().chain(&in_region).map(|stars| (stars - 2).abs()).sum::<i32>()
    }
}
