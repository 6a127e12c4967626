//! Not Alone, plainly.

use metropolis_core::Random;
use puzzle_kit::Rules;

use super::Plain;

const SIDE: usize = 8;
/// The black circles in each line of a solution.
const BLACKS: i32 = 4;
/// The energy of a circle that goes against its clue. Every other fault has one.
const BROKEN_CLUE: i32 = 5;
const NO_CLUE: i32 = -1;

/// Four black circles in each row of an 8x8 board.
#[derive(Debug)]
pub struct NotAlone {
    /// 0 for white, 1 for black, or else [`NO_CLUE`].
    clues: [[i32; SIDE]; SIDE],
    circles: [[i32; SIDE]; SIDE],
}

impl NotAlone {
    /// A random state.
    pub fn new(puzzle: &not_alone::Puzzle, seed: u64) -> Self {
        let given = puzzle.clues();
        let mut clues = [[NO_CLUE; SIDE]; SIDE];
        for (site, clue) in clues.as_flattened_mut().iter_mut().enumerate() {
            if let Some(is_black) = given.get(site) {
                *clue = i32::from(is_black);
            }
        }
        let mut random = Random::new(seed);
        let mut circles = [[0, 0, 0, 0, 1, 1, 1, 1]; SIDE];
        for row in &mut circles {
            random.shuffle(row);
        }
        Self { clues, circles }
    }
}

impl Plain for NotAlone {
    const TEMPERATURE: f64 = 0.25;
    /// A row, and the two columns that were swapped in it.
    type Undo = (usize, usize, usize);

    fn change(&mut self, random: &mut Random) -> Self::Undo {
        let row = random.below(SIDE);
        loop {
            let (a, b) = (random.below(SIDE), random.below(SIDE));
            if self.circles[row][a] != self.circles[row][b] {
                // A swap is its own undoing.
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
            // The moves keep the rows balanced, so only the columns can be out.
            let blacks: i32 = circles.iter().map(|row| row[a]).sum();
            energy += (blacks - BLACKS).abs();
            for (&clue, &circle) in self.clues[a].iter().zip(&circles[a]) {
                if clue >= 0 && clue != circle {
                    energy += BROKEN_CLUE;
                }
            }
            // Circles that are alone, in row `a` and in column `a`.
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
