//! Solve railway mazes and wall mazes from a picture, and generate new railway mazes.

mod error;
#[cfg(feature = "generate")]
pub mod generate;
mod picture;
mod point;
mod route;
pub mod walls;

pub use error::{Error, LoadError};
pub use image;
pub use petgraph;
pub use picture::Picture;
pub use point::Point;
pub use route::Route;
