//! The interface of every search.

use metropolis_core::{Limits, StopReason};

use crate::marks::Marks;
use crate::rules::Rules;

/// A puzzle with a complete search. [`Clauses`](super::Clauses) implements it for you.
pub trait Search: Rules {
    /// A search for the solutions that agree with `marks`. The clues overrule the marks.
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_>;
}

/// A search that can be paused and continued.
pub trait Cursor {
    /// A solution not given before, or `None` if there are no more.
    ///
    /// # Errors
    /// If one of the limits is reached first. The search can then be continued with other limits.
    fn next(&mut self, limits: &Limits) -> Result<Option<Marks>, GaveUp>;

    /// The work so far, in units of about one node of backtracking.
    fn steps(&self) -> u64;

    /// Lets the search use this many threads, if it can. That changes nothing but its speed.
    fn set_threads(&mut self, threads: usize) {
        let _ = threads;
    }

    /// Drops up to `most` solutions that are found and not yet given, and says how many. It spares
    /// a count the making of their marks.
    fn pass_over(&mut self, most: u64) -> u64 {
        let _ = most;
        0
    }
}

/// Work that stopped at one of its [`Limits`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("gave up because {0}")]
pub struct GaveUp(StopReason);

impl GaveUp {
    /// Fails if work that has taken `steps` steps should stop.
    ///
    /// # Errors
    /// With the limit that was reached.
    pub fn if_reached(limits: &Limits, steps: u64) -> Result<(), Self> {
        match limits.reached(steps) {
            Some(reason) => Err(Self(reason)),
            None => Ok(()),
        }
    }

    /// Which limit.
    pub fn reason(self) -> StopReason {
        self.0
    }
}

impl From<StopReason> for GaveUp {
    fn from(reason: StopReason) -> Self {
        Self(reason)
    }
}
