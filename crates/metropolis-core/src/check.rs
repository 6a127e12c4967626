//! Holding a model's deltas against its full energy.

use crate::energy::sealed::Arithmetic;
use crate::energy::{Energy, agree, largest_finite};
use crate::model::Model;
use crate::moment::Moment;
use crate::random::Random;
use crate::temperature::Temperature;

/// In steps: the walk roams and descends by turns, so that it sees both typical and low states.
const PHASE_STEPS: u64 = 256;

/// A way in which a model contradicts itself.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Mismatch<Move, Energy> {
    /// [`Model::delta`] disagrees with [`Model::energy`], or [`Model::apply`] does something else.
    #[error(
        "step {index}: the delta of {step:?} is {claimed}, but the energy went from {before} to \
         {after}"
    )]
    #[non_exhaustive]
    Delta {
        /// How many proposals came before this one.
        index: u64,
        /// The move at fault.
        step: Move,
        /// What `delta` returned.
        claimed: Energy,
        /// The full energy before the move.
        before: Energy,
        /// The full energy after it.
        after: Energy,
    },
    /// [`Model::delta_within`] gave a wrong delta, or gave up on one within the limit.
    #[error(
        "step {index}: the delta of {step:?} is {delta}, but with a limit of {limit} it came out \
         as {claimed:?}"
    )]
    #[non_exhaustive]
    EarlyRejection {
        /// How many proposals came before this one.
        index: u64,
        /// The move at fault.
        step: Move,
        /// The true delta.
        delta: Energy,
        /// The limit that `delta_within` was given.
        limit: Energy,
        /// What it returned.
        claimed: Option<Energy>,
    },
    /// Turning a move down changed the energy: [`Tentative::reject`](crate::Tentative::reject) does
    /// not undo it.
    #[error("step {index}: a move was turned down, but the energy went from {before} to {after}")]
    #[non_exhaustive]
    Undo {
        /// How many proposals came before this one.
        index: u64,
        /// The full energy before the move.
        before: Energy,
        /// The full energy after it was turned down.
        after: Energy,
    },
    /// The same moves led elsewhere when they were applied again, as those kept in scratch space
    /// do. See [`Model::is_replayable`].
    #[error(
        "step {index}: the moves so far led to an energy of {walked}, but to {replayed} when \
        applied again; if they are kept in scratch space, say that the model is not replayable"
    )]
    #[non_exhaustive]
    Replay {
        /// How many proposals came before the last one.
        index: u64,
        /// The full energy that the moves led to.
        walked: Energy,
        /// The one that they led to the second time.
        replayed: Energy,
    },
    /// The starting state's energy is NaN, so no delta can be checked.
    #[error("the energy of the starting state is not a number")]
    NotANumber,
}

/// Walks for `steps` proposals, and checks the delta of each against the energy from scratch.
///
/// Integers must agree exactly, and floats to about a thousand roundings of the energy. A delta
/// that is NaN or positive infinity forbids its move, and is not checked. The walk also checks that
/// moves can be replayed, and that rejected ones leave no trace.
///
/// # Errors
/// Names the first move that disagrees, with both values.
pub fn check_deltas<M: Model>(
    model: &M,
    seed: u64,
    steps: u64,
) -> Result<(), Mismatch<M::Move, M::Energy>> {
    let mut random = Random::new(seed);
    let mut state = model.start(&mut random);
    let mut before = model.energy(&state);
    if before.to_f64().is_nan() {
        return Err(Mismatch::NotANumber);
    }
    // A twin is given only the moves that are made, as the replay of a journal would be.
    let mut twin = model.is_replayable().then(|| state.clone());
    // An energy near zero may be a sum of large terms, so rounding is judged by the largest seen.
    let mut scale = 0.0_f64;
    for index in 0..steps {
        let Some(step) = draw(model, &state, index, &mut random) else { continue };
        let delta = model.delta(&state, step);
        if delta.to_f64() == f64::INFINITY || delta.to_f64().is_nan() {
            continue;
        }

        // The delta must be what the move does to the energy.
        let mut next = state.clone();
        model.apply(&mut next, step);
        let after = model.energy(&next);
        scale = largest_finite(scale, &[before, after]);
        if before.to_f64().is_finite() && !agree(delta, after.minus(before), scale) {
            return Err(Mismatch::Delta { index, step, claimed: delta, before, after });
        }

        // Under a limit it must be the same, unless it is over the limit and is given up.
        let limit = limit_near(delta, scale, &mut random);
        let claimed = model.delta_within(&state, step, limit);
        let is_right = match claimed {
            Some(claimed) => agree(claimed, delta, scale),
            None => delta > limit || (!M::Energy::IS_EXACT && agree(delta, limit, scale)),
        };
        if !is_right {
            return Err(Mismatch::EarlyRejection { index, step, delta, limit, claimed });
        }

        // A move that is made must replay, and one that is turned down must leave no trace.
        let roams = (index / PHASE_STEPS).is_multiple_of(2);
        if roams || after <= before {
            (state, before) = (next, after);
            if let Some(twin) = &mut twin {
                model.apply(twin, step);
                let replayed = model.energy(twin);
                if !agree(replayed, after, scale) {
                    return Err(Mismatch::Replay { index, walked: after, replayed });
                }
            }
        } else {
            model.attempt(&mut state, before, step, None, |_| false);
            let after = model.energy(&state);
            if !agree(after, before, scale) {
                return Err(Mismatch::Undo { index, before, after });
            }
        }
    }
    Ok(())
}

/// One of five limits: the delta itself, or half or all of its size to either side.
fn limit_near<E: Energy>(delta: E, scale: f64, random: &mut Random) -> E {
    // A float delta of nearly zero still gets limits that rounding can tell from it.
    let spread = delta.to_f64().abs().max(scale * E::EPSILON.sqrt());
    let halves = random.below(5) as f64 - 2.0;
    E::from_limit(delta.to_f64() + spread * halves / 2.0)
}

/// A move from each kind of proposal by turns, with a phase that roams and one that descends.
fn draw<M: Model>(model: &M, state: &M::State, step: u64, random: &mut Random) -> Option<M::Move> {
    if (step / (2 * PHASE_STEPS)).is_multiple_of(2) {
        let moment =
            Moment { step, temperature: Temperature::clamped(1.0), recent_acceptance: 0.5 };
        model.propose_at(state, moment, random)
    } else {
        model.propose(state, random)
    }
}
