//! Reading the junctions: from a graph of lines to a maze with legal turns.
//!
//! Thinning leaves a blunt fork wherever ink divides, so one junction may show as several forks
//! with bridges between them. The forks are first gathered into blots, then each blot is judged by
//! the outline of its ink.

mod blot;
mod outline;
mod turns;
mod wedge;

use self::blot::{Blot, Page};
use self::turns::{CORNER, CUSP, Reading};
use self::wedge::{CHORD, SMOOTH};
use super::graph::{Arm, Graph};
use super::mask::Mask;
use crate::line::Line;
use crate::maze::{Maze, TrackEnd, Turn};
use crate::point::Point;

/// The longest bridge, in stroke widths, between the two halves of one junction. Lines that cross
/// at twelve degrees share their ink for about this long.
const LONGEST_BRIDGE: f64 = 10.0;

/// Judges the turns at every fork of a graph by the ink that it was traced from.
pub fn read_junctions(mask: &Mask, graph: &Graph) -> Maze {
    let page = Page { graph, levels: &mask.levels };
    let mut blots = Blots::new(page);
    blots.gather(|near, bridge, far| {
        near.overlaps(page, bridge, far).then(|| near.joined(page, bridge, far))?
    });
    blots.gather(|near, bridge, far| halves_of_a_crossing(page, near, bridge, far));
    blots.share_out_cusps();
    blots.gather(|near, bridge, far| stem_to_stem(page, near, bridge, far));
    let mut maze = blots.into_maze();
    maze.labels = mask.letters.to_vec();
    maze
}

/// The two blots as one, if that is a crossing which neither is alone.
fn halves_of_a_crossing(page: Page, near: &Blot, bridge: Arm, far: &Blot) -> Option<Blot> {
    let mut incomplete = false;
    for (blot, arm) in [(near, bridge), (far, bridge.opposite())] {
        // Beside the bridge of a crossing lie its blunt corners, never a cusp.
        if blot.beside(arm)?.iter().any(|&wedge| blot.sharpness(wedge) > CUSP) {
            return None;
        }
        incomplete |= !Reading::of(blot, page.stroke()).is_whole_crossing();
    }
    near.joined(page, bridge, far)
        .filter(|whole| incomplete && Reading::of(whole, page.stroke()).is_whole_crossing())
}

/// The two blots as one, if they are switches back to back, as where circles touch. Trains run the
/// same either way, but as one junction it can be doubted, and corrected, as a possible crossing.
fn stem_to_stem(page: Page, near: &Blot, bridge: Arm, far: &Blot) -> Option<Blot> {
    let is_stem = |blot: &Blot, arm| {
        let reading = Reading::of(blot, page.stroke());
        blot.find(arm).is_some_and(|index| reading.is_stem(index))
    };
    (is_stem(near, bridge) && is_stem(far, bridge.opposite()))
        .then(|| near.joined(page, bridge, far))?
}

/// The blots of a graph as they are being gathered.
struct Blots<'a> {
    page: Page<'a>,
    /// By node; `None` at a dead end, and where a blot has been joined to another.
    blots: Vec<Option<Blot>>,
    /// By edge and end: the blot that it leaves. `None` at a dead end, and for a bridge.
    owners: Vec<[Option<usize>; 2]>,
    /// By edge: whether it has become the inside of a blot.
    swallowed: Vec<bool>,
}

impl<'a> Blots<'a> {
    fn new(page: Page<'a>) -> Self {
        let graph = page.graph;
        let forks = |node: usize| graph.nodes[node].arms.len() > 1;
        Self {
            page,
            blots: (0..graph.nodes.len())
                .map(|node| forks(node).then(|| Blot::of_node(page, node)))
                .collect(),
            owners: graph
                .edges
                .iter()
                .map(|edge| edge.nodes.map(|node| forks(node).then_some(node)))
                .collect(),
            swallowed: vec![false; graph.edges.len()],
        }
    }

    /// Offers `join` the blots at the ends of each short edge, shortest first.
    fn gather(&mut self, join: impl Fn(&Blot, Arm, &Blot) -> Option<Blot>) {
        let graph = self.page.graph;
        let arms = (0..graph.edges.len()).map(|edge| Arm { edge, end: 0 });
        let mut bridges: Vec<Arm> =
            arms.filter(|&arm| graph.length(arm) < LONGEST_BRIDGE * self.page.stroke()).collect();
        bridges.sort_by(|&a, &b| graph.length(a).total_cmp(&graph.length(b)));
        for bridge in bridges {
            if let [Some(near), Some(far)] = self.owners[bridge.edge]
                && near != far
                && let (Some(near_blot), Some(far_blot)) = (&self.blots[near], &self.blots[far])
                && near_blot.spokes.len().min(far_blot.spokes.len()) > 2
                && let Some(whole) = join(near_blot, bridge, far_blot)
            {
                whole
                    .spokes
                    .iter()
                    .for_each(|spoke| self.owners[spoke.arm.edge][spoke.arm.end] = Some(near));
                (self.owners[bridge.edge], self.swallowed[bridge.edge]) = ([None, None], true);
                (self.blots[near], self.blots[far]) = (Some(whole), None);
            }
        }
    }

    /// Where two forks are so close that both see the same cusp, leaves it to the one that has no
    /// other, and lets the second count that wedge as the flank it really is.
    fn share_out_cusps(&mut self) {
        let reach = 1.3 * CHORD * self.page.stroke();
        for edge in 0..self.owners.len() {
            let [Some(near), Some(far)] = self.owners[edge] else { continue };
            let Ok([Some(near), Some(far)]) = self.blots.get_disjoint_mut([near, far]) else {
                continue;
            };
            let arm = Arm { edge, end: 0 };
            let (Some([left, right]), Some([far_right, far_left])) =
                (near.beside(arm), far.beside(arm.opposite()))
            else {
                continue;
            };
            for (here, there) in [(left, far_left), (right, far_right)] {
                if near.spokes[here].wedge.tip.distance(far.spokes[there].wedge.tip) > reach {
                    continue;
                }
                let (near_spare, far_spare) = (near.spare_cusp(here), far.spare_cusp(there));
                let near_yields =
                    near_spare - near.sharpness(here) > far_spare - far.sharpness(there);
                let (wedge, spare) = if near_yields {
                    (&mut near.spokes[here].wedge, near_spare)
                } else {
                    (&mut far.spokes[there].wedge, far_spare)
                };
                if spare > CORNER {
                    wedge.sharpness = wedge.sharpness.min(SMOOTH / 2.0);
                }
            }
        }
    }

    /// The way from the centre of its blot to the start of an arm.
    fn lead(&self, arm: Arm) -> &[Point] {
        let blot = self.owners[arm.edge][arm.end].and_then(|owner| self.blots[owner].as_ref());
        blot.and_then(|blot| Some(&blot.spokes[blot.find(arm)?].lead[..])).unwrap_or_default()
    }

    fn into_maze(self) -> Maze {
        let (graph, frame) = (self.page.graph, self.page.graph.frame);
        let mut maze = Maze::new();
        (maze.stroke, maze.size) = (frame.stroke / frame.scale, Some(frame.size));

        let mut ends = vec![[TrackEnd(0); 2]; graph.edges.len()];
        for edge in (0..graph.edges.len()).filter(|&edge| !self.swallowed[edge]) {
            let [first, last] = [0, 1].map(|end| self.lead(Arm { edge, end }));
            let points =
                first.iter().chain(graph.edges[edge].line.points()).chain(last.iter().rev());
            let line = Line::new(points.map(|&point| frame.to_picture(point)).collect());
            let track = maze.add_line(line.smoothed(0.75 * maze.stroke, 0.75 * maze.stroke));
            ends[edge] = [track.first(), track.last()];
        }
        for blot in self.blots.iter().flatten() {
            let reading = Reading::of(blot, frame.stroke);
            let ends: Vec<TrackEnd> =
                blot.spokes.iter().map(|spoke| ends[spoke.arm.edge][spoke.arm.end]).collect();
            let pairs = (0..ends.len()).flat_map(|a| (a + 1..ends.len()).map(move |b| (a, b)));
            let turns =
                pairs.map(|(a, b)| Turn::new([ends[a], ends[b]], reading.verdict(a, b))).collect();
            maze.add_junction(frame.to_picture(blot.centre), ends, turns);
        }
        maze
    }
}
