//! Ordinary mazes, in which the lines are walls and the way lies between them.
//!
//! The maze may have any outline, and be printed, pencilled or photographed, in any colours. The
//! route keeps to the middle of the corridors, stays inside the maze, and never slips between two
//! walls that touch at a corner.
//!
//! ```
//! use railmaze::image::{GrayImage, Luma};
//! use railmaze::{Picture, Point, walls};
//!
//! let rows = [
//!     b"# #####", //
//!     b"#   # #",
//!     b"### # #",
//!     b"#     #",
//!     b"##### #",
//! ];
//! let shade = |x, y| Luma([if rows[y as usize][x as usize] == b'#' { 0 } else { 255 }]);
//! let picture = Picture::from_image(GrayImage::from_fn(7, 5, shade))?;
//!
//! // With no ends given, the route joins the two openings.
//! let route = walls::solve(&picture, None, None)?.expect("the maze has a route");
//! assert_eq!(route.points().first(), Some(&Point::new(1.0, 0.0)));
//! assert_eq!(route.points().last(), Some(&Point::new(5.0, 4.0)));
//! assert_eq!(route.length(), 8.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod doubts;
mod edges;
mod enclosures;
mod error;
mod floor;
mod gates;
mod grid;
mod markers;
mod mask;
mod outline;
mod paths;
mod pieces;
mod reading;
mod search;
mod solution;
mod solver;
mod tone;

pub use error::Error;
use picture_kit::Point;
pub use solution::{Doubt, DoubtKind, Solution};
pub use solver::Solver;
pub use tone::Tone;

use crate::picture::Picture;
use crate::route::Route;

/// Finds the way through a wall maze, or `None` if the walls leave none.
///
/// An end that is not given is the green (start) or red (finish) mark, or else an opening in the
/// outer wall. An end given outside the maze means the opening beside it. A [`Solver`] gives the
/// doubts too.
///
/// # Errors
///
/// If the picture shows no maze, if a given end is not in or beside it, or if an end is neither
/// given nor plain from the picture.
pub fn solve(
    picture: &Picture,
    start: Option<Point>,
    finish: Option<Point>,
) -> Result<Option<Route>, Error> {
    let mut solver = Solver::new();
    if let Some(start) = start {
        solver = solver.start(start);
    }
    if let Some(finish) = finish {
        solver = solver.finish(finish);
    }
    Ok(solver.solve(picture)?.route)
}
