//! The search for cooks: solutions other than the intended one.

use picture_kit::Point;

use crate::error::Error;
use crate::maze::{Maze, TrackEnd, TrackId, Turn};
use crate::route::Route;
use crate::search::{Path, Position, legal, shortest};
use crate::trip::Trip;

/// How a cook differs from the shortest route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CookKind {
    /// It uses other tracks: a real second solution.
    Alternative,
    /// It uses the same tracks, and only goes the other way round a reversing loop.
    ReversedLoop,
}

/// Another route through a maze.
#[derive(Clone, Debug)]
pub struct Cook {
    kind: CookKind,
    route: Route,
    parts_at: Point,
}

impl Cook {
    /// How it differs from the shortest route.
    pub fn kind(&self) -> CookKind {
        self.kind
    }

    /// The whole route.
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// Where it first leaves the shortest route.
    pub fn parts_at(&self) -> Point {
        self.parts_at
    }
}

impl Maze {
    /// Looks for other routes, by closing each track of the shortest in turn and solving again.
    ///
    /// Real alternatives come first, shortest first. If there are none, every route runs over all
    /// the tracks of the shortest. A maze with no route has no cooks.
    ///
    /// # Errors
    ///
    /// As for [`solve`](Self::solve).
    pub fn cooks(&self, trip: Trip) -> Result<Vec<Cook>, Error> {
        let plan = trip.plan(self)?;
        let Some(best) = shortest(self, &plan.departures, &plan.arrivals, legal) else {
            return Ok(Vec::new());
        };
        let without = |closed: &[TrackEnd]| {
            let open = |position: &Position| !closed.contains(&position.entry);
            let departures: Vec<Position> = plan.departures.iter().copied().filter(open).collect();
            let toll = |entry: TrackEnd, turn: &Turn| {
                legal(entry, turn).filter(|_| !closed.contains(&entry))
            };
            shortest(self, &departures, &plan.arrivals, toll)
        };
        let (intended, intended_tracks) = (best.travelled(self), self.tracks_used(&best));

        let mut found: Vec<(CookKind, Path)> = Vec::new();
        for &entry in &intended {
            // Closing one direction shows a loop that can be run backwards, but nothing longer.
            let reversed =
                without(&[entry]).filter(|path| self.tracks_used(path) == intended_tracks);
            if let Some(path) = reversed
                && found.iter().all(|(_, known)| known.travelled(self) != path.travelled(self))
            {
                found.push((CookKind::ReversedLoop, path));
            }
            if let Some(path) = without(&[entry, entry.opposite()])
                && found.iter().all(|(_, known)| self.tracks_used(known) != self.tracks_used(&path))
            {
                found.push((CookKind::Alternative, path));
            }
        }
        found.sort_by(|a, b| (a.0 as u8).cmp(&(b.0 as u8)).then(a.1.cost.total_cmp(&b.1.cost)));

        let cook = |(kind, path): (CookKind, Path)| {
            let (entries, route) = (path.travelled(self), path.route(self));
            let parts_at = match entries.iter().zip(&intended).position(|(a, b)| a != b) {
                Some(index @ 1..) => self.along(entries[index], 0.0),
                _ => route.points()[0],
            };
            Cook { kind, route, parts_at }
        };
        Ok(found.into_iter().map(cook).collect())
    }

    /// The tracks that a path runs over, as often as it does, in no particular order.
    fn tracks_used(&self, path: &Path) -> Vec<TrackId> {
        let mut tracks: Vec<TrackId> =
            path.travelled(self).into_iter().map(TrackEnd::track).collect();
        tracks.sort();
        tracks
    }
}
