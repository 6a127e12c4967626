//! Solving a maze, and saying what the answer rests on.

use picture_kit::Point;

use crate::error::Error;
use crate::maze::{Maze, TrackEnd, TrackId, Turn};
use crate::route::Route;
use crate::search::{Path, Step, TripGraph, legal};
use crate::trip::{Plan, Trip};

/// The answer to a maze: its shortest route, or that it has none.
#[derive(Clone, Debug)]
pub struct Solution {
    start: Point,
    finish: Point,
    route: Option<Route>,
    tracks: Vec<TrackId>,
    doubts: Vec<Doubt>,
}

impl Solution {
    pub(crate) fn new(plan: &Plan, route: Option<Route>) -> Self {
        Self {
            start: plan.start,
            finish: plan.finish,
            route,
            tracks: Vec::new(),
            doubts: Vec::new(),
        }
    }

    /// The start, as given or as found in the picture.
    pub fn start(&self) -> Point {
        self.start
    }

    /// The finish, as given or as found in the picture.
    pub fn finish(&self) -> Point {
        self.finish
    }

    /// The shortest route, if there is any.
    pub fn route(&self) -> Option<&Route> {
        self.route.as_ref()
    }

    /// The tracks of the route in order. The paper's method, which works on pixels, gives none.
    pub fn tracks(&self) -> &[TrackId] {
        &self.tracks
    }

    /// The doubtful turns that the answer rests on: those that the route takes, and those that
    /// would open a route, or a shorter one, if they were legal after all.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// Lists a turn into the track at `entry` as a doubt, unless it is listed already.
    fn add_doubt(&mut self, maze: &Maze, entry: TrackEnd, turn: Turn) {
        if self.doubts.iter().all(|doubt| doubt.turn != turn) {
            let between = turn.ends().map(|end| maze.signpost(end));
            self.doubts.push(Doubt { position: maze.along(entry, 0.0), between, turn });
        }
    }
}

/// A turn that the picture leaves in doubt, and that matters to the answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Doubt {
    position: Point,
    between: [Point; 2],
    turn: Turn,
}

impl Doubt {
    /// Where the junction is.
    pub fn position(&self) -> Point {
        self.position
    }

    /// A point on each of the two tracks, to hand to [`Maze::forbid`] or [`Maze::allow`].
    pub fn between(&self) -> [Point; 2] {
        self.between
    }

    /// The turn, as it was judged.
    pub fn turn(&self) -> Turn {
        self.turn
    }
}

impl Maze {
    /// Finds the shortest route that a train can take.
    ///
    /// # Errors
    ///
    /// [`Error::UnclearEnds`] if an end is neither given nor plain from the picture;
    /// [`Error::Outside`], [`Error::OffTrack`] or [`Error::NotFinite`] if a given one is unusable.
    pub fn solve(&self, trip: Trip) -> Result<Solution, Error> {
        let plan = trip.plan(self)?;
        let graph = TripGraph::new(self, &plan.departures, &plan.arrivals);
        let shortest = graph.shortest(legal);
        let mut solution = Solution::new(&plan, None);

        // The answer is wrong if a turn that the route takes is illegal after all.
        if let Some(path) = &shortest {
            solution.route = Some(path.route(self));
            solution.tracks = path.visits().iter().map(|run| run.entry.track()).collect();
            for (entry, turn) in path.turns() {
                if turn.is_doubtful() {
                    solution.add_doubt(self, entry, turn);
                }
            }
        }
        // So it is if a turn that was refused, and would have made a better route, is legal.
        if let Some(path) = self.bolder_path(&graph, shortest.as_ref()) {
            for (entry, turn) in path.turns() {
                if !turn.is_legal() {
                    solution.add_doubt(self, entry, turn);
                }
            }
        }
        Ok(solution)
    }

    /// The best path if turns that were only doubtfully ruled out may be taken, at a price. It has
    /// such turns only if they beat the `shortest` legal path.
    fn bolder_path(&self, graph: &TripGraph, shortest: Option<&Path>) -> Option<Path> {
        /// Each such turn must save this share of the way.
        const SAVING: f64 = 0.05;
        /// With no way to beat, each costs this many diagonals of the maze, so that the fewest win.
        const DEAR: f64 = 10.0;
        let price = match shortest {
            Some(path) => SAVING * path.cost,
            None => DEAR * self.extent(),
        };
        graph.shortest(|step| match step {
            Step::Turn(_, turn) if !turn.is_legal() && turn.is_doubtful() => Some(price),
            _ => legal(step),
        })
    }
}
