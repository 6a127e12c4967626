//! What solving and counting return.

use std::time::Duration;

use metropolis_core::StopReason;

use crate::options::Method;

/// What is known about a puzzle's solutions.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict<Solution> {
    /// The only solution.
    Unique(Solution),
    /// Two solutions, of two or more.
    Several(Solution, Solution),
    /// A solution. Whether there are others was not settled.
    Found(Solution),
    /// There is no solution.
    Unsolvable,
    /// Nothing was found or proved. [`StopReason::Finished`] means that a chain had nothing to try.
    GaveUp(StopReason),
}

/// A verdict, and the work that it took.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Report<Solution> {
    pub(crate) verdict: Verdict<Solution>,
    pub(crate) method: Method,
    pub(crate) steps: u64,
    pub(crate) elapsed: Duration,
    pub(crate) best_energy: Option<i32>,
}

impl<Solution> Report<Solution> {
    /// The verdict.
    pub fn verdict(&self) -> &Verdict<Solution> {
        &self.verdict
    }

    /// A solution, if one was found.
    pub fn solution(&self) -> Option<&Solution> {
        match &self.verdict {
            Verdict::Unique(found) | Verdict::Several(found, _) | Verdict::Found(found) => {
                Some(found)
            }
            Verdict::Unsolvable | Verdict::GaveUp(_) => None,
        }
    }

    /// Whether there is exactly one solution, if that was settled.
    pub fn is_unique(&self) -> Option<bool> {
        match self.verdict {
            Verdict::Unique(_) => Some(true),
            Verdict::Several(..) | Verdict::Unsolvable => Some(false),
            Verdict::Found(_) | Verdict::GaveUp(_) => None,
        }
    }

    /// The method that found the solution, or else the last one tried. Never [`Method::Auto`].
    pub fn method(&self) -> Method {
        self.method
    }

    /// The steps that this method took.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The time of all the solving, set-up included.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// The lowest energy reached, if the method is a chain.
    pub fn best_energy(&self) -> Option<i32> {
        self.best_energy
    }
}

/// How many solutions were counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Count {
    pub(crate) solutions: u64,
    pub(crate) is_complete: bool,
    pub(crate) stopped: Option<StopReason>,
}

impl Count {
    /// The number found.
    pub fn solutions(&self) -> u64 {
        self.solutions
    }

    /// Whether that is all of them.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Which of the [`Limits`](crate::Limits) cut the count short, if one did.
    pub fn stopped(&self) -> Option<StopReason> {
        self.stopped
    }
}
