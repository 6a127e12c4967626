//! Annealing a design whose every evaluation means solving a puzzle.

use metropolis_core::{Annealer, Limits, Model, Random, Schedule};

/// A cost so high that no step of annealing ever pays it.
pub const FORBIDDEN: i32 = 1_000_000;

/// Something to improve by small edits, such as region borders or a set of clues.
pub trait Design: Clone {
    /// A small change.
    type Edit: Copy;

    /// Draws an edit, or `None` if the draw is not a possible one.
    fn suggest(&self, random: &mut Random) -> Option<Self::Edit>;

    /// Makes an edit.
    fn make(&mut self, edit: Self::Edit);

    /// The cheapest design that `steps` steps of annealing find. It stops early at a cost of zero.
    #[must_use]
    fn improve(
        self,
        cost: impl Fn(&Self) -> i32,
        steps: usize,
        schedule: Schedule,
        random: &mut Random,
        limits: &Limits,
    ) -> Self {
        let model = DesignModel { start: self, cost };
        let seed = random.below(u32::MAX as usize) as u64;
        // Steps are so few and slow that each is a batch, at a temperature of its own.
        let annealer =
            Annealer::new(&model).seed(seed).schedule(schedule).steps(steps as u64).batch(1);
        annealer.target(0).limits(limits.clone()).run().into_state().design
    }
}

/// A design as the engine sees it, with its cost for the energy.
struct DesignModel<D, F> {
    start: D,
    cost: F,
}

#[derive(Clone)]
struct CostedDesign<D> {
    design: D,
    cost: i32,
}

/// An edit carries its change of cost, so that the cost is computed only once.
#[derive(Clone, Copy)]
struct CostedEdit<E> {
    edit: E,
    delta: i32,
}

impl<D: Design, F: Fn(&D) -> i32> Model for DesignModel<D, F> {
    type State = CostedDesign<D>;
    type Move = CostedEdit<D::Edit>;
    type Energy = i32;

    fn start(&self, _: &mut Random) -> Self::State {
        CostedDesign { design: self.start.clone(), cost: (self.cost)(&self.start) }
    }

    fn energy(&self, state: &Self::State) -> i32 {
        (self.cost)(&state.design)
    }

    fn propose(&self, state: &Self::State, random: &mut Random) -> Option<Self::Move> {
        let edit = state.design.suggest(random)?;
        let mut edited = state.design.clone();
        edited.make(edit);
        Some(CostedEdit { edit, delta: (self.cost)(&edited) - state.cost })
    }

    fn delta(&self, _: &Self::State, change: Self::Move) -> i32 {
        change.delta
    }

    fn apply(&self, state: &mut Self::State, change: Self::Move) {
        state.design.make(change.edit);
        state.cost += change.delta;
    }
}
