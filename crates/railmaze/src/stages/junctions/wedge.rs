//! The shape of the paper between two neighbouring arms. Angles are in degrees.

use picture_kit::Point;
use picture_kit::raster::Plane;

use super::outline::Outline;

/// The chords that measure a turn of the outline, in stroke widths: long enough to pass over its
/// roughness, short enough to see a small circle as smooth.
pub(super) const CHORD: f64 = 1.25;
/// No smooth track turns by more than this between such chords.
pub(super) const SMOOTH: f64 = 40.0;

/// A wedge of paper, where it comes nearest to a junction.
#[derive(Clone, Copy)]
pub(super) struct Wedge {
    /// Where its outline turns most.
    pub(super) tip: Point,
    /// How far it turns there: near 180 for a thin cusp, near zero for a smooth flank.
    pub(super) sharpness: f64,
    /// The part of that turn that is a corner and not a curve.
    pub(super) corner: f64,
}

impl Wedge {
    /// Measures the wedge that lies on the `side` of `from`, near `focus`.
    pub(super) fn measure(
        levels: &Plane,
        from: Point,
        side: Point,
        focus: Point,
        stroke: f64,
    ) -> Self {
        /// In stroke widths: enough outline for the longest chord from the furthest shift.
        const MARGIN: f64 = 4.0;
        /// The tip is sought at this many places to a stroke width.
        const SHIFTS_TO_A_STROKE: f64 = 8.0;
        /// It is sought at this many of them to each side of the nearest point.
        const SHIFTS: i32 = 5;
        /// The sharpness of a wedge that cannot be seen: halfway between a flank and a cusp.
        const UNSEEN: f64 = 90.0;
        let Some(outline) = Outline::trace(levels, from, side, focus, MARGIN * stroke) else {
            // Deep in a solid mark there is no paper to go by.
            return Self { tip: focus, sharpness: UNSEEN, corner: 0.0 };
        };
        let mut wedge = Self { tip: focus, sharpness: f64::MIN, corner: f64::MIN };
        for step in -SHIFTS..=SHIFTS {
            let shift = f64::from(step) / SHIFTS_TO_A_STROKE * stroke;
            let short = outline.turn(shift, CHORD * stroke);
            let long = outline.turn(shift, 2.0 * CHORD * stroke);
            if short > wedge.sharpness {
                wedge.tip = outline.at(shift);
                wedge.sharpness = short;
            }
            // Doubling the chords doubles the turn along a curve, but not round a corner.
            let not_doubled = 2.0 * short - long;
            let past_any_curve = short - SMOOTH;
            wedge.corner = wedge.corner.max(not_doubled).max(past_any_curve);
        }
        wedge
    }
}
