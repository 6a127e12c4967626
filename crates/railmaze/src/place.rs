//! What a point means in a maze: a spot on a track, or anywhere on the ring around it.

use std::collections::HashSet;
use std::f64::consts::TAU;

use picture_kit::Point;

use crate::drawings::ends_at_drawing;
use crate::error::Error;
use crate::line::extent;
use crate::maze::{Maze, Track, TrackEnd, TrackId};
use crate::picture::check_inside;
use crate::search::{Network, Position, Step};

/// A point within this many stroke widths of a track is next to it.
const NEXT_TO: f64 = 6.0;
/// A ring is small if its radius is at most this share of the diagonal of the maze, or this many
/// stroke widths.
const SMALL_RING_SHARE: f64 = 0.1;
const SMALL_RING_STROKES: f64 = 12.0;

/// Where a train may start or finish.
#[derive(Clone, Debug)]
pub(crate) enum Place {
    /// Tracks and offsets along them: several only where tracks share their ink.
    Spot(Vec<(TrackId, f64)>),
    Ring(Vec<TrackId>),
}

impl Place {
    /// The place that a point stands for. A label `size` across may stand further from its track.
    pub(crate) fn find(maze: &Maze, point: Point, size: f64) -> Result<Self, Error> {
        /// A point this share of the radius from a ring means the ring, and not a spot on it.
        const WELL_INSIDE: f64 = 0.3;
        /// In sizes of a label: how much further from its track than a point it may stand.
        const LABEL_ROOM: f64 = 1.5;
        let (distance, spots) = nearest_tracks(maze, point)?;
        let nearest = spots[0].0;
        let small = (SMALL_RING_SHARE * maze.extent()).max(SMALL_RING_STROKES * maze.stroke);

        // Track that leads nowhere out of the ring around it is a letter, whatever it spells.
        let letter = confined(maze, nearest, small);
        let in_ring = |(_, radius): &(_, f64)| distance > WELL_INSIDE * radius;
        let round_letter =
            if letter.is_empty() { None } else { ring_around(maze, point, small, &letter) };
        let ring = match round_letter {
            None if distance > maze.stroke => {
                ring_around(maze, point, small, &HashSet::new()).filter(in_ring)
            }
            ring => ring,
        };
        // A ring may be no more than an eye of a drawing.
        let drawing = match &ring {
            Some((ring, _)) => ends_at_drawing(maze, point, ring[0], 0.0),
            None => ends_at_drawing(maze, point, nearest, distance),
        };
        if let Some(ends) = drawing {
            Ok(Self::Spot(ends.iter().map(|&end| (end.track(), maze.offset(end, 0.0))).collect()))
        } else if let Some((ring, _)) = ring {
            Ok(Self::Ring(ring))
        } else if distance <= NEXT_TO * maze.stroke + LABEL_ROOM * size {
            Ok(Self::Spot(spots))
        } else {
            Err(Error::OffTrack { point, nearest: maze.line(nearest).at(spots[0].1) })
        }
    }

    /// The trains that can set off from here; only those going roughly along `heading`, if given.
    pub(crate) fn departures(&self, maze: &Maze, heading: Option<Point>) -> Vec<Position> {
        let mut departures = self.positions(maze, |entry| maze.length(entry));
        departures.extend(self.spokes(maze).map(|entry| Position { entry, distance: 0.0 }));
        departures.retain(|&Position { entry, distance }| {
            let [behind, ahead] =
                [-maze.stroke, maze.stroke].map(|step| maze.along(entry, distance + step));
            heading.is_none_or(|heading| (ahead - behind).dot(heading) > 0.0)
        });
        departures
    }

    /// The trains that have arrived here.
    pub(crate) fn arrivals(&self, maze: &Maze) -> Vec<Position> {
        let along_spoke =
            |end: TrackEnd| Position { entry: end.opposite(), distance: maze.length(end) };
        self.positions(maze, |_| 0.0)
            .into_iter()
            .chain(self.spokes(maze).map(along_spoke))
            .collect()
    }

    /// The ends of the tracks that butt against a ring. They touch the place, though no turn leads
    /// into them.
    fn spokes(&self, maze: &Maze) -> impl Iterator<Item = TrackEnd> {
        let ring = if let Self::Ring(tracks) = self { &tracks[..] } else { &[] };
        let junctions = ring
            .iter()
            .filter_map(|track| maze.meeting(track.first()))
            .chain(ring.iter().filter_map(|track| maze.meeting(track.last())));
        let ends = junctions.flat_map(|index| maze.junctions()[index].ends()).copied();
        ends.filter(|end| !ring.contains(&end.track()) && maze.is_stuck(end.opposite()))
    }

    fn positions(&self, maze: &Maze, on_ring: impl Fn(TrackEnd) -> f64) -> Vec<Position> {
        let ends = |track: TrackId| [track.first(), track.last()];
        match self {
            Self::Spot(spots) => spots
                .iter()
                .flat_map(|&(track, offset)| {
                    ends(track)
                        .map(|entry| Position { entry, distance: maze.offset(entry, offset) })
                })
                .collect(),
            Self::Ring(tracks) => tracks
                .iter()
                .flat_map(|&track| {
                    ends(track).map(|entry| Position { entry, distance: on_ring(entry) })
                })
                .collect(),
        }
    }

    /// The points of the picture that the place covers.
    pub(crate) fn points(&self, maze: &Maze) -> Vec<Point> {
        match self {
            Self::Spot(spots) => vec![maze.line(spots[0].0).at(spots[0].1)],
            Self::Ring(tracks) => {
                tracks.iter().flat_map(|&track| maze.line(track).points()).copied().collect()
            }
        }
    }
}

/// The distance to the nearest track, and the offsets on it and on any that share its ink there.
pub(crate) fn nearest_tracks(
    maze: &Maze,
    point: Point,
) -> Result<(f64, Vec<(TrackId, f64)>), Error> {
    /// In stroke widths: tracks this close cannot be pointed at singly.
    const SAME_INK: f64 = 0.25;
    if let Some((width, height)) = maze.size {
        check_inside(point, width, height)?;
    } else if !point.length().is_finite() {
        return Err(Error::NotFinite);
    }
    // Only the tracks whose boxes come near enough to matter are searched.
    let likeliest = maze.tracks().iter().map(|track| (track.line.least_distance(point), track));
    let (_, likeliest) = likeliest.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or(Error::Blank)?;
    let mut reach = likeliest.line.nearest(point).1;
    let mut tracks = Vec::new();
    for track in maze.tracks() {
        if track.line.least_distance(point) <= reach + maze.stroke {
            let (offset, distance) = track.line.nearest(point);
            reach = reach.min(distance);
            tracks.push((track.id(), (offset, distance)));
        }
    }
    tracks.sort_by(|(_, a), (_, b)| a.1.total_cmp(&b.1));
    let &(first, (offset, distance)) = tracks.first().ok_or(Error::Blank)?;
    let spot = maze.line(first).at(offset);
    let shares_ink = |&&(track, (offset, _)): &&(TrackId, (f64, f64))| {
        maze.line(track).at(offset).distance(spot) <= SAME_INK * maze.stroke
    };
    Ok((
        distance,
        tracks.iter().filter(shares_ink).map(|&(track, (offset, _))| (track, offset)).collect(),
    ))
}

/// The tracks that a train can reach from one, if they fit inside a small ring; otherwise none.
fn confined(maze: &Maze, track: TrackId, small: f64) -> HashSet<TrackId> {
    let inside = maze.line(track).points()[0];
    let mut open = vec![track.first(), track.last()];
    let mut seen: HashSet<TrackEnd> = open.iter().copied().collect();
    while let Some(entry) = open.pop() {
        if maze.along(entry, 0.0).distance(inside) >= 2.0 * small {
            return HashSet::new();
        }
        for (next, turn) in maze.onward(entry) {
            if turn.is_legal() && seen.insert(next) {
                open.push(next);
            }
        }
    }
    let tracks: HashSet<TrackId> = seen.into_iter().map(TrackEnd::track).collect();
    let fits = extent(tracks.iter().flat_map(|&track| maze.line(track).points())) < 2.0 * small;
    if fits { tracks } else { HashSet::new() }
}

/// The tracks and radius of the shortest loop round a point, if it is no wider than `small` and
/// has none of the tracks `barred`.
fn ring_around(
    maze: &Maze,
    point: Point,
    small: f64,
    barred: &HashSet<TrackId>,
) -> Option<(Vec<TrackId>, f64)> {
    let is_near = |track: &Track| track.points().iter().all(|at| at.distance(point) < 2.0 * small);
    let usable: Vec<bool> =
        maze.tracks().iter().map(|track| is_near(track) && !barred.contains(&track.id())).collect();
    // A doubtful turn is let pass, so that a ring is not lost to a blemish.
    let toll = |step: &Step| match step {
        Step::Turn(_, turn) if !turn.is_legal() && !turn.is_doubtful() => None,
        _ => Some(0.0),
    };
    // A loop is round the point if it crosses the ray to the point's right an odd number of times.
    let crossings = |track: TrackId| {
        let steps = maze.line(track).points().windows(2);
        steps
            .filter(|step| (step[0].y > point.y) != (step[1].y > point.y) && step[0].x > point.x)
            .count()
    };
    let loop_through = |track: TrackId| {
        let entry = track.first();
        let [exit, entrance] =
            [maze.length(entry), 0.0].map(|distance| [Position { entry, distance }]);
        let network = Network::within(maze, &exit, &entrance, |track| usable[track.index()]);
        let path = network.shortest(toll)?;
        let tracks: Vec<TrackId> = path.turns().map(|(entry, _)| entry.track()).collect();
        let encircles = tracks.iter().map(|&track| crossings(track)).sum::<usize>() % 2 == 1;
        encircles.then_some((tracks, (path.cost + maze.length(entry)) / TAU))
    };
    let crossers = maze
        .tracks()
        .iter()
        .map(Track::id)
        .filter(|&track| usable[track.index()] && crossings(track) > 0);
    crossers
        .filter_map(loop_through)
        .filter(|&(_, radius)| radius <= small)
        .min_by(|a, b| a.1.total_cmp(&b.1))
}
