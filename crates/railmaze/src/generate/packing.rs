//! Wheels of many sizes, shaken into a square until they press on one another.
//!
//! Here and in the later steps, lengths are in widths of a usual wheel.

use metropolis_core::Random;
use picture_kit::Point;

/// The places of the two wheels that become the rings around S and F.
pub(super) const START: usize = 0;
pub(super) const FINISH: usize = 1;

/// The radius of those two, which is about that of a usual wheel.
const RING_RADIUS: f64 = 0.42;
/// The share of the square that the wheels cover. It is a little more than fits, so they all touch.
const COVER: f64 = 0.86;
/// How often the wheels are pushed apart. In the second half of these the loose ones swell.
const SHAKES: usize = 300;
/// What a loose wheel adds to its radius in one shake: little, so that it stops when it just fits.
const SWELL: f64 = 0.002;

/// A disc whose rim may carry track. A usual one is a unit across.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wheel {
    pub(super) centre: Point,
    pub(super) radius: f64,
}

impl Wheel {
    /// The distance between two rims; negative if they overlap.
    pub(super) fn gap(self, other: Self) -> f64 {
        self.centre.distance(other.centre) - self.radius - other.radius
    }

    fn area(&self) -> f64 {
        std::f64::consts::PI * self.radius * self.radius
    }

    /// Moves the wheel as little as will put all of it within a square of this side.
    pub(super) fn confine(&mut self, side: f64) {
        let (least, most) = (self.radius, side - self.radius);
        self.centre =
            Point::new(self.centre.x.clamp(least, most), self.centre.y.clamp(least, most));
    }
}

/// Fills a square of this side, with the start at the top left and the finish at the bottom right.
pub(super) fn pack(side: f64, random: &mut Random) -> Vec<Wheel> {
    let rings = [RING_RADIUS, side - RING_RADIUS]
        .map(|place| Wheel { centre: Point::new(place, place), radius: RING_RADIUS });
    let mut wheels = rings.to_vec();
    while wheels.iter().map(Wheel::area).sum::<f64>() < COVER * side * side {
        let radius = random_radius(random);
        let centre = Point::new(random.unit(), random.unit()) * side;
        wheels.push(Wheel { centre, radius });
    }

    for shake in 0..SHAKES {
        let touches = push_apart(&mut wheels);
        for (wheel, touches) in wheels.iter_mut().zip(touches) {
            // A wheel that rattles in a gap swells until it fits.
            if touches < 2 && shake > SHAKES / 2 {
                wheel.radius += SWELL;
            }
            wheel.confine(side);
        }
        // The rings are pinned in their corners.
        wheels[..rings.len()].copy_from_slice(&rings);
    }
    wheels
}

/// Mostly small wheels, which make the maze, and a few large ones, which give it long sweeps.
fn random_radius(random: &mut Random) -> f64 {
    /// The least radius.
    const SMALLEST: f64 = 0.36;
    /// What any wheel may add to that.
    const USUAL_RANGE: f64 = 0.14;
    /// What a rare one adds besides. It goes with the eighth power of the wheel's luck.
    const RARE_RANGE: f64 = 0.55;
    let luck = random.unit();
    // Unlike `powi`, plain products are the same on every platform.
    let square = luck * luck;
    let cube = square * luck;
    SMALLEST + USUAL_RANGE * luck + RARE_RANGE * cube * cube * square
}

/// Eases apart every two wheels that overlap. Returns how many others each wheel pressed on.
fn push_apart(wheels: &mut [Wheel]) -> Vec<u32> {
    /// Each of two wheels gives way by this share of their overlap. A half would make them rattle.
    const YIELDING: f64 = 0.4;
    let mut touches = vec![0; wheels.len()];
    for one in 0..wheels.len() {
        for other in 0..one {
            let overlap = -wheels[one].gap(wheels[other]);
            if overlap > 0.0 {
                let away = (wheels[one].centre - wheels[other].centre).unit();
                let push = away * (YIELDING * overlap);
                wheels[one].centre = wheels[one].centre + push;
                wheels[other].centre = wheels[other].centre - push;
                touches[one] += 1;
                touches[other] += 1;
            }
        }
    }
    touches
}
