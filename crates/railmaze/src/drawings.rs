//! A point on a letter, a disc or a drawing, which means the track that ends there.

use petgraph::unionfind::UnionFind;
use picture_kit::Point;

use crate::line::extent;
use crate::maze::{Artwork, Maze, Track, TrackEnd, TrackId};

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
    let solid = solid_under(maze, point);

    // The lines that touch a solid are what it stands for.
    if let Some(solid) = solid
        && solid.ends.iter().any(|end| maze.spans.is_line(end.track()))
    {
        return Some(solid.ends.clone());
    }
    // A point on one of the maze's own lines, or on bare paper beside one, is on no drawing.
    if maze.spans.is_line(nearest) && (is_on_track || solid.is_none()) {
        return None;
    }

    // The drawing stands clear of the maze, so it stands for a line that stops short of it.
    let size = match solid {
        Some(solid) => solid.size,
        None if is_on_track && is_stray_track(maze, point, nearest) => return None,
        None => outline_size(maze, nearest),
    };
    let end = end_aimed_at(maze, point, SHORT_BY * size)?;
    Some(vec![end])
}

/// The smallest piece of solid artwork that a point is on.
fn solid_under(maze: &Maze, point: Point) -> Option<&Artwork> {
    let under = maze.artwork.iter().filter(|art| art.centre.distance(point) < art.size / 2.0);
    under.min_by(|a, b| a.size.total_cmp(&b.size))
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
    drawn < BUSY * maze.spans.of(piece) || is_among_lines(maze, point)
}

/// The nearest dead end of a line, if it points towards the point from within `reach`.
fn end_aimed_at(maze: &Maze, point: Point, reach: f64) -> Option<TrackEnd> {
    let mut nearest = None;
    let mut least = reach;
    for track in lines(maze) {
        for end in track.id().ends() {
            let distance = maze.along(end, 0.0).distance(point);
            if distance < least && maze.is_stuck(end.opposite()) {
                nearest = Some(end);
                least = distance;
            }
        }
    }

    let end = nearest?;
    let tip = maze.along(end, 0.0);
    let aim = tip - maze.along(end, LEAST_SIZE * maze.stroke);
    if aim.dot(point - tip) > 0.0 { Some(end) } else { None }
}

/// The tracks that belong to the maze, and not to a drawing.
fn lines(maze: &Maze) -> impl Iterator<Item = &Track> {
    maze.tracks().iter().filter(|track| maze.spans.is_line(track.id()))
}

/// Whether a point is within the rectangle around the maze's lines. Labels stand in the margin.
fn is_among_lines(maze: &Maze, point: Point) -> bool {
    // It is if, on each of its four sides, some line comes level with it or goes past it.
    for side in [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)] {
        let mut points = lines(maze).flat_map(Track::points);
        if !points.any(|&at| (at - point).dot(side.into()) >= 0.0) {
            return false;
        }
    }
    true
}

/// For each track that was read from a picture, the extent of all that it meets, at any remove.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spans {
    by_track: Vec<f64>,
    widest: f64,
}

impl Spans {
    pub(crate) fn measure(maze: &Maze) -> Self {
        // Tracks that meet, by a legal turn or not, are in one piece of ink.
        let mut sets = UnionFind::new(maze.tracks().len());
        for junction in maze.junctions() {
            for pair in junction.ends().windows(2) {
                sets.union(pair[0].track().index(), pair[1].track().index());
            }
        }

        // Each piece is known by the index of one of its tracks, its root.
        let roots = sets.into_labeling();
        let mut pieces = vec![Vec::new(); roots.len()];
        for (track, &root) in maze.tracks().iter().zip(&roots) {
            pieces[root].push(track.points());
        }
        let mut extents = Vec::with_capacity(pieces.len());
        for piece in pieces {
            extents.push(extent(piece.into_iter().flatten()));
        }

        Self {
            by_track: roots.into_iter().map(|root| extents[root]).collect(),
            widest: extents.into_iter().fold(0.0, f64::max),
        }
    }

    fn is_empty(&self) -> bool {
        self.by_track.is_empty()
    }

    /// A track's span. One that was added after the reading is as much a line as any.
    fn of(&self, track: TrackId) -> f64 {
        self.by_track.get(track.index()).copied().unwrap_or(self.widest)
    }

    /// Whether a track belongs to the maze, and not to a drawing.
    fn is_line(&self, track: TrackId) -> bool {
        self.of(track) > LARGEST * self.widest
    }
}
