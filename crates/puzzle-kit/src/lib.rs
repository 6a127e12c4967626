//! What grid puzzles share, written once.
//!
//! A puzzle is a set of numbered yes-or-no questions, its *sites*: is this cell shaded, does the
//! loop cross that edge, does this piece lie there? [`Marks`] holds the answers so far. Clues, a
//! solver's progress, hints and solutions are all marks, so one driver can solve, count, check,
//! explain and generate for every puzzle.
//!
//! | A puzzle implements | and gets |
//! |---|---|
//! | [`Rules`] and [`Clauses`] | [`Solve`]: solving, counting, checking an answer |
//! | or, for speed, its own [`Search`](search::Search) and [`Chains`](chains::Chains) | the same |
//! | [`Deduce`](explain::Deduce) | [`Explain`]: hints, difficulty, why there is no solution |
//! | [`Generate`] | batches of new puzzles that are unique and distinct |
//! | [`Text`] | any encoding, files of many puzzles, located errors |
//! | [`Draw`] | boards for the terminal, SVG, PNG, PDF and TeX; booklets; pages of hints |
//!
//! To solve a puzzle, depend on that puzzle's crate, which re-exports this one as `kit`. To add
//! one, start from the example `no_four` of `puzzle-cli`, which also makes the command.
//!
//! # Example
//!
//! The parts also work alone. This reads a spreadsheet's export, and draws it.
//!
//! ```
//! use puzzle_kit::draw::{Board, Symbol};
//! use puzzle_kit::text::{Document, Table};
//! use puzzle_kit::Size;
//!
//! let document = Document::read("Monday\r\n*;.;.;;\r\n.;.;*;;\r\n".as_bytes())?;
//! let table = Table::find(&document, |cell| cell == "*" || cell == ".").trimmed();
//! assert_eq!(table.size()?, Size::new(2, 3));
//!
//! let mut board = Board::new(table.size()?);
//! for (cell, word) in table.cells() {
//!     board.put(cell, if word.text() == "*" { Symbol::Black } else { Symbol::Dot });
//! }
//! assert_eq!(board.to_string().matches('●').count(), 2);
//! # Ok::<(), puzzle_kit::text::ReadError>(())
//! ```

pub mod chains;
mod check;
mod deprecated;
pub mod draw;
pub mod explain;
pub mod generate;
mod grid;
mod grid_solution;
mod marks;
mod options;
pub mod phrase;
mod report;
mod rules;
pub mod search;
mod setting;
mod solve;
pub mod text;

pub use check::{Answer, Check};
pub use draw::Draw;
pub use explain::{Difficulty, Explain};
pub use generate::{Generate, Request};
pub use grid::{Cell, Line, ParseSizeError, Size, Symmetry};
pub use grid_solution::GridSolution;
pub use marks::{Mark, Marks, bits};
pub use metropolis_core as engine;
pub use metropolis_core::{Cancel, Limits, StopReason, Temperature};
pub use options::{Method, Options};
pub use report::{Count, Report, Verdict};
pub use rules::{Fault, Rules};
pub use search::{Clauses, GaveUp};
pub use setting::Setting;
pub use solve::Solve;
pub use text::Text;
