//! Finding the track that is nearest to a point.

use picture_kit::Point;

use crate::error::Error;
use crate::maze::{Maze, TrackId};
use crate::picture::check_inside;
use crate::search::Position;

/// A place on a track.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub(crate) track: TrackId,
    /// The distance along the track from its first point.
    pub(crate) offset: f64,
}

impl Spot {
    /// Where it is in the picture.
    pub(crate) fn point(self, maze: &Maze) -> Point {
        maze.line(self.track).at(self.offset)
    }

    /// The two trains that can stand on it, one facing each way.
    pub(crate) fn positions(self, maze: &Maze) -> [Position; 2] {
        self.track.ends().map(|entry| Position { entry, distance: maze.offset(entry, self.offset) })
    }
}

/// Where the tracks come nearest to a point.
pub(crate) struct Nearest {
    /// How far the point is from the first of the spots.
    pub(crate) distance: f64,
    /// The spot on the nearest track, and then those on any tracks that share its ink there.
    pub(crate) spots: Vec<Spot>,
}

/// Where one track comes nearest to a point.
struct Approach {
    spot: Spot,
    distance: f64,
}

impl Nearest {
    /// Fails if the point is not in the picture or not finite, or if the maze has no tracks.
    pub(crate) fn find(maze: &Maze, point: Point) -> Result<Self, Error> {
        /// In stroke widths: tracks this close cannot be pointed at singly.
        const SAME_INK: f64 = 0.25;
        if let Some((width, height)) = maze.size {
            check_inside(point, width, height)?;
        } else if !point.length().is_finite() {
            return Err(Error::NotFinite);
        }

        let approaches = close_approaches(maze, point);
        let nearest = approaches.first().ok_or(Error::Blank)?;
        let ink = nearest.spot.point(maze);
        let mut spots = Vec::new();
        for approach in &approaches {
            if approach.spot.point(maze).distance(ink) <= SAME_INK * maze.stroke {
                spots.push(approach.spot);
            }
        }
        Ok(Self { distance: nearest.distance, spots })
    }

    /// The spot on the very nearest track.
    pub(crate) fn spot(&self) -> Spot {
        self.spots[0]
    }
}

/// The approaches of the tracks that may be within a stroke width of the nearest, nearest first.
fn close_approaches(maze: &Maze, point: Point) -> Vec<Approach> {
    // Searching a track is slow, and measuring to its box is quick. So the track with the nearest
    // box sets a bound, and only those whose boxes come near enough to matter are searched.
    let boxes = maze.tracks().iter().map(|track| (track.line.least_distance(point), track));
    let Some((_, likeliest)) = boxes.min_by(|(a, _), (b, _)| a.total_cmp(b)) else {
        return Vec::new();
    };
    let (_, mut bound) = likeliest.line.nearest(point);

    let mut approaches = Vec::new();
    for track in maze.tracks() {
        if track.line.least_distance(point) <= bound + maze.stroke {
            let (offset, distance) = track.line.nearest(point);
            bound = bound.min(distance);
            approaches.push(Approach { spot: Spot { track: track.id(), offset }, distance });
        }
    }
    approaches.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    approaches
}
