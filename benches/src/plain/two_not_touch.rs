//! Two Not Touch, plainly.

use metropolis_core::Random;
use puzzle_kit::Cell;

use super::Plain;

const SIDE: usize = 10;
/// The stars in each line and region of a solution.
const STARS: usize = 2;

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
        let mut regions = [[0; SIDE]; SIDE];
        for (row, regions) in regions.iter_mut().enumerate() {
            for (column, region) in regions.iter_mut().enumerate() {
                *region = puzzle.region(Cell::new(row, column)).unwrap_or(0);
            }
        }
        let mut random = Random::new(seed);
        let mut columns = [std::array::from_fn(|column| column); SIDE];
        for row in &mut columns {
            random.shuffle(row);
        }
        Self { regions, columns }
    }
}

impl Plain for TwoNotTouch {
    const TEMPERATURE: f64 = 0.448;
    /// A row, and the two places that were swapped in its `columns`.
    type Undo = (usize, usize, usize);

    fn change(&mut self, random: &mut Random) -> Self::Undo {
        let row = random.below(SIDE);
        let star = random.below(STARS);
        let gap = STARS + random.below(SIDE - STARS);
        // A swap is its own undoing.
        self.undo((row, star, gap));
        (row, star, gap)
    }

    fn undo(&mut self, (row, star, gap): Self::Undo) {
        self.columns[row].swap(star, gap);
    }

    fn energy(&self) -> i32 {
        // An empty column on each side and a row below spare the neighbours any test of bounds.
        let mut board = [[0; SIDE + 2]; SIDE + 1];
        for (row, columns) in self.columns.iter().enumerate() {
            for &column in &columns[..STARS] {
                board[row][column + 1] = 1;
            }
        }
        let mut in_column = [0_i32; SIDE];
        let mut in_region = [0; SIDE];
        let mut touching = 0;
        for row in 0..SIDE {
            for column in 0..SIDE {
                let star = board[row][column + 1];
                in_column[column] += star;
                in_region[self.regions[row][column]] += star;
                // Looking only to the right and below counts each pair once.
                let right = board[row][column + 2];
                let below: i32 = board[row + 1][column..column + 3].iter().sum();
                touching += star * (right + below);
            }
        }
        let counts = in_column.iter().chain(&in_region);
        touching + counts.map(|stars| (stars - STARS as i32).abs()).sum::<i32>()
    }
}
