//! A trip as a directed graph, in which petgraph finds the shortest paths for a train.
//!
//! A node is a place on a track with a direction. The tracks are cut into sections at the start and
//! the finish, since a route may use the part of a track on one side of an end and not the other.

use petgraph::algo::{astar, has_path_connecting};
use petgraph::graph::{DiGraph, EdgeReference, NodeIndex};
use petgraph::visit::{Dfs, EdgeFiltered, EdgeRef};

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

/// A track, or a part of one between its ends and the trip's: the nth from its first point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Section(TrackId, usize);

/// One way along a section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Run {
    pub(crate) section: Section,
    pub(crate) entry: TrackEnd,
    /// The distances from the entry at which it begins and ends.
    pub(crate) from: f64,
    pub(crate) to: f64,
}

/// What a train can do next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    /// Set off, or arrive.
    Call,
    Run(Run),
    /// Take a turn, legal or not, into the track at an end.
    Turn(TrackEnd, Turn),
}

/// The toll of a train that keeps to the rules.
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

    pub(crate) fn route(&self, maze: &Maze) -> Route {
        let mut points = vec![maze.along(self.departure.entry, self.departure.distance)];
        for Run { entry, from, to, .. } in self.visits() {
            let line = maze.line(entry.track());
            points.extend(line.between(maze.offset(entry, from), maze.offset(entry, to)));
        }
        Route::new(points)
    }
}

/// Every step that a train might take between some departures and arrivals.
pub(crate) struct Network {
    /// The source and the sink are at no position.
    graph: DiGraph<Option<Position>, Step>,
    source: NodeIndex,
    sink: NodeIndex,
}

impl Network {
    pub(crate) fn new(maze: &Maze, departures: &[Position], arrivals: &[Position]) -> Self {
        Self::within(maze, departures, arrivals, |_| true)
    }

    /// The network of only the tracks that are `usable`.
    pub(crate) fn within(
        maze: &Maze,
        departures: &[Position],
        arrivals: &[Position],
        usable: impl Fn(TrackId) -> bool,
    ) -> Self {
        let mut graph = DiGraph::new();
        let (source, sink) = (graph.add_node(None), graph.add_node(None));
        let mut network = Self { graph, source, sink };

        // For each entry, the nodes at the two ends of its track.
        let mut spans = vec![None; 2 * maze.tracks().len()];
        for track in maze.tracks().iter().map(|track| track.id()).filter(|&track| usable(track)) {
            let cuts = cuts(maze, track, departures.iter().chain(arrivals));
            for entry in [track.first(), track.last()] {
                let nodes = network.lay(maze, entry, &cuts);
                for departure in departures.iter().filter(|at| at.entry == entry) {
                    network.graph.add_edge(source, network.node_at(&nodes, departure), Step::Call);
                }
                for arrival in arrivals.iter().filter(|at| at.entry == entry) {
                    network.graph.add_edge(network.node_at(&nodes, arrival), sink, Step::Call);
                }
                spans[entry.0] = Some((nodes[0], nodes[nodes.len() - 1]));
            }
        }
        for (entry, span) in spans.iter().enumerate() {
            let Some((_, exit)) = *span else { continue };
            for (next, &turn) in maze.onward(TrackEnd(entry)) {
                if let Some((entrance, _)) = spans[next.0] {
                    network.graph.add_edge(exit, entrance, Step::Turn(next, turn));
                }
            }
        }
        network
    }

    /// Adds one direction of a track, and returns its nodes in the order that a train meets them.
    fn lay(&mut self, maze: &Maze, entry: TrackEnd, cuts: &[f64]) -> Vec<NodeIndex> {
        let mut order: Vec<usize> = (0..cuts.len()).collect();
        if entry.is_last() {
            order.reverse();
        }
        let distance = |cut: usize| maze.offset(entry, cuts[cut]);
        let mut nodes = Vec::with_capacity(cuts.len());
        for &cut in &order {
            nodes.push(self.graph.add_node(Some(Position { entry, distance: distance(cut) })));
        }
        for (nodes, ends) in nodes.windows(2).zip(order.windows(2)) {
            let section = Section(entry.track(), ends[0].min(ends[1]));
            let run = Run { section, entry, from: distance(ends[0]), to: distance(ends[1]) };
            self.graph.add_edge(nodes[0], nodes[1], Step::Run(run));
        }
        nodes
    }

    /// The one of a track's nodes that is at a position.
    fn node_at(&self, nodes: &[NodeIndex], position: &Position) -> NodeIndex {
        let miss = |node: NodeIndex| {
            self.graph[node].map_or(0.0, |at| (at.distance - position.distance).abs())
        };
        nodes.iter().copied().min_by(|&a, &b| miss(a).total_cmp(&miss(b))).unwrap_or(self.sink)
    }

    /// The cheapest path. `toll` prices a step beyond its length, or bars it.
    pub(crate) fn shortest(&self, toll: impl Fn(&Step) -> Option<f64>) -> Option<Path> {
        let price = |edge: EdgeReference<'_, Step>| {
            let length = if let Step::Run(run) = edge.weight() { run.to - run.from } else { 0.0 };
            toll(edge.weight()).map_or(f64::INFINITY, |toll| length + toll)
        };
        let open = EdgeFiltered::from_fn(&self.graph, |edge| toll(edge.weight()).is_some());
        // A search for cooks mostly finds no way at all, which this shows at a fraction of the
        // cost.
        if !has_path_connecting(&open, self.source, self.sink, None) {
            return None;
        }
        // With no estimate of the way that is left, this is Dijkstra's search.
        let (cost, nodes) = astar(&open, self.source, |node| node == self.sink, price, |_| 0.0)?;

        let mut steps = Vec::new();
        for pair in nodes.windows(2) {
            let edges = self.graph.edges(pair[0]).filter(|edge| edge.target() == pair[1]);
            steps.push(*edges.min_by(|&a, &b| price(a).total_cmp(&price(b)))?.weight());
        }
        Some(Path { departure: self.graph[nodes[1]]?, steps, cost })
    }

    /// Every run that a train can come to by legal turns.
    pub(crate) fn reachable(&self) -> Vec<Run> {
        let open = EdgeFiltered::from_fn(&self.graph, |edge| legal(edge.weight()).is_some());
        let (mut search, mut runs) = (Dfs::new(&open, self.source), Vec::new());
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
