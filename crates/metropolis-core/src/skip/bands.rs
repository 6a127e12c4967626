//! How large a rise a step is willing to take.
//!
//! A plain step in effect draws an *allowance*, exponential with the temperature as its mean, and
//! takes its move if the delta is within that. Allowances are divided into a few *near* bands of
//! equal width and a *far* one for the rest. A step in a near band can only take a move whose price
//! is under the top of the band, so all its other draws can be skipped. Far steps are few, and are
//! taken as plain ones.

use crate::random::Random;
use crate::temperature::Temperature;

/// Each costs a comparison of every price after every move, and makes far steps rarer.
pub(super) const NEAR_BANDS: usize = 3;
/// In temperatures: with bands at least this wide, under one step in a hundred is far.
const LEAST_WIDTH: f64 = 1.6;
/// In units: the near bands end below 64, as [`prices`](super::Neighbourhood::prices) promises.
const MOST_WIDTH: f64 = 21.0;

/// The bands at one temperature.
#[derive(Debug, Clone, Copy)]
pub(super) struct Bands {
    pub(super) temperature: f64,
    /// In energy.
    width: f64,
    /// The price that each near band's moves are under.
    pub(super) tops: [i8; NEAR_BANDS],
    /// The chance of a step being in each near band, and drawing one given move.
    pub(super) near_chances: [f64; NEAR_BANDS],
    pub(super) far_chance: f64,
    /// The chance that an allowance which has reached a band goes beyond it.
    passes: f64,
}

impl Bands {
    pub(super) fn new(temperature: Temperature, unit: f64, proposals: usize) -> Self {
        let temperature = temperature.get();
        // A whole number of units, so that the top of each band is a price.
        let units = (LEAST_WIDTH * temperature / unit).ceil().clamp(1.0, MOST_WIDTH);
        let width = units * unit;
        // An exponential has no memory, so the same share gets through each band.
        let passes = libm::exp(-width / temperature);
        let mut tops = [0; NEAR_BANDS];
        let mut near_chances = [0.0; NEAR_BANDS];
        let mut reaches = 1.0;
        for band in 0..NEAR_BANDS {
            tops[band] = units as i8 * (band as i8 + 1);
            near_chances[band] = reaches * (1.0 - passes) / proposals.max(1) as f64;
            reaches *= passes;
        }
        Self { temperature, width, tops, near_chances, far_chance: reaches, passes }
    }

    /// Whether an allowance drawn from a band covers a delta. The far band is the last.
    #[inline(always)]
    pub(super) fn allows(&self, band: usize, delta: f64, random: &mut Random) -> bool {
        let beyond_bottom = delta - band as f64 * self.width;
        if beyond_bottom <= 0.0 {
            return true;
        }
        // Of the allowances that reach the band, `1 − passes_top` end in it, and `chance` end in it
        // above the delta. Their ratio is the answer, and multiplying out spares a division.
        let passes_top = if band < NEAR_BANDS { self.passes } else { 0.0 };
        let chance = libm::exp(-beyond_bottom / self.temperature) - passes_top;
        random.unit() * (1.0 - passes_top) < chance
    }
}
