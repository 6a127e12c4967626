//! What a point means in a maze: a spot on a track, or anywhere on the ring around it.

use picture_kit::Point;

use crate::drawings::ends_at_drawing;
use crate::error::Error;
use crate::maze::{Maze, TrackEnd, TrackId};
use crate::nearest::{Nearest, Spot};
use crate::rings::ring_meant_by;
use crate::search::Position;

/// A point within this many stroke widths of a track is next to it.
const NEXT_TO: f64 = 6.0;
/// In sizes of a label: how much further from its track than a point it may stand.
const LABEL_ROOM: f64 = 1.5;

/// Where a train may start or finish.
#[derive(Clone, Debug)]
pub(crate) enum Place {
    /// One spot, or several where tracks share their ink or end at one drawing.
    Spots(Vec<Spot>),
    /// Anywhere on the tracks of a small ring.
    Ring(Vec<TrackId>),
}

impl Place {
    /// The place that a point stands for. A label `size` across may stand further from its track.
    pub(crate) fn find(maze: &Maze, point: Point, size: f64) -> Result<Self, Error> {
        let nearest = Nearest::find(maze, point)?;
        let ring = ring_meant_by(maze, point, &nearest);

        // A drawing comes before a ring, which may be no more than one of its eyes.
        let drawing = match &ring {
            Some(tracks) => ends_at_drawing(maze, point, tracks[0], 0.0),
            None => ends_at_drawing(maze, point, nearest.spot().track, nearest.distance),
        };
        if let Some(ends) = drawing {
            let mut tips = Vec::new();
            for end in ends {
                tips.push(Spot { track: end.track(), offset: maze.offset(end, 0.0) });
            }
            Ok(Self::Spots(tips))
        } else if let Some(tracks) = ring {
            Ok(Self::Ring(tracks))
        } else if nearest.distance <= NEXT_TO * maze.stroke + LABEL_ROOM * size {
            Ok(Self::Spots(nearest.spots))
        } else {
            Err(Error::OffTrack { point, nearest: nearest.spot().point(maze) })
        }
    }

    /// The trains that can set off from here; only those going roughly along `heading`, if given.
    pub(crate) fn departures(&self, maze: &Maze, heading: Option<Point>) -> Vec<Position> {
        let mut departures = Vec::new();
        match self {
            Self::Spots(spots) => {
                for spot in spots {
                    departures.extend(spot.positions(maze));
                }
            }
            Self::Ring(tracks) => {
                // Running on the ring is no part of the route, so a train begins where it can
                // leave: at the far end of one of the ring's tracks, or at the near end of a spoke.
                for entry in tracks.iter().flat_map(|track| track.ends()) {
                    departures.push(Position { entry, distance: maze.length(entry) });
                }
                for entry in spokes(maze, tracks) {
                    departures.push(Position { entry, distance: 0.0 });
                }
            }
        }
        if let Some(heading) = heading {
            departures.retain(|&train| direction(maze, train).dot(heading) > 0.0);
        }
        departures
    }

    /// The trains that have arrived here.
    pub(crate) fn arrivals(&self, maze: &Maze) -> Vec<Position> {
        let mut arrivals = Vec::new();
        match self {
            Self::Spots(spots) => {
                for spot in spots {
                    arrivals.extend(spot.positions(maze));
                }
            }
            Self::Ring(tracks) => {
                // A train has arrived as soon as it turns onto the ring, or runs up against it.
                for entry in tracks.iter().flat_map(|track| track.ends()) {
                    arrivals.push(Position { entry, distance: 0.0 });
                }
                for end in spokes(maze, tracks) {
                    arrivals.push(Position { entry: end.opposite(), distance: maze.length(end) });
                }
            }
        }
        arrivals
    }

    /// The points of the picture that the place covers.
    pub(crate) fn points(&self, maze: &Maze) -> Vec<Point> {
        match self {
            Self::Spots(spots) => vec![spots[0].point(maze)],
            Self::Ring(tracks) => {
                tracks.iter().flat_map(|&track| maze.line(track).points()).copied().collect()
            }
        }
    }
}

/// The way that a train is facing, as the chord from a stroke width behind it to one ahead.
fn direction(maze: &Maze, Position { entry, distance }: Position) -> Point {
    maze.along(entry, distance + maze.stroke) - maze.along(entry, distance - maze.stroke)
}

/// The ends of the tracks that butt against a ring. They touch it, though no turn leads into them.
fn spokes(maze: &Maze, ring: &[TrackId]) -> Vec<TrackEnd> {
    let mut spokes = Vec::new();
    for side in [TrackId::first, TrackId::last] {
        for &track in ring {
            for &end in maze.ends_meeting(side(track)) {
                if !ring.contains(&end.track()) && maze.is_stuck(end.opposite()) {
                    spokes.push(end);
                }
            }
        }
    }
    spokes
}
