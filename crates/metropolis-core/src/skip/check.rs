//! Holding a model's prices against its deltas.

use fearless_simd::{Level, Simd, dispatch};

use super::Neighbourhood;
use crate::chain::Chain;
use crate::energy::Energy;
use crate::lanes::{InLanes, with_best_lanes};
use crate::random::Random;
use crate::temperature::Temperature;

/// No chain draws a lane with this price or more.
const NEVER_DRAWN: i8 = 64;
/// In units: the states are taken at each of these temperatures by turns.
const TEMPERATURES: [f64; 3] = [10.0, 1.0, 0.2];
/// In steps: the walk from one state that is checked to the next.
const STEPS_BETWEEN_STATES: u64 = 100;

/// A way in which a [`Neighbourhood`] would make a chain stray from the plain one.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PriceMismatch {
    /// A move would be drawn too seldom.
    #[error("lane {lane} has a price of {price}, but its delta is only {units} units")]
    #[non_exhaustive]
    TooHigh {
        /// The move's lane.
        lane: usize,
        /// What the lane says.
        price: i8,
        /// The move's delta, divided by the unit.
        units: f64,
    },
    /// A move would never be drawn.
    #[error("a move with a delta of {0} was proposed, but no lane has such a move")]
    Unlisted(f64),
    /// The steps would be miscounted.
    #[error("more lanes may be drawn than there are proposals")]
    TooManyLanes,
    /// The proposals are not symmetric.
    #[error("the move in lane {0} has a Hastings ratio")]
    Hastings(usize),
    /// A seed would not take the same path everywhere.
    #[error("the prices depend on the instruction set")]
    NotPortable,
}

/// Checks every lane of a model, at this many `states` along a walk that is hot and cold by turns.
///
/// # Errors
/// With the first fault that it finds.
pub fn check_prices<M: Neighbourhood>(
    model: &M,
    seed: u64,
    states: u64,
) -> Result<(), PriceMismatch> {
    let mut random = Random::stream(seed, 1);
    let mut chain = Chain::new(model, Temperature::ZERO, Random::new(seed));
    for (_, units) in (0..states).zip(TEMPERATURES.into_iter().cycle()) {
        check_state(model, &mut chain.state, &mut random)?;
        chain.set_temperature(Temperature::clamped(units * model.unit()));
        chain.advance(STEPS_BETWEEN_STATES);
    }
    Ok(())
}

/// Checks the prices of one state: as a whole, lane by lane, and against the proposals.
fn check_state<M: Neighbourhood>(
    model: &M,
    state: &mut M::State,
    random: &mut Random,
) -> Result<(), PriceMismatch> {
    let prices = with_best_lanes(Prices { model, state });
    if prices != dispatch!(Level::baseline(), simd => Prices { model, state }.run(simd)) {
        return Err(PriceMismatch::NotPortable);
    }
    if prices.iter().filter(|&&price| price < NEVER_DRAWN).count() > model.proposals() {
        return Err(PriceMismatch::TooManyLanes);
    }

    let mut listed = Vec::new();
    for (lane, &price) in prices.iter().enumerate() {
        let Some(step) = model.move_in(state, lane) else { continue };
        let delta = model.delta(state, step).to_f64();
        let units = delta / model.unit();
        // A price may be too low. Nor need it be negative, since every band takes a free move.
        if f64::from(price.min(NEVER_DRAWN)) > units.max(0.0) {
            return Err(PriceMismatch::TooHigh { lane, price, units });
        } else if model.log_hastings(state, step) != 0.0 {
            return Err(PriceMismatch::Hastings(lane));
        }
        listed.push(delta);
    }

    // Moves cannot be compared, so they are known by their deltas.
    listed.sort_by(f64::total_cmp);
    for _ in 0..model.proposals() {
        let Some(step) = model.propose(state, random) else { continue };
        let delta = model.delta(state, step).to_f64();
        let needs_lane = delta / model.unit() < f64::from(NEVER_DRAWN);
        if needs_lane && listed.binary_search_by(|other| other.total_cmp(&delta)).is_err() {
            return Err(PriceMismatch::Unlisted(delta));
        }
    }
    Ok(())
}

/// The work of pricing a state, so that it can be done with any instructions.
struct Prices<'a, M: Neighbourhood> {
    model: &'a M,
    state: &'a mut M::State,
}

impl<M: Neighbourhood> InLanes for Prices<'_, M> {
    type Output = Vec<i8>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<i8> {
        self.model.prices(simd, self.state).to_vec()
    }
}
