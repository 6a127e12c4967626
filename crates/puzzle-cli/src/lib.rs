//! The commands of the puzzle binaries, written once over the traits of `puzzle-kit`, and the
//! terminal plumbing that `railmaze` shares with them.
//!
//! A puzzle's whole `main` is an [`App`] and a call. Rules, clauses and a text format are enough
//! for `solve`, `count` and `check`, and each further trait adds to the [`Program`]:
//!
//! ```
//! use std::process::ExitCode;
//! use puzzle_cli::App;
//! use puzzle_kit::{Clauses, Text};
//!
//! fn main_for<P: Clauses + Text>() -> ExitCode {
//!     App::new("my-puzzle", "1.0.0", "Solves my puzzle").program::<P>().run()
//! }
//!
//! assert!(App::new("my-puzzle", "1.0.0", "Solves my puzzle").help().contains("my-puzzle solve"));
//! ```
//!
//! `examples/no_four.rs` is a whole puzzle. The `scan` feature adds reading from pictures.

mod app;
mod args;
mod commands;
mod gallery;
mod help;
mod inputs;
#[cfg_attr(not(feature = "scan"), path = "no_pictures.rs")]
mod pictures;
mod pipeline;
mod powers;
mod printer;
mod program;
mod reader;
mod reply;
pub mod shell;
mod target;

pub use app::{App, Playable};
pub use program::Program;
