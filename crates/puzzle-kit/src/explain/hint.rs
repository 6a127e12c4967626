//! One step of a walk-through, and the sum of them.

use std::fmt;

use super::deduce::Difficulty;
use super::explanation::{Explanation, Step};
use super::wording::Wording;
use crate::grid::Cell;
use crate::marks::Mark;

/// What sort of step a hint is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HintKind {
    /// Marks in the progress that must be taken back.
    Mistake,
    /// A direct deduction.
    Deduction,
    /// A guess that leads to a contradiction in this many further steps.
    Supposition(usize),
    /// A fact that only the search could establish.
    Trial,
}

/// One step towards the solution. It prints as a sentence, or several for a supposition.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hint {
    pub(super) kind: HintKind,
    pub(super) difficulty: Difficulty,
    /// Its share of the [score](Grade::score).
    pub(super) effort: u32,
    pub(super) wording: Wording,
    pub(super) marks: Vec<Mark>,
    pub(super) cells: Vec<Cell>,
}

impl Hint {
    /// What sort of step it is.
    pub fn kind(&self) -> HintKind {
        self.kind
    }

    /// How hard it is to see.
    pub fn difficulty(&self) -> Difficulty {
        self.difficulty
    }

    /// The marks to make, or for a mistake the marks to take back.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// The cells of those marks.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The cells that the reasoning looks at.
    pub fn evidence(&self) -> &[Cell] {
        &self.wording.reason.cells
    }

    /// The sentence that says where to look and why, and keeps back the answer.
    pub fn reason(&self) -> &Explanation {
        &self.wording.reason
    }

    /// The lines of a supposition, or the cases of an argument. A plain deduction has none.
    pub fn steps(&self) -> &[Step] {
        &self.wording.reason.steps
    }

    /// The sentence that gives the answer.
    pub fn conclusion(&self) -> &str {
        &self.wording.conclusion
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.wording.whole)
    }
}

/// How hard a puzzle is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Grade {
    difficulty: Difficulty,
    score: u32,
}

impl Grade {
    /// The hardest reasoning that the puzzle needs.
    pub fn difficulty(&self) -> Difficulty {
        self.difficulty
    }

    /// A finer measure, for ranking puzzles of one kind and size: the sum over all marks of a
    /// weight that grows with the reasoning, and with the share of the board that was still open.
    /// The weights may change between releases.
    pub fn score(&self) -> u32 {
        self.score
    }

    /// This grade with one more step counted.
    #[must_use]
    pub fn with(self, hint: &Hint) -> Self {
        Self {
            difficulty: self.difficulty.max(hint.difficulty),
            score: self.score.saturating_add(hint.effort),
        }
    }
}

impl Default for Grade {
    /// The grade of no steps at all.
    fn default() -> Self {
        Self { difficulty: Difficulty::Easy, score: 0 }
    }
}
