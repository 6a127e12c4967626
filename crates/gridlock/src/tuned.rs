//! Our chain.
//!
//! - **States:** every loose piece lies clear of the given ones, at a place where it does not at
//!   once leave a corner that nothing fills, or a cell that no other piece reaches.
//! - **Neighbours:** some piece moves onto a hole. The proposals are not symmetric, which does no
//!   harm in a search.
//! - **Energy:** the number of holes.

use metropolis_core::{Model, Random, Temperature, with_best_instructions};
use puzzle_kit::Marks;
use puzzle_kit::chains::PuzzleChain;

use crate::cell_set::{CELLS, CellSet};
use crate::cover::Cover;
use crate::pieces::Placement;
use crate::puzzle::Puzzle;
use crate::search::plausible_placements;

/// In holes: a move that makes one more is accepted about one time in three.
const TEMPERATURE: Temperature = Temperature::clamped(0.95);
/// The steps of the first try, after which a chain that may be stuck starts afresh.
const FIRST_RESTART: u64 = 100_000;
/// The passes of [`with_company`]. More would begin to solve cards outright, which is the search's
/// job.
const PRUNING_ROUNDS: usize = 2;

pub(crate) struct TunedChain<'p> {
    puzzle: &'p Puzzle,
    /// The cells under the given pieces.
    taken: CellSet,
    /// The places that the loose pieces may take, piece by piece.
    places: Vec<Placement>,
    by_cell: PlacesByCell,
}

impl<'p> TunedChain<'p> {
    /// `None` if some free cell has no place that covers it.
    pub(crate) fn new(puzzle: &'p Puzzle) -> Option<Self> {
        let taken = puzzle.taken();
        let plausible = plausible_placements(puzzle);
        let places = with_best_instructions(
            #[inline(always)]
            || with_company(plausible, taken),
        );
        let by_cell = PlacesByCell::new(&places);
        if (!taken).bits().any(|bit| by_cell.covering(bit).is_empty()) {
            return None;
        }
        Some(Self { puzzle, taken, places, by_cell })
    }
}

/// For each cell, the places that cover it.
struct PlacesByCell {
    /// The lists of all the cells, end to end.
    places: Vec<Placement>,
    /// Where each cell's list begins, and then where the last one ends.
    firsts: [u16; CELLS + 1],
}

impl PlacesByCell {
    fn new(places: &[Placement]) -> Self {
        // The lengths of the lists, summed, say where each begins.
        let mut firsts = [0_u16; CELLS + 1];
        for place in places {
            for bit in place.footprint().bits() {
                firsts[bit + 1] += 1;
            }
        }
        for bit in 0..CELLS {
            firsts[bit + 1] += firsts[bit];
        }

        // Each list is then filled from its beginning, which overwrites every entry.
        let mut lists = vec![Placement::FIRST; firsts[CELLS].into()];
        let mut next = firsts;
        for &place in places {
            for bit in place.footprint().bits() {
                lists[usize::from(next[bit])] = place;
                next[bit] += 1;
            }
        }
        Self { places: lists, firsts }
    }

    #[inline(always)]
    fn covering(&self, bit: usize) -> &[Placement] {
        &self.places[self.firsts[bit].into()..self.firsts[bit + 1].into()]
    }
}

/// The runs of `places` that belong to one piece.
#[inline(always)]
fn by_piece(places: &[Placement]) -> impl Iterator<Item = &[Placement]> {
    places.chunk_by(|a, b| a.piece() == b.piece())
}

/// The places beside which the other pieces' places still reach every free cell.
#[inline(always)]
fn with_company(mut places: Vec<Placement>, taken: CellSet) -> Vec<Placement> {
    // A place that goes may have been the only company of another.
    for _ in 0..PRUNING_ROUNDS {
        let footprints: Vec<CellSet> = places.iter().map(|place| place.footprint()).collect();
        let mut kept = Vec::with_capacity(places.len());
        let mut first = 0;
        for own in by_piece(&places) {
            // The other pieces' places lie on either side of this piece's.
            let (earlier, later) = (&footprints[..first], &footprints[first + own.len()..]);
            for &place in own {
                let footprint = place.footprint();
                let reached = reach(earlier, footprint) | reach(later, footprint);
                if taken | footprint | reached == CellSet::ALL {
                    kept.push(place);
                }
            }
            first += own.len();
        }
        places = kept;
    }
    places
}

/// The cells under any of `footprints` that keeps off `barred`.
#[inline(always)]
fn reach(footprints: &[CellSet], barred: CellSet) -> CellSet {
    let mut cells = CellSet::EMPTY;
    for &footprint in footprints {
        cells |= if footprint.overlaps(barred) { CellSet::EMPTY } else { footprint };
    }
    cells
}

impl Model for TunedChain<'_> {
    type State = Cover;
    type Move = Placement;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Cover {
        let mut cover = Cover::EMPTY;
        for places in by_piece(&self.places) {
            let place = places[random.below(places.len())];
            cover.put(place.piece(), place.footprint());
        }
        cover
    }

    fn energy(&self, cover: &Cover) -> i32 {
        cover.count_holes(self.taken)
    }

    #[inline(always)]
    fn propose(&self, cover: &Cover, random: &mut Random) -> Option<Placement> {
        let holes = !(cover.covered() | self.taken);
        // The next hole after a random cell is near enough to a random hole.
        let hole = holes.next_from(random.below(CELLS));
        let places = self.by_cell.covering(hole);
        places.get(random.below(places.len())).copied()
    }

    #[inline(always)]
    fn delta(&self, cover: &Cover, place: Placement) -> i32 {
        cover.new_holes(place.piece(), place.footprint())
    }

    #[inline(always)]
    fn apply(&self, cover: &mut Cover, place: Placement) {
        cover.put(place.piece(), place.footprint());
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
