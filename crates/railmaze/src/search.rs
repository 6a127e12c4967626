//! Shortest paths for a train: Dijkstra's search over tracks with a direction.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::maze::{Maze, TrackEnd, Turn};
use crate::route::Route;

/// A train on a track: the end that it entered by, and how far it has come from there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position {
    pub(crate) entry: TrackEnd,
    pub(crate) distance: f64,
}

/// The tracks that a train runs over, by the ends that it enters them at.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Path {
    pub(crate) entries: Vec<TrackEnd>,
    /// How far along the first track it starts, and how far along the last it stops.
    from: f64,
    to: f64,
    /// The length, and any tolls paid.
    pub(crate) cost: f64,
}

impl Path {
    /// Each entry with the distances between which the train runs along that track.
    pub(crate) fn stretches(&self, maze: &Maze) -> impl Iterator<Item = (TrackEnd, f64, f64)> {
        self.entries.iter().enumerate().map(|(index, &entry)| {
            let from = if index == 0 { self.from } else { 0.0 };
            (
                entry,
                from,
                if index + 1 == self.entries.len() { self.to } else { maze.length(entry) },
            )
        })
    }

    /// The entries of the tracks that the train really runs over: it only touches a ring at an end.
    pub(crate) fn travelled(&self, maze: &Maze) -> Vec<TrackEnd> {
        self.stretches(maze).filter(|(_, from, to)| from < to).map(|(entry, ..)| entry).collect()
    }

    pub(crate) fn route(&self, maze: &Maze) -> Route {
        let points = |(entry, from, to): (TrackEnd, f64, f64)| {
            maze.line(entry.track()).between(maze.offset(entry, from), maze.offset(entry, to))
        };
        Route::new(self.stretches(maze).flat_map(points).collect())
    }

    /// The turns taken, each with the entry that it leads to.
    pub(crate) fn turns<'a>(
        &'a self,
        maze: &'a Maze,
    ) -> impl Iterator<Item = (TrackEnd, &'a Turn)> {
        self.entries
            .windows(2)
            .filter_map(|pair| maze.onward(pair[0]).find(|&(next, _)| next == pair[1]))
    }
}

/// The toll of a train that keeps to the rules.
pub(crate) fn legal(_: TrackEnd, turn: &Turn) -> Option<f64> {
    turn.is_legal().then_some(0.0)
}

/// The cheapest path from any of the `departures` to any of the `arrivals`. `toll` prices the turn
/// into an entry, or bars it.
pub(crate) fn shortest(
    maze: &Maze,
    departures: &[Position],
    arrivals: &[Position],
    toll: impl Fn(TrackEnd, &Turn) -> Option<f64>,
) -> Option<Path> {
    /// A train that has reached a position, and the visit that it came from.
    struct Visit {
        at: Position,
        cost: f64,
        previous: Option<usize>,
    }
    let mut visits: Vec<Visit> =
        departures.iter().map(|&at| Visit { at, cost: 0.0, previous: None }).collect();
    // Costs are never negative, so their bits sort as they do.
    let mut open: BinaryHeap<_> = (0..visits.len()).map(|index| Reverse((0, index))).collect();
    let mut entered = vec![f64::INFINITY; 2 * maze.tracks().len()];
    let mut best: Option<(f64, usize, f64)> = None;

    while let Some(Reverse((_, index))) = open.pop() {
        let Visit { at, cost, previous } = visits[index];
        if best.is_some_and(|(least, ..)| least <= cost) {
            break;
        } else if previous.is_some() && cost > entered[at.entry.0] {
            continue;
        }
        for arrival in arrivals
            .iter()
            .filter(|arrival| arrival.entry == at.entry && arrival.distance >= at.distance)
        {
            let total = cost + arrival.distance - at.distance;
            if best.is_none_or(|(least, ..)| total < least) {
                best = Some((total, index, arrival.distance));
            }
        }
        let at_exit = cost + (maze.length(at.entry) - at.distance).max(0.0);
        for (entry, turn) in maze.onward(at.entry) {
            if let Some(cost) =
                toll(entry, turn).map(|toll| at_exit + toll).filter(|&cost| cost < entered[entry.0])
            {
                entered[entry.0] = cost;
                open.push(Reverse((cost.to_bits(), visits.len())));
                visits.push(Visit {
                    at: Position { entry, distance: 0.0 },
                    cost,
                    previous: Some(index),
                });
            }
        }
    }

    let (cost, last, to) = best?;
    let mut trail: Vec<Position> =
        std::iter::successors(Some(last), |&index| visits[index].previous)
            .map(|index| visits[index].at)
            .collect();
    trail.reverse();
    Some(Path {
        entries: trail.iter().map(|at| at.entry).collect(),
        from: trail[0].distance,
        to,
        cost,
    })
}
