//! Making new puzzles.
//!
//! A puzzle supplies candidates. The shared [`Batch`] proves each one unique, grades it, and drops
//! any that repeats an earlier one up to symmetry.

mod batch;
mod clues;
mod improve;
mod plant;
mod request;

pub use batch::{Batch, Candidates, Generate, Generated};
pub use clues::{Clued, clued_candidates};
pub use improve::{Design, FORBIDDEN};
pub use plant::random_solution;
pub use request::{GenerateError, Request, Stage};
