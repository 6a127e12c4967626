//! The loop that goes from one event to the next.
//!
//! An *event* is a step that might move: one in a near band that draws a move cheap enough for that
//! band, or any far one. The steps between two events are all turned down, and their number is
//! geometric.

use fearless_simd::Simd;

use super::bands::{Bands, NEAR_BANDS};
use super::census::Census;
use super::{Neighbourhood, wait};
use crate::chain::{BLOCK, Chain, is_rise};
use crate::energy::sealed::Arithmetic;
use crate::energy::{Energy, is_lower};
use crate::lanes::{InLanes, with_best_lanes};
use crate::random::Random;

/// A guess for the first block, by which a small model starts by skipping and a large one does not.
const FIRST_STEPS_PER_MOVE: f64 = 32.0;

/// What a chain has worked out about the steps to come. It follows from the state and the
/// temperature, so a checkpoint need not hold it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Forecast {
    bands: Option<Bands>,
    census: Census,
    /// The chance that a step is an event in each near band or an earlier one, and then in any.
    chances: [f64; NEAR_BANDS + 1],
    /// Whether the census and the chances are of the present state and bands.
    pub(crate) is_current: bool,
}

/// Takes up to `steps` steps, and returns the rises among them; or `None` if plain steps are
/// faster.
pub(super) fn batch<M: Neighbourhood>(
    chain: &mut Chain<'_, M>,
    steps: u64,
    target: Option<M::Energy>,
) -> Option<u64> {
    let (model, temperature) = (chain.model, chain.temperature());
    // The choice goes by the last whole block, so it does not depend on where a batch begins.
    let steps_per_move = match chain.steps {
        ..BLOCK => FIRST_STEPS_PER_MOVE,
        _ => BLOCK as f64 / chain.moves.in_last_block as f64,
    };
    if steps_per_move <= model.break_even() {
        return None;
    }
    let forecast = &mut chain.forecast;
    let bands = match forecast.bands {
        Some(bands) if bands.temperature == temperature.get() => bands,
        _ => {
            forecast.is_current = false;
            *forecast.bands.insert(Bands::new(temperature, model.unit(), model.proposals()))
        }
    };
    // The far steps alone may be too many, if the unit is much too small for this temperature.
    let is_worth_it = bands.far_chance * model.break_even() < 1.0;
    if is_worth_it { Some(with_best_lanes(Batch { chain, bands, steps, target })) } else { None }
}

/// The work of one batch, so that it can be compiled for the best vector instructions.
struct Batch<'c, 'm, M: Neighbourhood> {
    chain: &'c mut Chain<'m, M>,
    bands: Bands,
    steps: u64,
    target: Option<M::Energy>,
}

impl<M: Neighbourhood> InLanes for Batch<'_, '_, M> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> u64 {
        let Self { chain, bands, steps, target } = self;
        let model = chain.model;
        let end = chain.steps + steps;
        let mut rises = 0;
        loop {
            if !chain.forecast.is_current {
                chain.forecast.update(simd, model.prices(simd, &mut chain.state), &bands);
            }
            // An event that is not yet due is kept, so that the path does not depend on the
            // batches.
            let due = match chain.next_event.take() {
                Some(due) => due,
                None => {
                    let chance = chain.forecast.chances[NEAR_BANDS];
                    chain.steps.saturating_add(wait::draw(chance, &mut chain.random))
                }
            };
            if due >= end {
                chain.steps = end;
                chain.next_event = Some(due);
                return rises;
            }
            chain.steps = due + 1;

            // An event that makes no move leaves the forecast good, and costs no pricing.
            let Some((step, delta)) = event(chain, &bands) else { continue };
            model.apply(&mut chain.state, step);
            chain.forecast.is_current = false;

            // From here on it is the bookkeeping of a plain step.
            chain.moves.all += 1;
            chain.best.note(step);
            rises += u64::from(is_rise(delta, bands.temperature));
            let (before, after) = (chain.energy, chain.energy.plus(delta));
            chain.energy = if M::Energy::IS_EXACT { after } else { chain.checked(before, after) };
            if is_lower(chain.energy, chain.best.energy()) {
                std::hint::cold_path();
                if chain.best.record(chain.energy) {
                    chain.best.copy(&chain.state);
                    // A journal has begun, and the chain must note where it stands.
                    return rises;
                } else if chain.has_reached(target) {
                    return rises;
                }
            }
        }
    }
}

/// The move that an event makes, if any, and its delta.
#[inline(always)]
fn event<M: Neighbourhood>(
    chain: &mut Chain<'_, M>,
    bands: &Bands,
) -> Option<(M::Move, M::Energy)> {
    let Chain { model, state, random, forecast, .. } = chain;
    let band = forecast.band(random);
    random.refill();
    let step = if band < NEAR_BANDS {
        // The step is known to have drawn one of the band's members, and each is as likely.
        let rank = random.below(forecast.census.totals[band] as usize);
        model.move_in(state, forecast.census.lane(band, rank as u32))?
    } else {
        model.propose(state, random)?
    };
    // A price is only a lower bound, so the true delta decides.
    let delta = model.delta(state, step);
    bands.allows(band, delta.to_f64(), random).then_some((step, delta))
}

impl Forecast {
    /// Counts the members of each band, and from those the chances of an event.
    #[inline(always)]
    fn update<S: Simd>(&mut self, simd: S, prices: &[i8], bands: &Bands) {
        self.census.take(simd, prices, bands.tops);
        let mut chance = 0.0;
        for band in 0..NEAR_BANDS {
            chance += bands.near_chances[band] * f64::from(self.census.totals[band]);
            self.chances[band] = chance;
        }
        self.chances[NEAR_BANDS] = chance + bands.far_chance;
        self.is_current = true;
    }

    /// Draws the band of an event.
    #[inline(always)]
    fn band(&self, random: &mut Random) -> usize {
        let draw = random.unit() * self.chances[NEAR_BANDS];
        // The chances are cumulative, so the band is the number of them that the draw has passed.
        self.chances[..NEAR_BANDS].iter().filter(|&&chance| chance <= draw).count()
    }
}
