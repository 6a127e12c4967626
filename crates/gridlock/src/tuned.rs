//! Our chain.
//!
//! - **States:** every loose piece lies clear of the given ones, at a place where it does not at
//!   once leave a corner that nothing fills, or a cell that no other piece reaches.
//! - **Neighbours:** some piece moves onto a hole. The proposals are not symmetric, which does no
//!   harm in a search.
//! - **Energy:** the number of holes.

use metropolis_core::{Model, Random, Temperature, with_best_instructions};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Marks, bits};

use crate::cover::Cover;
use crate::pieces::Placement;
use crate::puzzle::Puzzle;
use crate::search::plausible_placements;

const TEMPERATURE: Temperature = Temperature::clamped(0.95);
const FIRST_RESTART: u64 = 100_000;
/// More would begin to solve cards outright, which is the search's job.
const PRUNING_ROUNDS: usize = 2;

pub(crate) struct TunedChain<'p> {
    puzzle: &'p Puzzle,
    taken: u64,
    /// Piece by piece.
    places: Vec<Placement>,
    /// The places that cover each cell, cell by cell, and where each cell's begin.
    covering: Vec<Placement>,
    firsts: [u16; 65],
}

impl<'p> TunedChain<'p> {
    pub(crate) fn new(puzzle: &'p Puzzle) -> Option<Self> {
        let taken = puzzle.taken();
        let plausible = plausible_placements(puzzle);
        let places = with_best_instructions(
            #[inline(always)]
            || with_company(plausible, taken),
        );
        let mut firsts = [0; 65];
        for place in &places {
            for bit in bits(place.mask()) {
                firsts[bit + 1] += 1;
            }
        }
        for bit in 0..64 {
            firsts[bit + 1] += firsts[bit];
        }
        let (mut covering, mut next) = (vec![Placement::at_site(0)?; firsts[64].into()], firsts);
        for &place in &places {
            for bit in bits(place.mask()) {
                covering[usize::from(next[bit])] = place;
                next[bit] += 1;
            }
        }
        let is_possible = bits(!taken).all(|bit| firsts[bit] < firsts[bit + 1]);
        is_possible.then_some(Self { puzzle, taken, places, covering, firsts })
    }
}

/// The places beside which the other pieces' places still reach every free cell.
#[inline(always)]
fn with_company(mut places: Vec<Placement>, taken: u64) -> Vec<Placement> {
    for _ in 0..PRUNING_ROUNDS {
        let masks: Vec<u64> = places.iter().map(|place| place.mask()).collect();
        let (mut kept, mut first) = (Vec::with_capacity(places.len()), 0);
        for own in places.chunk_by(|a, b| a.piece() == b.piece()) {
            let (earlier, later) = (&masks[..first], &masks[first + own.len()..]);
            for &place in own {
                let mask = place.mask();
                if taken | mask | reach(earlier, mask) | reach(later, mask) == u64::MAX {
                    kept.push(place);
                }
            }
            first += own.len();
        }
        places = kept;
    }
    places
}

/// The cells under any of `masks` that keeps off `barred`.
#[inline(always)]
fn reach(masks: &[u64], barred: u64) -> u64 {
    let mut cells = 0;
    for &mask in masks {
        cells |= if mask & barred == 0 { mask } else { 0 };
    }
    cells
}

impl Model for TunedChain<'_> {
    type State = Cover;
    type Move = Placement;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Cover {
        Cover::new(
            self.places
                .chunk_by(|a, b| a.piece() == b.piece())
                .map(|places| places[random.below(places.len())]),
        )
    }

    fn energy(&self, cover: &Cover) -> i32 {
        cover.count_holes(self.taken)
    }

    #[inline(always)]
    fn propose(&self, cover: &Cover, random: &mut Random) -> Option<Placement> {
        // The next hole after a random cell is near enough to a random hole.
        let (holes, turn) = (!(cover.covered() | self.taken), random.below(64) as u32);
        let hole = ((holes.rotate_right(turn).trailing_zeros() + turn) % 64) as usize;
        let places = &self.covering[self.firsts[hole].into()..self.firsts[hole + 1].into()];
        places.get(random.below(places.len())).copied()
    }

    #[inline(always)]
    fn delta(&self, cover: &Cover, place: Placement) -> i32 {
        cover.new_holes(place.piece().index(), place.mask())
    }

    #[inline(always)]
    fn apply(&self, cover: &mut Cover, place: Placement) {
        cover.shift(place.piece().index(), place.mask());
    }
}

impl PuzzleChain for TunedChain<'_> {
    fn temperature(&self) -> Temperature {
        TEMPERATURE
    }

    fn restart_after(&self) -> Option<u64> {
        Some(FIRST_RESTART)
    }

    fn marks(&self, cover: &Cover) -> Marks {
        cover.marks(self.puzzle)
    }
}
