//! Finding where a model freezes, from a few quick coolings at the start of a run.
//!
//! Let `U(T)` be the energy above a cooling's end. Each part of a system that is free to move holds
//! about `T` of it, so there are `n = U / T` such parts. Two things are then measured:
//!
//! - **The rate of rises.** A system is done when less than one rise is accepted in `n` steps.
//! - **The spread of the ends.** Coolings end at different energies because parts freeze at random.
//!   If `n` parts freeze near `T`, the spread is about `T √n`, which shows where the costly
//!   mistakes are made. This holds only for a system that is small enough to settle in a quick
//!   cooling.
//!
//! The constants are from tours, assignments, cuts and knapsacks of many sizes.

use super::range::Range;
use crate::temperature::Temperature;

/// The quick coolings: enough to know their spread to a quarter.
const COOLINGS: usize = 8;
/// They stay at each level for one part in this many of the run's first cooling.
pub(super) const STAY_PARTS: u64 = 2048;
/// They end after this many stays in all, a tenth of the cooling, even if they are not done.
const MOST_STAYS: u64 = STAY_PARTS / 10;
/// The top level, as a multiple of the median rise. Here a state is soon forgotten.
const MOLTEN: f64 = 2.0;
/// The ratio of each level's temperature to the next one's.
const LEVEL_RATIO: f64 = 1.6;
/// A quick cooling is over after this many levels in a row at which no rise was accepted.
const STILL_LEVELS: u32 = 2;
/// `n` is counted at the levels where more than this share of the steps are accepted rises. Below
/// them a quick cooling lags behind its temperature.
const LIVELY: f64 = 0.02;
/// A system is still where this many rises are accepted in `n` steps.
const STILL: f64 = 0.2;
/// It begins to lag where this many are accepted in `√n` steps.
const SLUGGISH: f64 = 0.35;
/// It is fluid where this share of the steps, times `√n`, are accepted rises. Many parts can lock
/// together while rises are still common, and few cannot.
const FLUID: f64 = 0.015;
/// The least, usual and greatest ratio of the hot end to the cold.
const NARROWEST: f64 = 2.5;
const USUAL: f64 = 10.0;
const WIDEST: f64 = 40.0;
/// The coolings have roughly, or fully, settled if their last stays gain less than this share of
/// their spread.
const ROUGHLY: f64 = 0.35;
const FULLY: f64 = 0.05;
/// The hot end, as a multiple of the temperature that the spread gives: in a narrow range, and in a
/// wide one. Too hot costs a little time, and too cold costs the result.
const NARROW_MARGIN: f64 = 1.9;
const WIDE_MARGIN: f64 = 2.5;
/// Where a few large choices decide the result, this many coolings beat one slow one.
const TRIES: u32 = 5;
/// So do up to as many in any run that is long enough to give each part this many rises in each of
/// them, at the rate of the hot end. Beyond that the loss is from the odd trap, and not from haste.
/// A system that settles even in a quick cooling needs fewer.
const AMPLE: f64 = 2000.0;
const AMPLE_IF_SETTLED: f64 = 700.0;
/// Steps that seem to speed up by more than this were held up by something else.
const MOST_SPEED_UP: f64 = 30.0;

/// What the quick coolings saw at one temperature.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Level {
    steps: u64,
    rises: u64,
    stays: u32,
    /// The number of stays that ended at a finite energy, and the sum of those energies.
    finite_stays: u32,
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    energy: f64,
}

impl Level {
    /// The rises that were accepted, for each step.
    fn rate(&self) -> f64 {
        self.rises as f64 / self.steps.max(1) as f64
    }

    fn mean_steps(&self) -> f64 {
        self.steps as f64 / f64::from(self.stays)
    }

    fn mean_energy(&self) -> f64 {
        self.energy / f64::from(self.finite_stays)
    }
}

/// How a quick cooling ended.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct End {
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    energy: f64,
    /// How far the energy fell in the last stay.
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    last_fall: f64,
}

/// The quick coolings of one chain, so far.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Survey {
    estimate: Range,
    /// Hottest first.
    levels: Vec<Level>,
    ends: Vec<End>,
    stays: u64,
    /// The present stay: its level, its steps and rises, and the still levels just before it.
    level: usize,
    steps: u64,
    rises: u64,
    still_levels: u32,
    /// The energy at which it began.
    #[cfg_attr(feature = "serde", serde(with = "crate::checkpoint::bits"))]
    before: f64,
}

impl Survey {
    pub(super) fn new(estimate: Range) -> Self {
        Self {
            estimate,
            levels: Vec::new(),
            ends: Vec::new(),
            stays: 0,
            level: 0,
            steps: 0,
            rises: 0,
            still_levels: 0,
            before: 0.0,
        }
    }

    /// The temperature of the present stay.
    pub(super) fn temperature(&self) -> Temperature {
        Temperature::clamped(self.temperature_at(self.level as f64))
    }

    /// Notes some steps of the present stay.
    pub(super) fn count(&mut self, steps: u64, rises: u64) {
        self.steps += steps;
        self.rises += rises;
    }

    /// Ends a stay at `energy`, and gives the range if it was the last.
    pub(super) fn end_stay(&mut self, energy: f64) -> Option<Range> {
        // The stay is added to what the earlier coolings saw at its level.
        self.levels.resize(self.levels.len().max(self.level + 1), Level::default());
        let level = &mut self.levels[self.level];
        level.steps += self.steps;
        level.rises += self.rises;
        level.stays += 1;
        if energy.is_finite() {
            level.finite_stays += 1;
            level.energy += energy;
        }

        // The next stay is a level colder, or at the top again if this cooling has frozen.
        self.still_levels = if self.rises == 0 { self.still_levels + 1 } else { 0 };
        let is_frozen =
            self.still_levels >= STILL_LEVELS && self.temperature().get() < self.estimate.cold;
        (self.steps, self.rises) = (0, 0);
        self.stays += 1;
        self.level += 1;
        if is_frozen {
            self.ends.push(End { energy, last_fall: self.before - energy });
            (self.level, self.still_levels) = (0, 0);
        }
        self.before = energy;
        let is_over = self.ends.len() >= COOLINGS || self.stays >= MOST_STAYS;
        if is_over { Some(self.range()) } else { None }
    }

    /// The temperature of a level, which may lie between two whole ones.
    fn temperature_at(&self, level: f64) -> f64 {
        MOLTEN * self.estimate.hot / libm::pow(LEVEL_RATIO, level)
    }

    /// The range that all the quick coolings point to.
    fn range(&self) -> Range {
        let frozen = self.temperature_at(self.levels.len() as f64).min(self.estimate.cold);
        let floor = self.mean_of_ends(|end| end.energy);
        if !floor.is_finite() {
            // No cooling has ended, so all that is known is that the end must be colder.
            return Range { frozen, ..self.estimate };
        }

        // The spread means something only if the coolings had stopped falling when they ended.
        let spread = self.mean_of_ends(|end| (end.energy - floor) * (end.energy - floor)).sqrt();
        let last_fall = self.mean_of_ends(|end| end.last_fall);
        // A spread below the coldest temperature is rounding: all ended in the same minimum.
        let has_spread = spread > frozen;
        let has_roughly_settled = has_spread && last_fall < ROUGHLY * spread;
        let has_fully_settled = has_spread && last_fall < FULLY * spread;

        // The rate of rises gives the usual hot end, and the spread gives a second opinion.
        let parts = self.parts(floor);
        let still = self.temperature_at_rate(STILL / parts);
        let sluggish = self.temperature_at_rate(SLUGGISH / parts.sqrt());
        let fluid = self.temperature_at_rate(FLUID * parts.sqrt());
        let usual = sluggish.max(fluid.min(USUAL * still));
        let narrow = self.temperature_at_spread(NARROW_MARGIN * spread, floor);

        // If the spread points higher, the energy has several scales, and the largest freezes long
        // before the rest. Otherwise it can only narrow the range.
        let has_several_scales = has_fully_settled && narrow > usual;
        let hot = if has_several_scales {
            self.temperature_at_spread(WIDE_MARGIN * spread, floor)
        } else if has_roughly_settled {
            narrow.max(NARROWEST * still).min(usual)
        } else {
            usual
        };
        let hot = hot.min(self.estimate.hot);
        let molten = if has_several_scales { self.temperature_at(0.0) } else { self.estimate.hot };

        // A large system that has not settled goes on gaining, slowly, below where it seems still.
        let is_small = has_roughly_settled || fluid < self.estimate.hot;
        let widest = if has_several_scales { WIDEST } else { USUAL };
        let cold = if is_small { still.max(hot / widest) } else { hot / widest };
        let cold = cold.min(hot / NARROWEST);

        // There is a try for each ample share of the rises that a whole cooling would accept.
        let (at_hot, at_cold) = (self.level_at(hot), self.level_at(cold));
        let rises = at_hot.rate() * at_hot.mean_steps() * STAY_PARTS as f64;
        let ample = if has_roughly_settled { AMPLE_IF_SETTLED } else { AMPLE };
        let fewest_tries = if has_several_scales { TRIES } else { 1 };
        let tries = ((rises / (ample * parts)) as u32).clamp(fewest_tries, TRIES);

        // All stays last as many ticks, so their steps show how fast the chain ran.
        let speed_up =
            (at_cold.mean_steps() / at_hot.mean_steps().max(1.0)).clamp(1.0, MOST_SPEED_UP);
        Range { molten, hot, cold, frozen: frozen.min(cold / NARROWEST), tries, speed_up }
    }

    /// The nearest level to a temperature.
    fn level_at(&self, temperature: f64) -> Level {
        let index = libm::log(self.temperature_at(0.0) / temperature) / libm::log(LEVEL_RATIO);
        self.levels.get(index.round() as usize).or(self.levels.last()).copied().unwrap_or_default()
    }

    fn mean_of_ends(&self, value: impl Fn(&End) -> f64) -> f64 {
        self.ends.iter().map(value).sum::<f64>() / self.ends.len() as f64
    }

    /// The number of parts that are free to move, `n`: the largest `U / T` of a lively level.
    fn parts(&self, floor: f64) -> f64 {
        let mut parts: f64 = 1.0;
        for (index, level) in self.levels.iter().enumerate() {
            if level.rate() > LIVELY {
                let excess = level.mean_energy() - floor;
                parts = parts.max(excess / self.temperature_at(index as f64));
            }
        }
        parts
    }

    /// The temperature below which fewer rises than `rate` are accepted.
    fn temperature_at_rate(&self, rate: f64) -> f64 {
        let mut rates: Vec<f64> = self.levels.iter().map(Level::rate).collect();
        // A lull between two scales of energy is not the end.
        for index in (1..rates.len()).rev() {
            rates[index - 1] = rates[index - 1].max(rates[index]);
        }
        self.temperature_at(crossing(&rates, rate))
    }

    /// The temperature at which `T √n`, which is the root of `T U`, is `spread`.
    fn temperature_at_spread(&self, spread: f64, floor: f64) -> f64 {
        let mut spreads = Vec::new();
        for (index, level) in self.levels.iter().enumerate() {
            let excess = (level.mean_energy() - floor).abs();
            spreads.push(self.temperature_at(index as f64).sqrt() * excess.sqrt());
        }
        self.temperature_at(crossing(&spreads, spread))
    }
}

/// The fractional index at which a falling series first drops below `limit`, or else its end.
fn crossing(series: &[f64], limit: f64) -> f64 {
    /// The values fall by factors, so a zero counts as this share of the limit.
    const AS_ZERO: f64 = 1.0 / 16.0;
    match series.iter().position(|&value| value < limit) {
        None => series.len() as f64,
        Some(0) => 0.0,
        Some(below) => {
            // Between two levels the series is taken to fall geometrically.
            let (high, low) = (series[below - 1], series[below].max(AS_ZERO * limit));
            let share = libm::log(high / limit) / libm::log(high / low);
            // A level that had only infinite energies gives NaN, and counts in full.
            (below - 1) as f64 + share.min(1.0)
        }
    }
}
