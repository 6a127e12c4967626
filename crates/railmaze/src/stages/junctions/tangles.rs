//! Tangles: drawings whose lines cross, but never fork or merge.
//!
//! Each line of a tangle has two ends, so every junction has an even number of arms, and they pair
//! off. That settles what the ink alone cannot, where lines are thin or several cross at once.

use std::collections::BTreeSet;

use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};

use super::blot::Blot;
use super::gathering::Gathering;
use super::scene::Scene;
use super::turns::{UNSURE, Verdicts, is_stem};
use super::{hairpins, pairing, stars};

/// In stroke widths: the furthest apart that the forks of one tangled junction lie.
const WIDEST_KNOT: f64 = 18.0;
/// In stroke widths: the longest that two lines run together by chance.
const SHARED: f64 = 50.0;
/// In stroke widths: two lines that share their ink for this long may cross once, twice or never.
const GRAZING: f64 = 12.0;
/// A tangle has at least this many plain crossings.
const LEAST_CROSSINGS: usize = 3;
/// It also has at least this many for each thing that is like a switch.
const CROSSINGS_TO_A_SWITCH: usize = 3;
/// A verdict on a blot being a crossing that is beyond this, either way, is plain.
const PLAIN: f64 = 0.75;

/// Rereads the junctions of each connected drawing that is a tangle.
pub(super) fn mend(gathering: &mut Gathering) {
    let scene = gathering.scene;
    // A drawing is all that lines of any length hold together.
    for members in gathering.groups(f64::INFINITY) {
        if members.len() < 2 {
            continue;
        }
        let makeup = Makeup::of(gathering, &members);
        let is_tangle = makeup.is_tangle();
        if is_tangle {
            pair_off_odd_blots(gathering, &members);
        } else if !makeup.may_be_tangle() {
            continue;
        }
        for &member in &members {
            let Some(blot) = &mut gathering.blots[member] else { continue };
            if is_out_of_place(blot, scene) {
                blot.certainty = UNSURE;
            }
            blot.is_tangled |= is_tangle;
        }
    }
}

/// Whether a blot still looks like a switch: two lines may run together for a long way, or touch.
fn is_out_of_place(blot: &Blot, scene: Scene) -> bool {
    match blot.spokes.len() {
        3 => !may_be_hairpin(blot, scene),
        4 => {
            let length = blot.spokes[0].mouth.distance(blot.spokes[2].mouth);
            length > GRAZING * scene.stroke() || is_disputed(blot, scene)
        }
        arms => !arms.is_multiple_of(2),
    }
}

/// Whether the stem of a wye may be the tip of a bend.
fn may_be_hairpin(wye: &Blot, scene: Scene) -> bool {
    let sharpest = wye.ranked()[2];
    hairpins::verdict(wye, sharpest, scene).is_some()
}

/// Whether the outline of a four-armed blot casts doubt on the smoothest pairing of its arms.
fn is_disputed(blot: &Blot, scene: Scene) -> bool {
    let crossing = Verdicts::of(blot, scene).crossing;
    // The first arm and the third lie opposite each other.
    let pairs_across = pairing::verdicts(blot)[(0, 2)] > 0.0;
    if pairs_across {
        crossing < -UNSURE
    } else {
        // The outline must agree that the lines only touch, but a plain touch is like a switch.
        !(-PLAIN..0.0).contains(&crossing)
    }
}

/// The junctions of a drawing that are plainly of one kind.
#[derive(Default)]
struct Makeup {
    crossings: usize,
    /// Switches of four or more arms.
    touches: usize,
    /// Switches of three.
    forks: usize,
}

impl Makeup {
    fn of(gathering: &Gathering, members: &[usize]) -> Self {
        let mut makeup = Self::default();
        for blot in gathering.blots_of(members) {
            match blot.spokes.len() {
                2 => {}
                3 => makeup.forks += usize::from(is_lone_switch(gathering, blot)),
                _ => {
                    let verdicts = Verdicts::of(blot, gathering.scene);
                    if verdicts.crossing > PLAIN && verdicts.is_whole_crossing() {
                        makeup.crossings += 1;
                    } else if verdicts.crossing < -PLAIN {
                        makeup.touches += 1;
                    }
                }
            }
        }
        makeup
    }

    fn is_tangle(&self) -> bool {
        let switches = self.touches + self.forks;
        self.crossings >= LEAST_CROSSINGS && self.crossings >= CROSSINGS_TO_A_SWITCH * switches
    }

    /// Where most junctions are crossings, lines that seem to touch or merge may do so by chance.
    fn may_be_tangle(&self) -> bool {
        self.crossings > CROSSINGS_TO_A_SWITCH * self.forks && self.crossings >= self.touches
    }
}

/// Whether a wye is neither the tip of a hairpin nor one end of a stretch that two lines share.
fn is_lone_switch(gathering: &Gathering, wye: &Blot) -> bool {
    let scene = gathering.scene;
    let Some(stem) = wye.spokes.iter().find(|spoke| is_stem(scene, wye, spoke.arm)) else {
        return false;
    };
    let far_end = stem.arm.opposite();
    let Some(far) = gathering.blot_at(far_end) else { return !may_be_hairpin(wye, scene) };

    // Two lines may part again at another wye, or in the middle of a crossing.
    let may_part = far.spokes.len() > 3 || is_stem(scene, far, far_end);
    let longest_by_chance = if may_part { SHARED } else { WIDEST_KNOT / 2.0 };
    scene.graph.length(stem.arm) / scene.stroke() > longest_by_chance
}

/// Joins each blot with an odd number of arms to the nearest other, with all that lies between.
fn pair_off_odd_blots(gathering: &mut Gathering, members: &[usize]) {
    let limit = WIDEST_KNOT * gathering.scene.stroke();
    let links = short_links(gathering, limit);
    let mut ways = Vec::new();
    for &member in members {
        if is_odd(gathering, member)
            && let Some(way) = way_to_another_odd(gathering, &links, member)
            && way.length < limit
        {
            ways.push(way);
        }
    }

    ways.sort_by(|a, b| a.length.total_cmp(&b.length));
    for Trail { parts, .. } in ways {
        // A shorter way may have taken some of its blots, or made its ends even.
        let is_intact = parts.iter().all(|&part| gathering.blots[part].is_some());
        if is_intact && is_odd(gathering, parts[0]) && is_odd(gathering, parts[parts.len() - 1]) {
            join(gathering, &parts, limit);
        }
    }
}

fn is_odd(gathering: &Gathering, member: usize) -> bool {
    match &gathering.blots[member] {
        Some(blot) => !blot.spokes.len().is_multiple_of(2),
        None => false,
    }
}

/// A graph whose nodes are numbered as the blots are, and whose edges have lengths.
type BlotGraph = UnGraph<(), f64>;

/// The edges between blots that are shorter than `limit`.
fn short_links(gathering: &Gathering, limit: f64) -> BlotGraph {
    let mut links = BlotGraph::default();
    for _ in &gathering.blots {
        links.add_node(());
    }
    for (index, edge) in gathering.scene.graph.edges.iter().enumerate() {
        if let Some([near, far]) = gathering.short_link(index, limit) {
            links.add_edge(NodeIndex::new(near), NodeIndex::new(far), edge.line.length());
        }
    }
    links
}

/// A way from blot to blot along links.
struct Trail {
    parts: Vec<usize>,
    length: f64,
}

/// The shortest way from a blot to any other that has an odd number of arms.
fn way_to_another_odd(gathering: &Gathering, links: &BlotGraph, member: usize) -> Option<Trail> {
    let from = NodeIndex::new(member);
    let is_goal = |node: NodeIndex| node != from && is_odd(gathering, node.index());
    // With no estimate of what is left, this is Dijkstra's search that also gives the path.
    let (length, path) = astar(links, from, is_goal, |link| *link.weight(), |_| 0.0)?;
    Some(Trail { parts: path.into_iter().map(NodeIndex::index).collect(), length })
}

/// Makes one blot of several, and of the edges between them that are shorter than `limit`.
fn join(gathering: &mut Gathering, parts: &[usize], limit: f64) {
    let mut inside = BTreeSet::new();
    let mut outside = Vec::new();
    for blot in gathering.blots_of(parts) {
        for spoke in &blot.spokes {
            if let Some([near, far]) = gathering.short_link(spoke.arm.edge, limit)
                && parts.contains(&near)
                && parts.contains(&far)
            {
                inside.insert(spoke.arm.edge);
            } else {
                outside.push(spoke.clone());
            }
        }
    }
    let Some(whole) = Blot::of_spokes(outside) else { return };
    let mut whole = whole.measured(gathering.scene);
    // Three lines or more account for the holes and cusps that the parts were doubted for.
    if whole.spokes.len() < stars::LEAST_ARMS {
        whole.certainty = gathering.least_certainty(parts);
    }
    gathering.replace(parts, inside, whole);
}
