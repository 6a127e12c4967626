//! The trait that describes a problem to the engine.

use crate::energy::Energy;
use crate::energy::sealed::Arithmetic;
use crate::moment::Moment;
use crate::random::Random;

/// A state space, its moves and its energy.
///
/// The model is immutable and shared between chains. Whatever changes belongs in the
/// [`State`](Self::State), along with any counts that make deltas cheap. For a quicker start, see
/// [`from_fn`](crate::from_fn) and [`Tentative`](crate::Tentative).
///
/// Mark `propose`, `delta` and `apply` as `#[inline]`. They then become part of the engine's loop,
/// and are compiled for the best instructions that the processor has. Test them with
/// [`check_deltas`](crate::check_deltas).
pub trait Model {
    /// One configuration of the system.
    type State: Clone;
    /// A small description of a change to a state.
    type Move: Copy;
    /// The type of energies and their differences.
    type Energy: Energy;

    /// A state to start from.
    fn start(&self, random: &mut Random) -> Self::State;

    /// The energy of a state, from scratch. The engine calls this rarely.
    fn energy(&self, state: &Self::State) -> Self::Energy;

    /// Draws a move.
    ///
    /// Return `None` when the draw is not a possible move, and the step stays put. Drawing again
    /// instead would favour states with few moves, and bias the samples.
    fn propose(&self, state: &Self::State, random: &mut Random) -> Option<Self::Move>;

    /// The energy after `step` less the energy before it.
    ///
    /// A float delta that is NaN or positive infinity is never accepted.
    fn delta(&self, state: &Self::State, step: Self::Move) -> Self::Energy;

    /// Makes the move. The result must depend on the arguments alone, unless the model says that it
    /// [is not replayable](Self::is_replayable).
    fn apply(&self, state: &mut Self::State, step: Self::Move);

    /// Draws a move, knowing the step's number, the temperature and the recent acceptance. Chains
    /// call this, and [`propose`](Self::propose) serves where there is no temperature yet.
    ///
    /// Samples keep their distribution if the move depends on the temperature, or on the step's
    /// number, provided that each step alone is a fair proposal and the steps together reach every
    /// state. They are biased if it depends on the acceptance, which is for minimising only.
    #[inline(always)]
    fn propose_at(
        &self,
        state: &Self::State,
        moment: Moment,
        random: &mut Random,
    ) -> Option<Self::Move> {
        let _ = moment;
        self.propose(state, random)
    }

    /// Whether a list of moves can be applied again to an earlier state, with no calls of `propose`
    /// or `delta` in between. That is how the best state is kept without copying it.
    ///
    /// Say `false` if a move is left in scratch space, and each new best state is copied instead.
    fn is_replayable(&self) -> bool {
        true
    }

    /// Like [`delta`](Self::delta), but free to give up with `None` once the delta is sure to
    /// exceed `limit`, in which case the move would have been turned down anyway.
    #[inline(always)]
    fn delta_within(
        &self,
        state: &Self::State,
        step: Self::Move,
        limit: Self::Energy,
    ) -> Option<Self::Energy> {
        let _ = limit;
        Some(self.delta(state, step))
    }

    /// The logarithm of the Hastings ratio, `ln q(new → old) − ln q(old → new)`, where `q` is the
    /// chance of a proposal. It is zero for symmetric proposals, and is not scaled by the
    /// temperature.
    #[inline(always)]
    fn log_hastings(&self, state: &Self::State, step: Self::Move) -> f64 {
        let _ = (state, step);
        0.0
    }

    /// Prices a move, makes it if the engine `accepts` its delta, and then gives the new energy.
    /// Not public API: it lets this crate's own models price a move by making it.
    #[doc(hidden)]
    #[inline(always)]
    fn attempt(
        &self,
        state: &mut Self::State,
        energy: Self::Energy,
        step: Self::Move,
        limit: Option<Self::Energy>,
        accepts: impl FnOnce(Self::Energy) -> bool,
    ) -> Option<Self::Energy>
    where
        Self: Sized,
    {
        let delta = match limit {
            Some(limit) => self.delta_within(state, step, limit)?,
            None => self.delta(state, step),
        };
        if !accepts(delta) {
            return None;
        }
        self.apply(state, step);
        Some(energy.plus(delta))
    }
}
