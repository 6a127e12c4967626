//! Following the skeleton's pixels from node to node.

use std::collections::HashMap;

use picture_kit::Point;
use picture_kit::raster::Plane;

use super::Graph;
use crate::stages::skeleton::Skeleton;

// What a pixel holds during the tracing. The skeleton comes with just the first two.
const PAPER: u8 = 0;
const LINE: u8 = 1;
const NODE: u8 = 2;
const TRACED: u8 = 3;

/// The graph of a skeleton, with a point for every pixel, and every spur and step still on it.
pub(super) fn trace(skeleton: &Skeleton) -> Graph {
    let lit: Vec<usize> = skeleton.pixels.lit().collect();
    let mut tracer = Tracer {
        pixels: skeleton.pixels.clone(),
        node_at: HashMap::new(),
        graph: Graph { nodes: Vec::new(), edges: Vec::new(), frame: skeleton.frame },
    };
    tracer.find_nodes(&lit);
    for &pixel in &lit {
        if tracer.pixels[pixel] == NODE {
            tracer.follow_all(pixel);
        }
    }
    // No node leads to the lines that are left. They are closed loops, and each is given a node.
    for &pixel in &lit {
        if tracer.pixels[pixel] == LINE {
            tracer.add_lone_node(pixel);
            tracer.follow_all(pixel);
        }
    }
    tracer.graph
}

/// A graph in the making. Pixels go by their indices in the plane.
struct Tracer {
    pixels: Plane,
    /// The node that each [`NODE`] pixel belongs to.
    node_at: HashMap<usize, usize>,
    graph: Graph,
}

impl Tracer {
    /// Puts a node at every fork and dead end.
    fn find_nodes(&mut self, lit: &[usize]) {
        // Along a plain line, a pixel has one neighbour behind it and one ahead.
        for &pixel in lit {
            let around = self.pixels.around(pixel);
            let neighbours = around.iter().filter(|&&next| self.pixels[next] != PAPER).count();
            if neighbours != 2 {
                self.pixels[pixel] = NODE;
            }
        }
        for &pixel in lit {
            if self.pixels[pixel] == NODE && !self.node_at.contains_key(&pixel) {
                self.add_cluster(pixel);
            }
        }
    }

    /// Makes one node of all the [`NODE`] pixels that hang together with `seed`, at their mean.
    fn add_cluster(&mut self, seed: usize) {
        let node = self.graph.nodes.len();
        self.node_at.insert(seed, node);
        let mut open = vec![seed];
        let mut sum = Point::default();
        let mut count = 0.0;
        while let Some(member) = open.pop() {
            sum = sum + self.pixels.position(member);
            count += 1.0;
            for next in self.pixels.around(member) {
                if self.pixels[next] == NODE && self.node_at.insert(next, node).is_none() {
                    open.push(next);
                }
            }
        }
        self.graph.add_node(sum * (1.0 / count));
    }

    fn add_lone_node(&mut self, pixel: usize) {
        self.pixels[pixel] = NODE;
        let node = self.graph.add_node(self.pixels.position(pixel));
        self.node_at.insert(pixel, node);
    }

    /// Adds an edge for each line that leaves a node's pixel and has not been traced yet.
    fn follow_all(&mut self, origin: usize) {
        for first in self.pixels.around(origin) {
            if self.pixels[first] == LINE {
                self.follow(origin, first);
            }
        }
    }

    /// Adds the edge that leaves the node at `origin` by the pixel `first`.
    fn follow(&mut self, origin: usize, first: usize) {
        let from = self.node_at[&origin];
        let mut points = vec![self.graph.nodes[from].position];
        let (mut previous, mut pixel) = (origin, first);
        while self.pixels[pixel] == LINE {
            self.pixels[pixel] = TRACED;
            points.push(self.pixels.position(pixel));
            let Some(next) = self.onward(previous, pixel) else { return };
            (previous, pixel) = (pixel, next);
        }
        if let Some(&to) = self.node_at.get(&pixel) {
            points.push(self.graph.nodes[to].position);
            self.graph.add_edge([from, to], points);
        }
    }

    /// The neighbour of a line's pixel that it was not entered from.
    fn onward(&self, previous: usize, pixel: usize) -> Option<usize> {
        let around = self.pixels.around(pixel);
        around.into_iter().find(|&next| next != previous && self.pixels[next] != PAPER)
    }
}
