//! The prices of all moves, with a vector lane for the cells of each.

use metropolis_core::simd::prelude::*;
use metropolis_core::simd::u64x8;
use metropolis_core::{NO_MOVE, Neighbourhood};

use super::{Arrangement, ENERGY_PER_HOLE, PaperChain};

/// The moves that one vector prices.
pub(super) const LANES: usize = 8;
/// The engine reads this many prices at once.
const PRICES_A_WORD: usize = 64;
/// The plain steps that take as long as one move drawn from the prices. A plain step is one count
/// of bits, and so is each price. At the paper's temperature, where one step in 14 moves, plain
/// steps are faster.
const BREAK_EVEN: f64 = 40.0;

impl Neighbourhood for PaperChain<'_> {
    fn proposals(&self) -> usize {
        self.movers.len()
    }

    #[inline(always)]
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut Arrangement) -> &'s [i8] {
        let Arrangement { cover, destinations, prices } = state;
        let lanes = self.movers.len().next_multiple_of(PRICES_A_WORD);
        prices.resize(lanes + LANES, NO_MOVE);
        let (destinations, prices) = (&destinations[..], &mut prices[..]);
        let mut first = 0;
        for triplets in &self.triplets {
            let Some(triplet) = triplets.first() else { continue };
            // A piece leaves a hole at each cell that it alone covers, and fills any that it lands
            // on.
            let piece = triplet.piece();
            let holes = !cover.covered_without(piece);
            let opened = (holes & cover.footprint(piece)).count() as i8;
            // What runs past this piece's lanes is overwritten by the next one's.
            let end = first + triplets.len() - 1;
            for lane in (first..end).step_by(LANES) {
                let footprints = u64x8::from_slice(simd, &destinations[lane..lane + LANES]);
                let filled = (footprints & holes.mask()).count_ones().to_array();
                let new_holes = filled.map(|cells| opened - cells as i8);
                prices[lane..lane + LANES].copy_from_slice(&new_holes);
            }
            first = end;
        }
        prices[first..first + LANES].fill(NO_MOVE);
        &prices[..lanes]
    }

    #[inline(always)]
    fn move_in(&self, _: &Arrangement, lane: usize) -> Option<usize> {
        (lane < self.movers.len()).then_some(lane)
    }

    fn break_even(&self) -> f64 {
        BREAK_EVEN
    }

    /// The prices are in holes.
    fn unit(&self) -> f64 {
        ENERGY_PER_HOLE.into()
    }
}
