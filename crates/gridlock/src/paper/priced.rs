//! The prices of all moves, with a vector lane for the cells of each.

use metropolis_core::simd::prelude::*;
use metropolis_core::simd::u64x8;
use metropolis_core::{NO_MOVE, Neighbourhood};

use super::{Arrangement, PaperChain};

pub(super) const LANES: usize = 8;
/// The engine reads this many prices at once.
const PRICES_A_WORD: usize = 64;

impl Neighbourhood for PaperChain<'_> {
    fn proposals(&self) -> usize {
        self.movers.len()
    }

    #[inline(always)]
    fn prices<'s, S: Simd>(&self, simd: S, state: &'s mut Arrangement) -> &'s [i8] {
        let Arrangement { cover, elsewhere, prices } = state;
        let lanes = self.movers.len().next_multiple_of(PRICES_A_WORD);
        prices.resize(lanes + LANES, NO_MOVE);
        let (elsewhere, prices, mut first) = (&elsewhere[..], &mut prices[..], 0);
        for places in self.places.iter().filter(|places| !places.is_empty()) {
            // A piece leaves a hole at each cell that it alone covers, and fills any that it lands
            // on.
            let piece = places[0].piece().index();
            let holes = !cover.covered_without(piece);
            let opened = (holes & cover.mask(piece)).count_ones() as i8;
            // What runs past this piece's lanes is overwritten by the next one's.
            let end = first + places.len() - 1;
            for lane in (first..end).step_by(LANES) {
                let masks = u64x8::from_slice(simd, &elsewhere[lane..lane + LANES]);
                let filled = (masks & holes).count_ones().to_array();
                prices[lane..lane + LANES]
                    .copy_from_slice(&filled.map(|cells| opened - cells as i8));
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
        // A plain step is one count of bits, and so is each price. At the paper's temperature,
        // where one step in 14 moves, plain steps are faster.
        40.0
    }

    fn unit(&self) -> f64 {
        // A hole comes with a cell that is covered twice.
        2.0
    }
}
