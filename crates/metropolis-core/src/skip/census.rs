//! Which moves are cheap enough for each near band.

use fearless_simd::prelude::*;
use fearless_simd::{Simd, i8x64};

use super::NO_MOVE;
use super::bands::NEAR_BANDS;

/// The lanes of a word: one vector of prices, and one `u64` of members.
const LANES: usize = 64;

/// For each near band, a set of lanes that can be counted and drawn from.
#[derive(Debug, Clone, Default)]
pub(super) struct Census {
    words: Vec<Word>,
    /// The members of each band. A band holds all those of the bands before it.
    pub(super) totals: [u32; NEAR_BANDS],
}

/// For each band: its members among 64 lanes, and how many it has in the words before.
#[derive(Debug, Clone, Copy, Default)]
struct Word {
    members: [u64; NEAR_BANDS],
    earlier: [u32; NEAR_BANDS],
}

impl Census {
    /// Finds the lanes that are priced under each of `tops`.
    #[inline(always)]
    pub(super) fn take<S: Simd>(&mut self, simd: S, prices: &[i8], tops: [i8; NEAR_BANDS]) {
        self.words.resize(prices.len().div_ceil(LANES), Word::default());
        let (whole, rest) = prices.as_chunks::<LANES>();
        let mut totals = [0; NEAR_BANDS];
        for (word, prices) in self.words.iter_mut().zip(whole) {
            *word = Word::new(i8x64::load_array_ref(simd, prices), tops, &mut totals);
        }
        if !rest.is_empty() {
            // The last vector is filled up with a price that is in no band.
            let mut padded = [NO_MOVE; LANES];
            padded[..rest.len()].copy_from_slice(rest);
            self.words[whole.len()] = Word::new(i8x64::load_array(simd, padded), tops, &mut totals);
        }
        self.totals = totals;
    }

    /// The member of a band that has `rank` others before it.
    #[inline(always)]
    pub(super) fn lane(&self, band: usize, rank: u32) -> usize {
        // It is in the last word that has no more than `rank` members before it.
        let index = self.words.partition_point(|word| word.earlier[band] <= rank) - 1;
        let word = &self.words[index];
        LANES * index + nth_bit(word.members[band], rank - word.earlier[band]) as usize
    }
}

impl Word {
    /// The word that follows `totals` members of each band, to which it adds its own.
    #[inline(always)]
    fn new<S: Simd>(
        prices: i8x64<S>,
        tops: [i8; NEAR_BANDS],
        totals: &mut [u32; NEAR_BANDS],
    ) -> Self {
        let mut word = Self { members: [0; NEAR_BANDS], earlier: *totals };
        for band in 0..NEAR_BANDS {
            word.members[band] = prices.simd_lt(tops[band]).to_bitmask();
            totals[band] += word.members[band].count_ones();
        }
        word
    }
}

/// The place of the set bit that has `rank` others below it. Few moves are cheap, so ranks are low.
#[inline(always)]
fn nth_bit(mut bits: u64, rank: u32) -> u32 {
    for _ in 0..rank {
        // This clears the lowest bit that is set.
        bits &= bits - 1;
    }
    bits.trailing_zeros()
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;
    use crate::random::Random;

    #[test]
    fn a_census_lists_what_a_plain_filter_does() {
        let mut random = Random::new(1);
        let (mut census, tops) = (Census::default(), [-60, 2, 63]);
        for lanes in [0, 1, 63, 64, 65, 700, 128] {
            let prices: Vec<_> = (0..lanes).map(|_| random.below(256) as i8).collect();
            dispatch!(Level::new(), simd => census.take(simd, &prices, tops));
            for (band, top) in tops.into_iter().enumerate() {
                let listed = (0..census.totals[band]).map(|rank| census.lane(band, rank));
                assert!(listed.eq((0..lanes).filter(|&lane| prices[lane] < top)));
            }
        }
    }
}
