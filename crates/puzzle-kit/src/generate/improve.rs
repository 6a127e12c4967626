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
        let model = Costed { start: self, cost };
        let annealer =
            Annealer::new(&model).seed(random.below(u32::MAX as usize) as u64).schedule(schedule);
        annealer.steps(steps as u64).batch(1).target(0).limits(limits.clone()).run().into_state().0
    }
}

struct Costed<D, F> {
    start: D,
    cost: F,
}

impl<D: Design, F: Fn(&D) -> i32> Model for Costed<D, F> {
    /// The design and its cost.
    type State = (D, i32);
    /// The edit and its delta, so that the cost is computed only once.
    type Move = (D::Edit, i32);
    type Energy = i32;

    fn start(&self, _: &mut Random) -> (D, i32) {
        (self.start.clone(), (self.cost)(&self.start))
    }

    fn energy(&self, (design, _): &(D, i32)) -> i32 {
        (self.cost)(design)
    }

    fn propose(&self, (design, cost): &(D, i32), random: &mut Random) -> Option<Self::Move> {
        let (edit, mut edited) = (design.suggest(random)?, design.clone());
        edited.make(edit);
        Some((edit, (self.cost)(&edited) - cost))
    }

    fn delta(&self, _: &(D, i32), (_, delta): Self::Move) -> i32 {
        delta
    }

    fn apply(&self, (design, cost): &mut (D, i32), (edit, delta): Self::Move) {
        design.make(edit);
        *cost += delta;
    }
}
