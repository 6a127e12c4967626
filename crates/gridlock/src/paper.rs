//! The paper's chain.
//!
//! - **States:** every loose piece lies somewhere on the board, clear of the given ones. A square
//!   piece counts twice at each place, as lying and as standing.
//! - **Neighbours:** one piece changes its place or its direction.
//! - **Energy:** how far each cell is from being covered once. Every hole means one cover too many
//!   elsewhere, so this is twice the number of holes.

use metropolis_core::{Model, Random, Temperature};
use puzzle_kit::Marks;
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};

use crate::cover::Cover;
use crate::pieces::{Piece, Placement};
use crate::puzzle::Puzzle;
use crate::tuned::TunedChain;

const TEMPERATURE: Temperature = Temperature::clamped(1.04);

impl Chains for Puzzle {
    fn paper_chain(&self) -> impl PuzzleChain {
        let places: Vec<Vec<_>> =
            self.loose_pieces().map(|piece| places(self, piece).collect()).collect();
        let offers = places.iter().flat_map(|places| {
            places.iter().zip(0..).skip(1).map(|(&own, number)| Offer::new(own, number, places[0]))
        });
        PaperChain { puzzle: self, offers: offers.collect(), places }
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
    /// One for each neighbour of a state.
    offers: Vec<Offer>,
}

/// One of a piece's places other than its first. It stands for the first whenever the piece is
/// already there, so the offers are always exactly the neighbours.
#[derive(Clone, Copy)]
struct Offer {
    own: Shift,
    first_mask: u64,
}

impl Offer {
    fn new(own: Placement, number: u8, first: Placement) -> Self {
        Self {
            own: Shift { piece: own.piece().index() as u8, number, mask: own.mask() },
            first_mask: first.mask(),
        }
    }
}

#[derive(Debug, Clone, Copy)]
struct Shift {
    piece: u8,
    /// Which of the piece's places.
    number: u8,
    mask: u64,
}

#[derive(Clone)]
struct Arrangement {
    cover: Cover,
    numbers: [u8; 16],
}

impl Model for PaperChain<'_> {
    type State = Arrangement;
    type Move = Shift;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let mut numbers = [0; _];
        let choose = |places: &Vec<Placement>| {
            let number = random.below(places.len());
            numbers[places.first()?.piece().index()] = number as u8;
            Some(places[number])
        };
        Arrangement { cover: Cover::new(self.places.iter().filter_map(choose)), numbers }
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        2 * state.cover.count_holes(self.puzzle.taken())
    }

    #[inline(always)]
    fn propose(&self, state: &Arrangement, random: &mut Random) -> Option<Shift> {
        let Offer { own, first_mask } = *self.offers.get(random.below(self.offers.len()))?;
        let is_there = state.numbers[usize::from(own.piece) % state.numbers.len()] == own.number;
        Some(std::hint::select_unpredictable(
            is_there,
            Shift { number: 0, mask: first_mask, ..own },
            own,
        ))
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, shift: Shift) -> i32 {
        2 * state.cover.new_holes(shift.piece.into(), shift.mask)
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, shift: Shift) {
        state.numbers[usize::from(shift.piece)] = shift.number;
        state.cover.shift(shift.piece.into(), shift.mask);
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
