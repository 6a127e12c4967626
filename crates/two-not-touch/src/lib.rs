//! Two Not Touch, also known as Star Battle; with one star it is Queens.
//!
//! Place the same number of stars in every row, column and region of a square board, so that no
//! two stars touch, not even diagonally. Boards go up to 32x32, and regions need not be connected.
//!
//! # Example
//!
//! ```
//! use two_not_touch::{Puzzle, Solve};
//!
//! let puzzle: Puzzle = "2 stars
//!     AAABBBBBBB\nACAAABDDDD\nACCCABBBBD\nAEECAFFDDD\nEEGCAAFDDD
//!     EEGGGAFFDD\nGGGHHAAFDD\nGGGHAAIIJJ\nGGHHHIIJJJ\nGHHHHHHHHJ".parse()?;
//! let report = puzzle.solve();
//! println!("{}", report.solution().ok_or("no solution")?);
//! assert_eq!(report.is_unique(), Some(true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Solve`] also counts and checks, [`Explain`] gives hints, [`Generate`] makes new puzzles,
//! [`Text`] reads and writes files, and [`Draw`] makes pictures. Their types are in [`kit`].
//! With the `scan` feature, `Puzzle::scan("shot.png")` reads a picture; `pdf` and `svg` add those.
//!
//! In [`Marks`](kit::Marks), the sites are the cells in reading order, and yes is a star.
//!
//! The paper's chain is that of C. Douglas Howard's note "Two Not Touch".

mod cells;
mod deduce;
mod draw;
mod generate;
mod paper;
mod puzzle;
#[cfg(feature = "scan")]
mod scan;
mod search;
mod tallies;
#[cfg(test)]
mod testing;
mod text;
mod tuned;

pub use puzzle::{Puzzle, PuzzleError, STARS, Solution, Unit, Violation};
pub use puzzle_kit::{self as kit, Draw, Explain, Generate, Rules, Solve, Text};
#[cfg(feature = "scan")]
pub use puzzle_scan::{self as pictures, Scan};
