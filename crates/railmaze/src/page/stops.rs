//! The points to which a click on the page may move an end, and what each of them means.
//!
//! The page never judges a point. It takes the nearest stop, which was judged here just as it will
//! be when the command is run.

use picture_kit::Point;
use serde_json::{Value, json};

use super::rounded;
use crate::error::Error;
use crate::maze::{Maze, Track};
use crate::nearest::Nearest;
use crate::place::Place;
use crate::search::Position;
use crate::trip::Trip;

/// In stroke widths: stops this far apart feel continuous.
const SPACING: f64 = 2.0;
/// Judging a stop takes time for every track, so a vast maze gets only about this many.
const MOST_STOPS: f64 = 3000.0;

/// Stops along every track, and on the letters, marks and drawings.
pub(super) fn all(maze: &Maze) -> Value {
    let length: f64 = maze.tracks().iter().map(Track::length).sum();
    let spacing = (SPACING * maze.stroke).max(length / MOST_STOPS);
    let mut points = Vec::new();
    for track in maze.tracks() {
        for offset in track.line.stations(spacing) {
            points.push(track.line.at(offset));
        }
    }
    for labels in &maze.labels {
        for label in labels.starts.iter().chain(&labels.finishes) {
            points.push(label.centre);
        }
    }
    for artwork in &maze.artwork {
        points.push(artwork.centre);
    }

    // A stop is judged at the whole pixel that the command will name.
    for point in &mut points {
        *point = rounded(*point, 0);
    }
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    points.dedup();
    points.into_iter().filter_map(|point| stop(maze, point, None).ok()).collect()
}

/// The stops at which the page begins, or null for an end that is unknown or unusable.
pub(super) fn of_trip(maze: &Maze, trip: Trip) -> [Value; 2] {
    let [given_start, given_finish] = trip.given();
    let [found_start, found_finish] = found_ends(maze, trip);
    let heading = trip.direction().unwrap_or(None);
    [
        first_stop(maze, given_start, found_start, heading),
        first_stop(maze, given_finish, found_finish, None),
    ]
}

/// An end on a page that has no tracks to judge it by, or null if it is not given.
pub(super) fn unjudged(end: Option<Point>) -> Value {
    match end {
        Some(point) => json!({ "at": [point.x, point.y] }),
        None => Value::Null,
    }
}

/// The start and the finish if both can be found, and failing that the start alone.
fn found_ends(maze: &Maze, trip: Trip) -> [Option<Point>; 2] {
    if let Ok(plan) = trip.plan(maze) {
        [Some(plan.start), Some(plan.finish)]
    } else if let Ok((start, _)) = trip.departures(maze) {
        [Some(start), None]
    } else {
        [None, None]
    }
}

/// The stop for one end: at the point given, or else at the label found.
fn first_stop(
    maze: &Maze,
    given: Option<Point>,
    found: Option<Point>,
    heading: Option<Point>,
) -> Value {
    let judged = match (given, found) {
        (Some(point), _) => stop(maze, point, heading),
        (None, Some(label)) => stop_for_label(maze, label, heading),
        (None, None) => return Value::Null,
    };
    judged.unwrap_or(Value::Null)
}

/// A label may stand further from its track than a point on the command line may.
fn stop_for_label(maze: &Maze, centre: Point, heading: Option<Point>) -> Result<Value, Error> {
    match stop(maze, rounded(centre, 0), heading) {
        Err(Error::OffTrack { nearest, .. }) => stop(maze, rounded(nearest, 0), heading),
        judged => judged,
    }
}

/// A point, with the trains that can set off from it and those that have arrived there.
fn stop(maze: &Maze, point: Point, heading: Option<Point>) -> Result<Value, Error> {
    let place = Place::find(maze, point, 0.0)?;
    Ok(json!({
        "at": [point.x, point.y],
        "departures": trains(&place.departures(maze, heading)),
        "arrivals": trains(&place.arrivals(maze)),
        "restsOn": junctions_under(maze, point, &place)?,
    }))
}

fn trains(positions: &[Position]) -> Value {
    positions.iter().map(|train| json!([train.entry.0, train.distance])).collect()
}

/// The junctions whose turns decide what a point means. A spot on a track has none, but a ring is a
/// ring only while a train can go round it.
fn junctions_under(maze: &Maze, point: Point, place: &Place) -> Result<Vec<usize>, Error> {
    let tracks = match place {
        Place::Spots(spots) if *spots == Nearest::find(maze, point)?.spots => return Ok(Vec::new()),
        // Other spots than the nearest are the ends of the tracks at a drawing.
        Place::Spots(spots) => spots.iter().map(|spot| spot.track).collect(),
        Place::Ring(tracks) => tracks.clone(),
    };
    let mut junctions = Vec::new();
    for track in tracks {
        for end in track.ends() {
            if let Some(index) = maze.meeting(end) {
                junctions.push(index);
            }
        }
    }
    Ok(junctions)
}
