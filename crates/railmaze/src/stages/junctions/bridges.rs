//! Two blots with a short edge between them, a bridge, that are one junction.

use super::blot::Blot;
use super::gathering::Gathering;
use super::scene::Scene;
use super::turns::{CORNER, CUSP, Verdicts, is_stem};
use crate::stages::graph::Arm;

/// The longest bridge, in stroke widths, between the two halves of one junction. Lines that cross
/// at twelve degrees share their ink for about this long.
const LONGEST_BRIDGE: f64 = 10.0;

/// Given a blot, its arm that is the bridge, and the blot at the far end: the two as one, if they
/// belong together.
type Rule = fn(Scene, &Blot, Arm, &Blot) -> Option<Blot>;

/// Tries a rule on the blots at the ends of each bridge, shortest first.
pub(super) fn join(gathering: &mut Gathering, rule: Rule) {
    let scene = gathering.scene;
    let graph = scene.graph;
    let mut bridges = Vec::new();
    for edge in 0..graph.edges.len() {
        let arm = Arm { edge, end: 0 };
        if graph.length(arm) < LONGEST_BRIDGE * scene.stroke() {
            bridges.push(arm);
        }
    }
    bridges.sort_by(|&a, &b| graph.length(a).total_cmp(&graph.length(b)));

    for bridge in bridges {
        let Some([near, far]) = gathering.link(bridge.edge) else { continue };
        let (Some(near_blot), Some(far_blot)) = (&gathering.blots[near], &gathering.blots[far])
        else {
            continue;
        };
        // A blot of two arms is only a bend.
        let are_two_forks = near != far && near_blot.spokes.len() > 2 && far_blot.spokes.len() > 2;
        if are_two_forks && let Some(whole) = rule(scene, near_blot, bridge, far_blot) {
            gathering.replace(&[near, far], [bridge.edge], whole);
        }
    }
}

/// The two blots as one, if the discs of ink at the ends of the bridge overlap.
pub(super) fn sharing_ink(scene: Scene, near: &Blot, bridge: Arm, far: &Blot) -> Option<Blot> {
    let radii = near.clearance_at(bridge) + far.clearance_at(bridge.opposite());
    if scene.graph.length(bridge) < radii { near.joined(scene, bridge, far) } else { None }
}

/// The two blots as one, if that is a crossing which neither is alone.
pub(super) fn halves_of_a_crossing(
    scene: Scene,
    near: &Blot,
    bridge: Arm,
    far: &Blot,
) -> Option<Blot> {
    if !is_half_a_crossing(scene, near, bridge)
        || !is_half_a_crossing(scene, far, bridge.opposite())
    {
        return None;
    }
    let whole = near.joined(scene, bridge, far)?;
    if Verdicts::of(&whole, scene).is_whole_crossing() { Some(whole) } else { None }
}

/// Half a crossing has its blunt corners beside the bridge, and its sharp ones facing away.
fn is_half_a_crossing(scene: Scene, blot: &Blot, bridge: Arm) -> bool {
    let Some(beside) = blot.beside(bridge) else { return false };
    for wedge in 0..blot.spokes.len() {
        let sharpness = blot.sharpness(wedge);
        let fits = if beside.contains(&wedge) { sharpness < CUSP } else { sharpness > CORNER };
        if !fits {
            return false;
        }
    }
    !Verdicts::of(blot, scene).is_whole_crossing()
}

/// The two blots as one, if they are switches back to back, as where circles touch. Trains run the
/// same either way, but as one junction it can be doubted, and corrected, as a possible crossing.
pub(super) fn stem_to_stem(scene: Scene, near: &Blot, bridge: Arm, far: &Blot) -> Option<Blot> {
    if is_stem(scene, near, bridge) && is_stem(scene, far, bridge.opposite()) {
        near.joined(scene, bridge, far)
    } else {
        None
    }
}
