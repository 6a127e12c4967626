//! What the benchmarks measure against: the papers' programs written plainly, other engines, and a
//! SAT solver.
//!
//! ```
//! use benches::{Paper, plain};
//!
//! let steps = plain::run(&mut plain::Gridlock::new(&gridlock::Puzzle::paper(), 1), 1000, 1);
//! assert!(steps <= 1000);
//! ```

pub mod engines;
mod median;
pub mod plain;
pub mod sat;

pub use median::{bench_median, few_samples};
use puzzle_kit::{Generate, Solve, Text};

/// A puzzle that has a paper.
pub trait Paper: Solve + Generate + Text + sat::Encode {
    /// Its name in the benchmarks.
    const ID: &'static str;
    /// The paper's example.
    const TEXT: &'static str;

    /// That example, read.
    fn paper() -> Self {
        Self::read(Self::TEXT.as_bytes(), &Default::default())
            .expect("the fixture is a puzzle")
            .into_puzzle()
    }
}

/// Implements [`Paper`] for each crate's puzzle, whose example is the fixture named by its id.
macro_rules! papers {
    ($($puzzle:ident: $id:literal),*) => {$(
        impl Paper for $puzzle::Puzzle {
            const ID: &'static str = $id;
            const TEXT: &'static str = include_str!(concat!("../../fixtures/", $id, ".txt"));
        }
    )*};
}

papers!(
    two_not_touch: "two-not-touch",
    not_alone: "not-alone",
    traffic_signals: "traffic-signals",
    gridlock: "gridlock"
);

/// The manual's Rust examples, as doctests. This package is the one that depends on every library.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/pictures.md")]
#[doc = include_str!("../../docs/engine.md")]
#[doc = include_str!("../../docs/railway-mazes.md")]
#[doc = include_str!("../../docs/wall-mazes.md")]
#[doc = include_str!("../../docs/making-mazes.md")]
struct Manual;
