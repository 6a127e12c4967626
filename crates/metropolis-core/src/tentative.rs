//! The middle way: moves that own their data, or that are priced by making them.

use crate::energy::Energy;
use crate::energy::sealed::Arithmetic;
use crate::model::Model;
use crate::random::Random;

/// A problem whose moves are not `Copy`, or whose deltas are known only by doing and undoing.
/// Wrap it in [`InPlace`] to get a [`Model`].
///
/// Each proposal is followed by [`accept`](Self::accept) or [`reject`](Self::reject). Either make
/// the move in `accept`, or make it in `propose` and undo it in `reject`. To sample, and not just
/// minimise, every move must be as likely as its reverse.
///
/// ```
/// use metropolis_core::{Annealer, InPlace, Random, Tentative, check_deltas};
///
/// /// Sorts numbers by shuffling a few at a time.
/// struct Sorting;
///
/// fn misplacement(numbers: &[i32], first: usize) -> i32 {
///     numbers.iter().zip(first as i32..).map(|(number, place)| (number - place).pow(2)).sum()
/// }
///
/// impl Tentative for Sorting {
///     type State = Vec<i32>;
///     type Move = (usize, Vec<i32>); // where the shuffle was, and what stood there
///     type Energy = i32;
///
///     fn start(&self, _: &mut Random) -> Vec<i32> {
///         (0..30).rev().collect()
///     }
///     fn energy(&self, numbers: &Vec<i32>) -> i32 {
///         misplacement(numbers, 0)
///     }
///     fn propose(
///         &self,
///         numbers: &mut Vec<i32>,
///         random: &mut Random,
///     ) -> Option<(Self::Move, i32)> {
///         let first = random.below(numbers.len() - 2);
///         let run = &mut numbers[first..first + 3];
///         let before = run.to_vec();
///         random.shuffle(run);
///         let delta = misplacement(run, first) - misplacement(&before, first);
///         Some(((first, before), delta))
///     }
///     fn reject(&self, numbers: &mut Vec<i32>, (first, before): Self::Move) {
///         numbers[first..first + 3].copy_from_slice(&before);
///     }
/// }
///
/// let model = InPlace::new(Sorting);
/// check_deltas(&model, 0, 1_000)?;
/// assert!(Annealer::new(&model).target(0).run().state().is_sorted());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Tentative {
    /// One configuration of the system.
    type State: Clone;
    /// Whatever is needed to finish a move, or to take it back.
    type Move;
    /// The type of energies and their differences.
    type Energy: Energy;

    /// A state to start from.
    fn start(&self, random: &mut Random) -> Self::State;

    /// The energy of a state, from scratch.
    fn energy(&self, state: &Self::State) -> Self::Energy;

    /// Draws a move from `random`, and gives it with its delta. `None` is a step that stays put,
    /// and must leave the state as it was.
    fn propose(
        &self,
        state: &mut Self::State,
        random: &mut Random,
    ) -> Option<(Self::Move, Self::Energy)>;

    /// Finishes the move that was just proposed. By default there is nothing left to do.
    fn accept(&self, state: &mut Self::State, step: Self::Move) {
        let _ = (state, step);
    }

    /// Takes back the move that was just proposed. By default there is nothing to undo.
    fn reject(&self, state: &mut Self::State, step: Self::Move) {
        let _ = (state, step);
    }
}

/// The [`Model`] of a [`Tentative`] problem. A step copies no state.
#[derive(Debug, Clone)]
pub struct InPlace<T>(T);

impl<T: Tentative> InPlace<T> {
    /// Wraps a problem.
    pub fn new(problem: T) -> Self {
        Self(problem)
    }

    /// The problem.
    pub fn problem(&self) -> &T {
        &self.0
    }
}

impl<T: Tentative> Model for InPlace<T> {
    type State = T::State;
    /// The seed from which the problem's own move can be drawn again.
    type Move = u64;
    type Energy = T::Energy;

    fn start(&self, random: &mut Random) -> T::State {
        self.0.start(random)
    }

    fn energy(&self, state: &T::State) -> T::Energy {
        self.0.energy(state)
    }

    #[inline]
    fn propose(&self, _: &T::State, random: &mut Random) -> Option<u64> {
        Some(random.seed())
    }

    fn delta(&self, state: &T::State, seed: u64) -> T::Energy {
        // Proposing may change the state, hence the copy. A plain step uses `attempt` instead.
        match self.0.propose(&mut state.clone(), &mut Random::new(seed)) {
            Some((_, delta)) => delta,
            None => T::Energy::from_byte(0),
        }
    }

    fn apply(&self, state: &mut T::State, seed: u64) {
        if let Some((step, _)) = self.0.propose(state, &mut Random::new(seed)) {
            self.0.accept(state, step);
        }
    }

    #[inline]
    fn attempt(
        &self,
        state: &mut T::State,
        energy: T::Energy,
        seed: u64,
        _: Option<T::Energy>,
        accepts: impl FnOnce(T::Energy) -> bool,
    ) -> Option<T::Energy> {
        let (step, delta) = self.0.propose(state, &mut Random::new(seed))?;
        if !accepts(delta) {
            self.0.reject(state, step);
            return None;
        }
        self.0.accept(state, step);
        Some(energy.plus(delta))
    }
}
