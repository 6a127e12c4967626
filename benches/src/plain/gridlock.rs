//! Gridlock, plainly.

use gridlock::{Piece, Placement};
use metropolis_core::Random;

use super::Plain;

const SIDE: usize = 8;
/// The pieces that a card places, which come first in [`Piece::all`].
const CARD_PIECES: usize = 3;
/// The pieces that are left to the solver.
const LOOSE_PIECES: usize = 8;

/// `[x, y, width, height]`, from 1.
type Rectangle = [usize; 4];

/// The eight loose pieces of a card, which may overlap.
#[derive(Debug)]
pub struct Gridlock {
    given: Vec<Rectangle>,
    /// Every loose piece's number with each of its places.
    places: Vec<(usize, Rectangle)>,
    /// Each loose piece's entry in `places`.
    chosen: [usize; LOOSE_PIECES],
}

impl Gridlock {
    /// A random state.
    pub fn new(puzzle: &gridlock::Puzzle, seed: u64) -> Self {
        let taken: Vec<_> = puzzle.given().flat_map(Placement::cells).collect();
        let mut random = Random::new(seed);
        let mut places = Vec::new();
        let mut chosen = [0; LOOSE_PIECES];
        for (number, piece) in Piece::all().skip(CARD_PIECES).enumerate() {
            let first = places.len();
            for place in placements(piece) {
                if place.cells().all(|cell| !taken.contains(&cell)) {
                    places.push((number, place.shape()));
                }
            }
            chosen[number] = first + random.below(places.len() - first);
        }
        Self { given: puzzle.given().map(Placement::shape).collect(), places, chosen }
    }
}

/// The places of a piece on an empty board, lying and then standing at each cell. So each place of
/// a square comes twice in a row.
pub(crate) fn placements(piece: Piece) -> Vec<Placement> {
    let (short, long) = piece.sides();
    let mut placements = Vec::with_capacity(2 * SIDE * SIDE);
    for y in 1..=SIDE {
        for x in 1..=SIDE {
            for (width, height) in [(long, short), (short, long)] {
                if let Some(placement) = Placement::new(x, y, width, height) {
                    placements.push(placement);
                }
            }
        }
    }
    placements
}

impl Plain for Gridlock {
    const TEMPERATURE: f64 = 1.04;
    /// The piece that moved, and its former entry in `places`.
    type Undo = (usize, usize);

    fn change(&mut self, random: &mut Random) -> Self::Undo {
        loop {
            let place = random.below(self.places.len());
            let piece = self.places[place].0;
            if self.chosen[piece] != place {
                return (piece, std::mem::replace(&mut self.chosen[piece], place));
            }
        }
    }

    fn undo(&mut self, (piece, place): Self::Undo) {
        self.chosen[piece] = place;
    }

    fn energy(&self) -> i32 {
        let mut covers = [[0_i32; SIDE]; SIDE];
        let loose = self.chosen.iter().map(|&place| &self.places[place].1);
        for &[x, y, width, height] in self.given.iter().chain(loose) {
            for row in &mut covers[y - 1..y - 1 + height] {
                for cover in &mut row[x - 1..x - 1 + width] {
                    *cover += 1;
                }
            }
        }
        // Every cell should be covered just once.
        covers.as_flattened().iter().map(|cover| (cover - 1).abs()).sum()
    }
}
