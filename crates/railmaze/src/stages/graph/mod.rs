//! Tracing the skeleton into lines between forks and dead ends.

mod bends;
mod trace;

use picture_kit::Point;

use super::ink::Frame;
use super::skeleton::Skeleton;
use crate::error::Error;
use crate::line::Line;

/// One end of an edge, seen from the node where it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Arm {
    pub(super) edge: usize,
    /// 0 at the edge's first point, 1 at its last.
    pub(super) end: usize,
}

impl Arm {
    /// The other end of the same edge.
    pub(super) fn opposite(self) -> Self {
        Self { end: 1 - self.end, ..self }
    }
}

/// A fork, a dead end, a sharp bend, or the place where a closed loop is cut.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) position: Point,
    /// In clockwise order.
    pub(super) arms: Vec<Arm>,
}

impl Node {
    pub(super) fn is_dead_end(&self) -> bool {
        self.arms.len() == 1
    }
}

/// A line between two nodes.
#[derive(Clone, Debug)]
pub(super) struct Edge {
    /// The nodes at the line's first point and at its last.
    pub(super) nodes: [usize; 2],
    pub(super) line: Line,
}

/// The skeleton as smooth lines between forks and dead ends. It knows nothing yet of legal turns.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) frame: Frame,
}

impl Graph {
    /// Traces a skeleton.
    ///
    /// # Errors
    ///
    /// [`Error::Blank`] if there are no lines, and [`Error::Noise`] if nearly all are short.
    pub fn new(skeleton: &Skeleton) -> Result<Self, Error> {
        /// In stroke widths: a dead end shorter than this is a bump on the outline.
        const SPUR_LENGTH: f64 = 1.5;
        /// In stroke widths: enough to iron out the steps of the pixels, and no real bend.
        const SMOOTHING: f64 = 0.8;
        let stroke = skeleton.frame.stroke;
        let mut graph = trace::trace(skeleton);
        graph.prune(SPUR_LENGTH * stroke);
        // A fork that has lost its spur is no fork.
        graph.splice();
        if graph.edges.is_empty() {
            return Err(Error::Blank);
        }
        graph.mark_bends();
        graph.order_arms();
        for edge in &mut graph.edges {
            edge.line = edge.line.smoothed(SMOOTHING * stroke, SMOOTHING / 2.0 * stroke);
        }
        if graph.is_noise() { Err(Error::Noise) } else { Ok(graph) }
    }

    /// Noise has few long lines. So has a tight lattice, but that is not also full of dead ends.
    fn is_noise(&self) -> bool {
        /// In stroke widths: grain seldom runs this far without a fork.
        const LONG: f64 = 5.0;
        /// In stroke widths: a page with less line than this to each dead end is frayed.
        const LINE_TO_A_DEAD_END: f64 = 8.0;
        /// The least share of its length that a drawing has in long lines, if it is frayed.
        const LEAST_LONG_IF_FRAYED: f64 = 0.3;
        /// The same if it is not, which is low enough to let a lattice through.
        const LEAST_LONG: f64 = 0.05;
        let mut total_length = 0.0;
        let mut long_length = 0.0;
        for edge in &self.edges {
            let length = edge.line.length() / self.frame.stroke;
            total_length += length;
            if length > LONG {
                long_length += length;
            }
        }
        let dead_ends = self.nodes.iter().filter(|node| node.is_dead_end()).count();
        let is_frayed = total_length < LINE_TO_A_DEAD_END * dead_ends as f64;
        let least_share = if is_frayed { LEAST_LONG_IF_FRAYED } else { LEAST_LONG };
        long_length / total_length < least_share
    }

    /// The length of an arm's whole edge.
    pub(super) fn length(&self, arm: Arm) -> f64 {
        self.edges[arm.edge].line.length()
    }

    /// Whether no other arm meets this one at its node.
    pub(super) fn is_dead_end(&self, arm: Arm) -> bool {
        let node = self.edges[arm.edge].nodes[arm.end];
        self.nodes[node].is_dead_end()
    }

    /// The offset on an arm's line of the point `distance` from its node.
    pub(super) fn offset(&self, arm: Arm, distance: f64) -> f64 {
        if arm.end == 0 { distance } else { self.length(arm) - distance }
    }

    /// The point `distance` along an arm from its node.
    pub(super) fn along(&self, arm: Arm, distance: f64) -> Point {
        self.edges[arm.edge].line.at(self.offset(arm, distance))
    }

    fn add_node(&mut self, position: Point) -> usize {
        self.nodes.push(Node { position, arms: Vec::new() });
        self.nodes.len() - 1
    }

    fn add_edge(&mut self, nodes: [usize; 2], points: Vec<Point>) {
        for (end, node) in nodes.into_iter().enumerate() {
            self.nodes[node].arms.push(Arm { edge: self.edges.len(), end });
        }
        self.edges.push(Edge { nodes, line: Line::new(points) });
    }

    /// Takes the edges out, and with them the arms of every node.
    fn take_edges(&mut self) -> Vec<Edge> {
        for node in &mut self.nodes {
            node.arms.clear();
        }
        std::mem::take(&mut self.edges)
    }

    /// Drops the dead ends, and the loops, that are shorter than `limit`.
    fn prune(&mut self, limit: f64) {
        let is_dead_end: Vec<bool> = self.nodes.iter().map(Node::is_dead_end).collect();
        for Edge { nodes: [from, to], line } in self.take_edges() {
            let leads_nowhere = is_dead_end[from] || is_dead_end[to] || from == to;
            if line.length() >= limit || !leads_nowhere {
                self.add_edge([from, to], line.points().to_vec());
            }
        }
    }

    /// Joins the edges at every node that has just two.
    fn splice(&mut self) {
        let old_arms: Vec<Vec<Arm>> = self.nodes.iter().map(|node| node.arms.clone()).collect();
        let mut unused: Vec<Option<Edge>> = self.take_edges().into_iter().map(Some).collect();
        // Starting from the joints last leaves them only the closed loops.
        let (joints, others): (Vec<usize>, Vec<usize>) =
            (0..old_arms.len()).partition(|&node| old_arms[node].len() == 2);
        for from in others.into_iter().chain(joints) {
            for &first in &old_arms[from] {
                let mut points = Vec::new();
                let mut arm = first;
                let mut to = from;
                while let Some(Edge { nodes, line }) = unused[arm.edge].take() {
                    match arm.end {
                        0 => points.extend(line.points()),
                        _ => points.extend(line.points().iter().rev()),
                    }
                    let arrival = arm.opposite();
                    to = nodes[arrival.end];
                    // The line runs on through a joint, and ends at any other node.
                    let [one, other] = old_arms[to][..] else { break };
                    arm = if one == arrival { other } else { one };
                }
                if !points.is_empty() {
                    self.add_edge([from, to], points);
                }
            }
        }
    }

    /// Sorts the arms of every node clockwise.
    fn order_arms(&mut self) {
        for node in 0..self.nodes.len() {
            let centre = self.nodes[node].position;
            let mut arms = std::mem::take(&mut self.nodes[node].arms);
            arms.sort_by(|&a, &b| self.departure(a, centre).total_cmp(&self.departure(b, centre)));
            self.nodes[node].arms = arms;
        }
    }

    /// The bearing on which an arm leaves its node, which is at `centre`.
    fn departure(&self, arm: Arm, centre: Point) -> f64 {
        /// In stroke widths: the arms have parted by here, and cannot yet have changed places.
        const NEAR: f64 = 0.75;
        let distance = (NEAR * self.frame.stroke).min(self.length(arm) / 2.0);
        bearing(self.along(arm, distance) - centre)
    }
}

/// The angle of a direction in radians, clockwise from the right.
pub(super) fn bearing(direction: Point) -> f64 {
    Point::new(1.0, 0.0).angle_to(direction)
}
