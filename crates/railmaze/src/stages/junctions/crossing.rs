//! Whether the lines of a junction cross, or only touch. Angles are in degrees.

use super::blot::{Blot, Page, Spoke};

/// The verdict on a blot being a crossing, given its two smoothest wedges.
pub(super) fn verdict(blot: &Blot, flanks: [usize; 2], page: Page) -> f64 {
    /// A corner of one part in this many of the angle between the lines is as likely a flaw. That
    /// is half of what blur leaves of a real one.
    const UNSURE_PART: f64 = 3.0;
    /// A corner that is off that limit by this share of it leaves no doubt.
    const CLEAR_SHARE: f64 = 0.6;
    /// However fine the strokes, a lack of corners keeps this share of its say.
    const LEAST_TRUST: f64 = 0.25;
    /// Corners have this many times the say of the way that the arms part.
    const CORNERS_SAY: f64 = 2.0;
    /// Together they must say this much to leave no doubt, which neither does alone.
    const CLEAR_SAY: f64 = 2.5;
    /// The least corner that is ever believed, even on a perfect outline.
    const FAINTEST: f64 = 6.0;
    /// The widest angle that counts: five or more arms cannot all be further apart.
    const WIDEST: f64 = 72.0;
    /// In pixels of the picture: strokes this fine show no corners, and one pixel more shows all.
    const FINEST_CORNERS: f64 = 1.6;
    let arms = blot.spokes.len();
    let corner = blot.spokes[flanks[0]].wedge.corner.midpoint(blot.spokes[flanks[1]].wedge.corner);
    // Where lines cross, the flanks have corners, which blur leaves at two thirds of the angle
    // between the lines. Where they only touch, the flanks have none, however widely the arms part.
    let by_corners = |angle: f64| {
        let limit = (angle.min(if arms > 4 { WIDEST } else { 90.0 }) / UNSURE_PART).max(FAINTEST)
            + page.roughness;
        (corner - limit) / (CLEAR_SHARE * limit)
    };
    if flanks[1] - flanks[0] == 1 || flanks[1] - flanks[0] == arms - 1 {
        // As a switch it would have a single stem; as a crossing it can only be a square one.
        return by_corners(90.0).clamp(-1.0, 1.0);
    }
    let sides = [(flanks[0] + 1, flanks[1]), ((flanks[1] + 1) % arms, flanks[0])];
    let sides = sides.map(|(first, last)| [&blot.spokes[first], &blot.spokes[last]]);
    let spreads = sides.map(|[a, b]| a.heading.angle_to(b.heading).to_degrees().abs());
    let angle = spreads[0].midpoint(spreads[1]);

    if arms > 4 {
        return by_corners(angle).clamp(-1.0, 1.0);
    }

    // Blur and the steps of the pixels leave little of the corners between fine lines.
    let trust = (page.stroke_in_picture() - FINEST_CORNERS).clamp(LEAST_TRUST, 1.0);
    let by_corners = CORNERS_SAY * by_corners(angle);
    let by_corners = if by_corners < 0.0 { trust * by_corners } else { by_corners };
    let (by_parting, baseline) = parting(sides, page);
    // What say the corners lose goes to the parting, as far as there is room to measure it.
    let parting_say = 1.0 + CORNERS_SAY * (1.0 - trust) * baseline;
    ((by_corners + parting_say * by_parting) / CLEAR_SAY).clamp(-1.0, 1.0)
}

/// The verdict on two pairs of arms parting as lines that cross do, and how much of the wanted
/// length of the arms there was to judge by.
///
/// Two lines that cross part at a steady rate, so the gap between them is that rate times the
/// distance from the middle. Lines that touch part as a parabola, which makes it half that or less.
fn parting(sides: [[&Spoke; 2]; 2], page: Page) -> (f64, f64) {
    /// In stroke widths: this keeps arms that do not part at all from dividing by zero.
    const LEAST_GAP: f64 = 0.1;
    /// A parabola is better evidence than a steady rate, which short arcs show too.
    const SURELY_TOUCHING: f64 = -1.5;
    /// In stroke widths: the rate is measured over the second length if there is room.
    const BASELINE: [f64; 2] = [1.0, 5.0];
    /// The share of the steady gap at which both are as likely, and a clear lead over it.
    const UNSURE: f64 = 0.65;
    const CLEAR_LEAD: f64 = 0.25;
    let [shortest, longest] = BASELINE.map(|strokes| strokes * page.stroke());
    // The far end of an arm is drawn aside by the next junction.
    let room = |spoke: &&Spoke| page.graph.length(spoke.arm) - spoke.clear - 2.0 * page.stroke();
    let baseline = sides.as_flattened().iter().map(room).fold(longest, f64::min).max(shortest);

    let (mut gap, mut rate) = (0.0, 0.0);
    for pair in sides {
        let [one, other] = pair.map(|spoke| page.graph.along(spoke.arm, spoke.clear + baseline));
        let (near, far) = (pair[0].mouth.distance(pair[1].mouth), one.distance(other));
        let advance = pair[0].mouth.towards(pair[1].mouth, 0.5).distance(one.towards(other, 0.5));
        gap += near / 2.0;
        rate += (far - near) / advance.max(f64::EPSILON) / 2.0;
    }
    let [near, far] = sides.map(|[a, b]| a.mouth.towards(b.mouth, 0.5));
    let steady_gap = (rate * near.distance(far) / 2.0).max(LEAST_GAP * page.stroke());
    (((gap / steady_gap - UNSURE) / CLEAR_LEAD).clamp(SURELY_TOUCHING, 1.0), baseline / longest)
}
