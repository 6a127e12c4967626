//! The commands and terminal plumbing of the puzzle binaries.

pub mod shell;
