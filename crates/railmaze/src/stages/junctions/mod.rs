//! Reading the junctions: from a graph of lines to a maze with legal turns.
//!
//! Thinning leaves a blunt fork wherever ink divides, so one junction may show as several forks
//! with bridges between them. The forks are first gathered into blots, then each blot is judged by
//! the wedges of paper around it.
//!
//! Every judgement is a *verdict*, which runs from -1, surely not, to 1, surely.

mod blot;
mod bridges;
mod crossing;
mod cusps;
mod gaps;
mod gathering;
mod hairpins;
mod hubs;
mod knots;
mod outline;
mod pairing;
mod scene;
mod stars;
mod steering;
mod table;
mod tangles;
mod turns;
mod wedge;

use picture_kit::Point;

use self::blot::Blot;
use self::gaps::LooseEnd;
use self::gathering::Gathering;
use self::hubs::Hub;
use self::scene::Scene;
use self::turns::Verdicts;
use super::graph::{Arm, Graph};
use super::mask::Mask;
use crate::drawings::Spans;
use crate::line::Line;
use crate::maze::{Artwork, Maze, TrackEnd, Turn};

/// Judges the turns at every fork of a graph by the ink that it was traced from.
pub fn read_junctions(mask: &Mask, graph: &Graph) -> Maze {
    let scene = Scene::new(graph, &mask.levels);
    let frame = graph.frame;
    let Gathering { blots, swallowed, .. } = gather(scene);
    let blots: Vec<Blot> = blots.into_iter().flatten().collect();

    // A dead end may run into artwork. The rest stay loose, until they are tried across gaps.
    let mut loose = dead_ends(scene);
    let mut hubs = Vec::new();
    for solid in &mask.solids {
        hubs.push(Hub::claim(scene, solid, &mut loose));
    }

    let mut maze = Maze::new();
    maze.stroke = scene.stroke_in_picture();
    maze.size = Some(frame.size);
    maze.labels = mask.letters.to_vec();
    let track_ends = lay_tracks(&mut maze, graph, &leads(graph, &blots, &hubs), &swallowed);
    let end_of = |arm: Arm| track_ends[arm.edge][arm.end];

    let mut crossings = 0;
    for blot in &blots {
        let verdicts = Verdicts::of(blot, scene);
        if verdicts.is_whole_crossing() {
            crossings += 1;
        }
        let mut ends = Vec::with_capacity(blot.spokes.len());
        for (place, spoke) in blot.spokes.iter().enumerate() {
            ends.push(end_of(spoke.arm));
            // An arm with no way on may be passing under the line that it butts against.
            if !verdicts.passes(place) {
                loose.push(LooseEnd::new(scene, spoke.arm));
            }
        }
        let turns = turns_among(&ends, |one, other| verdicts.verdict(one, other));
        maze.add_junction(frame.to_picture(blot.centre), ends, turns);
    }

    for hub in &hubs {
        let centre = frame.to_picture(hub.centre);
        let ends: Vec<TrackEnd> = hub.ends.iter().map(|end| end_of(end.arm)).collect();
        if hub.is_junction() {
            let turns = turns_among(&ends, |one, other| hub.verdict(one, other));
            maze.add_junction(centre, ends.clone(), turns);
        }
        maze.artwork.push(Artwork { centre, size: hub.size / frame.scale, ends });
    }

    for gap in gaps::find(scene, loose, crossings) {
        maze.add_turn(frame.to_picture(gap.centre), Turn::new(gap.arms.map(end_of), gap.verdict));
    }
    maze.spans = Spans::measure(&maze);
    maze
}

/// Gathers the forks into one blot for each junction. Each step works on the blots that the steps
/// before it have made.
fn gather(scene: Scene) -> Gathering {
    let mut gathering = Gathering::new(scene);
    bridges::join(&mut gathering, bridges::sharing_ink);
    knots::doubt_fine_holes(&mut gathering);
    knots::join_stars(&mut gathering);
    knots::join(&mut gathering);
    bridges::join(&mut gathering, bridges::halves_of_a_crossing);
    // Which arm of a switch is its stem depends on which cusps it keeps.
    cusps::share_out(&mut gathering);
    bridges::join(&mut gathering, bridges::stem_to_stem);
    tangles::mend(&mut gathering);
    gathering
}

fn dead_ends(scene: Scene) -> Vec<LooseEnd> {
    let mut ends = Vec::new();
    for node in &scene.graph.nodes {
        if let [only] = node.arms[..] {
            ends.push(LooseEnd::new(scene, only));
        }
    }
    ends
}

/// By edge and end: the way to that end from the centre of its junction. Each track runs on along
/// these, so that routes have no jumps.
fn leads<'a>(graph: &Graph, blots: &'a [Blot], hubs: &'a [Hub]) -> Vec<[&'a [Point]; 2]> {
    let mut leads: Vec<[&[Point]; 2]> = vec![[&[], &[]]; graph.edges.len()];
    for blot in blots {
        for spoke in &blot.spokes {
            leads[spoke.arm.edge][spoke.arm.end] = &spoke.lead;
        }
    }
    for hub in hubs {
        if hub.is_junction() {
            for end in &hub.ends {
                leads[end.arm.edge][end.arm.end] = std::slice::from_ref(&hub.centre);
            }
        }
    }
    leads
}

/// Adds a track for each edge that no blot has `swallowed`, and gives the ends of those tracks by
/// edge. A swallowed edge is no arm of anything, so its entry is never read.
fn lay_tracks(
    maze: &mut Maze,
    graph: &Graph,
    leads: &[[&[Point]; 2]],
    swallowed: &[bool],
) -> Vec<[TrackEnd; 2]> {
    /// In stroke widths: enough to round the corner where a lead joins its track.
    const SMOOTHING: f64 = 0.75;
    let smoothing = SMOOTHING * maze.stroke;
    let mut ends = vec![[TrackEnd(0); 2]; graph.edges.len()];
    for (index, edge) in graph.edges.iter().enumerate() {
        if swallowed[index] {
            continue;
        }
        let [first_lead, last_lead] = leads[index];
        let points = first_lead.iter().chain(edge.line.points()).chain(last_lead.iter().rev());
        let line = Line::new(points.map(|&point| graph.frame.to_picture(point)).collect());
        let track = maze.add_line(line.smoothed(smoothing, smoothing));
        ends[index] = [track.first(), track.last()];
    }
    ends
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
