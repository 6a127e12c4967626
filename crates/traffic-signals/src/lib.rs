//! Traffic Signals, a puzzle by Prasanna Seshadri, with its relatives Simple Loop and Grand Tour.
//!
//! Draw one loop through every cell of a board, crossing each green signal and no red one. A board
//! is any rectangle up to 40x40, and may have blocked cells, which the loop leaves out.
//!
//! # Example
//!
//! ```
//! use traffic_signals::{Puzzle, Solve};
//!
//! let puzzle: Puzzle = "4 rows 4 columns\n1 green signal\n6 7\n1 red signal\n2 3".parse()?;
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
//! In [`Marks`](kit::Marks), site `2i` is the border to the right of cell `i` in reading order, and
//! site `2i + 1` the border below it. Yes means that the loop crosses.
//!
//! The paper's chain is that of C. Douglas Howard's note "Traffic Signals".

mod deduce;
mod draw;
mod edges;
mod generate;
mod paper;
mod puzzle;
mod rules;
#[cfg(feature = "scan")]
mod scan;
mod search;
mod text;
mod tuned;
mod ways;

pub use puzzle::{Puzzle, PuzzleError, Signal};
pub use puzzle_kit::{self as kit, Draw, Explain, Generate, Rules, Solve, Text};
#[cfg(feature = "scan")]
pub use puzzle_scan::{self as pictures, Scan};
pub use rules::{Solution, Violation};
