//! One drawing model for the terminal, SVG, PNG, PDF, TeX and web pages.
//!
//! A puzzle describes a [`Board`] in its own terms: symbols, walls, signals, a loop. A board prints
//! as text, and a [`Sketch`] reads that text back. A [`Picture`] lays boards out as shapes, which
//! the writers translate. A [`Booklet`] and a [`WalkThrough`] are made of such pictures.

mod board;
mod booklet;
mod highlights;
mod layout;
mod look;
mod paint;
mod palette;
mod picture;
mod plain;
mod plot;
mod regions;
mod sketch;
mod terminal;
mod tex;
mod walk_through;
mod write;

pub use board::{Board, Draw, Emphasis, Signal, Symbol};
pub use booklet::Booklet;
pub use draw_kit::{Colour, Paper};
pub use look::Look;
pub use picture::Picture;
pub use sketch::Sketch;
pub use tex::tex_document;
pub use walk_through::WalkThrough;
#[cfg(feature = "print")]
pub use write::PdfError;
#[cfg(feature = "png")]
pub use write::PngError;
