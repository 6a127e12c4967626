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
    if maze.spans.is_empty() {
        return None;
    }
    let is_on_track = distance <= ON_TRACK * maze.stroke;
    let under = maze.artwork.iter().filter(|art| art.centre.distance(point) < art.size / 2.0);
    let solid = under.min_by(|a, b| a.size.total_cmp(&b.size));
    if let Some(solid) = solid
        && solid.ends.iter().any(|end| maze.spans.is_line(end.track()))
    {
        return Some(solid.ends.clone());
    }
    if maze.spans.is_line(nearest) && (is_on_track || solid.is_none()) {
        return None;
    }
    let size = match solid {
        Some(solid) => solid.size,
        None if is_on_track && is_stray_track(maze, point, nearest) => return None,
        None => outline_size(maze, nearest),
    };
    end_aimed_at(maze, point, SHORT_BY * size).map(|end| vec![end])
}

/// The size of the outline drawing that a track is a piece of.
fn outline_size(maze: &Maze, piece: TrackId) -> f64 {
    maze.spans.of(piece).max(LEAST_SIZE * maze.stroke)
}

/// Whether the small piece under a point is track after all, and no drawing.
fn is_stray_track(maze: &Maze, point: Point, piece: TrackId) -> bool {
    let size = outline_size(maze, piece);
    let mut drawn = 0.0;
    for track in maze.tracks() {
        if !maze.spans.is_line(track.id()) && track.points()[0].distance(point) < size {
            drawn += track.length();
        }
    }
    drawn < BUSY * maze.spans.of(piece) || is_among(point, lines(maze))
}

/// The nearest dead end of a line, if it points towards the point from within `reach`.
fn end_aimed_at(maze: &Maze, point: Point, reach: f64) -> Option<TrackEnd> {
    let ends = lines(maze).flat_map(|track| [track.id().first(), track.id().last()]);
    let dead = ends.filter(|end| maze.is_stuck(end.opposite()));
    let remoteness = |end: &TrackEnd| maze.along(*end, 0.0).distance(point);
    let end = dead.min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)))?;
    let tip = maze.along(end, 0.0);
    let is_aimed = (tip - maze.along(end, LEAST_SIZE * maze.stroke)).dot(point - tip) > 0.0;
    (is_aimed && remoteness(&end) < reach).then_some(end)
}

fn lines(maze: &Maze) -> impl Iterator<Item = &Track> + Clone {
    maze.tracks().iter().filter(|track| maze.spans.is_line(track.id()))
}

/// Whether a point is within the rectangle around some tracks. Labels stand in the margin.
fn is_among<'a>(point: Point, tracks: impl Iterator<Item = &'a Track> + Clone) -> bool {
    let points = tracks.flat_map(Track::points);
    let sides = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
    sides.into_iter().all(|side| points.clone().any(|&at| (at - point).dot(side.into()) >= 0.0))
}

/// For each track that was read from a picture, the extent of all that it meets, at any remove.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spans {
    by_track: Vec<f64>,
    widest: f64,
}

impl Spans {
    pub(crate) fn measure(maze: &Maze) -> Self {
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
        let widest = extents.iter().copied().fold(0.0, f64::max);
        Self { by_track: roots.into_iter().map(|root| extents[root]).collect(), widest }
    }

    fn is_empty(&self) -> bool {
        self.by_track.is_empty()
    }

    /// A track that was added since is as much a line as any.
    fn of(&self, track: TrackId) -> f64 {
        self.by_track.get(track.index()).copied().unwrap_or(self.widest)
    }

    /// Whether a track belongs to the maze, and not to a drawing.
    fn is_line(&self, track: TrackId) -> bool {
        self.of(track) > LARGEST * self.widest
    }
}
