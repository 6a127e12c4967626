//! Not Alone, a puzzle by Prasanna Seshadri.
//!
//! Fill a board with black and white circles, so that every row and column has as many of one
//! colour as of the other, and no circle sits alone between two of the other colour. A board is any
//! rectangle with even sides, up to 32x32.
//!
//! # Example
//!
//! ```
//! use not_alone::{Puzzle, Solve};
//!
//! let puzzle: Puzzle = "...0....\n.....1..\n.0......\n...0...0
//!                       .0..1..1\n...0....\n........\n........".parse()?;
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
//! In [`Marks`](kit::Marks), the sites are the cells in reading order, and yes is black.
//!
//! The paper's chain is that of C. Douglas Howard's note "Not Alone".

mod deduce;
mod draw;
mod generate;
mod lines;
mod paper;
mod puzzle;
#[cfg(feature = "scan")]
mod scan;
mod search;
mod text;
mod tuned;

pub use puzzle::{Circle, Puzzle, PuzzleError, Solution, Violation};
pub use puzzle_kit::{self as kit, Draw, Explain, Generate, Rules, Solve, Text};
#[cfg(feature = "scan")]
pub use puzzle_scan::{self as pictures, Scan};
