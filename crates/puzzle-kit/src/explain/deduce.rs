//! The reasoning that a puzzle supplies.

use std::fmt;

use super::explanation::Explanation;
use crate::marks::{Mark, Marks};
use crate::rules::Rules;

/// The hardest kind of reasoning that a puzzle needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Difficulty {
    /// One rule in one place at a time.
    Easy,
    /// Several places weighed together, or a guess that fails at once.
    Medium,
    /// Counting over much of the board, and longer "suppose, then" chains.
    Hard,
}

impl fmt::Display for Difficulty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Hard => "hard",
        })
    }
}

/// A puzzle that can be reasoned about as people do.
pub trait Deduce: Rules {
    /// Why a deduction holds. It is put into words only when somebody is to read it.
    type Reason: 'static;

    /// The techniques, easiest first.
    const TECHNIQUES: &'static [Technique<Self>];

    /// Whether a board shows the marks that say no.
    const SHOWS_NO: bool = true;

    /// A reason as a clause, with every cell that it depends on.
    fn explain(&self, reason: &Self::Reason) -> Explanation;

    /// A reason as a reader is to see it, given the marks `before` it and the `marks` that it
    /// yields, which are none for a contradiction. It may draw on the position, and may
    /// [settle only some](Explanation::settling) of the marks; it is then asked about the rest.
    fn argue(&self, reason: &Self::Reason, before: &Marks, marks: &[Mark]) -> Explanation {
        let _ = (before, marks);
        self.explain(reason)
    }

    /// Marks as a clause, such as "r1c2 is shaded".
    fn describe(&self, marks: &[Mark]) -> String;

    /// The open sites to try first when nothing follows directly.
    fn worth_supposing(&self, marks: &Marks) -> Vec<usize> {
        marks.sites_with(None).collect()
    }

    /// What follows from `marks` by the techniques up to `level`.
    fn consequences(&self, mut marks: Marks, level: Difficulty) -> Marks {
        while let Some((_, deductions)) = easiest(self, &marks, level) {
            let open = marks.count(None);
            for deduction in deductions {
                marks.extend(deduction.marks);
            }
            // Only contradictions were found, and they would be found again for ever.
            if marks.count(None) == open {
                break;
            }
        }
        marks
    }
}

type Deductions<P> = Vec<Deduction<<P as Deduce>::Reason>>;

/// One way of reasoning.
#[derive(Debug)]
pub struct Technique<P: Deduce> {
    pub(super) difficulty: Difficulty,
    pub(super) effort: u32,
    find: fn(&P, &Marks) -> Deductions<P>,
}

impl<P: Deduce> Technique<P> {
    /// `find` lists all that the technique yields from some marks, the plainest first. `effort` is
    /// its weight in a puzzle's [score](super::Grade::score).
    pub const fn new(
        difficulty: Difficulty,
        effort: u32,
        find: fn(&P, &Marks) -> Vec<Deduction<P::Reason>>,
    ) -> Self {
        Self { difficulty, effort, find }
    }
}

/// The first technique up to `level` that yields anything, and what it yields.
pub(super) fn easiest<P: Deduce>(
    puzzle: &P,
    marks: &Marks,
    level: Difficulty,
) -> Option<(&'static Technique<P>, Deductions<P>)> {
    for technique in P::TECHNIQUES {
        if technique.difficulty <= level {
            let found = (technique.find)(puzzle, marks);
            if !found.is_empty() {
                return Some((technique, found));
            }
        }
    }
    None
}

/// New marks and the reason for them, or a reason why the marks so far cannot be right.
#[derive(Debug, Clone)]
pub struct Deduction<Reason> {
    pub(super) reason: Reason,
    /// Empty for a contradiction.
    pub(super) marks: Vec<Mark>,
}

impl<Reason> Deduction<Reason> {
    /// A deduction about open sites; `None` if there are no marks.
    pub fn new(reason: Reason, marks: impl IntoIterator<Item = Mark>) -> Option<Self> {
        let marks: Vec<_> = marks.into_iter().collect();
        if marks.is_empty() { None } else { Some(Self { reason, marks }) }
    }

    /// A contradiction that the plain rule checker would not see.
    pub fn contradiction(reason: Reason) -> Self {
        Self { reason, marks: Vec::new() }
    }
}
