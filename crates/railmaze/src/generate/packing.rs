//! Wheels of many sizes, shaken into a square until they press on one another.

use metropolis_core::Random;
use picture_kit::Point;

/// The places of the two wheels that become the rings around S and F.
pub(super) const START: usize = 0;
pub(super) const FINISH: usize = 1;

const RING_RADIUS: f64 = 0.42;
/// The share of the square that the wheels cover. It is a little more than fits, so they all touch.
const COVER: f64 = 0.86;
const SHAKES: usize = 300;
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
}

/// Fills a square of this side, with the start at the top left and the finish at the bottom right.
pub(super) fn pack(side: f64, random: &mut Random) -> Vec<Wheel> {
    /// In the units of the side: the least radius, what any wheel may add, and what a rare one
    /// does.
    const SMALLEST: f64 = 0.36;
    const USUAL_RANGE: f64 = 0.14;
    const RARE_RANGE: f64 = 0.55;
    /// Each of two wheels gives way by this share of their overlap. A half would make them rattle.
    const YIELDING: f64 = 0.4;
    let ring = |place| Wheel { centre: Point::new(place, place), radius: RING_RADIUS };
    let rings = [ring(RING_RADIUS), ring(side - RING_RADIUS)];
    let mut wheels = rings.to_vec();
    let area = |wheel: &Wheel| std::f64::consts::PI * wheel.radius * wheel.radius;
    while wheels.iter().map(area).sum::<f64>() < COVER * side * side {
        // Mostly small wheels, which make the maze, and a few large ones, which give it long
        // sweeps.
        let luck = random.unit();
        let radius = SMALLEST
            + USUAL_RANGE * luck
            + RARE_RANGE * (luck * luck * luck) * (luck * luck * luck) * (luck * luck);
        let centre = Point::new(random.unit(), random.unit()) * side;
        wheels.push(Wheel { centre, radius });
    }

    for shake in 0..SHAKES {
        let mut touches = vec![0; wheels.len()];
        for one in 0..wheels.len() {
            for other in 0..one {
                let overlap = -wheels[one].gap(wheels[other]);
                if overlap > 0.0 {
                    let push =
                        (wheels[one].centre - wheels[other].centre).unit() * (YIELDING * overlap);
                    wheels[one].centre = wheels[one].centre + push;
                    wheels[other].centre = wheels[other].centre - push;
                    touches[one] += 1;
                    touches[other] += 1;
                }
            }
        }
        for (Wheel { centre, radius }, touches) in wheels.iter_mut().zip(touches) {
            // A wheel that rattles in a gap swells until it fits.
            if touches < 2 && shake > SHAKES / 2 {
                *radius += SWELL;
            }
            let confine = |value: f64| value.clamp(*radius, side - *radius);
            *centre = Point::new(confine(centre.x), confine(centre.y));
        }
        wheels[..rings.len()].copy_from_slice(&rings);
    }
    wheels
}
