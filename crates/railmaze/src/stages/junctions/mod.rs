//! Reading the junctions: from a graph of lines to a maze with legal turns.
//!
//! Thinning leaves a blunt fork wherever ink divides, so one junction may show as several forks
//! with bridges between them. The forks are first gathered into blots, then each blot is judged by
//! the wedges of paper around it.

mod blot;
mod crossing;
mod cusps;
mod gaps;
mod gather;
mod hairpins;
mod hubs;
mod outline;
mod pairing;
mod stars;
mod tangles;
mod turns;
mod wedge;

use picture_kit::Point;

use self::blot::Page;
use self::gaps::End;
use self::hubs::Hub;
use self::turns::Verdicts;
use super::graph::{Arm, Graph};
use super::mask::Mask;
use crate::drawings::Spans;
use crate::line::Line;
use crate::maze::{Artwork, Maze, TrackEnd, Turn};

/// Judges the turns at every fork of a graph by the ink that it was traced from.
pub fn read_junctions(mask: &Mask, graph: &Graph) -> Maze {
    /// In stroke widths: enough to round the corner where a lead joins its track.
    const SMOOTHING: f64 = 0.75;
    let (page, frame) = (Page::new(graph, &mask.levels), graph.frame);
    let (blots, swallowed) = gather::gather(page);
    let mut maze = Maze::new();
    (maze.stroke, maze.size) = (frame.stroke / frame.scale, Some(frame.size));
    maze.labels = mask.letters.to_vec();

    let dead_ends = graph.nodes.iter().filter(|node| node.arms.len() == 1);
    let mut loose: Vec<End> = dead_ends.map(|node| End::new(page, node.arms[0])).collect();
    let hubs: Vec<Hub> =
        mask.solids.iter().map(|solid| Hub::claim(page, solid, &mut loose)).collect();

    // Each track runs on into the centre of its junctions, so that routes have no jumps.
    let mut leads: Vec<[&[Point]; 2]> = vec![[&[], &[]]; graph.edges.len()];
    for spoke in blots.iter().flat_map(|blot| &blot.spokes) {
        leads[spoke.arm.edge][spoke.arm.end] = &spoke.lead;
    }
    for hub in hubs.iter().filter(|hub| hub.ends.len() > 1) {
        for end in &hub.ends {
            leads[end.arm.edge][end.arm.end] = std::slice::from_ref(&hub.centre);
        }
    }
    let mut ends = vec![[TrackEnd(0); 2]; graph.edges.len()];
    for edge in (0..graph.edges.len()).filter(|&edge| !swallowed[edge]) {
        let [first, last] = leads[edge];
        let points = first.iter().chain(graph.edges[edge].line.points()).chain(last.iter().rev());
        let line = Line::new(points.map(|&point| frame.to_picture(point)).collect());
        let track = maze.add_line(line.smoothed(SMOOTHING * maze.stroke, SMOOTHING * maze.stroke));
        ends[edge] = [track.first(), track.last()];
    }
    let end_of = |arm: Arm| ends[arm.edge][arm.end];

    let mut crossings = 0;
    for blot in &blots {
        let verdicts = Verdicts::of(blot, page);
        crossings += usize::from(verdicts.is_whole_crossing());
        let stopped = blot.spokes.iter().enumerate().filter(|&(arm, _)| !verdicts.passes(arm));
        loose.extend(stopped.map(|(_, spoke)| End::new(page, spoke.arm)));
        let ends: Vec<TrackEnd> = blot.spokes.iter().map(|spoke| end_of(spoke.arm)).collect();
        let turns = turns_among(&ends, |one, other| verdicts.verdict(one, other));
        maze.add_junction(frame.to_picture(blot.centre), ends, turns);
    }
    for hub in &hubs {
        let centre = frame.to_picture(hub.centre);
        let ends: Vec<TrackEnd> = hub.ends.iter().map(|end| end_of(end.arm)).collect();
        if ends.len() > 1 {
            let turns = turns_among(&ends, |one, other| hub.verdict(one, other));
            maze.add_junction(centre, ends.clone(), turns);
        }
        maze.artwork.push(Artwork { centre, size: hub.size / frame.scale, ends });
    }
    for gap in gaps::find(page, loose, crossings) {
        maze.add_turn(frame.to_picture(gap.centre), Turn::new(gap.arms.map(end_of), gap.verdict));
    }
    maze.spans = Spans::measure(&maze);
    maze
}

/// A turn for each pair of ends, which `verdict` knows by their places in the list.
fn turns_among(ends: &[TrackEnd], verdict: impl Fn(usize, usize) -> f64) -> Vec<Turn> {
    let mut turns = Vec::new();
    for one in 0..ends.len() {
        for other in one + 1..ends.len() {
            turns.push(Turn::new([ends[one], ends[other]], verdict(one, other)));
        }
    }
    turns
}
