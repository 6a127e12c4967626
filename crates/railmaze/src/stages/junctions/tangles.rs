//! Tangles: drawings whose lines cross, but never fork or merge.
//!
//! Each line of a tangle has two ends, so every junction has an even number of arms, and they pair
//! off. That settles what the ink alone cannot, where lines are thin or several cross at once.

use std::collections::BTreeSet;

use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;

use super::blot::{Blot, Page};
use super::gather::Blots;
use super::hairpins;
use super::turns::Reading;
use crate::stages::graph::Arm;

/// In stroke widths: the furthest apart that the forks of one tangled junction lie.
const WIDEST_KNOT: f64 = 18.0;
/// In stroke widths: the longest that two lines run together by chance.
const SHARED: f64 = 50.0;
/// A tangle has at least this many plain crossings, and this many for each thing like a switch.
const LEAST_CROSSINGS: usize = 3;
const CROSSINGS_TO_A_SWITCH: usize = 3;
/// A verdict on a blot being a crossing that is beyond this, either way, is plain.
const PLAIN: f64 = 0.75;
/// What is left of the confidence in a junction that has no place in a tangle.
const OVERRULED: f64 = 0.45;

/// Rereads the junctions of each connected drawing that is a tangle.
pub(super) fn mend(blots: &mut Blots) {
    for members in drawings(blots) {
        if is_tangle(blots, &members) {
            pair_off_odd_blots(blots, &members);
            let page = blots.page;
            for &member in &members {
                let Some(blot) = &mut blots.blots[member] else { continue };
                blot.certainty = if is_out_of_place(blot, page) { OVERRULED } else { 1.0 };
                blot.is_tangled = true;
            }
        }
    }
}

/// Whether a blot still looks like a switch: two lines may run together for a long way, or touch.
fn is_out_of_place(blot: &Blot, page: Page) -> bool {
    match blot.spokes.len() {
        3 => hairpins::verdict(blot, blot.ranked()[2], page).is_none(),
        4 => Reading::of(blot, page).crossing < -PLAIN,
        arms => !arms.is_multiple_of(2),
    }
}

/// The blots of each set that lines join together.
fn drawings(blots: &Blots) -> Vec<Vec<usize>> {
    let mut sets = UnionFind::new(blots.blots.len());
    for owners in &blots.owners {
        if let [Some(near), Some(far)] = *owners {
            sets.union(near, far);
        }
    }
    let mut drawings = vec![Vec::new(); blots.blots.len()];
    for member in (0..blots.blots.len()).filter(|&member| blots.blots[member].is_some()) {
        drawings[sets.find(member)].push(member);
    }
    drawings.retain(|members| members.len() >= LEAST_CROSSINGS);
    drawings
}

fn is_tangle(blots: &Blots, members: &[usize]) -> bool {
    let page = blots.page;
    let (mut crossings, mut switches) = (0, 0);
    for blot in members.iter().filter_map(|&member| blots.blots[member].as_ref()) {
        let reading = Reading::of(blot, page);
        match blot.spokes.len() {
            2 => {}
            3 => switches += usize::from(is_lone_switch(blots, blot)),
            _ if reading.is_whole_crossing() => crossings += usize::from(reading.crossing > PLAIN),
            _ => switches += usize::from(reading.crossing < -PLAIN),
        }
    }
    crossings >= LEAST_CROSSINGS.max(CROSSINGS_TO_A_SWITCH * switches)
}

/// Whether a wye is neither the tip of a hairpin nor one end of a stretch that two lines share.
fn is_lone_switch(blots: &Blots, wye: &Blot) -> bool {
    let page = blots.page;
    let is_stem_of = |blot: &Blot, arm: Arm| {
        blot.find(arm).is_some_and(|spoke| Reading::of(blot, page).is_stem(spoke))
    };
    let mut arms = wye.spokes.iter().map(|spoke| spoke.arm);
    let Some(stem) = arms.find(|&arm| is_stem_of(wye, arm)) else { return false };
    let length = page.graph.length(stem) / page.stroke();
    let far =
        blots.owners[stem.edge][stem.opposite().end].and_then(|far| blots.blots[far].as_ref());
    match far {
        None => hairpins::verdict(wye, wye.ranked()[2], page).is_none(),
        // It may part again at another wye, or in the middle of a crossing.
        Some(far) if far.spokes.len() > 3 || is_stem_of(far, stem.opposite()) => length > SHARED,
        Some(_) => length > WIDEST_KNOT / 2.0,
    }
}

/// Joins each blot with an odd number of arms to the nearest other, with all that lies between.
fn pair_off_odd_blots(blots: &mut Blots, members: &[usize]) {
    let (page, limit) = (blots.page, WIDEST_KNOT * blots.page.stroke());
    let mut links = UnGraph::<(), f64>::default();
    (0..blots.blots.len()).for_each(|_| _ = links.add_node(()));
    for (edge, owners) in page.graph.edges.iter().zip(&blots.owners) {
        if let [Some(near), Some(far)] = *owners
            && edge.line.length() < limit
        {
            links.add_edge(NodeIndex::new(near), NodeIndex::new(far), edge.line.length());
        }
    }
    let is_odd = |blots: &Blots, member: usize| {
        blots.blots[member].as_ref().is_some_and(|blot| !blot.spokes.len().is_multiple_of(2))
    };
    let mut ways = Vec::new();
    for &member in members.iter().filter(|&&member| is_odd(blots, member)) {
        let from = NodeIndex::new(member);
        let is_goal = |node: NodeIndex| node != from && is_odd(blots, node.index());
        ways.extend(astar(&links, from, is_goal, |link| *link.weight(), |_| 0.0));
    }
    ways.retain(|(length, _)| *length < limit);
    ways.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, way) in ways {
        let parts: Vec<usize> = way.iter().map(|node| node.index()).collect();
        let is_whole = parts.iter().all(|&part| blots.blots[part].is_some());
        if is_whole && is_odd(blots, parts[0]) && is_odd(blots, parts[parts.len() - 1]) {
            join(blots, &parts, limit);
        }
    }
}

/// Makes one blot of several, and of the edges between them that are shorter than `limit`.
fn join(blots: &mut Blots, parts: &[usize], limit: f64) {
    let (mut inside, mut outside) = (BTreeSet::new(), Vec::new());
    for spoke in parts.iter().flat_map(|&part| &blots.blots[part]).flat_map(|blot| &blot.spokes) {
        let owners = blots.owners[spoke.arm.edge];
        let is_within =
            owners.iter().all(|owner| owner.is_some_and(|owner| parts.contains(&owner)));
        if is_within && blots.page.graph.length(spoke.arm) < limit {
            inside.insert(spoke.arm.edge);
        } else {
            outside.push(spoke.clone());
        }
    }
    if let Some(knot) = Blot::of_spokes(blots.page, outside) {
        blots.replace(parts, inside, knot);
    }
}
