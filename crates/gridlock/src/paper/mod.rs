//! The paper's chain.
//!
//! - **States:** every loose piece lies somewhere on the board, clear of the given ones. A square
//!   piece counts twice at each place, as lying and as standing.
//! - **Neighbours:** one piece changes its place or its direction.
//! - **Energy:** how far each cell is from being covered once. Every hole means one cover too many
//!   elsewhere, so this is twice the number of holes.

mod priced;

use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::Marks;
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};

use crate::cover::Cover;
use crate::pieces::{Piece, Placement};
use crate::puzzle::Puzzle;
use crate::tuned::TunedChain;

const TEMPERATURE: Temperature = Temperature::clamped(1.04);

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        PaperChain::new(self)
    }

    fn priced_chain(&self) -> Option<impl PuzzleChain + Neighbourhood> {
        Some(PaperChain::new(self))
    }

    fn tuned_chain(&self) -> Option<impl PuzzleChain> {
        TunedChain::new(self)
    }

    fn state_space(&self) -> StateSpace {
        let counts = self.loose_pieces().map(|piece| places(self, piece).count());
        StateSpace::new(
            counts.clone().map(|count| count as f64),
            counts.map(|count| count.saturating_sub(1)).sum(),
        )
    }
}

/// The paper's triplets for one piece that are not defective.
fn places(puzzle: &Puzzle, piece: Piece) -> impl Iterator<Item = Placement> + Clone {
    let directions = if piece.sides().0 == piece.sides().1 { 2 } else { 1 };
    piece
        .placements_off(puzzle.taken())
        .flat_map(move |placement| std::iter::repeat_n(placement, directions))
}

struct PaperChain<'p> {
    puzzle: &'p Puzzle,
    /// For each loose piece.
    places: Vec<Vec<Placement>>,
    /// For each neighbour, the piece that moves.
    movers: Vec<u8>,
}

#[derive(Clone)]
struct Arrangement {
    cover: Cover,
    /// For each neighbour, the cells of a place that its piece is not at.
    elsewhere: Vec<u64>,
    /// Empty until they are first asked for.
    prices: Vec<i8>,
}

impl<'p> PaperChain<'p> {
    fn new(puzzle: &'p Puzzle) -> Self {
        let places: Vec<Vec<_>> =
            puzzle.loose_pieces().map(|piece| places(puzzle, piece).collect()).collect();
        let others = places.iter().flat_map(|places| places.iter().skip(1));
        let movers = others.map(|place| place.piece().index() as u8).collect();
        Self { puzzle, places, movers }
    }
}

impl Model for PaperChain<'_> {
    type State = Arrangement;
    /// An entry of `elsewhere`.
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let mut elsewhere = Vec::new();
        let choose = |places: &Vec<Placement>| {
            let chosen = random.below(places.len());
            let others = places.iter().enumerate().filter(|&(index, _)| index != chosen);
            elsewhere.extend(others.map(|(_, place)| place.mask()));
            places.get(chosen).copied()
        };
        let cover = Cover::new(self.places.iter().filter_map(choose));
        // A vector may then be read from any entry.
        elsewhere.extend([0; priced::LANES]);
        Arrangement { cover, elsewhere, prices: Vec::new() }
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        2 * state.cover.count_holes(self.puzzle.taken())
    }

    #[inline(always)]
    fn propose(&self, _: &Arrangement, random: &mut Random) -> Option<usize> {
        let neighbours = self.movers.len();
        Some(random.below(neighbours)).filter(|&entry| entry < neighbours)
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, entry: usize) -> i32 {
        let (piece, mask) = (self.movers[entry].into(), state.elsewhere[entry]);
        2 * state.cover.new_holes(piece, mask)
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, entry: usize) {
        let (piece, mask) = (self.movers[entry].into(), state.elsewhere[entry]);
        state.elsewhere[entry] = state.cover.mask(piece);
        state.cover.shift(piece, mask);
    }
}

impl PuzzleChain for PaperChain<'_> {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn marks(&self, state: &Arrangement) -> Marks {
        state.cover.marks(self.puzzle)
    }
}
