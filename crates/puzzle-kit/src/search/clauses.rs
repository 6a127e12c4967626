//! The short way to a search and a chain: say the rules again, as clauses.

use metropolis_core::Limits;

use super::cursor::{Cursor, GaveUp, Search};
use super::formula::Formula;
use crate::chains::{Chains, PuzzleChain, StateSpace};
use crate::marks::{Mark, Marks};
use crate::rules::Rules;

/// A puzzle whose rules are written as a [`Formula`]. That gives it a [`Search`], a chain, and so
/// all of [`Solve`](crate::Solve).
///
/// [`Rules::faults`] has the last word on every candidate, so clauses that allow too much cost only
/// time. Clauses that allow too little lose solutions: test them with [`check_clauses`].
///
/// To write the search by hand, implement [`Search`] and [`Chains`] in place of this trait.
pub trait Clauses: Rules {
    /// Adds the rules to a formula that already has the clues.
    fn clauses<'p>(&'p self, formula: &mut Formula<'p>);

    /// The chain that [`Method::Metropolis`](crate::Method::Metropolis) runs. Unless this is
    /// overridden, it is [the formula's](Formula::into_chain).
    fn chain(&self) -> impl PuzzleChain {
        formula_of(self, &self.clues()).into_chain()
    }
}

fn formula_of<'p, P: Clauses>(puzzle: &'p P, marks: &Marks) -> Formula<'p> {
    let clues = puzzle.clues();
    // The first layer gives the number of sites, and the last overrules the marks.
    let mut formula = Formula::new(&clues.clone().overlaid(marks).overlaid(&clues));
    puzzle.clauses(&mut formula);
    formula.vetted_by(|candidate| puzzle.is_solved(candidate))
}

impl<P: Clauses> Search for P {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
        Box::new(formula_of(self, marks).into_cursor())
    }
}

impl<P: Clauses> Chains for P {
    const HAS_PAPER: bool = false;

    fn paper_chain(&self) -> impl PuzzleChain {
        formula_of(self, &self.clues()).into_chain()
    }

    fn tuned_chain(&self) -> Option<impl PuzzleChain> {
        Some(self.chain())
    }

    fn state_space(&self) -> StateSpace {
        formula_of(self, &self.clues()).state_space()
    }
}

/// Why [`check_clauses`] could not vouch for a puzzle's clauses.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ClausesError {
    /// The rules accept this solution, which is given as it prints, and the clauses do not.
    #[error("the clauses forbid a solution that the rules accept:\n{0}")]
    Lost(String),
    /// A limit was reached.
    #[error(transparent)]
    GaveUp(#[from] GaveUp),
}

/// Finds every solution by [`Rules::faults`] alone, checks that the search finds each one too, and
/// returns how many there are. It tries both answers at every site, so keep the puzzle small.
///
/// # Errors
/// With the first solution that the search misses, or if a limit is reached.
pub fn check_clauses<P: Search>(puzzle: &P, limits: &Limits) -> Result<u64, ClausesError> {
    let limits = limits.started();
    let mut waiting = vec![puzzle.clues()];
    let mut solutions = 0;
    let mut steps = 0;
    while let Some(marks) = waiting.pop() {
        GaveUp::if_reached(&limits, steps)?;
        steps += 1;
        if !puzzle.faults(&marks).is_empty() {
            continue;
        }
        let open = marks.sites_with(None).next();
        if let Some(site) = open {
            for value in [true, false] {
                let mut tried = marks.clone();
                tried.extend([Mark::new(site, value)]);
                waiting.push(tried);
            }
        } else if let Some(solution) = puzzle.solution(&marks) {
            if puzzle.search(&marks).next(&limits)?.is_none() {
                return Err(ClausesError::Lost(solution.to_string()));
            }
            solutions += 1;
        }
    }
    Ok(solutions)
}
