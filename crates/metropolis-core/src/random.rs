//! The generator that each chain owns.

use std::convert::Infallible;

use rand::{Rng, TryRng};
use rand_pcg::Pcg64Mcg;

/// A word serves choices with this many outcomes in all, which leaves it 32 bits unspent.
const OUTCOMES_PER_WORD: u64 = 1 << 32;

/// A seeded PCG generator that serves several small choices from one 64-bit draw.
///
/// Its own methods give the same values on every platform and in every release. It is also a
/// [`rand::Rng`], so all of `rand` works with it.
///
/// ```
/// use metropolis_core::{Random, rand::seq::SliceRandom};
///
/// let mut random = Random::new(7);
/// assert!(random.below(6) < 6);
/// ["a", "b", "c"].shuffle(&mut random);
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Random {
    pcg: Pcg64Mcg,
    /// What is left of the last draw, read as a fraction of one.
    word: u64,
    /// The number of outcomes that `word` has already told apart.
    spent: u64,
}

impl Random {
    /// The generator for a seed.
    pub fn new(seed: u64) -> Self {
        Self::stream(seed, 0)
    }

    /// One of many unrelated generators that follow from one seed.
    pub fn stream(seed: u64, stream: u64) -> Self {
        let high = scramble(seed);
        let low = scramble(high ^ scramble(stream));
        let pcg = Pcg64Mcg::new(u128::from(high) << 64 | u128::from(low));
        let mut random = Self { pcg, word: 0, spent: 0 };
        random.refill();
        random
    }

    /// A number in `0..bound`, or zero if `bound` is zero.
    ///
    /// Up to a bound of 2³², the chances differ from uniform by less than one part in 2³².
    #[inline(always)]
    pub fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u64;
        self.spent = self.spent.saturating_mul(bound);
        // The wrap sends a bound of zero this way too, where it cannot wipe out the word.
        if self.spent.wrapping_sub(1) >= OUTCOMES_PER_WORD {
            std::hint::cold_path();
            // The word cannot serve this choice, which gets a whole draw to itself.
            let choice = (u128::from(self.pcg.next_u64()) * u128::from(bound)) >> 64;
            self.refill();
            return choice as usize;
        }
        // A fraction times the bound has the choice as its whole part, and a new fraction is left
        // over for the next choice.
        let product = u128::from(self.word) * u128::from(bound);
        self.word = product as u64;
        (product >> 64) as usize
    }

    /// A number in `0..bound` other than `taken`. The bound should be at least two.
    #[inline(always)]
    pub fn below_except(&mut self, bound: usize, taken: usize) -> usize {
        let choice = self.below(bound.saturating_sub(1));
        // The choices from `taken` on move up by one, which steps over it without a second draw.
        choice + usize::from(choice >= taken)
    }

    /// A float in `0.0..1.0`.
    #[inline(always)]
    pub fn unit(&mut self) -> f64 {
        // A float holds 53 bits exactly, so the result cannot round up to one.
        (self.pcg.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Puts the items in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// The seed for another generator.
    #[inline(always)]
    pub(crate) fn seed(&mut self) -> u64 {
        self.pcg.next_u64()
    }

    /// Draws a fresh word for the choices to come.
    #[inline(always)]
    pub(crate) fn refill(&mut self) {
        self.word = self.pcg.next_u64();
        self.spent = 1;
    }

    /// The bits that the choices since the last refill have left. Refill before the next choice.
    #[inline(always)]
    pub(crate) fn leftover(&self) -> u32 {
        (self.word >> 32) as u32
    }

    /// The generator's position, which is all that outlives a refill.
    #[cfg(feature = "serde")]
    pub(crate) fn position(&self) -> [u32; 4] {
        [96, 64, 32, 0].map(|shift| (self.pcg.state() >> shift) as u32)
    }

    /// The generator at a saved [`position`](Self::position), whose parts run from high to low.
    #[cfg(feature = "serde")]
    pub(crate) fn at_position(position: [u32; 4]) -> Self {
        let mut state = 0;
        for part in position {
            state = state << 32 | u128::from(part);
        }
        // The word was not saved, so it counts as used up.
        Self { pcg: Pcg64Mcg::new(state), word: 0, spent: u64::MAX }
    }
}

/// The SplitMix64 output function, so that neighbouring seeds give unrelated states.
fn scramble(seed: u64) -> u64 {
    let mixed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ mixed >> 31
}

impl TryRng for Random {
    type Error = Infallible;

    #[inline(always)]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.pcg.try_next_u32()
    }

    #[inline(always)]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.pcg.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.pcg.try_fill_bytes(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_from_one_word_and_its_leftover_are_independent() {
        let mut random = Random::new(1);
        let mut counts = [0.0; 6 * 10 * 4];
        for _ in 0..240_000 {
            random.refill();
            let (a, b) = (random.below(6), random.below(10));
            counts[(a * 10 + b) * 4 + (random.leftover() >> 30) as usize] += 1.0;
        }
        let chi_squared: f64 = counts.iter().map(|n| (n - 1000.0) * (n - 1000.0) / 1000.0).sum();
        assert!((160.0..330.0).contains(&chi_squared), "{chi_squared} on 239 degrees of freedom");
    }

    #[test]
    fn extreme_bounds_do_not_spoil_later_choices() {
        for bound in [0, 1, 1 << 31, usize::MAX] {
            let mut random = Random::new(2);
            let mut heads = 0;
            for _ in 0..1000 {
                assert!(random.below(bound) < bound.max(1));
                heads += random.below(2);
            }
            assert!((430..570).contains(&heads), "{heads} heads after {bound}");
        }
    }
}
