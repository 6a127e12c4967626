//! Listing and counting solutions.

use std::fmt;

use metropolis_core::Limits;

use super::cursor::{Cursor, GaveUp, Search};
use crate::report::Count;

/// An iterator over a puzzle's solutions. If a limit is reached, its last item says so.
pub struct Solutions<'p, P> {
    puzzle: &'p P,
    cursor: Box<dyn Cursor + 'p>,
    limits: Limits,
    has_ended: bool,
}

impl<'p, P: Search> Solutions<'p, P> {
    pub(crate) fn new(puzzle: &'p P, limits: &Limits) -> Self {
        Self {
            puzzle,
            cursor: puzzle.search(&puzzle.clues()),
            limits: limits.started(),
            has_ended: false,
        }
    }

    /// Lets the search use this many threads, if it can. That changes nothing but its speed.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.cursor.set_threads(threads);
        self
    }

    pub(crate) fn steps(&self) -> u64 {
        self.cursor.steps()
    }
}

impl<P: Search> Iterator for Solutions<'_, P> {
    type Item = Result<P::Solution, GaveUp>;

    fn next(&mut self) -> Option<Self::Item> {
        let puzzle = self.puzzle;
        while !self.has_ended {
            match self.cursor.next(&self.limits) {
                Ok(Some(marks)) => {
                    // The rule checker has the last word, so no search gives a wrong solution.
                    let checked = puzzle.solution(&marks);
                    debug_assert!(checked.is_some(), "the search broke a rule of {puzzle:?}");
                    if let Some(solution) = checked {
                        return Some(Ok(solution));
                    }
                }
                Ok(None) => self.has_ended = true,
                Err(gave_up) => {
                    self.has_ended = true;
                    return Some(Err(gave_up));
                }
            }
        }
        None
    }
}

impl<P: Search> std::iter::FusedIterator for Solutions<'_, P> {}

impl<P: fmt::Debug> fmt::Debug for Solutions<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("puzzle", &self.puzzle).finish_non_exhaustive()
    }
}

/// Counts a puzzle's solutions, up to `most`.
pub(crate) fn count<P: Search>(puzzle: &P, most: u64, limits: &Limits, threads: usize) -> Count {
    let limits = limits.started();
    let mut cursor = puzzle.search(&puzzle.clues());
    cursor.set_threads(threads);
    let mut solutions = 0;
    loop {
        solutions += cursor.pass_over(most - solutions);
        // One solution past the limit tells "exactly this many" from "more".
        match cursor.next(&limits) {
            Ok(Some(_)) if solutions < most => solutions += 1,
            Ok(further) => {
                return Count { solutions, is_complete: further.is_none(), stopped: None };
            }
            Err(gave_up) => {
                return Count { solutions, is_complete: false, stopped: Some(gave_up.reason()) };
            }
        }
    }
}
