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
use super::turns::{UNSURE, Verdicts};
use super::{hairpins, pairing, stars};
use crate::stages::graph::Arm;

/// In stroke widths: the furthest apart that the forks of one tangled junction lie.
const WIDEST_KNOT: f64 = 18.0;
/// In stroke widths: the longest that two lines run together by chance.
const SHARED: f64 = 50.0;
/// In stroke widths: two lines that share their ink for this long may cross once, twice or never.
const GRAZING: f64 = 12.0;
/// A tangle has at least this many plain crossings, and this many for each thing like a switch.
const LEAST_CROSSINGS: usize = 3;
const CROSSINGS_TO_A_SWITCH: usize = 3;
/// A verdict on a blot being a crossing that is beyond this, either way, is plain.
const PLAIN: f64 = 0.75;

/// Rereads the junctions of each connected drawing that is a tangle.
pub(super) fn mend(blots: &mut Blots) {
    let page = blots.page;
    for members in drawings(blots) {
        let Census { crossings, touches, forks } = Census::of(blots, &members);
        let is_tangle = crossings >= LEAST_CROSSINGS.max(CROSSINGS_TO_A_SWITCH * (touches + forks));
        // Where most junctions are crossings, lines that seem to touch or merge may do so by
        // chance.
        let may_be_tangle = crossings > CROSSINGS_TO_A_SWITCH * forks && crossings >= touches;
        if is_tangle {
            pair_off_odd_blots(blots, &members);
        } else if !may_be_tangle {
            continue;
        }
        for &member in &members {
            let Some(blot) = &mut blots.blots[member] else { continue };
            if is_out_of_place(blot, page) {
                blot.certainty = UNSURE;
            }
            blot.is_tangled |= is_tangle;
        }
    }
}

/// Whether a blot still looks like a switch: two lines may run together for a long way, or touch.
fn is_out_of_place(blot: &Blot, page: Page) -> bool {
    match blot.spokes.len() {
        3 => hairpins::verdict(blot, blot.ranked()[2], page).is_none(),
        4 if blot.spokes[0].mouth.distance(blot.spokes[2].mouth) > GRAZING * page.stroke() => true,
        4 => {
            let by_outline = Verdicts::of(blot, page).crossing;
            // The third verdict is on the first arm and the one opposite.
            let pairs_across = pairing::verdicts(blot)[2] > 0.0;
            if pairs_across { by_outline < -UNSURE } else { !(-PLAIN..0.0).contains(&by_outline) }
        }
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
    drawings.retain(|members| members.len() > 1);
    drawings
}

/// The junctions of a drawing that are plainly of one kind.
#[derive(Default)]
struct Census {
    crossings: usize,
    touches: usize,
    forks: usize,
}

impl Census {
    fn of(blots: &Blots, members: &[usize]) -> Self {
        let mut census = Self::default();
        for blot in members.iter().flat_map(|&member| &blots.blots[member]) {
            let verdicts = Verdicts::of(blot, blots.page);
            match blot.spokes.len() {
                2 => {}
                3 => census.forks += usize::from(is_lone_switch(blots, blot)),
                _ if verdicts.is_whole_crossing() => {
                    census.crossings += usize::from(verdicts.crossing > PLAIN);
                }
                _ => census.touches += usize::from(verdicts.crossing < -PLAIN),
            }
        }
        census
    }
}

/// Whether a wye is neither the tip of a hairpin nor one end of a stretch that two lines share.
fn is_lone_switch(blots: &Blots, wye: &Blot) -> bool {
    let page = blots.page;
    let is_stem_of = |blot: &Blot, arm: Arm| {
        blot.find(arm).is_some_and(|spoke| Verdicts::of(blot, page).is_stem(spoke))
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
    if let Some(knot) = Blot::of_spokes(outside) {
        let mut knot = knot.measured(blots.page);
        // Three lines or more account for the holes and cusps that the parts were doubted for.
        if knot.spokes.len() < stars::LEAST_ARMS {
            knot.certainty = blots.least_certainty(parts);
        }
        blots.replace(parts, inside, knot);
    }
}
