//! Three or more lines that cross at nearly one point.
//!
//! Their ink runs together into forks that each look like a switch. What gives them away lies
//! further out: every arm is in line with the one opposite, and no two of the lines are tangent.

use picture_kit::Point;

use super::blot::{Blot, Page, Spoke};

/// Two lines that cross are told by their corners.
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
pub(super) fn verdict(blot: &Blot, page: Page) -> f64 {
    let lines = blot.spokes.len() / 2;
    if blot.spokes.len() < LEAST_ARMS || !blot.spokes.len().is_multiple_of(2) {
        return -1.0;
    }
    // The worst of all the measures, each as a share of its limit.
    let mut worst: f64 = 0.0;
    let mut chords = Vec::new();
    for (one, other) in blot.spokes[..lines].iter().zip(&blot.spokes[lines..]) {
        let chord = other.mouth - one.mouth;
        let entering = (-course(one, page)).angle_to(chord).to_degrees();
        let leaving = chord.angle_to(course(other, page)).to_degrees();
        worst = worst.max((entering - leaving).abs() / SIDE_STEP);
        worst = worst.max((entering + leaving).abs() / BEND);
        chords.push(chord);
    }
    chords.push(-chords[0]);
    for pair in chords.windows(2) {
        worst = worst.max(GRAZING / pair[0].angle_to(pair[1]).to_degrees().abs());
    }
    (2.0 * (1.0 - worst)).clamp(-1.0, 1.0)
}

/// The way that an arm runs beyond its mouth.
fn course(spoke: &Spoke, page: Page) -> Point {
    let room = page.graph.length(spoke.arm) - spoke.clear - DRAWN_ASIDE * page.stroke();
    let length = room.clamp(page.stroke(), COURSE * page.stroke());
    page.graph.along(spoke.arm, spoke.clear + length) - spoke.mouth
}
