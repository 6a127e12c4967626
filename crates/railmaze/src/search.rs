//! A trip as a directed graph, in which petgraph finds the shortest paths for a train.
//!
//! A node is a place on a track with a direction. The tracks are cut into sections at the start and
//! the finish, since a route may use the part of a track on one side of an end and not the other.

use petgraph::algo::astar;
use petgraph::graph::{DiGraph, EdgeReference, NodeIndex};
use petgraph::visit::{Dfs, EdgeFiltered, EdgeRef};
use picture_kit::Point;

use crate::maze::{Maze, TrackEnd, TrackId, Turn};
use crate::route::Route;

/// Offsets along a track that differ by less than this many pixels differ only by rounding.
const SAME_OFFSET: f64 = 1e-6;

/// A train on a track: the end that it entered by, and how far it has come from there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position {
    pub(crate) entry: TrackEnd,
    pub(crate) distance: f64,
}

/// A track, or a part of one between its ends and the trip's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Section {
    track: TrackId,
    /// How many sections lie between it and the track's first point.
    index: usize,
}

/// One way along a section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Run {
    pub(crate) section: Section,
    pub(crate) entry: TrackEnd,
    /// The distances from the entry at which it begins and ends.
    pub(crate) from: f64,
    pub(crate) to: f64,
}

impl Run {
    /// The points along it, in the order that the train passes them.
    pub(crate) fn points(&self, maze: &Maze) -> Vec<Point> {
        let line = maze.line(self.entry.track());
        line.between(maze.offset(self.entry, self.from), maze.offset(self.entry, self.to))
    }
}

/// What a train can do next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    /// Set off, or arrive.
    Call,
    /// Run along a section.
    Run(Run),
    /// Take a turn, legal or not, into the track at an end.
    Turn(TrackEnd, Turn),
}

impl Step {
    /// The length of track that it covers.
    fn length(&self) -> f64 {
        match self {
            Self::Run(run) => run.to - run.from,
            Self::Call | Self::Turn(..) => 0.0,
        }
    }
}

/// The toll of a train that keeps to the rules: an illegal turn is barred, and all else is free.
pub(crate) fn legal(step: &Step) -> Option<f64> {
    match step {
        Step::Turn(_, turn) if !turn.is_legal() => None,
        _ => Some(0.0),
    }
}

/// A way from a departure to an arrival.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Path {
    departure: Position,
    steps: Vec<Step>,
    /// The length, and any tolls paid.
    pub(crate) cost: f64,
}

impl Path {
    /// The sections that the train really runs over: it only touches a ring at an end.
    pub(crate) fn runs(&self) -> impl Iterator<Item = Run> {
        self.steps.iter().filter_map(|step| match *step {
            Step::Run(run) if run.from < run.to => Some(run),
            _ => None,
        })
    }

    /// The turns taken, each with the entry that it leads to.
    pub(crate) fn turns(&self) -> impl Iterator<Item = (TrackEnd, Turn)> {
        self.steps.iter().filter_map(|step| match *step {
            Step::Turn(entry, turn) => Some((entry, turn)),
            _ => None,
        })
    }

    /// Each visit to a track as one run, however many sections it covers.
    pub(crate) fn visits(&self) -> Vec<Run> {
        let mut visits: Vec<Run> = Vec::new();
        for run in self.runs() {
            match visits.last_mut() {
                Some(last) if last.entry == run.entry && last.to == run.from => last.to = run.to,
                _ => visits.push(run),
            }
        }
        visits
    }

    /// The path as a line over the picture.
    pub(crate) fn route(&self, maze: &Maze) -> Route {
        // A trip that starts at its finish has no runs, but still has this point.
        let mut points = vec![maze.along(self.departure.entry, self.departure.distance)];
        for visit in self.visits() {
            points.extend(visit.points(maze));
        }
        Route::new(points)
    }
}

/// Every step that a train might take between some departures and arrivals.
pub(crate) struct TripGraph {
    /// The source and the sink are at no position.
    graph: DiGraph<Option<Position>, Step>,
    /// Leads to every departure, so that one search tries them all.
    source: NodeIndex,
    /// Every arrival leads to it.
    sink: NodeIndex,
}

/// The first and last nodes of one direction of a track.
#[derive(Clone, Copy)]
struct Lane {
    entrance: NodeIndex,
    exit: NodeIndex,
}

impl TripGraph {
    pub(crate) fn new(maze: &Maze, departures: &[Position], arrivals: &[Position]) -> Self {
        Self::within(maze, departures, arrivals, |_| true)
    }

    /// The graph of only the tracks that are `usable`.
    pub(crate) fn within(
        maze: &Maze,
        departures: &[Position],
        arrivals: &[Position],
        usable: impl Fn(TrackId) -> bool,
    ) -> Self {
        let mut graph = DiGraph::new();
        let source = graph.add_node(None);
        let sink = graph.add_node(None);
        let mut trip = Self { graph, source, sink };

        // Each track is laid once in each direction. The lanes are listed by their entries.
        let mut lanes = vec![None; 2 * maze.tracks().len()];
        for track in maze.tracks() {
            if !usable(track.id()) {
                continue;
            }
            let cuts = cuts(maze, track.id(), departures.iter().chain(arrivals));
            for entry in track.id().ends() {
                let nodes = trip.lay(maze, entry, &cuts);
                for departure in departures {
                    if departure.entry == entry {
                        trip.graph.add_edge(source, trip.node_at(&nodes, departure), Step::Call);
                    }
                }
                for arrival in arrivals {
                    if arrival.entry == entry {
                        trip.graph.add_edge(trip.node_at(&nodes, arrival), sink, Step::Call);
                    }
                }
                lanes[entry.0] = Some(Lane { entrance: nodes[0], exit: nodes[nodes.len() - 1] });
            }
        }

        // Illegal turns link the lanes too, since each search decides for itself what is barred.
        for (entry, lane) in lanes.iter().enumerate() {
            let Some(lane) = lane else { continue };
            for (next, &turn) in maze.onward(TrackEnd(entry)) {
                if let Some(next_lane) = lanes[next.0] {
                    trip.graph.add_edge(lane.exit, next_lane.entrance, Step::Turn(next, turn));
                }
            }
        }
        trip
    }

    /// Adds one direction of a track, and returns its nodes in the order that a train meets them.
    fn lay(&mut self, maze: &Maze, entry: TrackEnd, cuts: &[f64]) -> Vec<NodeIndex> {
        let mut order: Vec<usize> = (0..cuts.len()).collect();
        if entry.is_last() {
            order.reverse();
        }
        let mut nodes = Vec::with_capacity(cuts.len());
        for &cut in &order {
            let distance = maze.offset(entry, cuts[cut]);
            nodes.push(self.graph.add_node(Some(Position { entry, distance })));
        }
        for (&[node, next_node], &[cut, next_cut]) in
            nodes.array_windows().zip(order.array_windows())
        {
            let run = Run {
                // Both directions give a section the same name.
                section: Section { track: entry.track(), index: cut.min(next_cut) },
                entry,
                from: maze.offset(entry, cuts[cut]),
                to: maze.offset(entry, cuts[next_cut]),
            };
            self.graph.add_edge(node, next_node, Step::Run(run));
        }
        nodes
    }

    /// The one of a lane's nodes that is at a position, to within rounding.
    fn node_at(&self, nodes: &[NodeIndex], position: &Position) -> NodeIndex {
        let miss = |node: NodeIndex| match self.graph[node] {
            Some(at) => (at.distance - position.distance).abs(),
            None => 0.0,
        };
        nodes.iter().copied().min_by(|&a, &b| miss(a).total_cmp(&miss(b))).unwrap_or(self.sink)
    }

    /// The cheapest path. `toll` prices a step beyond its length, or bars it.
    pub(crate) fn shortest(&self, toll: impl Fn(&Step) -> Option<f64>) -> Option<Path> {
        let price = |edge: EdgeReference<'_, Step>| match toll(edge.weight()) {
            Some(toll) => edge.weight().length() + toll,
            None => f64::INFINITY,
        };
        let open = EdgeFiltered::from_fn(&self.graph, |edge| toll(edge.weight()).is_some());
        // A search for cooks mostly finds no way at all, which this shows at a fraction of the
        // cost.
        if !self.is_connected(|step| toll(step).is_some()) {
            return None;
        }
        // With no estimate of the way that is left, this is Dijkstra's search.
        let (cost, nodes) = astar(&open, self.source, |node| node == self.sink, price, |_| 0.0)?;

        // The search gives only nodes, and two of them may have several edges between them.
        let mut steps = Vec::new();
        for &[from, to] in nodes.array_windows() {
            let edges = self.graph.edges(from).filter(|edge| edge.target() == to);
            let cheapest = edges.min_by(|&a, &b| price(a).total_cmp(&price(b)))?;
            steps.push(*cheapest.weight());
        }
        // The first node is the source.
        let departure = self.graph[nodes[1]]?;
        Some(Path { departure, steps, cost })
    }

    /// Whether any steps that are open lead from the source to the sink.
    fn is_connected(&self, is_open: impl Fn(&Step) -> bool) -> bool {
        let mut is_seen = vec![false; self.graph.node_count()];
        let mut waiting = vec![self.source];
        while let Some(node) = waiting.pop() {
            if node == self.sink {
                return true;
            }
            for edge in self.graph.edges(node) {
                let next = edge.target();
                if !is_seen[next.index()] && is_open(edge.weight()) {
                    is_seen[next.index()] = true;
                    waiting.push(next);
                }
            }
        }
        false
    }

    /// Every run that a train can come to by legal turns.
    pub(crate) fn reachable(&self) -> Vec<Run> {
        let open = EdgeFiltered::from_fn(&self.graph, |edge| legal(edge.weight()).is_some());
        let mut search = Dfs::new(&open, self.source);
        let mut runs = Vec::new();
        while let Some(node) = search.next(&open) {
            for edge in self.graph.edges(node) {
                if let Step::Run(run) = *edge.weight() {
                    runs.push(run);
                }
            }
        }
        runs
    }
}

/// The offsets at which a track's sections begin and end, in order.
fn cuts<'a>(maze: &Maze, track: TrackId, ends: impl Iterator<Item = &'a Position>) -> Vec<f64> {
    let length = maze.line(track).length();
    let mut cuts = vec![0.0, length];
    for end in ends.filter(|end| end.entry.track() == track) {
        let offset = maze.offset(end.entry, end.distance).clamp(0.0, length);
        if cuts.iter().all(|cut| (cut - offset).abs() > SAME_OFFSET) {
            cuts.push(offset);
        }
    }
    cuts.sort_by(f64::total_cmp);
    cuts
}
