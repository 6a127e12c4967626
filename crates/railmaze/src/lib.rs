//! Solves railway mazes from a picture.
//!
//! In a railway maze the lines are tracks, and a train must get from S to F without reversing or
//! turning a corner. Solving one takes three lines:
//!
//! ```no_run
//! let maze = railmaze::Maze::open("maze.png")?;
//! let solution = maze.solve(railmaze::Trip::new())?;
//! println!("{:?}", solution.route());
//! # Ok::<(), railmaze::Error>(())
//! ```
//!
//! There is nothing to tune. The width of the strokes is measured, and every other length follows
//! from it. Each junction is judged by the wedges of paper around it: a thin cusp lies between two
//! tracks that a train cannot connect, and a smooth flank along two that it can. Every judgement
//! has a confidence, and a [`Solution`] lists the [doubts](Solution::doubts) that it rests on.
//!
//! This example draws its own maze, two circles that touch a line from either side:
//!
//! ```
//! use railmaze::image::{GrayImage, Luma};
//! use railmaze::{Maze, Picture, Point, Trip};
//!
//! fn main() -> Result<(), railmaze::Error> {
//!     let centres = [Point::new(100.0, 60.0), Point::new(200.0, 140.0)];
//!     let image = GrayImage::from_fn(300, 200, |x, y| {
//!         let pixel = Point::new(x.into(), y.into());
//!         let on_circle = centres.iter().any(|at| (at.distance(pixel) - 40.0).abs() < 2.5);
//!         let on_line = (20..280).contains(&x) && y.abs_diff(100) <= 2;
//!         Luma([if on_circle || on_line { 0 } else { 255 }])
//!     });
//!     let maze = Maze::from_picture(&Picture::from_image(image)?)?;
//!
//!     // A train that sets off leftwards from the top of a circle comes down facing right.
//!     let trip = Trip::new().start((100.0, 20.0)).heading(180.0);
//!     assert!(maze.solve(trip.finish((275.0, 100.0)))?.route().is_some());
//!     // No circle turns it round, so it can never get to the left end.
//!     assert!(maze.solve(trip.finish((25.0, 100.0)))?.route().is_none());
//!     Ok(())
//! }
//! ```
//!
//! # What else is here
//!
//! | To | Use |
//! |---|---|
//! | Overrule a junction | [`Maze::forbid`], [`Maze::allow`] |
//! | Look for other solutions | [`Maze::uniqueness`], [`Maze::cooks`] |
//! | See where a train can get to | [`Maze::reach`] |
//! | Build a maze with no picture | [`Maze::add_track`], [`Maze::join`] |
//! | Take the graph elsewhere | [`Maze::to_petgraph`], [`Maze::to_dot`] |
//! | Follow Antonín Slavík and Stan Wagon's method | [`paper`] |
//! | Watch the reading step by step | [`Maze::from_picture_with`], [`stages`] |
//! | Solve a maze of walls | [`walls`] |
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `codecs` | yes | Reading PNG, JPEG, GIF, BMP, TIFF, WebP and PNM files |
//! | `pdf`, `svg` | no | Reading those formats |
//! | `draw` | yes | `Drawing`, which writes a route over its picture as PNG or SVG |
//! | `print` | no | Writing those, and new mazes, as PDF |
//! | `page` | no | `Page`, a web page on which the ends and turns are set by clicking |
//! | `generate` | no | The `generate` module, which makes new mazes |

mod amend;
mod cooks;
#[cfg(feature = "draw")]
mod draw;
mod drawings;
mod error;
mod export;
#[cfg(feature = "generate")]
pub mod generate;
mod kind;
mod labels;
mod line;
mod maze;
mod nearest;
#[cfg(feature = "page")]
mod page;
pub mod paper;
mod picture;
mod place;
mod reach;
mod read;
mod rings;
mod route;
mod search;
mod solve;
pub mod stages;
mod trip;
pub mod walls;

pub use cooks::{Cook, CookKind, Uniqueness};
#[cfg(feature = "draw")]
pub use draw::Drawing;
#[cfg(feature = "print")]
pub use draw_kit::Paper;
pub use error::Error;
pub use image;
pub use kind::MazeKind;
pub use maze::{Junction, Maze, Track, TrackEnd, TrackId, Turn};
#[cfg(feature = "page")]
pub use page::Page;
pub use petgraph;
pub use picture::Picture;
pub use picture_kit::{LoadError, Pages, Point};
pub use reach::Reach;
pub use route::Route;
pub use solve::{Doubt, Solution};
pub use trip::Trip;
