//! Knots: blots that lie close together, no two of which need make sense without the rest.

use std::collections::BTreeSet;

use super::blot::Blot;
use super::gathering::Gathering;
use super::scene::Scene;
use super::stars;
use super::turns::{UNSURE, Verdicts};
use super::wedge::SMOOTH;

/// In stroke widths: the longest edge within a knot.
const KNOT_EDGE: f64 = 3.5;
/// The same on a second try, which leaves out a neighbour that only happens to be near.
const TIGHT_KNOT_EDGE: f64 = 2.5;
/// In stroke widths: the longest edge within a star, which is sought ever more widely.
const STAR_EDGES: [f64; 3] = [3.5, 6.0, 9.0];

/// Doubts the forks round each small hole in fine lines, whose wedges are a pixel or two.
pub(super) fn doubt_fine_holes(gathering: &mut Gathering) {
    if !gathering.scene.is_fine() {
        return;
    }
    for knot in find(gathering, KNOT_EDGE) {
        if knot.encloses_paper() {
            gathering.doubt(&knot.members, UNSURE);
        }
    }
}

/// Joins each knot that is a star, and doubts the forks of one that may be.
pub(super) fn join_stars(gathering: &mut Gathering) {
    let scene = gathering.scene;
    for longest in STAR_EDGES {
        for Knot { members, edges, mut whole } in find(gathering, longest) {
            let verdict = stars::verdict(&whole, scene);
            if verdict > 0.0 {
                whole.is_tangled = true;
                whole.certainty = 1.0;
                gathering.replace(&members, edges, whole.measured(scene));
            } else if verdict > -1.0 {
                // The nearer it comes to being a star, the less its forks are believed.
                gathering.doubt(&members, -verdict * UNSURE);
            }
        }
    }
}

/// Joins each knot that is better read as one junction.
pub(super) fn join(gathering: &mut Gathering) {
    for longest in [KNOT_EDGE, TIGHT_KNOT_EDGE] {
        for knot in find(gathering, longest) {
            if !knot.edges.is_empty()
                && let Some(mut whole) = knot.as_one_junction(gathering.scene)
            {
                whole.certainty = gathering.least_certainty(&knot.members);
                gathering.replace(&knot.members, knot.edges, whole);
            }
        }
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
        // Without a loop they would be a tree, which has one edge fewer than it has members.
        self.edges.len() >= self.members.len()
    }

    /// Its forks as one blot, if they are better read so.
    fn as_one_junction(&self, scene: Scene) -> Option<Blot> {
        /// In degrees: every wedge of a crossing of many arms has more of a corner than this.
        const LEAST_CORNER: f64 = SMOOTH / 2.0;
        match self.whole.spokes.len() {
            // No train can turn on a loop this small, so it is a flaw in a line or in the tip of a
            // cusp.
            2 | 3 if self.encloses_paper() => Some(self.whole.clone().measured(scene)),
            5.. => {
                let whole = self.whole.clone().measured(scene);
                let has_corners =
                    whole.spokes.iter().all(|spoke| spoke.wedge.corner > LEAST_CORNER);
                let is_crossing = has_corners && Verdicts::of(&whole, scene).is_whole_crossing();
                if is_crossing { Some(whole) } else { None }
            }
            _ => None,
        }
    }
}

/// The knots that edges under `longest` stroke widths make.
fn find(gathering: &Gathering, longest: f64) -> Vec<Knot> {
    let limit = longest * gathering.scene.stroke();
    let mut knots = Vec::new();
    for members in gathering.groups(limit) {
        let mut edges = BTreeSet::new();
        let mut outside = Vec::new();
        for blot in gathering.blots_of(&members) {
            for spoke in &blot.spokes {
                if gathering.short_link(spoke.arm.edge, limit).is_some() {
                    edges.insert(spoke.arm.edge);
                } else {
                    outside.push(spoke.clone());
                }
            }
        }
        // A lone blot is of interest only as a star.
        if edges.is_empty() && outside.len() < stars::LEAST_ARMS {
            continue;
        }
        if let Some(whole) = Blot::of_spokes(outside) {
            knots.push(Knot { members, edges, whole });
        }
    }
    knots
}
