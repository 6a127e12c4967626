//! One drawing model for the terminal, SVG, PNG and TeX.
//!
//! A puzzle describes a [`Board`] in its own terms: symbols, walls, signals, a loop. A board prints
//! as text, and a [`Sketch`] reads that text back. A [`Picture`] lays boards out as shapes, which
//! the three writers translate.

mod board;
mod layout;
mod picture;
mod plot;
#[cfg(feature = "png")]
mod png;
mod sketch;
mod svg;
mod terminal;
mod tex;

pub use board::{Board, Colour, Draw, Emphasis, Signal, Symbol};
pub use picture::Picture;
#[cfg(feature = "png")]
pub use png::PngError;
pub use sketch::Sketch;
pub use tex::tex_document;
