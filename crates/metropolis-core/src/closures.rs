//! The easy way in: a state and two closures.

use std::fmt;

use crate::energy::Energy;
use crate::model::Model;
use crate::random::Random;

/// A model from a state, a closure that changes it at random, and a closure for its energy.
///
/// Each step changes a copy of the state and computes its whole energy, so no delta can be wrong.
/// To sample, and not just minimise, every change must be as likely as its reverse.
///
/// ```
/// use metropolis_core::{Annealer, from_fn};
///
/// let queens = from_fn(
///     [0, 1, 2, 3, 4, 5, 6, 7_usize],
///     |rows, random| rows.swap(random.below(8), random.below(8)),
///     |rows| {
///         let pairs = (0..8).flat_map(|a| (0..a).map(move |b| (a, b)));
///         pairs.filter(|&(a, b)| rows[a].abs_diff(rows[b]) == a - b).count() as i32
///     },
/// );
/// assert_eq!(Annealer::new(&queens).target(0).run().energy(), 0);
/// ```
pub fn from_fn<State, Change, Measure, E>(
    start: State,
    change: Change,
    energy: Measure,
) -> FromFn<State, Change, Measure>
where
    State: Clone,
    Change: Fn(&mut State, &mut Random),
    Measure: Fn(&State) -> E,
    E: Energy,
{
    FromFn { start, change, energy }
}

/// The [`Model`] that [`from_fn`] makes.
#[derive(Clone)]
pub struct FromFn<State, Change, Measure> {
    start: State,
    change: Change,
    energy: Measure,
}

impl<State, Change, Measure, E> Model for FromFn<State, Change, Measure>
where
    State: Clone,
    Change: Fn(&mut State, &mut Random),
    Measure: Fn(&State) -> E,
    E: Energy,
{
    type State = State;
    /// The seed of the generator that the change draws from.
    type Move = u64;
    type Energy = E;

    fn start(&self, _: &mut Random) -> State {
        self.start.clone()
    }

    fn energy(&self, state: &State) -> E {
        (self.energy)(state)
    }

    #[inline]
    fn propose(&self, _: &State, random: &mut Random) -> Option<u64> {
        Some(random.seed())
    }

    fn delta(&self, state: &State, seed: u64) -> E {
        let mut changed = state.clone();
        self.apply(&mut changed, seed);
        self.energy(state).change_to(self.energy(&changed))
    }

    #[inline]
    fn apply(&self, state: &mut State, seed: u64) {
        (self.change)(state, &mut Random::new(seed));
    }

    /// The closure may draw from a generator of its own.
    fn is_replayable(&self) -> bool {
        false
    }

    #[inline]
    fn attempt(
        &self,
        state: &mut State,
        energy: E,
        seed: u64,
        _: Option<E>,
        accepts: impl FnOnce(E) -> bool,
    ) -> Option<E> {
        let mut changed = state.clone();
        self.apply(&mut changed, seed);
        let after = self.energy(&changed);
        if !accepts(energy.change_to(after)) {
            return None;
        }
        *state = changed;
        Some(after)
    }
}

impl<State: fmt::Debug, Change, Measure> fmt::Debug for FromFn<State, Change, Measure> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromFn").field("start", &self.start).finish_non_exhaustive()
    }
}
