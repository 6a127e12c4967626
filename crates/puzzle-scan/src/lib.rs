//! Reads grid puzzles from screenshots, scans, PDF pages and photographs.
//!
//! To read a puzzle, turn on the `scan` feature of that puzzle's crate, which re-exports [`Scan`].
//! Then `Puzzle::scan("shot.png")?.puzzle().solve()` goes from a path to a solution.
//!
//! This crate finds the lattices on a page, however they are tilted or bent, and measures the
//! [`evidence`] in each cell and on each border. It knows no rules. A puzzle implements
//! [`Scan::sight`], which turns the evidence into a [`Sighting`]: the puzzle, the player's marks,
//! and a [`Doubt`] for each close call. An [`Overlay`] draws the solution back on the picture.
//!
//! # Example
//!
//! This draws a grid of four by four with one heavy line, and reads it.
//!
//! ```
//! use puzzle_scan::evidence::Evidence;
//! use puzzle_scan::picture_kit::Picture;
//! use puzzle_scan::picture_kit::image::{GrayImage, Luma};
//!
//! let image = GrayImage::from_fn(200, 200, |x, y| {
//!     let is_on_board = (20..=180).contains(&x) && (20..=180).contains(&y);
//!     let is_ink = x % 40 == 20 || y % 40 == 20 || x.abs_diff(100) <= 2;
//!     Luma([if is_on_board && is_ink { 0 } else { 255 }])
//! });
//! let board = Evidence::find(&Picture::from_image(image)?).ok_or("no grid")?;
//! assert_eq!(board.size().to_string(), "4x4");
//! assert_eq!(board.rooms(&board.walls()[0]).len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | `pdf` | Reading PDF files |
//! | `svg` | Reading SVG files |

mod error;
pub mod evidence;
mod find;
mod flat;
mod ink;
mod mesh;
mod overlay;
mod page;
mod scan;
mod scanned;
mod sighting;
mod stats;
mod tone;

pub use error::{Place, ScanError};
pub use overlay::{EncodeError, Overlay};
pub use picture_kit;
pub use scan::{Scan, Scans};
pub use scanned::{Location, Scanned};
pub use sighting::{Doubt, Refusal, Sighting};
