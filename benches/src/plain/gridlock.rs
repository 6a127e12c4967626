//! Gridlock, plainly.

use gridlock::{Piece, Placement};
use metropolis_core::Random;

use super::Plain;

const SIDE: usize = 8;

/// `[x, y, width, height]`, from 1.
type Rectangle = [usize; 4];

/// The eight loose pieces of a card, which may overlap.
#[derive(Debug)]
pub struct Gridlock {
    given: Vec<Rectangle>,
    /// Every loose piece's number with each of its places.
    places: Vec<(usize, Rectangle)>,
    /// Each loose piece's entry in `places`.
    chosen: [usize; 8],
}

impl Gridlock {
    /// A random state.
    pub fn new(puzzle: &gridlock::Puzzle, seed: u64) -> Self {
        let taken: Vec<_> = puzzle.given().flat_map(Placement::cells).collect();
        let (mut places, mut chosen, mut random) = (Vec::new(), [0; 8], Random::new(seed));
        for (number, (short, long)) in Piece::all().skip(3).map(Piece::sides).enumerate() {
            let at = |cell| {
                [(long, short), (short, long)]
                    .map(|(w, h)| Placement::new(cell % SIDE + 1, cell / SIDE + 1, w, h))
            };
            let clear = (0..SIDE * SIDE)
                .flat_map(at)
                .flatten()
                .filter(|place| place.cells().all(|cell| !taken.contains(&cell)));
            let first = places.len();
            places.extend(clear.map(|place| (number, place.shape())));
            chosen[number] = first + random.below(places.len() - first);
        }
        Self { given: puzzle.given().map(Placement::shape).collect(), places, chosen }
    }
}

impl Plain for Gridlock {
    const TEMPERATURE: f64 = 1.04;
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
        for &[x, y, width, height] in
            self.given.iter().chain(self.chosen.iter().map(|&place| &self.places[place].1))
        {
            for row in &mut covers[y - 1..y - 1 + height] {
                row[x - 1..x - 1 + width].iter_mut().for_each(|cover| *cover += 1);
            }
        }
        covers.as_flattened().iter().map(|cover| (cover - 1).abs()).sum()
    }
}
