//! A new puzzle from nothing: arrange 1 to 36 so that every row, column and diagonal sums to 111.

use metropolis_core::{Model, Random, Tempering, calibrate, check_deltas};

const SIDE: usize = 6;
const CELLS: usize = SIDE * SIDE;
const SUM: i32 = (SIDE * (CELLS + 1) / 2) as i32;

struct MagicSquare;

#[derive(Clone)]
struct Square {
    numbers: [i32; CELLS],
    /// How far each line is from the magic sum: rows, then columns, then the diagonals.
    excess: [i32; 2 * SIDE + 2],
}

fn lines_through(cell: usize) -> impl Iterator<Item = usize> {
    let (row, column) = (cell / SIDE, cell % SIDE);
    let diagonals = [(row == column).then_some(0), (row + column == SIDE - 1).then_some(1)];
    [row, SIDE + column].into_iter().chain(diagonals.into_iter().flatten().map(|d| 2 * SIDE + d))
}

fn excess(numbers: &[i32; CELLS]) -> [i32; 2 * SIDE + 2] {
    let mut excess = [-SUM; _];
    for (cell, number) in numbers.iter().enumerate() {
        lines_through(cell).for_each(|line| excess[line] += number);
    }
    excess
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
        let change = |cell: usize, other: usize| -> i32 {
            let gain = square.numbers[other] - square.numbers[cell];
            lines_through(cell)
                .filter(|&line| lines_through(other).all(|shared| shared != line))
                .map(|line| (square.excess[line] + gain).abs() - square.excess[line].abs())
                .sum()
        };
        change(a, b) + change(b, a)
    }

    #[inline]
    fn apply(&self, square: &mut Square, (a, b): (usize, usize)) {
        let gain = square.numbers[b] - square.numbers[a];
        lines_through(a).for_each(|line| square.excess[line] += gain);
        lines_through(b).for_each(|line| square.excess[line] -= gain);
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
