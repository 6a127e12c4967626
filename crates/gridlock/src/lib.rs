//! Rubik's Gridlock, and Mondrian Blocks, which has the same pieces.
//!
//! Eleven rectangles tile an 8x8 board. A card places the three smallest, and the other eight must
//! fill the rest. Here any of the pieces may be placed already.
//!
//! # Example
//!
//! ```
//! use gridlock::{Puzzle, Solve};
//!
//! let puzzle: Puzzle = "2 1 h\n5 1 v\n4 6 h".parse()?;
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
//! Places are `(x, y)` from the lower left, counted from 1, as in the paper. In
//! [`Marks`](kit::Marks), each [`Placement`] is a site, and yes means that the piece lies there.
//!
//! The paper's chain is that of C. Douglas Howard's note "Rubik's Gridlock Puzzle via Metropolis".

mod cell_set;
mod cover;
mod deduce;
mod draw;
mod generate;
mod paper;
mod pieces;
mod puzzle;
#[cfg(feature = "scan")]
mod scan;
mod search;
mod text;
mod tuned;

pub use pieces::{Piece, Placement};
pub use puzzle::{Puzzle, PuzzleError, Solution, Violation};
pub use puzzle_kit::{self as kit, Draw, Explain, Generate, Rules, Solve, Text};
#[cfg(feature = "scan")]
pub use puzzle_scan::{self as pictures, Scan};
