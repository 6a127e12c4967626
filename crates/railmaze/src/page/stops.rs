//! The points to which a click on the page may move an end, and what each of them means.
//!
//! The page never judges a point. It takes the nearest stop, which was judged here just as it will
//! be when the command is run.

use picture_kit::Point;
use serde_json::{Value, json};

use super::rounded;
use crate::error::Error;
use crate::maze::{Maze, Track};
use crate::place::{Place, nearest_tracks};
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
        points.extend(track.line.stations(spacing).map(|offset| track.line.at(offset)));
    }
    for labels in &maze.labels {
        points.extend(labels.starts.iter().chain(&labels.finishes).map(|label| label.centre));
    }
    points.extend(maze.artwork.iter().map(|artwork| artwork.centre));

    let mut points: Vec<_> = points.into_iter().map(|point| rounded(point, 0)).collect();
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    points.dedup();
    points.into_iter().filter_map(|point| stop(maze, point, None).ok()).collect()
}

/// The stops at which the page begins, or null for an end that is unknown or unusable.
pub(super) fn of_trip(maze: &Maze, trip: Trip) -> [Value; 2] {
    let found = match trip.plan(maze) {
        Ok(plan) => [Some(plan.start), Some(plan.finish)],
        Err(_) => [trip.departures(maze).ok().map(|(start, _)| start), None],
    };
    let headings = [trip.direction().ok().flatten(), None];
    [0, 1].map(|end| match (trip.given()[end], found[end]) {
        (Some(given), _) => stop(maze, given, headings[end]).unwrap_or_default(),
        (None, Some(label)) => stop_for_label(maze, label, headings[end]).unwrap_or_default(),
        (None, None) => Value::Null,
    })
}

/// A label may stand further from its track than a point on the command line may.
fn stop_for_label(maze: &Maze, centre: Point, heading: Option<Point>) -> Result<Value, Error> {
    match stop(maze, rounded(centre, 0), heading) {
        Err(Error::OffTrack { nearest, .. }) => stop(maze, rounded(nearest, 0), heading),
        judged => judged,
    }
}

fn stop(maze: &Maze, point: Point, heading: Option<Point>) -> Result<Value, Error> {
    let place = Place::find(maze, point, 0.0)?;
    let trains = |positions: Vec<Position>| -> Value {
        positions.iter().map(|train| json!([train.entry.0, train.distance])).collect()
    };
    Ok(json!({
        "at": [point.x, point.y],
        "departures": trains(place.departures(maze, heading)),
        "arrivals": trains(place.arrivals(maze)),
        "restsOn": junctions_under(maze, point, &place)?,
    }))
}

/// The junctions whose turns decide what a point means. A spot on a track has none, but a ring is a
/// ring only while a train can go round it.
fn junctions_under(maze: &Maze, point: Point, place: &Place) -> Result<Vec<usize>, Error> {
    let tracks = match place {
        Place::Spot(spots) if *spots == nearest_tracks(maze, point)?.1 => return Ok(Vec::new()),
        Place::Spot(spots) => spots.iter().map(|&(track, _)| track).collect(),
        Place::Ring(tracks) => tracks.clone(),
    };
    let ends = tracks.into_iter().flat_map(|track| [track.first(), track.last()]);
    Ok(ends.filter_map(|end| maze.meeting(end)).collect())
}
