//! The paper's chain.
//!
//! - **States:** every loose piece lies somewhere on the board, clear of the given ones. A square
//!   piece counts twice at each place, as lying and as standing.
//! - **Neighbours:** one piece changes its place or its direction.
//! - **Energy:** how far each cell is from being covered once. Every hole means one cover too many
//!   elsewhere, so this is twice the number of holes.
//!
//! | In the paper | Here |
//! |---|---|
//! | Puzzle rectangles, solution rectangles | Given pieces, loose pieces |
//! | The triplets `(x, y, z)` that are not defective | [`triplets`] |
//! | A state `w` in `S` | [`Arrangement`], drawn by `start` |
//! | Changing exactly one triplet | `propose` and `apply` |
//! | `E(w)`, the sum of the distances of `n_w(x, y)` from 1 | `energy`, and its change in `delta` |

mod priced;

use metropolis_core::{Model, Neighbourhood, Random, Temperature};
use puzzle_kit::Marks;
use puzzle_kit::chains::{Chains, PuzzleChain, StateSpace};

use crate::cell_set::CellSet;
use crate::cover::Cover;
use crate::pieces::{Piece, Placement};
use crate::puzzle::Puzzle;
use crate::tuned::TunedChain;

/// The temperature that the paper's author uses, in units of energy.
const TEMPERATURE: Temperature = Temperature::clamped(1.04);
/// One for the hole, and one for the cover too many that comes with it.
const ENERGY_PER_HOLE: i32 = 2;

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
        // A state picks a triplet for each piece, and a neighbour picks another for one of them.
        let mut factors = Vec::new();
        let mut neighbours = 0;
        for piece in self.loose_pieces() {
            let choices = triplets(self, piece).len();
            factors.push(choices as f64);
            neighbours += choices.saturating_sub(1);
        }
        StateSpace::new(factors, neighbours)
    }
}

/// The paper's triplets for one piece that are not defective: on the board, and off the given ones.
fn triplets(puzzle: &Puzzle, piece: Piece) -> Vec<Placement> {
    let mut triplets = Vec::new();
    for placement in piece.placements_clear_of(puzzle.taken()) {
        triplets.push(placement);
        // The paper tells `h` from `v` even where they cover the same cells.
        if piece.is_square() {
            triplets.push(placement);
        }
    }
    triplets
}

struct PaperChain<'p> {
    puzzle: &'p Puzzle,
    /// The cells under the given pieces.
    taken: CellSet,
    /// For each loose piece. One that fits nowhere has none, and stays off the board.
    triplets: Vec<Vec<Placement>>,
    /// For each neighbour, the piece that moves: each piece once for all but one of its triplets.
    movers: Vec<Piece>,
}

/// A state, with its neighbours listed so that drawing one takes a single look-up.
#[derive(Clone)]
struct Arrangement {
    cover: Cover,
    /// For each neighbour, the cells that its piece moves to, as bare masks for vector lanes.
    destinations: Vec<u64>,
    /// Empty until they are first asked for.
    prices: Vec<i8>,
}

impl Arrangement {
    #[inline(always)]
    fn destination(&self, neighbour: usize) -> CellSet {
        CellSet::from_mask(self.destinations[neighbour])
    }
}

impl<'p> PaperChain<'p> {
    fn new(puzzle: &'p Puzzle) -> Self {
        let taken = puzzle.taken();
        let mut chain = Self { puzzle, taken, triplets: Vec::new(), movers: Vec::new() };
        for piece in puzzle.loose_pieces() {
            let own = triplets(puzzle, piece);
            chain.movers.extend(std::iter::repeat_n(piece, own.len().saturating_sub(1)));
            chain.triplets.push(own);
        }
        chain
    }
}

impl Model for PaperChain<'_> {
    type State = Arrangement;
    /// The number of a neighbour.
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Arrangement {
        let mut cover = Cover::EMPTY;
        let mut destinations = Vec::with_capacity(self.movers.len() + priced::LANES);
        // Each piece takes one of its triplets at random, and the others are where it can move to.
        for triplets in &self.triplets {
            let chosen = random.below(triplets.len());
            for (index, triplet) in triplets.iter().enumerate() {
                if index == chosen {
                    cover.put(triplet.piece(), triplet.footprint());
                } else {
                    destinations.push(triplet.footprint().mask());
                }
            }
        }
        // A vector may then be read from any entry.
        destinations.extend([0; priced::LANES]);
        Arrangement { cover, destinations, prices: Vec::new() }
    }

    fn energy(&self, state: &Arrangement) -> i32 {
        ENERGY_PER_HOLE * state.cover.count_holes(self.taken)
    }

    #[inline(always)]
    fn propose(&self, _: &Arrangement, random: &mut Random) -> Option<usize> {
        let neighbour = random.below(self.movers.len());
        // This fails only where there are no neighbours at all.
        (neighbour < self.movers.len()).then_some(neighbour)
    }

    #[inline(always)]
    fn delta(&self, state: &Arrangement, neighbour: usize) -> i32 {
        let piece = self.movers[neighbour];
        ENERGY_PER_HOLE * state.cover.new_holes(piece, state.destination(neighbour))
    }

    #[inline(always)]
    fn apply(&self, state: &mut Arrangement, neighbour: usize) {
        let piece = self.movers[neighbour];
        let destination = state.destination(neighbour);
        // The place that the piece leaves becomes a neighbour in its turn.
        state.destinations[neighbour] = state.cover.footprint(piece).mask();
        state.cover.put(piece, destination);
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
