//! A point on a letter, a disc or a drawing, which means the track that ends there.

use petgraph::unionfind::UnionFind;
use picture_kit::Point;

use crate::line::extent;
use crate::maze::{Maze, Track, TrackEnd, TrackId};

/// A drawing spans at most this share of the lines that it labels.
const LARGEST: f64 = 0.25;
/// A track may stop short of the point by this many times the size of the drawing.
const SHORT_BY: f64 = 1.5;
/// A drawing in outline is taken to be at least this many stroke widths across, since the point
/// may be on only one of its pieces.
const LEAST_SIZE: f64 = 12.0;
/// Its lines are this many times as long as it is wide, which a stray piece of track is not.
const BUSY: f64 = 1.5;
/// In stroke widths: a point this near a track is on it.
const ON_TRACK: f64 = 1.5;

/// The track ends that a point stands for, if it is on a drawing. `nearest` is the track nearest to
/// it, at this distance.
pub(crate) fn ends_at_drawing(
    maze: &Maze,
    point: Point,
    nearest: TrackId,
    distance: f64,
) -> Option<Vec<TrackEnd>> {
    // A maze that was built has nothing in it but track.
    maze.size?;
    let spans = spans(maze);
    let widest = spans.iter().copied().fold(0.0, f64::max);
    let is_line = |track: TrackId| spans[track.index()] > LARGEST * widest;
    let lines = maze.tracks().iter().filter(|track| is_line(track.id()));
    let under = maze.artwork.iter().filter(|art| art.centre.distance(point) < art.size / 2.0);
    let size = match under.min_by(|a, b| a.size.total_cmp(&b.size)) {
        Some(art) if art.ends.iter().any(|end| is_line(end.track())) => {
            return Some(art.ends.clone());
        }
        _ if is_line(nearest) && distance <= ON_TRACK * maze.stroke => return None,
        Some(art) => art.size,
        None if is_line(nearest) => return None,
        None => {
            let size = spans[nearest.index()].max(LEAST_SIZE * maze.stroke);
            let is_part =
                |track: &&Track| !is_line(track.id()) && track.points()[0].distance(point) < size;
            let drawn: f64 = maze.tracks().iter().filter(is_part).map(Track::length).sum();
            let is_stray_track =
                drawn < BUSY * spans[nearest.index()] || is_among(point, lines.clone());
            if distance <= ON_TRACK * maze.stroke && is_stray_track {
                return None;
            }
            size
        }
    };

    let ends = lines.flat_map(|track| [track.id().first(), track.id().last()]);
    let dead = ends.filter(|end| maze.is_stuck(end.opposite()));
    let remoteness = |end: &TrackEnd| maze.along(*end, 0.0).distance(point);
    let end = dead.min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)))?;
    let tip = maze.along(end, 0.0);
    let is_aimed = (tip - maze.along(end, LEAST_SIZE * maze.stroke)).dot(point - tip) > 0.0;
    (is_aimed && remoteness(&end) < SHORT_BY * size).then(|| vec![end])
}

/// Whether a point is within the rectangle around some tracks. Labels stand in the margin.
fn is_among<'a>(point: Point, tracks: impl Iterator<Item = &'a Track> + Clone) -> bool {
    let points = tracks.flat_map(Track::points);
    let sides = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
    sides.into_iter().all(|side| points.clone().any(|&at| (at - point).dot(side.into()) >= 0.0))
}

/// For each track, the extent of all that it meets, at any remove.
fn spans(maze: &Maze) -> Vec<f64> {
    let mut sets = UnionFind::new(maze.tracks().len());
    for junction in maze.junctions() {
        for pair in junction.ends().windows(2) {
            sets.union(pair[0].track().index(), pair[1].track().index());
        }
    }
    let roots = sets.into_labeling();
    let mut members = vec![Vec::new(); roots.len()];
    for (track, &root) in maze.tracks().iter().zip(&roots) {
        members[root].push(track.points());
    }
    let extents: Vec<f64> =
        members.into_iter().map(|all| extent(all.into_iter().flatten())).collect();
    roots.into_iter().map(|root| extents[root]).collect()
}
