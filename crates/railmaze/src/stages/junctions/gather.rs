//! Gathering forks into junctions.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;

use super::blot::{Blot, Page};
use super::turns::{CORNER, CUSP, UNSURE, Verdicts};
use super::wedge::SMOOTH;
use super::{cusps, stars, tangles};
use crate::stages::graph::Arm;

/// The longest bridge, in stroke widths, between the two halves of one junction. Lines that cross
/// at twelve degrees share their ink for about this long.
const LONGEST_BRIDGE: f64 = 10.0;
/// The longest edge within a knot, in stroke widths: on a first try, and on a second that leaves
/// out a neighbour which only happens to be near.
const KNOT_EDGES: [f64; 2] = [3.5, 2.5];
/// The longest edge within a star, which is sought ever more widely.
const STAR_EDGES: [f64; 3] = [3.5, 6.0, 9.0];

/// The blots of a page, one for each junction, and for each edge whether it lies inside one.
pub(super) fn gather(page: Page) -> (Vec<Blot>, Vec<bool>) {
    let mut blots = Blots::new(page);
    blots.join_pairs(sharing_ink);
    blots.doubt_fine_holes();
    STAR_EDGES.into_iter().for_each(|longest| blots.join_stars(longest));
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
        (0..blot.spokes.len()).all(fits) && !Verdicts::of(blot, page).is_whole_crossing()
    };
    let whole = (is_half(near, bridge) && is_half(far, bridge.opposite()))
        .then(|| near.joined(page, bridge, far))?;
    whole.filter(|whole| Verdicts::of(whole, page).is_whole_crossing())
}

/// The two blots as one, if they are switches back to back, as where circles touch. Trains run the
/// same either way, but as one junction it can be doubted, and corrected, as a possible crossing.
fn stem_to_stem(page: Page, near: &Blot, bridge: Arm, far: &Blot) -> Option<Blot> {
    let is_stem = |blot: &Blot, arm| {
        let verdicts = Verdicts::of(blot, page);
        blot.find(arm).is_some_and(|index| verdicts.is_stem(index))
    };
    (is_stem(near, bridge) && is_stem(far, bridge.opposite()))
        .then(|| near.joined(page, bridge, far))?
}

/// The forks of a knot as one blot, if they are better read so.
fn as_one_junction(page: Page, knot: &Knot) -> Option<Blot> {
    match knot.whole.spokes.len() {
        // No train can turn on a loop this small, so it is a flaw in a line or in the tip of a
        // cusp.
        2 | 3 if knot.encloses_paper() => Some(knot.whole.clone().measured(page)),
        5.. => {
            let whole = knot.whole.clone().measured(page);
            let is_crossing = whole.spokes.iter().all(|spoke| spoke.wedge.corner > SMOOTH / 2.0)
                && Verdicts::of(&whole, page).is_whole_crossing();
            is_crossing.then_some(whole)
        }
        _ => None,
    }
}

/// Blots that lie close together, the edges between them, and all of that as one blot.
struct Knot {
    members: Vec<usize>,
    edges: BTreeSet<usize>,
    whole: Blot,
}

impl Knot {
    fn encloses_paper(&self) -> bool {
        self.edges.len() >= self.members.len()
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

    /// Joins each knot, with edges under `longest` stroke widths, that is one junction. No two of
    /// its forks need make sense without the rest.
    fn join_knots(&mut self, longest: f64) {
        for knot in self.knots(longest) {
            if !knot.edges.is_empty()
                && let Some(mut whole) = as_one_junction(self.page, &knot)
            {
                whole.certainty = self.least_certainty(&knot.members);
                self.replace(&knot.members, knot.edges, whole);
            }
        }
    }

    /// Doubts the forks round each small hole in fine lines, whose wedges are a pixel or two.
    fn doubt_fine_holes(&mut self) {
        if self.page.is_fine() {
            for knot in self.knots(KNOT_EDGES[0]).iter().filter(|knot| knot.encloses_paper()) {
                self.doubt(&knot.members, UNSURE);
            }
        }
    }

    /// Joins each such knot that is a star, and doubts the forks of one that may be.
    fn join_stars(&mut self, longest: f64) {
        for Knot { members, edges, mut whole } in self.knots(longest) {
            let verdict = stars::verdict(&whole, self.page);
            if verdict > 0.0 {
                (whole.is_tangled, whole.certainty) = (true, 1.0);
                self.replace(&members, edges, whole.measured(self.page));
            } else if verdict > -1.0 {
                self.doubt(&members, -verdict * UNSURE);
            }
        }
    }

    pub(super) fn least_certainty(&self, members: &[usize]) -> f64 {
        let blots = members.iter().flat_map(|&member| &self.blots[member]);
        blots.map(|blot| blot.certainty).fold(1.0, f64::min)
    }

    fn doubt(&mut self, members: &[usize], certainty: f64) {
        for &member in members {
            if let Some(blot) = &mut self.blots[member] {
                blot.certainty = blot.certainty.min(certainty);
            }
        }
    }

    /// The sets of blots that edges under `longest` stroke widths join.
    fn knots(&self, longest: f64) -> Vec<Knot> {
        let page = self.page;
        let mut is_inner = vec![false; self.owners.len()];
        let mut sets = UnionFind::new(self.blots.len());
        for (edge, owners) in self.owners.iter().enumerate() {
            if let [Some(near), Some(far)] = *owners
                && page.graph.edges[edge].line.length() < longest * page.stroke()
            {
                is_inner[edge] = true;
                sets.union(near, far);
            }
        }
        let mut groups = BTreeMap::<usize, Vec<usize>>::new();
        for member in (0..self.blots.len()).filter(|&member| self.blots[member].is_some()) {
            groups.entry(sets.find(member)).or_default().push(member);
        }

        let mut knots = Vec::new();
        for members in groups.into_values() {
            let (mut edges, mut outside) = (BTreeSet::new(), Vec::new());
            for blot in members.iter().flat_map(|&member| &self.blots[member]) {
                for spoke in &blot.spokes {
                    if is_inner[spoke.arm.edge] {
                        edges.insert(spoke.arm.edge);
                    } else {
                        outside.push(spoke.clone());
                    }
                }
            }
            // A lone blot is of interest only as a star.
            if (!edges.is_empty() || outside.len() >= stars::LEAST_ARMS)
                && let Some(whole) = Blot::of_spokes(outside)
            {
                knots.push(Knot { members, edges, whole });
            }
        }
        knots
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
