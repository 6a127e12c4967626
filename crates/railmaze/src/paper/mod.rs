//! The method of Antonín Slavík and Stan Wagon's "Railway Mazes: From Picture to Solution".
//!
//! It works on the pixels of the skeleton with one fixed angle and two fixed lengths, so it suits
//! sharp pictures with strokes a few pixels wide. [`Maze::solve`] needs no such settings.

mod graph;
mod processing;
mod search;

use picture_kit::Point;

use self::graph::PixelGraph;
pub use self::processing::stages;
use self::search::{PixelRuling, PixelSearch};
use crate::error::Error;
use crate::maze::Maze;
use crate::picture::Picture;
use crate::place::Place;
use crate::route::Route;
use crate::solve::Solution;
use crate::trip::Trip;

/// The paper's method, with its three constants and any moves ruled on by hand.
#[derive(Clone, Debug)]
#[must_use]
pub struct Method {
    max_turn: f64,
    ahead: usize,
    behind: usize,
    rulings: Vec<Ruling>,
}

/// A move that is allowed or forbidden whatever its angle.
#[derive(Clone, Copy, Debug)]
struct Ruling {
    /// A point on each of the two tracks.
    between: [Point; 2],
    is_allowed: bool,
}

impl Default for Method {
    fn default() -> Self {
        Self { max_turn: 70.0, ahead: 7, behind: 8, rulings: Vec::new() }
    }
}

impl Method {
    /// The method with the paper's constants.
    pub fn new() -> Self {
        Self::default()
    }

    /// The sharpest legal turn in degrees; 70 in the paper.
    pub fn max_turn(self, degrees: f64) -> Self {
        Self { max_turn: degrees, ..self }
    }

    /// How many pixels past a junction the outgoing secant ends, at least one; 7 in the paper.
    pub fn ahead(self, pixels: u16) -> Self {
        Self { ahead: pixels.max(1).into(), ..self }
    }

    /// How many pixels before a junction the incoming secant starts, at least one; 8 in the paper.
    pub fn behind(self, pixels: u16) -> Self {
        Self { behind: pixels.max(1).into(), ..self }
    }

    /// Rules out the move between the tracks at two points, as [`Maze::forbid`] does.
    pub fn forbid(mut self, one: impl Into<Point>, other: impl Into<Point>) -> Self {
        self.rulings.push(Ruling { between: [one.into(), other.into()], is_allowed: false });
        self
    }

    /// Permits the move between the tracks at two points, as [`Maze::allow`] does.
    pub fn allow(mut self, one: impl Into<Point>, other: impl Into<Point>) -> Self {
        self.rulings.push(Ruling { between: [one.into(), other.into()], is_allowed: true });
        self
    }

    /// Finds the route that visits the fewest pixels.
    ///
    /// The paper has its ends pointed out by hand. Here they are found as [`Maze::solve`] finds
    /// them.
    ///
    /// # Errors
    ///
    /// Those of [`Maze::from_picture`], [`Maze::solve`] and [`Maze::forbid`].
    pub fn solve(&self, picture: &Picture, trip: Trip) -> Result<Solution, Error> {
        // Our own reading serves only to find the ends, and the tracks that the rulings name.
        let maze = Maze::from_picture(picture)?;
        let plan = trip.plan(&maze)?;
        let graph = PixelGraph::new(processing::skeleton(picture), maze.stroke_width());
        let mut rulings = Vec::new();
        for &Ruling { between: [one, other], is_allowed } in &self.rulings {
            let ends = maze.turn_between(one, other)?;
            let tracks = ends.map(|end| graph.track_at(maze.signpost(end)));
            rulings.push(PixelRuling { tracks, is_allowed });
        }

        let mut search = PixelSearch::new(self, &graph, rulings);
        for pixel in pixels_of(&plan.origin, &maze, &graph) {
            search.start_at(pixel, plan.heading);
        }
        let finishes = pixels_of(&plan.destination, &maze, &graph).collect();
        let route = search.run_to(&finishes).map(Route::new);
        Ok(Solution::new(&plan, route))
    }
}

/// The pixels of the skeleton that stand for a place in the maze.
fn pixels_of(place: &Place, maze: &Maze, graph: &PixelGraph) -> impl Iterator<Item = usize> {
    place.points(maze).into_iter().filter_map(|point| graph.nearest(point))
}
