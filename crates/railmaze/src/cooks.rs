//! The search for cooks: solutions other than the intended one.

use picture_kit::Point;

use crate::error::Error;
use crate::maze::Maze;
use crate::route::Route;
use crate::search::{Path, Run, Section, Step, TripGraph, legal};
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

/// Whether the shortest route through a maze is its only one, and what other routes there are.
///
/// ```
/// use railmaze::{Maze, Trip};
///
/// // A train can go either way round an oval.
/// let mut maze = Maze::new();
/// let oval = maze.add_track([(0.0, 0.0), (90.0, 0.0), (90.0, 60.0), (0.0, 60.0), (0.0, 0.0)])?;
/// maze.join(oval.first(), oval.last())?;
///
/// let trip = Trip::new().start((30.0, 0.0)).finish((90.0, 30.0));
/// let uniqueness = maze.uniqueness(trip)?.expect("there is a route");
/// assert!(!uniqueness.is_unique());
/// assert_eq!(uniqueness.alternatives()[0].route().length().round(), 210.0);
/// # Ok::<(), railmaze::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Uniqueness {
    alternatives: Vec<Cook>,
    reversed_loops: Vec<Cook>,
}

impl Uniqueness {
    /// Whether every route runs over all the tracks of the shortest. The direction round a
    /// reversing loop does not count against that.
    pub fn is_unique(&self) -> bool {
        self.alternatives.is_empty()
    }

    /// The real cooks, which use other tracks, shortest first.
    pub fn alternatives(&self) -> &[Cook] {
        &self.alternatives
    }

    /// The routes that only go the other way round a reversing loop.
    pub fn reversed_loops(&self) -> &[Cook] {
        &self.reversed_loops
    }
}

impl Maze {
    /// Looks for other routes, by closing each track of the shortest in turn and solving again.
    /// A track with the start or finish on it counts as two, one on each side.
    ///
    /// Real alternatives come first, shortest first. If there are none, every route runs over all
    /// the tracks of the shortest. A maze with no route has no cooks.
    ///
    /// # Errors
    ///
    /// As for [`solve`](Self::solve).
    pub fn cooks(&self, trip: Trip) -> Result<Vec<Cook>, Error> {
        let Some(found) = self.uniqueness(trip)? else { return Ok(Vec::new()) };
        let mut cooks = found.alternatives;
        cooks.extend(found.reversed_loops);
        Ok(cooks)
    }

    /// Judges whether the shortest route is the only one, by the search for
    /// [`cooks`](Self::cooks). `None` if there is no route at all.
    ///
    /// # Errors
    ///
    /// As for [`solve`](Self::solve).
    pub fn uniqueness(&self, trip: Trip) -> Result<Option<Uniqueness>, Error> {
        let plan = trip.plan(self)?;
        let graph = TripGraph::new(self, &plan.departures, &plan.arrivals);
        let Some(best) = graph.shortest(legal) else { return Ok(None) };
        let intended = sections_used(&best);

        let mut alternatives: Vec<Path> = Vec::new();
        let mut reversals: Vec<Path> = Vec::new();
        for closed in best.runs() {
            // Closing one direction shows a loop that can be run backwards, but nothing longer.
            let Some(mut path) = shortest_without(&graph, |run| *run == closed) else { continue };
            if sections_used(&path) == intended && !has_same_runs(&reversals, &path) {
                reversals.push(path.clone());
            }

            // A real alternative must do without the section in both directions.
            let is_on_section = |run: &Run| run.section == closed.section;
            if path.runs().any(|run| is_on_section(&run)) {
                let Some(detour) = shortest_without(&graph, is_on_section) else { continue };
                path = detour;
            }
            if !has_same_sections(&alternatives, &path) {
                alternatives.push(path);
            }
        }

        Ok(Some(Uniqueness {
            alternatives: self.to_cooks(CookKind::Alternative, alternatives, &best),
            reversed_loops: self.to_cooks(CookKind::ReversedLoop, reversals, &best),
        }))
    }

    /// Rivals of the `best` path as cooks of one kind, shortest first.
    fn to_cooks(&self, kind: CookKind, mut paths: Vec<Path>, best: &Path) -> Vec<Cook> {
        paths.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let mut cooks = Vec::new();
        for path in paths {
            let route = path.route(self);
            let parting = path.runs().zip(best.runs()).find(|(run, other)| run != other);
            let parts_at = match parting {
                Some((run, _)) => self.along(run.entry, run.from),
                None => route.points()[0],
            };
            cooks.push(Cook { kind, route, parts_at });
        }
        cooks
    }
}

/// The shortest legal path that makes none of the runs that are closed.
fn shortest_without(graph: &TripGraph, is_closed: impl Fn(&Run) -> bool) -> Option<Path> {
    graph.shortest(|step| match step {
        Step::Run(run) if is_closed(run) => None,
        _ => legal(step),
    })
}

/// Whether one of the `known` paths makes the runs of `path`, in the same order.
fn has_same_runs(known: &[Path], path: &Path) -> bool {
    known.iter().any(|other| other.runs().eq(path.runs()))
}

/// Whether one of the `known` paths uses the sections of `path`, in any order and direction.
fn has_same_sections(known: &[Path], path: &Path) -> bool {
    let sections = sections_used(path);
    known.iter().any(|other| sections_used(other) == sections)
}

/// The sections that a path runs over, as often as it does, whatever their order in it.
fn sections_used(path: &Path) -> Vec<Section> {
    let mut sections: Vec<Section> = path.runs().map(|run| run.section).collect();
    sections.sort();
    sections
}
