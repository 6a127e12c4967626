//! Hints, difficulty, and why a puzzle has no solution.
//!
//! A puzzle supplies the reasoning that people use, as the [`Technique`]s of its [`Deduce`]. The
//! rest is shared: picking the easiest step, supposing and refuting, and finding mistakes.

mod deduce;
mod explanation;
mod hint;
mod suppose;
mod walk;
mod wording;

use metropolis_core::Limits;

pub use deduce::{Deduce, Deduction, Difficulty, Technique};
pub use explanation::{Explanation, Step};
pub use hint::{Grade, Hint, HintKind};
pub use walk::Hints;

use crate::marks::Marks;
use crate::search::{GaveUp, Search};

/// Explaining, for every puzzle.
pub trait Explain: Deduce + Search {
    /// The steps from `progress` to the solution, easiest first, and any mistake before them.
    /// Start from [`Rules::clues`](crate::Rules::clues) to see them all.
    ///
    /// The steps end early if there is no solution, or when the rest has several.
    fn hints(&self, progress: &Marks, limits: &Limits) -> Hints<'_, Self> {
        Hints::new(self, progress, limits)
    }

    /// How hard the puzzle is; `None` unless it has exactly one solution.
    ///
    /// # Errors
    /// If a limit is reached.
    fn grade(&self, limits: &Limits) -> Result<Option<Grade>, GaveUp> {
        let mut hints = self.hints(&self.clues(), limits);
        let mut grade = Grade::default();
        for hint in &mut hints {
            grade = grade.with(&hint?);
        }
        Ok(self.is_solved(hints.marks()).then_some(grade))
    }

    /// Why the puzzle has no solution, if plain reasoning from the clues shows it.
    fn obstacle(&self) -> Option<Explanation> {
        suppose::obstacle(self)
    }
}

impl<P: Deduce + Search> Explain for P {}
