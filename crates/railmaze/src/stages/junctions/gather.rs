//! Gathering forks into junctions.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;

use super::blot::{Blot, Page};
use super::turns::{CORNER, CUSP, Reading};
use super::wedge::SMOOTH;
use super::{cusps, tangles};
use crate::stages::graph::Arm;

/// The longest bridge, in stroke widths, between the two halves of one junction. Lines that cross
/// at twelve degrees share their ink for about this long.
const LONGEST_BRIDGE: f64 = 10.0;
/// The longest edge within a knot, in stroke widths: on a first try, and on a second that leaves
/// out a neighbour which only happens to be near.
const KNOT_EDGES: [f64; 2] = [3.5, 2.5];

/// The blots of a page, one for each junction, and for each edge whether it lies inside one.
pub(super) fn gather(page: Page) -> (Vec<Blot>, Vec<bool>) {
    let mut blots = Blots::new(page);
    blots.join_pairs(sharing_ink);
    KNOT_EDGES.into_iter().for_each(|longest| blots.join_knots(longest));
    blots.join_pairs(halves_of_a_crossing);
    blots.share_out_cusps();
    blots.join_pairs(stem_to_stem);
    tangles::mend(&mut blots);
    (blots.blots.into_iter().flatten().collect(), blots.swallowed)
}

/// The two blots as one, if the discs of ink at the ends of the bridge overlap.
fn sharing_ink(page: Page, near: &Blot, bridge: Arm, far: &Blot) -> Option<Blot> {
    near.overlaps(page, bridge, far).then(|| near.joined(page, bridge, far))?
}

/// The two blots as one, if that is a crossing which neither is alone.
fn halves_of_a_crossing(page: Page, near: &Blot, bridge: Arm, far: &Blot) -> Option<Blot> {
    // Half a crossing has its blunt corners beside the bridge, and its sharp ones facing away.
    let is_half = |blot: &Blot, arm: Arm| {
        let Some(beside) = blot.beside(arm) else { return false };
        let fits = |wedge| {
            if beside.contains(&wedge) {
                blot.sharpness(wedge) < CUSP
            } else {
                blot.sharpness(wedge) > CORNER
            }
        };
        (0..blot.spokes.len()).all(fits) && !Reading::of(blot, page).is_whole_crossing()
    };
    let whole = (is_half(near, bridge) && is_half(far, bridge.opposite()))
        .then(|| near.joined(page, bridge, far))?;
    whole.filter(|whole| Reading::of(whole, page).is_whole_crossing())
}

/// The two blots as one, if they are switches back to back, as where circles touch. Trains run the
/// same either way, but as one junction it can be doubted, and corrected, as a possible crossing.
fn stem_to_stem(page: Page, near: &Blot, bridge: Arm, far: &Blot) -> Option<Blot> {
    let is_stem = |blot: &Blot, arm| {
        let reading = Reading::of(blot, page);
        blot.find(arm).is_some_and(|index| reading.is_stem(index))
    };
    (is_stem(near, bridge) && is_stem(far, bridge.opposite()))
        .then(|| near.joined(page, bridge, far))?
}

/// Whether the forks of a knot are better read as this one blot.
fn is_one_junction(page: Page, knot: &Blot, encloses_paper: bool) -> bool {
    match knot.spokes.len() {
        // No train can turn on a loop this small, so it is a flaw in a line or in the tip of a
        // cusp.
        2 | 3 => encloses_paper,
        5.. => {
            knot.spokes.iter().all(|spoke| spoke.wedge.corner > SMOOTH / 2.0)
                && Reading::of(knot, page).is_whole_crossing()
        }
        _ => false,
    }
}

/// The blots of a graph as they are being gathered.
pub(super) struct Blots<'a> {
    pub(super) page: Page<'a>,
    /// By node; `None` at a dead end, and where a blot has been joined to another.
    pub(super) blots: Vec<Option<Blot>>,
    /// By edge and end: the blot that it leaves. `None` at a dead end, and for a bridge.
    pub(super) owners: Vec<[Option<usize>; 2]>,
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
    fn join_pairs(&mut self, join: fn(Page, &Blot, Arm, &Blot) -> Option<Blot>) {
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
                && let Some(whole) = join(self.page, near_blot, bridge, far_blot)
            {
                self.replace(&[near, far], [bridge.edge], whole);
            }
        }
    }

    /// Joins each knot of forks, with edges under `longest` stroke widths, that is one junction. No
    /// two of its forks need make sense without the rest.
    fn join_knots(&mut self, longest: f64) {
        let (page, limit) = (self.page, longest * self.page.stroke());
        let inner = |edge: usize| match self.owners[edge] {
            [Some(near), Some(far)] if page.graph.edges[edge].line.length() < limit => {
                Some((near, far))
            }
            _ => None,
        };
        let inner: Vec<Option<(usize, usize)>> = (0..self.owners.len()).map(inner).collect();
        let mut sets = UnionFind::new(self.blots.len());
        inner.iter().flatten().for_each(|&(near, far)| _ = sets.union(near, far));
        let mut knots = BTreeMap::<usize, Vec<usize>>::new();
        for member in (0..self.blots.len()).filter(|&member| self.blots[member].is_some()) {
            knots.entry(sets.find(member)).or_default().push(member);
        }

        for members in knots.into_values() {
            let spokes = members
                .iter()
                .flat_map(|&member| &self.blots[member])
                .flat_map(|blot| &blot.spokes);
            let (inside, outside): (Vec<_>, Vec<_>) =
                spokes.cloned().partition(|spoke| inner[spoke.arm.edge].is_some());
            if inside.is_empty() {
                continue;
            }
            let encloses_paper = inside.len() / 2 >= members.len();
            if let Some(knot) = Blot::of_spokes(page, outside)
                .filter(|knot| is_one_junction(page, knot, encloses_paper))
            {
                self.replace(&members, inside.iter().map(|spoke| spoke.arm.edge), knot);
            }
        }
    }

    /// Puts one blot in the place of several, and of the edges between them.
    pub(super) fn replace(
        &mut self,
        parts: &[usize],
        bridges: impl IntoIterator<Item = usize>,
        whole: Blot,
    ) {
        for edge in bridges {
            (self.owners[edge], self.swallowed[edge]) = ([None, None], true);
        }
        whole
            .spokes
            .iter()
            .for_each(|spoke| self.owners[spoke.arm.edge][spoke.arm.end] = Some(parts[0]));
        parts.iter().for_each(|&part| self.blots[part] = None);
        self.blots[parts[0]] = Some(whole);
    }

    /// Settles the cusps that the blots at both ends of an edge lay claim to.
    fn share_out_cusps(&mut self) {
        for edge in 0..self.owners.len() {
            if let [Some(near), Some(far)] = self.owners[edge]
                && let Ok([Some(near), Some(far)]) = self.blots.get_disjoint_mut([near, far])
            {
                cusps::share_out(self.page, near, Arm { edge, end: 0 }, far);
            }
        }
    }
}
