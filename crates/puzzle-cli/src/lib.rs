//! The commands of the puzzle binaries, written once over the traits of `puzzle-kit`, and the
//! terminal plumbing that `railmaze` shares with them.
//!
//! A puzzle's whole `main` is an [`App`] and a call:
//!
//! ```
//! use std::process::ExitCode;
//! use puzzle_cli::{App, Playable};
//!
//! fn main_for<P: Playable>() -> ExitCode {
//!     App::new("my-puzzle", "1.0.0", "Solves my puzzle").run::<P>()
//! }
//!
//! assert!(App::new("my-puzzle", "1.0.0", "Solves my puzzle").help().contains("my-puzzle solve"));
//! ```

mod app;
mod args;
mod commands;
mod gallery;
mod inputs;
mod pipeline;
mod printer;
mod reader;
mod reply;
pub mod shell;

pub use app::App;
pub use inputs::Playable;
