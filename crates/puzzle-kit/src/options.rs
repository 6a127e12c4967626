//! How to solve.

use std::fmt;
use std::sync::Arc;

use metropolis_core::{Limits, Temperature};

/// A way to solve a puzzle.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Method {
    /// The tuned chain for a moment, then the search, which also settles uniqueness.
    #[default]
    Auto,
    /// The tuned chain alone.
    Metropolis,
    /// The paper's chain alone.
    Paper,
    /// The complete search alone.
    Exact,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::Metropolis => "metropolis",
            Self::Paper => "paper",
            Self::Exact => "exact",
        })
    }
}

/// Settings for [`Solve::solve_with`](crate::Solve::solve_with).
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) seed: u64,
    pub(crate) temperature: Option<Temperature>,
    pub(crate) skips_rejections: bool,
    /// Zero is taken as one.
    pub(crate) threads: usize,
    pub(crate) limits: Limits,
    pub(crate) observer: Option<Arc<dyn Fn(u64, i32) + Send + Sync>>,
}

impl Options {
    /// [`Method::Auto`], seed zero and no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The seed of the chains.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// A temperature in place of the chain's own.
    pub fn temperature(self, temperature: Temperature) -> Self {
        Self { temperature: Some(temperature), ..self }
    }

    /// Whether the paper's chain skips the steps that it would turn down, where the puzzle can
    /// [price its moves](crate::chains::Chains::priced_chain). It is then the same chain in
    /// distribution, and faster, but a seed takes another path.
    pub fn skip_rejections(self, skips_rejections: bool) -> Self {
        Self { skips_rejections, ..self }
    }

    /// The threads that a long search may use; one by default. It changes no result.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// A step budget, a time limit or a cancel flag. A chain that has neither a budget nor a time
    /// limit stops after two billion steps.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Has a chain call `observer` between batches, with its steps and its best energy so far.
    pub fn observer(self, observer: impl Fn(u64, i32) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("seed", &self.seed)
            .field("temperature", &self.temperature)
            .field("skips_rejections", &self.skips_rejections)
            .field("threads", &self.threads)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}
