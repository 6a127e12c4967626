//! Tracing the skeleton into lines between forks and dead ends.

use std::collections::HashMap;

use picture_kit::Point;
use picture_kit::raster::Plane;

use super::ink::Frame;
use super::skeleton::Skeleton;
use crate::error::Error;
use crate::line::Line;

/// A dead end shorter than this many stroke widths is a bump on the outline.
const SPUR_LENGTH: f64 = 1.5;
/// Where a line turns by more degrees than this between chords of a stroke width and a half, it
/// may be two tracks that meet in a corner.
const SHARP_BEND: f64 = 50.0;

/// One end of an edge, seen from the node where it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Arm {
    pub(super) edge: usize,
    /// 0 at the edge's first point, 1 at its last.
    pub(super) end: usize,
}

impl Arm {
    pub(super) fn opposite(self) -> Self {
        Self { end: 1 - self.end, ..self }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) position: Point,
    /// In clockwise order.
    pub(super) arms: Vec<Arm>,
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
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
        /// In stroke widths: enough to iron out the steps of the pixels, and no real bend.
        const SMOOTHING: f64 = 0.8;
        let stroke = skeleton.frame.stroke;
        let mut graph = Self { nodes: Vec::new(), edges: Vec::new(), frame: skeleton.frame };
        graph.trace(skeleton.pixels.clone());
        graph.prune(SPUR_LENGTH * stroke);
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
        /// In stroke widths: a page with a dead end to this much line is full of them.
        const LINE_TO_A_DEAD_END: f64 = 8.0;
        /// The least share of a drawing that is in long lines, on such a page and on any other.
        const LONG_IF_FRAYED: f64 = 0.3;
        const LONG_ANYWAY: f64 = 0.05;
        let lengths = || self.edges.iter().map(|edge| edge.line.length() / self.frame.stroke);
        let total: f64 = lengths().sum();
        let long_share = lengths().filter(|&length| length > LONG).sum::<f64>() / total;
        let dead_ends = self.nodes.iter().filter(|node| node.arms.len() == 1).count();
        let is_frayed = total < LINE_TO_A_DEAD_END * dead_ends as f64;
        long_share < if is_frayed { LONG_IF_FRAYED } else { LONG_ANYWAY }
    }

    pub(super) fn length(&self, arm: Arm) -> f64 {
        self.edges[arm.edge].line.length()
    }

    /// Whether no other arm meets this one at its node.
    pub(super) fn is_dead_end(&self, arm: Arm) -> bool {
        self.nodes[self.edges[arm.edge].nodes[arm.end]].arms.len() == 1
    }

    /// The point `distance` along an arm from its node.
    pub(super) fn along(&self, arm: Arm, distance: f64) -> Point {
        self.edges[arm.edge].line.at(if arm.end == 0 {
            distance
        } else {
            self.length(arm) - distance
        })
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
        self.nodes.iter_mut().for_each(|node| node.arms.clear());
        std::mem::take(&mut self.edges)
    }

    fn trace(&mut self, mut pixels: Plane) {
        const LINE: u8 = 1;
        const NODE: u8 = 2;
        const TRACED: u8 = 3;
        let lit: Vec<usize> = pixels.lit().collect();
        for &pixel in &lit {
            if pixels.around(pixel).iter().filter(|&&next| pixels[next] != 0).count() != 2 {
                pixels[pixel] = NODE;
            }
        }

        // Touching pixels that are not plain line make one node.
        let mut node_at = HashMap::new();
        for &pixel in lit.iter().filter(|&&pixel| pixels[pixel] == NODE) {
            if node_at.contains_key(&pixel) {
                continue;
            }
            node_at.insert(pixel, self.nodes.len());
            let (mut open, mut sum, mut count) = (vec![pixel], Point::default(), 0.0);
            while let Some(member) = open.pop() {
                (sum, count) = (sum + pixels.position(member), count + 1.0);
                let touching =
                    pixels.around(member).into_iter().filter(|&next| pixels[next] == NODE);
                open.extend(
                    touching.filter(|&next| node_at.insert(next, self.nodes.len()).is_none()),
                );
            }
            self.add_node(sum * (1.0 / count));
        }

        // What the first round leaves are closed loops, and each gets a node of its own.
        for round in [NODE, LINE] {
            for &origin in &lit {
                if pixels[origin] != round {
                    continue;
                }
                pixels[origin] = NODE;
                let from = *node_at
                    .entry(origin)
                    .or_insert_with(|| self.add_node(pixels.position(origin)));
                for first in pixels.around(origin) {
                    let (mut previous, mut pixel) = (origin, first);
                    let mut points = vec![self.nodes[from].position];
                    while pixels[pixel] == LINE {
                        pixels[pixel] = TRACED;
                        points.push(pixels.position(pixel));
                        let onward = |&next: &usize| next != previous && pixels[next] != 0;
                        (previous, pixel) =
                            (pixel, pixels.around(pixel).into_iter().find(onward).unwrap_or(pixel));
                    }
                    if points.len() > 1
                        && let Some(&to) = node_at.get(&pixel)
                    {
                        points.push(self.nodes[to].position);
                        self.add_edge([from, to], points);
                    }
                }
            }
        }
    }

    /// Drops the dead ends, and the loops, that are shorter than `limit`.
    fn prune(&mut self, limit: f64) {
        let dead: Vec<bool> = self.nodes.iter().map(|node| node.arms.len() == 1).collect();
        for Edge { nodes: [from, to], line } in self.take_edges() {
            if line.length() >= limit || !(dead[from] || dead[to] || from == to) {
                self.add_edge([from, to], line.points().to_vec());
            }
        }
    }

    /// Joins the edges at every node that has just two.
    fn splice(&mut self) {
        let arms: Vec<Vec<Arm>> = self.nodes.iter().map(|node| node.arms.clone()).collect();
        let mut edges: Vec<Option<Edge>> = self.take_edges().into_iter().map(Some).collect();
        let (plain, forks): (Vec<usize>, Vec<usize>) =
            (0..arms.len()).partition(|&node| arms[node].len() == 2);
        for from in forks.into_iter().chain(plain) {
            for &(mut arm) in &arms[from] {
                let (mut points, mut to) = (Vec::new(), from);
                while let Some(Edge { nodes, line }) = edges[arm.edge].take() {
                    match arm.end {
                        0 => points.extend(line.points()),
                        _ => points.extend(line.points().iter().rev()),
                    }
                    to = nodes[1 - arm.end];
                    if let [one, other] = arms[to][..] {
                        arm = if one == arm.opposite() { other } else { one };
                    }
                }
                if !points.is_empty() {
                    self.add_edge([from, to], points);
                }
            }
        }
    }

    /// Puts a node at each sharp bend, to be judged like any junction.
    fn mark_bends(&mut self) {
        /// In stroke widths: the chords between which a bend is measured.
        const CHORD: f64 = 1.5;
        /// In chords: beside a fork, the skeleton swerves of itself for this long.
        const SWERVE: f64 = 1.5;
        /// A bend is looked for this often, so that its tip is placed well.
        const LOOKS_TO_A_CHORD: f64 = 4.0;
        let reach = CHORD * self.frame.stroke;
        let forks: Vec<bool> = self.nodes.iter().map(|node| node.arms.len() > 2).collect();
        for Edge { nodes: [mut from, to], line } in self.take_edges() {
            let [first, last] =
                [from, to].map(|node| if forks[node] { SWERVE * reach } else { reach });
            let inner = line
                .stations(reach / LOOKS_TO_A_CHORD)
                .filter(|&offset| offset > first && offset < line.length() - last);
            // A speck on the line makes it swerve and come back, which longer chords pass over.
            let turn = |offset| match line.turn(offset, reach).abs().to_degrees() {
                gentle @ ..SHARP_BEND => gentle,
                sharp => sharp.min(line.turn(offset, 2.0 * reach).abs().to_degrees()),
            };
            let turns: Vec<(f64, f64)> = inner.map(|offset| (offset, turn(offset))).collect();
            let mut start = 0.0;
            for bend in turns.split(|&(_, turn)| turn < SHARP_BEND) {
                let Some(&(offset, _)) = bend.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else {
                    continue;
                };
                let tip = self.add_node(line.at(offset));
                self.add_edge([from, tip], line.between(start, offset));
                (from, start) = (tip, offset);
            }
            self.add_edge([from, to], line.between(start, line.length()));
        }
    }

    fn order_arms(&mut self) {
        /// In stroke widths: the arms have parted by here, and cannot yet have changed places.
        const NEAR: f64 = 0.75;
        for index in 0..self.nodes.len() {
            let mut arms = std::mem::take(&mut self.nodes[index].arms);
            let bearing = |arm: Arm| {
                let out = self.along(arm, (NEAR * self.frame.stroke).min(self.length(arm) / 2.0));
                Point::new(1.0, 0.0).angle_to(out - self.nodes[index].position)
            };
            arms.sort_by(|&a, &b| bearing(a).total_cmp(&bearing(b)));
            self.nodes[index].arms = arms;
        }
    }
}
