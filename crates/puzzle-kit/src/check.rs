//! Judging somebody's answer.

use metropolis_core::Limits;

use crate::grid::Cell;
use crate::marks::Marks;
use crate::rules::{Fault, cells_of_sites};
use crate::search::{GaveUp, Search};

/// A finished or half-finished answer, as [`Text::read_answer`](crate::Text::read_answer) reads
/// it. Marks of your own convert with `into`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Answer<Violation> {
    marks: Marks,
    slips: Vec<Fault<Violation>>,
}

impl<Violation> Answer<Violation> {
    /// An answer with `slips`: faults that marks cannot express, such as a piece off the board.
    pub fn new(marks: Marks, slips: Vec<Fault<Violation>>) -> Self {
        Self { marks, slips }
    }

    /// What the answer marks.
    pub fn marks(&self) -> &Marks {
        &self.marks
    }

    /// The faults that the marks cannot express.
    pub fn slips(&self) -> &[Fault<Violation>] {
        &self.slips
    }
}

impl<Violation> From<Marks> for Answer<Violation> {
    fn from(marks: Marks) -> Self {
        Self::new(marks, Vec::new())
    }
}

/// The judgement of an answer.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check<Violation> {
    /// It is a solution.
    Correct,
    /// It is unfinished, and can be completed.
    Completable,
    /// It breaks these rules.
    Broken(Vec<Fault<Violation>>),
    /// It breaks no rule yet, but cannot be completed. It could be without the marks in these
    /// cells; there are none if the puzzle itself has no solution.
    DeadEnd(Vec<Cell>),
}

pub(crate) fn check<P: Search>(
    puzzle: &P,
    answer: &Answer<P::Violation>,
    limits: &Limits,
) -> Result<Check<P::Violation>, GaveUp> {
    let marks = puzzle.clues().overlaid(&answer.marks);
    let is_finished = puzzle.is_finished(&marks);
    let judged = if is_finished { marks.clone().closed() } else { marks.clone() };
    let mut faults = answer.slips.clone();
    faults.extend(puzzle.faults(&judged));
    if !faults.is_empty() {
        return Ok(Check::Broken(faults));
    } else if is_finished {
        return Ok(Check::Correct);
    }

    let Some(solution) = nearest_solution(puzzle, &marks, limits)? else {
        return Ok(Check::DeadEnd(Vec::new()));
    };
    let mut wrong_sites = marks.against(&solution).map(|mark| mark.site).peekable();
    if wrong_sites.peek().is_none() {
        return Ok(Check::Completable);
    }
    Ok(Check::DeadEnd(cells_of_sites(puzzle, wrong_sites)))
}

/// A solution that keeps all of `marks`, or else one to which no more of them can be added.
pub(crate) fn nearest_solution<P: Search>(
    puzzle: &P,
    marks: &Marks,
    limits: &Limits,
) -> Result<Option<Marks>, GaveUp> {
    let mut kept = puzzle.clues();
    if let Some(solution) = puzzle.search(&marks.clone().overlaid(&kept)).next(limits)? {
        return Ok(Some(solution));
    }
    // Some mark is wrong. If there is only one solution, that shows which.
    let mut all = puzzle.search(&kept);
    let Some(mut nearest) = all.next(limits)? else { return Ok(None) };
    if all.next(limits)?.is_none() {
        return Ok(Some(nearest));
    }
    // Otherwise keep each mark in turn, unless no solution has it together with those kept so far.
    for mark in marks.iter() {
        if kept.get(mark.site).is_some() {
            continue;
        }
        kept.extend([mark]);
        if nearest.get(mark.site) != Some(mark.value) {
            match puzzle.search(&kept).next(limits)? {
                Some(solution) => nearest = solution,
                None => kept.set(mark.site, None),
            }
        }
    }
    Ok(Some(nearest))
}
