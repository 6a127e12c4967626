//! Reading the junctions: from a graph of lines to a maze with legal turns.
//!
//! Thinning leaves a blunt fork wherever ink divides, so one junction may show as several forks
//! with bridges between them. The forks are first gathered into blots, then each blot is judged by
//! the wedges of paper around it.

mod blot;
mod cusps;
mod gaps;
mod gather;
mod outline;
mod turns;
mod wedge;

use picture_kit::Point;

use self::blot::Page;
use self::turns::Reading;
use super::graph::{Arm, Graph};
use super::mask::Mask;
use crate::line::Line;
use crate::maze::{Maze, TrackEnd, Turn};

/// Judges the turns at every fork of a graph by the ink that it was traced from.
pub fn read_junctions(mask: &Mask, graph: &Graph) -> Maze {
    let (page, frame) = (Page::new(graph, &mask.levels), graph.frame);
    let (blots, swallowed) = gather::gather(page);
    let mut maze = Maze::new();
    (maze.stroke, maze.size) = (frame.stroke / frame.scale, Some(frame.size));
    maze.labels = mask.letters.to_vec();

    // Each track runs on into the centre of its junctions, so that routes have no jumps.
    let mut leads: Vec<[&[Point]; 2]> = vec![[&[], &[]]; graph.edges.len()];
    for spoke in blots.iter().flat_map(|blot| &blot.spokes) {
        leads[spoke.arm.edge][spoke.arm.end] = &spoke.lead;
    }
    let mut ends = vec![[TrackEnd(0); 2]; graph.edges.len()];
    for edge in (0..graph.edges.len()).filter(|&edge| !swallowed[edge]) {
        let [first, last] = leads[edge];
        let points = first.iter().chain(graph.edges[edge].line.points()).chain(last.iter().rev());
        let line = Line::new(points.map(|&point| frame.to_picture(point)).collect());
        let track = maze.add_line(line.smoothed(0.75 * maze.stroke, 0.75 * maze.stroke));
        ends[edge] = [track.first(), track.last()];
    }
    let end_of = |arm: Arm| ends[arm.edge][arm.end];

    for blot in &blots {
        let reading = Reading::of(blot, page);
        let ends: Vec<TrackEnd> = blot.spokes.iter().map(|spoke| end_of(spoke.arm)).collect();
        let pairs = (0..ends.len()).flat_map(|a| (a + 1..ends.len()).map(move |b| (a, b)));
        let turns = pairs.map(|(a, b)| Turn::new([ends[a], ends[b]], reading.verdict(a, b)));
        maze.add_junction(frame.to_picture(blot.centre), ends.clone(), turns.collect());
    }
    for gap in gaps::find(page) {
        let ends = gap.arms.map(end_of);
        maze.add_junction(
            frame.to_picture(gap.centre),
            ends.to_vec(),
            vec![Turn::new(ends, gap.verdict)],
        );
    }
    maze
}
