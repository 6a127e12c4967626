//! A hint in words: as one text, and in parts for a reader who wants to think first.

use super::explanation::{Explanation, Step};
use crate::grid::Cell;
use crate::phrase::sentence;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Wording {
    /// The hint as it prints.
    pub(super) whole: String,
    /// The part that keeps back the answer.
    pub(super) reason: Explanation,
    /// The part that gives it.
    pub(super) conclusion: String,
}

impl Wording {
    /// `argument` and `fact` are clauses.
    pub(super) fn deduction(argument: Explanation, fact: &str) -> Self {
        let reason = sentence(&argument);
        let conclusion = format!("So {fact}.");
        let whole = if argument.steps.is_empty() {
            sentence(format!("{argument}, so {fact}"))
        } else {
            format!("{reason}\n{}{conclusion}", indented(&argument.steps))
        };
        Self { whole, reason: argument.reworded(reason), conclusion }
    }

    /// The steps end in a contradiction at `cells`.
    pub(super) fn supposition(steps: Vec<Step>, cells: Vec<Cell>, fact: &str) -> Self {
        let conclusion = format!("So {fact}.");
        let whole = indented(&steps) + &conclusion;
        let reason = Explanation::new("Nothing follows directly, so try a guess.", cells);
        Self { whole, reason: reason.with_steps(steps), conclusion }
    }

    /// `claim` says as a clause what the wrong marks say.
    pub(super) fn mistake(claim: &str, cause: Explanation) -> Self {
        let whole = format!("Your board says that {claim}, which is a mistake: {cause}.");
        let reason = cause.reworded("There is a mistake on your board.".to_owned());
        Self { conclusion: whole.clone(), whole, reason }
    }

    /// For a `fact` that only the search could establish.
    pub(super) fn trial(fact: &str) -> Self {
        Self {
            whole: format!(
                "No short argument helps here, but trying every possibility shows that {fact}."
            ),
            reason: Explanation::new("No short argument helps here.", []),
            conclusion: format!("Trying every possibility shows that {fact}."),
        }
    }
}

/// A line for each step, set in by its depth.
fn indented(steps: &[Step]) -> String {
    let mut lines = String::new();
    for step in steps {
        let indent = "  ".repeat(step.depth());
        lines += &format!("{indent}{step}\n");
    }
    lines
}
