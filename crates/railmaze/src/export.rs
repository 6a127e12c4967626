//! A maze as a graph for other programs.

use petgraph::graph::{DiGraph, NodeIndex};
use picture_kit::Point;

use crate::maze::{Junction, Maze, TrackEnd};

impl Maze {
    /// The maze as a directed graph in which every path is one that a train can take.
    ///
    /// A node is a track with a direction, named by the end at which the train enters it. An edge
    /// is a legal turn, weighted by the length of the track that it leads into.
    pub fn to_petgraph(&self) -> DiGraph<TrackEnd, f64> {
        let mut graph = DiGraph::new();
        // In this order, each node has the number of its track end.
        for track in self.tracks() {
            graph.add_node(track.id().first());
            graph.add_node(track.id().last());
        }
        for from in graph.node_indices() {
            for (to, turn) in self.onward(graph[from]) {
                if turn.is_legal() {
                    graph.add_edge(from, NodeIndex::new(to.0), self.length(to));
                }
            }
        }
        graph
    }

    /// The maze in Graphviz's DOT language, laid out as in the picture by `neato -n`.
    ///
    /// Nodes are junctions and dead ends, and edges are tracks. A junction's `turns` and tooltip
    /// list the pairs of tracks that a train can pass between; a doubtful junction is red.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from("graph maze {\n");
        dot += "  node [shape=circle, width=0.12, label=\"\"];\n";
        dot += "  edge [fontsize=9];\n";
        for (index, junction) in self.junctions().iter().enumerate() {
            dot += &format!("  j{index} [{}];\n", junction_attributes(junction));
        }
        for track in self.tracks() {
            let id = track.id();
            // A dead end is at no junction, so it needs a node of its own.
            for end in id.ends() {
                if self.meeting(end).is_none() {
                    let position = position_attribute(self.along(end, 0.0));
                    dot += &format!("  {} [{position}, shape=square];\n", self.node_name(end));
                }
            }
            let from = self.node_name(id.first());
            let to = self.node_name(id.last());
            let attributes = format!("label={}, length={:.1}", id.index(), track.length());
            dot += &format!("  {from} -- {to} [{attributes}];\n");
        }
        dot + "}\n"
    }

    /// The DOT node at a track end.
    fn node_name(&self, end: TrackEnd) -> String {
        match self.meeting(end) {
            Some(index) => format!("j{index}"),
            None => format!("end{}", end_name(end)),
        }
    }
}

/// The first end of track 7 is `7a`, and its last is `7b`.
fn end_name(end: TrackEnd) -> String {
    format!("{}{}", end.track().index(), if end.is_last() { 'b' } else { 'a' })
}

fn position_attribute(at: Point) -> String {
    // Graphviz measures upwards, and a picture downwards.
    format!("pos=\"{:.1},{:.1}\"", at.x, -at.y)
}

fn junction_attributes(junction: &Junction) -> String {
    let mut legal = Vec::new();
    for turn in junction.turns() {
        if turn.is_legal() {
            legal.push(turn.ends().map(end_name).join("-"));
        }
    }
    let turns = legal.join(" ");
    let position = position_attribute(junction.position());
    let colour = if junction.is_doubtful() { "red" } else { "black" };
    let confidence = junction.confidence();
    format!(
        "{position}, color={colour}, confidence={confidence:.2}, turns=\"{turns}\", \
         tooltip=\"{turns}\""
    )
}
