//! The paper's breadth-first search, which judges each turn as it comes to it.

use std::collections::HashSet;

use picture_kit::Point;

use super::Method;
use super::graph::PixelGraph;

/// A move between two tracks that is allowed or forbidden whatever its angle.
pub(super) struct PixelRuling {
    /// The pixels of each track.
    pub(super) tracks: [HashSet<usize>; 2],
    pub(super) is_allowed: bool,
}

/// A train on a pixel, with the neighbour that it came from: the direction is part of the state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Train {
    pixel: usize,
    from: usize,
}

/// A state that the search has reached.
#[derive(Clone, Copy)]
struct Visit {
    train: Train,
    /// The index of the visit that led to it. A start has none.
    previous: Option<usize>,
}

/// The search. Its queue is the list of visits, which also holds each one's history.
pub(super) struct PixelSearch<'a> {
    method: &'a Method,
    graph: &'a PixelGraph,
    rulings: Vec<PixelRuling>,
    visits: Vec<Visit>,
}

impl<'a> PixelSearch<'a> {
    pub(super) fn new(
        method: &'a Method,
        graph: &'a PixelGraph,
        rulings: Vec<PixelRuling>,
    ) -> Self {
        Self { method, graph, rulings, visits: Vec::new() }
    }

    /// Puts a train on a pixel for each way that it can face; only roughly along `heading`, if
    /// given.
    pub(super) fn start_at(&mut self, pixel: usize, heading: Option<Point>) {
        let graph = self.graph;
        for from in graph.neighbours(pixel) {
            let behind = graph.walk_away(pixel, from, self.method.behind);
            let direction = graph.position(pixel) - graph.position(behind);
            if heading.is_none_or(|heading| heading.dot(direction) > 0.0) {
                self.visits.push(Visit { train: Train { pixel, from }, previous: None });
            }
        }
        // At a dead end there is nothing behind the train.
        if graph.is_dead_end(pixel) && heading.is_none() {
            self.visits.push(Visit { train: Train { pixel, from: pixel }, previous: None });
        }
    }

    /// The pixels of the way with the fewest steps from a start to a finish, if there is any.
    pub(super) fn run_to(mut self, finishes: &HashSet<usize>) -> Option<Vec<Point>> {
        let mut seen = HashSet::new();
        let mut index = 0;
        while let Some(&visit) = self.visits.get(index) {
            if finishes.contains(&visit.train.pixel) {
                return Some(self.way_to(visit));
            }
            let moves = if self.graph.is_junction(visit.train.pixel) {
                self.moves_out_of_junction(visit)
            } else {
                self.moves_along_track(visit.train)
            };
            for train in moves {
                if seen.insert(train) {
                    self.visits.push(Visit { train, previous: Some(index) });
                }
            }
            index += 1;
        }
        None
    }

    /// Between junctions, a train may do anything but reverse.
    fn moves_along_track(&self, Train { pixel, from }: Train) -> Vec<Train> {
        let mut moves = Vec::new();
        for next in self.graph.neighbours(pixel) {
            if next != from {
                moves.push(Train { pixel: next, from: pixel });
            }
        }
        moves
    }

    /// The steps out of a junction that do not turn too sharply. Its own pixels are skipped.
    fn moves_out_of_junction(&self, visit: Visit) -> Vec<Train> {
        let graph = self.graph;
        let Train { pixel, from } = visit.train;
        let incoming = -self.secant(pixel, self.pixel_behind(visit));

        let mut moves = Vec::new();
        for member in graph.cluster(pixel) {
            for exit in graph.neighbours(member) {
                if exit == from || graph.is_junction(exit) {
                    continue;
                }
                let outgoing = self.secant(pixel, graph.walk_away(pixel, exit, self.method.ahead));
                let is_gentle =
                    incoming.angle_to(outgoing).abs().to_degrees() <= self.method.max_turn;
                if self.ruling(visit, exit).unwrap_or(is_gentle) {
                    moves.push(Train { pixel: exit, from: member });
                }
            }
        }
        moves
    }

    fn secant(&self, from: usize, to: usize) -> Point {
        self.graph.position(to) - self.graph.position(from)
    }

    /// The pixel at which the incoming secant starts.
    fn pixel_behind(&self, mut visit: Visit) -> usize {
        for steps_left in (1..=self.method.behind).rev() {
            let Some(previous) = visit.previous else {
                // The train has not come that far, so the track behind its start makes up the rest.
                return self.graph.walk_away(visit.train.pixel, visit.train.from, steps_left);
            };
            visit = self.visits[previous];
        }
        visit.train.pixel
    }

    /// Whether leaving a junction by `exit` is allowed, if that has been ruled on. The latest
    /// ruling wins.
    fn ruling(&self, visit: Visit, exit: usize) -> Option<bool> {
        for PixelRuling { tracks: [one, other], is_allowed } in self.rulings.iter().rev() {
            if (one.contains(&exit) && self.came_along(visit, other))
                || (other.contains(&exit) && self.came_along(visit, one))
            {
                return Some(*is_allowed);
            }
        }
        None
    }

    /// Whether a train came to its junction along a track. That may lie one bridge back, since
    /// thinning splits a crossing in two.
    fn came_along(&self, visit: Visit, track: &HashSet<usize>) -> bool {
        let at_junctions = self.trail(visit).filter(|train| self.graph.is_junction(train.pixel));
        at_junctions.take(2).any(|train| track.contains(&train.from))
    }

    /// The pixels from the start to a visit.
    fn way_to(&self, visit: Visit) -> Vec<Point> {
        let mut way: Vec<Point> =
            self.trail(visit).map(|train| self.graph.position(train.pixel)).collect();
        way.reverse();
        way
    }

    /// The train at a visit and at each one before it, latest first.
    fn trail(&self, latest: Visit) -> impl Iterator<Item = Train> {
        let visits =
            std::iter::successors(Some(latest), |visit| Some(self.visits[visit.previous?]));
        visits.map(|visit| visit.train)
    }
}
