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

mod distance;
mod error;
mod floor;
mod gates;
mod markers;
mod mask;
mod paths;
mod pieces;
mod search;
mod tone;
mod width;

pub use error::Error;

use picture_kit::Point;

use self::floor::Floor;
use self::gates::Gates;
use self::tone::Tone;
use crate::labels::{Label, marks};
use crate::picture::{Picture, check_inside};
use crate::route::Route;

/// Finds the way through a wall maze, or `None` if the walls leave none.
///
/// An end that is not given is the green (start) or red (finish) mark, or else an opening in the
/// outer wall. An end given outside the maze means the opening beside it.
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
    let given = [start, finish];
    let (width, height) = (picture.width(), picture.height());
    for &point in given.iter().flatten() {
        check_inside(point, width, height).map_err(|_| Error::Outside { point, width, height })?;
    }
    let marks = marks::find(picture).only_pair();
    let read = |tone| Reading::new(picture, tone, given, marks);

    // Where walls and corridors are about as wide, only the layout tells which are which. So it does
    // where both ends lie on the thin lines, which may then be the paths.
    let (tone, is_clear) = Tone::of_walls(picture);
    let mut reading = read(tone);
    let is_settled = match &reading {
        Ok(reading) if is_clear => !reading.has_both_ends_in_walls(),
        Ok(reading) => reading.is_convincing(),
        Err(_) => is_clear,
    };
    if !is_settled && let Some(other) = read(tone.opposite()).ok().filter(Reading::is_convincing) {
        reading = Ok(other);
    }
    reading?.answer
}

/// What a picture shows if its walls are of one tone.
struct Reading {
    floor: Floor,
    gates: Gates,
    /// The ends that are given or marked.
    ends: [Option<Point>; 2],
    answer: Result<Option<Route>, Error>,
}

impl Reading {
    fn new(
        picture: &Picture,
        tone: Tone,
        given: [Option<Point>; 2],
        marks: Option<[Label; 2]>,
    ) -> Result<Self, Error> {
        let mut walls = mask::walls(picture, tone).ok_or(Error::Blank)?;
        let corridor = pieces::sort(&mut walls)?;
        let ends = markers::lift(&mut walls, picture, corridor, given, marks);
        let floor = Floor::new(&walls, corridor, given);
        drop(walls);
        let gates = Gates::new(&floor);
        let mut answer =
            gates.complete(&floor, ends).and_then(|ends| search::route(&floor, &gates, ends));
        if let Ok(Some(route)) = &mut answer {
            route.corridor = Some(corridor);
        }
        Ok(Self { floor, gates, ends, answer })
    }

    fn has_both_ends_in_walls(&self) -> bool {
        self.ends.iter().all(|end| end.is_some_and(|end| !self.floor.is_open(end)))
    }

    /// With walls and floor mistaken for each other, the ends are in walls, or no route of any length
    /// joins them, or the outer wall is full of gaps.
    fn is_convincing(&self) -> bool {
        const MOST_OPENINGS: usize = 4;
        let least = if self.ends == [None; 2] { self.floor.breadth() / 2.0 } else { 0.0 };
        matches!(&self.answer, Ok(Some(route)) if route.length() >= least)
            && self.ends.iter().flatten().all(|&end| self.floor.is_open(end))
            && self.gates.openings(&self.floor).len() <= MOST_OPENINGS
    }
}
