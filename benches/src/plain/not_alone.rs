//! Not Alone, plainly.

use metropolis_core::Random;
use puzzle_kit::Rules;

use super::Plain;

const SIDE: usize = 8;

/// Four black circles in each row of an 8x8 board.
#[derive(Debug)]
pub struct NotAlone {
    /// 0 for white, 1 for black and -1 for no clue.
    clues: [[i32; SIDE]; SIDE],
    circles: [[i32; SIDE]; SIDE],
}

impl NotAlone {
    /// A random state.
    pub fn new(puzzle: &not_alone::Puzzle, seed: u64) -> Self {
        let given = puzzle.clues();
        let clues = std::array::from_fn(|r| {
            std::array::from_fn(|c| given.get(r * SIDE + c).map_or(-1, i32::from))
        });
        let (mut circles, mut random) = ([[0, 0, 0, 0, 1, 1, 1, 1]; SIDE], Random::new(seed));
        circles.iter_mut().for_each(|row| random.shuffle(row));
        Self { clues, circles }
    }
}

impl Plain for NotAlone {
    const TEMPERATURE: f64 = 0.25;
    type Undo = (usize, usize, usize);

    fn change(&mut self, random: &mut Random) -> Self::Undo {
        let row = random.below(SIDE);
        loop {
            let (a, b) = (random.below(SIDE), random.below(SIDE));
            if self.circles[row][a] != self.circles[row][b] {
                self.undo((row, a, b));
                return (row, a, b);
            }
        }
    }

    fn undo(&mut self, (row, a, b): Self::Undo) {
        self.circles[row].swap(a, b);
    }

    fn energy(&self) -> i32 {
        let circles = &self.circles;
        let mut energy = 0;
        for a in 0..SIDE {
            energy += (circles.iter().map(|row| row[a]).sum::<i32>() - 4).abs();
            for (&clue, &circle) in self.clues[a].iter().zip(&circles[a]) {
                if clue >= 0 && clue != circle {
                    energy += 5;
                }
            }
            for b in 1..SIDE - 1 {
                if circles[a][b] != circles[a][b - 1] && circles[a][b] != circles[a][b + 1] {
                    energy += 1;
                }
                if circles[b][a] != circles[b - 1][a] && circles[b][a] != circles[b + 1][a] {
                    energy += 1;
                }
            }
        }
        energy
    }
}
