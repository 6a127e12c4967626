//! The stages between a picture and a maze, for those who want to watch or time them.
//!
//! [`Maze::from_picture`](crate::Maze::from_picture) runs them all:
//!
//! ```
//! use railmaze::stages::{Graph, Ink, Mask, Skeleton, read_junctions};
//!
//! fn read(picture: &railmaze::Picture) -> Result<railmaze::Maze, railmaze::Error> {
//!     let mask = Mask::new(Ink::new(picture)?);
//!     let graph = Graph::new(&Skeleton::new(&mask))?;
//!     Ok(read_junctions(&mask, &graph))
//! }
//! ```
//!
//! It also looks for green and red marks, which are no part of the ink.

mod graph;
mod ink;
mod junctions;
mod mask;
mod skeleton;

pub use graph::Graph;
pub use ink::Ink;
pub use junctions::read_junctions;
pub use mask::Mask;
pub use skeleton::Skeleton;
