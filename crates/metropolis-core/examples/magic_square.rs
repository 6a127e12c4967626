//! A new puzzle from nothing: arrange 1 to 36 so that every row, column and diagonal sums to 111.

use metropolis_core::{Model, Random, Tempering, calibrate, check_deltas};

const SIDE: usize = 6;
const CELLS: usize = SIDE * SIDE;
const SUM: i32 = (SIDE * (CELLS + 1) / 2) as i32;
/// The lines are numbered: the rows, then the columns, and then these two diagonals.
const FALLING: usize = 2 * SIDE;
const RISING: usize = 2 * SIDE + 1;
const LINES: usize = 2 * SIDE + 2;

struct MagicSquare;

#[derive(Clone)]
struct Square {
    numbers: [i32; CELLS],
    /// How far each line is from the magic sum.
    excess: [i32; LINES],
}

fn lines_through(cell: usize) -> impl Iterator<Item = usize> {
    let (row, column) = (cell / SIDE, cell % SIDE);
    let falling = (row == column).then_some(FALLING);
    let rising = (row + column == SIDE - 1).then_some(RISING);
    [Some(row), Some(SIDE + column), falling, rising].into_iter().flatten()
}

fn excess(numbers: &[i32; CELLS]) -> [i32; LINES] {
    let mut excess = [-SUM; _];
    for (cell, number) in numbers.iter().enumerate() {
        for line in lines_through(cell) {
            excess[line] += number;
        }
    }
    excess
}

impl Square {
    /// The change in energy along the lines of `cell`, if it trades numbers with `other`.
    #[inline]
    fn change_at(&self, cell: usize, other: usize) -> i32 {
        let gain = self.numbers[other] - self.numbers[cell];
        let mut change = 0;
        for line in lines_through(cell) {
            // A line through both cells keeps its sum.
            if lines_through(other).all(|shared| shared != line) {
                change += (self.excess[line] + gain).abs() - self.excess[line].abs();
            }
        }
        change
    }
}

impl Model for MagicSquare {
    type State = Square;
    /// The two cells to exchange.
    type Move = (usize, usize);
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Square {
        let mut numbers = std::array::from_fn(|cell| cell as i32 + 1);
        random.shuffle(&mut numbers);
        Square { numbers, excess: excess(&numbers) }
    }

    fn energy(&self, square: &Square) -> i32 {
        excess(&square.numbers).iter().map(|excess| excess.abs()).sum()
    }

    #[inline]
    fn propose(&self, _: &Square, random: &mut Random) -> Option<(usize, usize)> {
        let a = random.below(CELLS);
        Some((a, random.below_except(CELLS, a)))
    }

    #[inline]
    fn delta(&self, square: &Square, (a, b): (usize, usize)) -> i32 {
        square.change_at(a, b) + square.change_at(b, a)
    }

    #[inline]
    fn apply(&self, square: &mut Square, (a, b): (usize, usize)) {
        let gain = square.numbers[b] - square.numbers[a];
        for line in lines_through(a) {
            square.excess[line] += gain;
        }
        for line in lines_through(b) {
            square.excess[line] -= gain;
        }
        square.numbers.swap(a, b);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    check_deltas(&MagicSquare, 0, 10_000)?;

    let ladder = calibrate(&MagicSquare, 0, 10_000).ladder(12)?;
    let mut tempering = Tempering::new(&MagicSquare, ladder).target(0);
    let outcome = tempering.run();
    for row in outcome.state().numbers.chunks(SIDE) {
        println!("{row:2?}");
    }
    println!("energy {} after {} steps: {}", outcome.energy(), outcome.steps(), outcome.reason());
    println!("swap rates {:.2?}", tempering.swap_rates());
    Ok(())
}
