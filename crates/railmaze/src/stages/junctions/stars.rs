//! Three or more lines that cross at nearly one point.
//!
//! Their ink runs together into forks that each look like a switch. What gives them away lies
//! further out: every arm is in line with the one opposite, and no two of the lines are tangent.

use picture_kit::Point;

use super::blot::{Blot, Spoke};
use super::scene::Scene;
use super::steering::Steering;

/// The arms of three lines. Two lines that cross are told by their corners.
pub(super) const LEAST_ARMS: usize = 6;
/// In stroke widths: an arm's course is taken over this length, or what there is of it.
const COURSE: f64 = 5.0;
/// In stroke widths: the last of an arm is drawn aside by the next junction.
const DRAWN_ASIDE: f64 = 1.5;
/// In degrees: with this side step from one arm to the other, they are as likely two lines as one.
const SIDE_STEP: f64 = 14.0;
/// In degrees: likewise, with this bend.
const BEND: f64 = 45.0;
/// In degrees: likewise, lines that meet at this angle may as well be tangent.
const GRAZING: f64 = 14.0;

/// The verdict on a blot being a star: from -1, surely not, to 1, surely.
pub(super) fn verdict(blot: &Blot, scene: Scene) -> f64 {
    /// With every measure within this share of its limit, there is no doubt.
    const CLEAR_SHARE: f64 = 0.5;
    let arms = blot.spokes.len();
    if arms < LEAST_ARMS || !arms.is_multiple_of(2) {
        return -1.0;
    }
    // The worst of all the measures, each as a share of its limit.
    let mut worst: f64 = 0.0;

    // Each arm must be in line with the one opposite.
    let (first_half, second_half) = blot.spokes.split_at(arms / 2);
    let mut chords = Vec::new();
    for (one, other) in first_half.iter().zip(second_half) {
        let chord = other.mouth - one.mouth;
        let steering = Steering::new(-course(one, scene), chord, course(other, scene));
        worst = worst.max(steering.side_step() / SIDE_STEP);
        worst = worst.max(steering.bend() / BEND);
        chords.push(chord);
    }

    // Each line must cut across the next. After the last comes the first again, from its other end.
    chords.push(-chords[0]);
    for pair in chords.windows(2) {
        let angle = pair[0].angle_to(pair[1]).to_degrees().abs();
        worst = worst.max(GRAZING / angle);
    }
    ((1.0 - worst) / (1.0 - CLEAR_SHARE)).clamp(-1.0, 1.0)
}

/// The way that an arm runs beyond its mouth.
fn course(spoke: &Spoke, scene: Scene) -> Point {
    let room = spoke.room(scene) - DRAWN_ASIDE * scene.stroke();
    let length = room.clamp(scene.stroke(), COURSE * scene.stroke());
    spoke.beyond(scene, length) - spoke.mouth
}
