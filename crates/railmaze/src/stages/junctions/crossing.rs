//! Whether the lines of a junction cross, or only touch. Angles are in degrees.

use picture_kit::Point;

use super::blot::{Blot, Spoke};
use super::scene::Scene;

/// The angle between the lines of a square crossing.
const SQUARE: f64 = 90.0;

/// The outermost two arms on one side of a junction, where the flanks divide it.
type ArmPair<'a> = [&'a Spoke; 2];

/// The verdict on a blot of four or more arms being a crossing. Its `flanks` are the places of its
/// two smoothest wedges, the lower first.
pub(super) fn verdict(blot: &Blot, flanks: [usize; 2], scene: Scene) -> f64 {
    let [first, second] = flanks;
    let spokes = &blot.spokes;
    let arms = spokes.len();
    let are_neighbours = second - first == 1 || second - first == arms - 1;
    if are_neighbours {
        // As a switch it would have a single stem; as a crossing it can only be a square one.
        return by_corners(blot, flanks, SQUARE, scene).clamp(-1.0, 1.0);
    }

    let sides =
        [[&spokes[first + 1], &spokes[second]], [&spokes[(second + 1) % arms], &spokes[first]]];
    let angle = spread(sides[0]).midpoint(spread(sides[1]));
    let corners = by_corners(blot, flanks, angle, scene);
    // Only with four arms is each side a pair, whose parting can be measured.
    let verdict = if arms > 4 { corners } else { weigh(corners, parting(sides, scene), scene) };
    verdict.clamp(-1.0, 1.0)
}

/// The angle between the arms of a side.
fn spread([one, other]: ArmPair) -> f64 {
    one.heading.angle_to(other.heading).to_degrees().abs()
}

/// What the flanks say of lines crossing at this angle: a verdict that may go beyond 1 either way.
///
/// Where lines cross, the flanks have corners, which blur leaves at two thirds of the angle between
/// the lines. Where they only touch, the flanks have none, however widely the arms part.
fn by_corners(blot: &Blot, [first, second]: [usize; 2], angle: f64, scene: Scene) -> f64 {
    /// A corner of one part in this many of the angle between the lines is as likely a flaw. That
    /// is half of what blur leaves of a real one.
    const UNSURE_PART: f64 = 3.0;
    /// A corner that is off that limit by this share of it leaves no doubt.
    const CLEAR_SHARE: f64 = 0.6;
    /// The least corner that is ever believed, even on a perfect outline.
    const FAINTEST: f64 = 6.0;
    /// The widest angle that counts among five or more arms, which cannot all be further apart.
    const WIDEST_OF_MANY: f64 = 72.0;
    let corner = blot.spokes[first].wedge.corner.midpoint(blot.spokes[second].wedge.corner);
    let widest = if blot.spokes.len() > 4 { WIDEST_OF_MANY } else { SQUARE };
    let limit = (angle.min(widest) / UNSURE_PART).max(FAINTEST) + scene.roughness;
    (corner - limit) / (CLEAR_SHARE * limit)
}

/// What the corners and the parting say together.
fn weigh(corners: f64, parting: Parting, scene: Scene) -> f64 {
    /// Corners have this many times the say of the way that the arms part.
    const CORNERS_SAY: f64 = 2.0;
    /// Together they must say this much to leave no doubt.
    const CLEAR_SAY: f64 = 2.5;
    /// In pixels of the picture: strokes this fine show no corners, and one pixel more shows all.
    const FINEST_CORNERS: f64 = 1.6;
    /// However fine the strokes, a lack of corners keeps this share of its say.
    const LEAST_TRUST: f64 = 0.25;
    // Blur and the steps of the pixels leave little of the corners between fine lines. Those that
    // show still count in full.
    let trust = (scene.stroke_in_picture() - FINEST_CORNERS).clamp(LEAST_TRUST, 1.0);
    let mut from_corners = CORNERS_SAY * corners;
    if from_corners < 0.0 {
        from_corners *= trust;
    }
    // What say the corners lose goes to the parting, as far as there is room to measure it.
    let parting_say = 1.0 + CORNERS_SAY * (1.0 - trust) * parting.room;
    (from_corners + parting_say * parting.verdict) / CLEAR_SAY
}

/// How the arms on the two sides of a junction part.
struct Parting {
    /// The verdict on their parting as lines that cross do. It may go below -1.
    verdict: f64,
    /// The share of the wanted length of the arms that there was to judge by.
    room: f64,
}

/// Two lines that cross part at a steady rate, so the gap between them is that rate times the
/// distance from the middle. Lines that touch part as a parabola, which makes it half that or less.
fn parting(sides: [ArmPair; 2], scene: Scene) -> Parting {
    /// In stroke widths: the rate is measured over this length, if there is room.
    const WANTED_BASELINE: f64 = 5.0;
    /// In stroke widths: and over this length, even if there is not.
    const LEAST_BASELINE: f64 = 1.0;
    /// In stroke widths: the last of an arm is drawn aside by the next junction.
    const DRAWN_ASIDE: f64 = 2.0;
    /// In stroke widths: this keeps arms that do not part at all from dividing by zero.
    const LEAST_GAP: f64 = 0.1;
    /// The share of the steady gap at which crossing and touching are as likely.
    const UNSURE_SHARE: f64 = 0.65;
    /// A share that is this much greater, or less, leaves no doubt.
    const CLEAR_LEAD: f64 = 0.25;
    /// A parabola is better evidence than a steady rate, which short arcs show too.
    const SURELY_TOUCHING: f64 = -1.5;
    let stroke = scene.stroke();
    let wanted = WANTED_BASELINE * stroke;
    let mut baseline = wanted;
    for spoke in sides.as_flattened() {
        baseline = baseline.min(spoke.room(scene) - DRAWN_ASIDE * stroke);
    }
    let baseline = baseline.max(LEAST_BASELINE * stroke);

    // The gap between the mouths and the rate at which it grows, each the mean of the two sides.
    let mut gap = 0.0;
    let mut rate = 0.0;
    for side @ [one, other] in sides {
        let far_one = one.beyond(scene, baseline);
        let far_other = other.beyond(scene, baseline);
        let near_gap = one.mouth.distance(other.mouth);
        let far_gap = far_one.distance(far_other);
        let advance = between_mouths(side).distance(far_one.towards(far_other, 0.5));
        gap += near_gap / 2.0;
        rate += (far_gap - near_gap) / advance.max(f64::EPSILON) / 2.0;
    }

    let side_to_side = between_mouths(sides[0]).distance(between_mouths(sides[1]));
    let steady_gap = (rate * side_to_side / 2.0).max(LEAST_GAP * stroke);
    let lead = gap / steady_gap - UNSURE_SHARE;
    Parting { verdict: (lead / CLEAR_LEAD).clamp(SURELY_TOUCHING, 1.0), room: baseline / wanted }
}

fn between_mouths([one, other]: ArmPair) -> Point {
    one.mouth.towards(other.mouth, 0.5)
}
