//! Turning candidates into a batch of finished puzzles.

use std::collections::HashSet;
use std::fmt;

use metropolis_core::{Limits, Random};

use super::request::{GenerateError, Request, Stage};
use crate::explain::{Deduce, Explain, Grade, HintKind};
use crate::grid::Symmetry;
use crate::rules::Rules;
use crate::search::{GaveUp, Search, Solutions};

/// An endless source of candidates is given up after this many failures in a row.
const MOST_FRUITLESS_TRIES: usize = 2000;
/// A fair puzzle needs no supposition of more steps than this.
const LONGEST_SUPPOSITION: usize = 8;
/// Above this many cells, so few hard puzzles are fair that any is taken.
pub(super) const LARGEST_FAIR_AREA: usize = 150;

/// Makes one try. It gives `None` if none is left, and `Some(None)` if the try failed.
type Try<P> = Box<dyn FnMut(&Limits) -> Option<Option<P>> + Send>;

/// A source of tries at a puzzle, in which `None` is a try that failed.
pub struct Candidates<P> {
    next: Try<P>,
    is_endless: bool,
}

impl<P> Candidates<P> {
    /// Tries that never run out. Each should end soon after the limits that it gets are reached.
    pub fn endless(mut attempt: impl FnMut(&Limits) -> Option<P> + Send + 'static) -> Self {
        Self { next: Box::new(move |limits| Some(attempt(limits))), is_endless: true }
    }

    /// Quick tries among which is every puzzle that there is.
    pub fn listed(mut all: impl Iterator<Item = Option<P>> + Send + 'static) -> Self {
        Self { next: Box::new(move |_| all.next()), is_endless: false }
    }
}

impl<P> fmt::Debug for Candidates<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Candidates").field("is_endless", &self.is_endless).finish_non_exhaustive()
    }
}

/// A puzzle that can be generated.
pub trait Generate: Deduce + Search {
    /// Tries at puzzles that fit the request. They need not be unique, new or of the right level.
    ///
    /// # Errors
    /// If no puzzle can fit the request.
    fn candidates(request: &Request, random: Random) -> Result<Candidates<Self>, GenerateError>;

    /// Numbers that describe the puzzle after `symmetry`, and are equal only for puzzles that are
    /// essentially the same.
    fn fingerprint(&self, symmetry: Symmetry) -> Vec<usize>;

    /// New puzzles, each with one solution and unlike the others. The batch ends with an error
    /// when it cannot go on.
    ///
    /// # Errors
    /// If no puzzle can fit the request.
    fn generate(request: &Request) -> Result<Batch<Self>, GenerateError> {
        let candidates = Self::candidates(request, Random::new(request.seed))?;
        Ok(Batch { candidates, request: request.clone(), seen: HashSet::new(), has_ended: false })
    }
}

/// A new puzzle, with its solution and grade.
#[derive(Debug, Clone)]
pub struct Generated<P: Rules> {
    puzzle: P,
    solution: P::Solution,
    grade: Grade,
}

impl<P: Rules> Generated<P> {
    /// The puzzle.
    pub fn puzzle(&self) -> &P {
        &self.puzzle
    }

    /// Takes the puzzle.
    pub fn into_puzzle(self) -> P {
        self.puzzle
    }

    /// Its only solution.
    pub fn solution(&self) -> &P::Solution {
        &self.solution
    }

    /// How hard it is.
    pub fn grade(&self) -> Grade {
        self.grade
    }
}

/// An iterator over new puzzles.
pub struct Batch<P> {
    candidates: Candidates<P>,
    request: Request,
    /// The [`least_fingerprint`] of each puzzle that has been given.
    seen: HashSet<Option<Vec<usize>>>,
    has_ended: bool,
}

impl<P: Generate> Batch<P> {
    /// Takes candidates until one is new and fit to give.
    fn make(&mut self) -> Result<Generated<P>, GenerateError> {
        let limits = self.request.limits.started();
        let mut tries = 0;
        while let Some(candidate) = (self.candidates.next)(&limits) {
            GaveUp::if_reached(&limits, 0)?;
            if let Some(puzzle) = candidate {
                let key = least_fingerprint(&puzzle);
                if !self.seen.contains(&key)
                    && let Some(made) = self.vet(puzzle, &limits)?
                {
                    self.seen.insert(key);
                    return Ok(made);
                }
            }
            tries += 1;
            if self.candidates.is_endless && tries == MOST_FRUITLESS_TRIES {
                return Err(GenerateError::Fruitless(tries));
            }
        }
        Err(GenerateError::Exhausted(self.seen.len()))
    }

    /// Grades a puzzle, and turns it down unless it has one solution and is of the level wanted.
    /// With candidates to spare, it also turns down puzzles that need long suppositions.
    fn vet(&self, puzzle: P, limits: &Limits) -> Result<Option<Generated<P>>, GaveUp> {
        self.request.report(Stage::Grading);
        let Some(solution) = only_solution(&puzzle, limits)? else { return Ok(None) };
        let wanted = self.request.difficulty;
        let is_choosy = self.candidates.is_endless && puzzle.size().area() <= LARGEST_FAIR_AREA;
        let mut grade = Grade::default();
        for hint in puzzle.hints(&puzzle.clues(), limits) {
            let hint = hint?;
            // One bad step is enough, and spares working out the rest.
            let is_too_hard = wanted.is_some_and(|wanted| hint.difficulty() > wanted);
            if is_too_hard || (is_choosy && is_unfair(hint.kind())) {
                return Ok(None);
            }
            grade = grade.with(&hint);
        }
        if wanted.is_some_and(|wanted| wanted != grade.difficulty()) {
            return Ok(None);
        }
        Ok(Some(Generated { puzzle, solution, grade }))
    }
}

/// A fingerprint that is the same however the puzzle is turned or reflected.
fn least_fingerprint<P: Generate>(puzzle: &P) -> Option<Vec<usize>> {
    puzzle.size().symmetries().map(|symmetry| puzzle.fingerprint(symmetry)).min()
}

/// The solution of a puzzle that has exactly one.
fn only_solution<P: Search>(puzzle: &P, limits: &Limits) -> Result<Option<P::Solution>, GaveUp> {
    let mut solutions = Solutions::new(puzzle, limits);
    let first = solutions.next().transpose()?;
    let second = solutions.next().transpose()?;
    Ok(if second.is_none() { first } else { None })
}

/// Whether a step asks more than a person can be expected to follow.
fn is_unfair(kind: HintKind) -> bool {
    match kind {
        HintKind::Supposition(steps) => steps > LONGEST_SUPPOSITION,
        HintKind::Trial => true,
        HintKind::Mistake | HintKind::Deduction => false,
    }
}

impl<P: Generate> Iterator for Batch<P> {
    type Item = Result<Generated<P>, GenerateError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let made = self.make();
        self.has_ended = made.is_err();
        Some(made)
    }
}

impl<P: Generate> std::iter::FusedIterator for Batch<P> {}

impl<P> fmt::Debug for Batch<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch").field("made", &self.seen.len()).finish_non_exhaustive()
    }
}
