//! A maze as a graph for other programs.

use std::fmt::Write;

use petgraph::graph::{DiGraph, NodeIndex};

use crate::maze::{Maze, TrackEnd};

impl Maze {
    /// The maze as a directed graph in which every path is one that a train can take.
    ///
    /// A node is a track with a direction, named by the end at which the train enters it. An edge
    /// is a legal turn, weighted by the length of the track that it leads into.
    pub fn to_petgraph(&self) -> DiGraph<TrackEnd, f64> {
        let mut graph = DiGraph::new();
        for track in self.tracks() {
            graph.add_node(track.id().first());
            graph.add_node(track.id().last());
        }
        for from in graph.node_indices() {
            for (to, _) in self.onward(graph[from]).filter(|(_, turn)| turn.is_legal()) {
                graph.add_edge(from, NodeIndex::new(to.0), self.length(to));
            }
        }
        graph
    }

    /// The maze in Graphviz's DOT language, laid out as in the picture by `neato -n`.
    ///
    /// Nodes are junctions and dead ends, and edges are tracks. A junction's `turns` and tooltip
    /// list the pairs of tracks that a train can pass between; a doubtful junction is red.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from(
            "graph maze {\n  node [shape=circle, width=0.12, label=\"\"];\n  edge [fontsize=9];\n",
        );
        let mut line = |text: std::fmt::Arguments| {
            // Writing to a string cannot fail.
            let _ = writeln!(dot, "  {text};");
        };
        let end_name = |end: TrackEnd| {
            format!("{}{}", end.track().index(), if end.is_last() { 'b' } else { 'a' })
        };

        for (index, junction) in self.junctions().iter().enumerate() {
            let legal = junction.turns().iter().filter(|turn| turn.is_legal());
            let turns =
                legal.map(|turn| turn.ends().map(end_name).join("-")).collect::<Vec<_>>().join(" ");
            let colour = if junction.is_doubtful() { "red" } else { "black" };
            let (at, confidence) = (junction.position(), junction.confidence());
            line(format_args!(
                "j{index} [pos=\"{:.1},{:.1}\", color={colour}, confidence={confidence:.2}, \
                 turns=\"{turns}\", tooltip=\"{turns}\"]",
                at.x, -at.y
            ));
        }
        for track in self.tracks() {
            let [from, to] =
                [track.id().first(), track.id().last()].map(|end| match self.meeting(end) {
                    Some(index) => format!("j{index}"),
                    None => {
                        let (name, at) = (format!("end{}", end_name(end)), self.along(end, 0.0));
                        line(format_args!(
                            "{name} [pos=\"{:.1},{:.1}\", shape=square]",
                            at.x, -at.y
                        ));
                        name
                    }
                });
            line(format_args!(
                "{from} -- {to} [label={}, length={:.1}]",
                track.id().index(),
                track.length()
            ));
        }
        dot + "}\n"
    }
}
