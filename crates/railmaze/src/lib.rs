//! Solve railway mazes and wall mazes from a picture, and generate new railway mazes.

mod amend;
mod cooks;
#[cfg(feature = "draw")]
mod draw;
mod error;
mod export;
#[cfg(feature = "generate")]
pub mod generate;
mod labels;
mod line;
mod maze;
pub mod paper;
mod picture;
mod place;
mod point;
mod raster;
mod read;
mod route;
mod search;
mod solve;
pub mod stages;
mod trip;
pub mod walls;

pub use cooks::{Cook, CookKind};
#[cfg(feature = "draw")]
pub use draw::Drawing;
pub use error::{Error, LoadError};
pub use image;
pub use maze::{Junction, Maze, Track, TrackEnd, TrackId, Turn};
pub use petgraph;
pub use picture::Picture;
pub use point::Point;
pub use route::Route;
pub use solve::{Doubt, Solution};
pub use trip::Trip;
