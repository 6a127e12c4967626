//! From bytes to upright pages: pictures, PDF and SVG, known by their content and read within
//! stated limits. Nothing here knows what a maze or a puzzle is.
//!
//! # Example
//!
//! ```
//! use picture_kit::image::{Rgba, RgbaImage};
//! use picture_kit::{Picture, Pyramid};
//!
//! // A black line on nothing comes out as a black line on white.
//! let line = RgbaImage::from_fn(64, 64, |x, _| Rgba([0, 0, 0, if x == 8 { 255 } else { 0 }]));
//! let picture = Picture::from_image(line)?;
//! assert_eq!(picture.pixels()[7..10], [[255; 3], [0; 3], [255; 3]]);
//!
//! let pyramid = Pyramid::new(&picture);
//! assert_eq!(pyramid.level(1).width(), 32);
//! # Ok::<(), picture_kit::LoadError>(())
//! ```
//!
//! [`Pages`] reads a file of any of the formats, and [`ink`] finds the lines on a page.
//!
//! | Feature | Adds |
//! |---|---|
//! | `codecs` | PNG, JPEG, GIF, BMP, TIFF, WebP and PNM |
//! | `pdf` | PDF, through hayro |
//! | `svg` | SVG, through resvg |

mod decode;
mod error;
mod format;
pub mod ink;
mod pages;
mod picture;
mod pixels;
mod point;
mod pyramid;
pub mod raster;
#[cfg(any(feature = "pdf", feature = "svg"))]
mod vector;

pub use error::LoadError;
pub use format::Sniffed;
pub use image;
pub use pages::Pages;
pub use picture::Picture;
pub use pixels::{from_colours, luma};
pub use point::Point;
pub use pyramid::Pyramid;
