//! A point inside a small ring of track, as where S stands in a circle, which means the whole ring.

use std::collections::HashSet;
use std::f64::consts::TAU;

use picture_kit::Point;

use crate::line::{Line, extent};
use crate::maze::{Maze, TrackEnd, TrackId};
use crate::nearest::Nearest;
use crate::search::{Position, Step, TripGraph};

/// A ring is small if its radius is at most this share of the diagonal of the maze.
const SMALL_SHARE: f64 = 0.1;
/// In stroke widths: a ring of this radius is small however little else there is in the maze.
const SMALL_STROKES: f64 = 12.0;
/// A point this share of the radius from a ring means the ring, and not a spot on it.
const WELL_INSIDE: f64 = 0.3;

/// A loop that a train can run round.
struct Circuit {
    tracks: Vec<TrackId>,
    /// That of a circle of the same length.
    radius: f64,
}

/// The tracks of the ring that a point stands for, if it stands for one.
pub(crate) fn ring_meant_by(maze: &Maze, point: Point, nearest: &Nearest) -> Option<Vec<TrackId>> {
    let max_radius = (SMALL_SHARE * maze.extent()).max(SMALL_STROKES * maze.stroke);

    // Track that leads nowhere out of the ring around it is a letter, whatever it spells.
    if let Some(letter) = confined(maze, nearest.spot().track, max_radius)
        && let Some(ring) = ring_around(maze, point, max_radius, &letter)
    {
        return Some(ring.tracks);
    }

    // A point on any other track, or near the rim of its ring, means a spot.
    if nearest.distance > maze.stroke
        && let Some(ring) = ring_around(maze, point, max_radius, &HashSet::new())
        && nearest.distance > WELL_INSIDE * ring.radius
    {
        return Some(ring.tracks);
    }
    None
}

/// The tracks that a train can reach from one, if they would all fit inside a small ring.
fn confined(maze: &Maze, track: TrackId, max_radius: f64) -> Option<HashSet<TrackId>> {
    let diameter = 2.0 * max_radius;
    let origin = maze.line(track).points()[0];
    let mut open = track.ends().to_vec();
    let mut seen = HashSet::from(track.ends());
    while let Some(entry) = open.pop() {
        // Giving up as soon as the train is too far away saves a walk over the whole maze.
        if maze.along(entry, 0.0).distance(origin) >= diameter {
            return None;
        }
        for (next, turn) in maze.onward(entry) {
            if turn.is_legal() && seen.insert(next) {
                open.push(next);
            }
        }
    }

    let tracks: HashSet<TrackId> = seen.into_iter().map(TrackEnd::track).collect();
    let points = tracks.iter().flat_map(|&track| maze.line(track).points());
    if extent(points) < diameter { Some(tracks) } else { None }
}

/// The shortest loop round a point, if it is small and has none of the tracks `barred`.
fn ring_around(
    maze: &Maze,
    point: Point,
    max_radius: f64,
    barred: &HashSet<TrackId>,
) -> Option<Circuit> {
    // No part of a small ring is further than its diameter from a point inside it.
    let mut usable = Vec::with_capacity(maze.tracks().len());
    for track in maze.tracks() {
        let is_near = track.points().iter().all(|at| at.distance(point) < 2.0 * max_radius);
        usable.push(is_near && !barred.contains(&track.id()));
    }

    // A loop is round the point if it crosses the ray to the point's right an odd number of times,
    // so only the loops through the tracks that cross that ray are tried.
    let mut rings = Vec::new();
    for track in maze.tracks() {
        if !usable[track.id().index()] || ray_crossings(&track.line, point) == 0 {
            continue;
        }
        let Some(circuit) = shortest_circuit(maze, track.id(), &usable) else { continue };
        let mut crossings = 0;
        for &member in &circuit.tracks {
            crossings += ray_crossings(maze.line(member), point);
        }
        if crossings % 2 == 1 && circuit.radius <= max_radius {
            rings.push(circuit);
        }
    }
    rings.into_iter().min_by(|a, b| a.radius.total_cmp(&b.radius))
}

/// How often a line crosses the ray from a point to its right.
fn ray_crossings(line: &Line, point: Point) -> usize {
    let mut crossings = 0;
    for [from, to] in line.points().array_windows() {
        let changes_side = (from.y > point.y) != (to.y > point.y);
        if changes_side && from.x > point.x {
            crossings += 1;
        }
    }
    crossings
}

/// The shortest loop through a track. `usable` says, by index, which tracks it may run over.
fn shortest_circuit(maze: &Maze, track: TrackId, usable: &[bool]) -> Option<Circuit> {
    // The rest of the loop is a trip from the track's last point round to its first.
    let entry = track.first();
    let leaving = Position { entry, distance: maze.length(entry) };
    let returning = Position { entry, distance: 0.0 };
    let graph = TripGraph::within(maze, &[leaving], &[returning], |track| usable[track.index()]);
    let path = graph.shortest(lenient)?;

    let tracks = path.turns().map(|(entry, _)| entry.track()).collect();
    Some(Circuit { tracks, radius: (path.cost + maze.length(entry)) / TAU })
}

/// A toll that lets a doubtful turn pass, so that a ring is not lost to a blemish.
fn lenient(step: &Step) -> Option<f64> {
    match step {
        Step::Turn(_, turn) if !turn.is_legal() && !turn.is_doubtful() => None,
        _ => Some(0.0),
    }
}
