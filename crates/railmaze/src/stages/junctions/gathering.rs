//! The blots of a graph while they are being joined, and the edges that run between them.

use petgraph::unionfind::UnionFind;

use super::blot::Blot;
use super::scene::Scene;
use crate::stages::graph::Arm;

/// The blots of a graph as they are being gathered.
///
/// Each goes by the number of one of its nodes, and a *member* of a group is such a number.
pub(super) struct Gathering<'a> {
    pub(super) scene: Scene<'a>,
    /// By node; `None` at a dead end, and where a blot has been joined to another.
    pub(super) blots: Vec<Option<Blot>>,
    /// By edge and end: the blot that it leaves. `None` at a dead end, and inside a blot.
    owners: Vec<[Option<usize>; 2]>,
    /// By edge: whether it has become the inside of a blot.
    pub(super) swallowed: Vec<bool>,
}

impl<'a> Gathering<'a> {
    /// A blot for each node where arms meet.
    pub(super) fn new(scene: Scene<'a>) -> Self {
        let graph = scene.graph;
        let mut blots = vec![None; graph.nodes.len()];
        let mut owners = vec![[None; 2]; graph.edges.len()];
        for (member, node) in graph.nodes.iter().enumerate() {
            if node.arms.len() > 1 {
                blots[member] = Some(Blot::of_node(scene, node));
                for arm in &node.arms {
                    owners[arm.edge][arm.end] = Some(member);
                }
            }
        }
        Self { scene, blots, owners, swallowed: vec![false; graph.edges.len()] }
    }

    /// The blots of these members, less any that have been joined to others.
    pub(super) fn blots_of(&self, members: &[usize]) -> impl Iterator<Item = &Blot> {
        members.iter().filter_map(|&member| self.blots[member].as_ref())
    }

    /// The blot that an arm leaves.
    pub(super) fn blot_at(&self, arm: Arm) -> Option<&Blot> {
        let owner = self.owners[arm.edge][arm.end]?;
        self.blots[owner].as_ref()
    }

    /// The members at the two ends of an edge, if both ends have one. They may be the same.
    pub(super) fn link(&self, edge: usize) -> Option<[usize; 2]> {
        let [near, far] = self.owners[edge];
        Some([near?, far?])
    }

    /// The same, for an edge that is shorter than `limit`.
    pub(super) fn short_link(&self, edge: usize, limit: f64) -> Option<[usize; 2]> {
        if self.scene.graph.edges[edge].line.length() < limit { self.link(edge) } else { None }
    }

    /// The sets of members that edges shorter than `limit` hold together, lone ones among them.
    pub(super) fn groups(&self, limit: f64) -> Vec<Vec<usize>> {
        let mut sets = UnionFind::new(self.blots.len());
        for edge in 0..self.owners.len() {
            if let Some([near, far]) = self.short_link(edge, limit) {
                sets.union(near, far);
            }
        }
        let mut groups = vec![Vec::new(); self.blots.len()];
        for (member, blot) in self.blots.iter().enumerate() {
            if blot.is_some() {
                groups[sets.find(member)].push(member);
            }
        }
        groups.retain(|members| !members.is_empty());
        groups
    }

    pub(super) fn least_certainty(&self, members: &[usize]) -> f64 {
        self.blots_of(members).map(|blot| blot.certainty).fold(1.0, f64::min)
    }

    /// Leaves none of these blots with more than this certainty.
    pub(super) fn doubt(&mut self, members: &[usize], certainty: f64) {
        for &member in members {
            if let Some(blot) = &mut self.blots[member] {
                blot.certainty = blot.certainty.min(certainty);
            }
        }
    }

    /// Puts one blot in the place of several, and of the edges between them. It takes the number
    /// of the first.
    pub(super) fn replace(
        &mut self,
        parts: &[usize],
        bridges: impl IntoIterator<Item = usize>,
        whole: Blot,
    ) {
        let heir = parts[0];
        for edge in bridges {
            self.owners[edge] = [None, None];
            self.swallowed[edge] = true;
        }
        for spoke in &whole.spokes {
            self.owners[spoke.arm.edge][spoke.arm.end] = Some(heir);
        }
        for &part in parts {
            self.blots[part] = None;
        }
        self.blots[heir] = Some(whole);
    }
}
