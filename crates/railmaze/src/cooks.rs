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
        let plan = trip.plan(self)?;
        let network = TripGraph::new(self, &plan.departures, &plan.arrivals);
        let Some(best) = network.shortest(legal) else { return Ok(Vec::new()) };
        let without = |is_closed: &dyn Fn(&Run) -> bool| {
            network.shortest(|step| match step {
                Step::Run(run) if is_closed(run) => None,
                _ => legal(step),
            })
        };
        let intended = sections_used(&best);

        let (mut alternatives, mut reversals) = (Vec::<Path>::new(), Vec::<Path>::new());
        for closed in best.runs() {
            // Closing one direction shows a loop that can be run backwards, but nothing longer.
            let Some(path) = without(&|run| *run == closed) else { continue };
            let is_on_section = |run: &Run| run.section == closed.section;
            let runs_it_backwards = path.runs().any(|run| is_on_section(&run));
            if sections_used(&path) == intended
                && reversals.iter().all(|known| !known.runs().eq(path.runs()))
            {
                reversals.push(path.clone());
            }
            let detour = if runs_it_backwards { without(&is_on_section) } else { Some(path) };
            if let Some(path) = detour
                && alternatives.iter().all(|known| sections_used(known) != sections_used(&path))
            {
                alternatives.push(path);
            }
        }

        let mut cooks = Vec::new();
        for (kind, mut paths) in
            [(CookKind::Alternative, alternatives), (CookKind::ReversedLoop, reversals)]
        {
            paths.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            for path in paths {
                let route = path.route(self);
                let parting = path.runs().zip(best.runs()).find(|(run, other)| run != other);
                let parts_at = match parting {
                    Some((run, _)) => self.along(run.entry, run.from),
                    None => route.points()[0],
                };
                cooks.push(Cook { kind, route, parts_at });
            }
        }
        Ok(cooks)
    }
}

/// The sections that a path runs over, as often as it does, in no particular order.
fn sections_used(path: &Path) -> Vec<Section> {
    let mut sections: Vec<Section> = path.runs().map(|run| run.section).collect();
    sections.sort();
    sections
}
