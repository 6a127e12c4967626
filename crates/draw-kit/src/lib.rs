//! Shapes on a canvas, written as SVG, PNG or PDF, and web pages that are one file. Nothing here
//! knows what a maze or a puzzle is.
//!
//! # Example
//!
//! ```
//! use draw_kit::{Canvas, Colour, Shape, Text};
//!
//! let mut canvas = Canvas::new(200.0, 120.0);
//! canvas.add(Shape::disc((100.0, 45.0), 30.0, Colour(0xd0, 0x28, 0x1e)));
//! canvas.add(Shape::text(Text::new("Stop & look", (100.0, 105.0), 16.0), Colour(0, 0, 0)));
//! assert!(canvas.to_svg().contains(">Stop &amp; look</text>"));
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | `png` | `Canvas::to_png`, through tiny-skia |
//! | `pdf` | `pdf_document`, through pdf-writer |
//! | `backdrop` | `Canvas::over`, to draw over a picture |

#[cfg(feature = "backdrop")]
mod backdrop;
mod canvas;
#[cfg(any(feature = "png", feature = "pdf"))]
mod error;
#[cfg(any(feature = "png", feature = "pdf"))]
mod font;
mod html;
mod paper;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "png")]
mod png;
mod shape;
mod svg;
mod text;

pub use canvas::Canvas;
#[cfg(any(feature = "png", feature = "pdf"))]
pub use error::EncodeError;
pub use html::WebPage;
pub use paper::{Paper, ParsePaperError};
#[cfg(feature = "pdf")]
pub use pdf::pdf_document;
pub use shape::{Colour, Point, Shape};
pub use text::Text;
