//! The trait that describes a problem to the engine.

use crate::energy::Energy;
use crate::random::Random;

/// A state space, its moves and its energy.
///
/// The model is immutable and shared between chains. Whatever changes belongs in the
/// [`State`](Self::State), along with any counts or scratch space that make deltas cheap.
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

    /// Makes the move. The result must depend on the arguments alone.
    fn apply(&self, state: &mut Self::State, step: Self::Move);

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
}
