//! Whether the ends of some rays lie on a circle, which may be a little off centre or stretched.

use std::array;

use super::offset::Offset;
use super::rays::{RAYS, amplitude, direction, is_diagonal, lean};
use crate::stats::median;

// Lengths are in pixels of the flattened board.

/// This many rays must end on one circle. A player's line or a pointer may spoil the others.
const AGREEING: usize = 13;
/// How far from the circle a ray may end, as a share of the radius.
const ROUNDNESS: f32 = 0.11;
/// However small the circle is, a ray may miss it by this length.
const LEAST_TOLERANCE: f32 = 0.8;
/// A square reaches further towards its corners than its sides, by 0.17 of its radius on these
/// rays, and less if the corners are rounded. A circle may do so by this share.
const SQUARISH: f32 = 0.09;
/// The fit is improved this many times.
const ROUNDS: usize = 3;
/// As a share of the radius. A mesh that is a little out stretches a circle; a zero is taller.
const MOST_STRETCH: f32 = 0.06;
/// A ray that misses by more than this share of the radius pulls no harder for it.
const MOST_PULL: f32 = 0.2;

/// The radius of the circle on which nearly all the rays end, given how far each reaches.
pub(super) fn common_radius(reaches: &[Option<f32>; RAYS]) -> Option<f32> {
    let ends = reaches.iter().flatten().copied();
    if ends.clone().count() < AGREEING {
        return None;
    }
    let mut oval = Oval { radius: median(ends), shift: Offset::default(), stretch: 0.0 };
    for _ in 0..ROUNDS {
        oval.improve(oval.misses(reaches));
    }

    let misses = oval.misses(reaches);
    if bulge_at_corners(&misses) > (SQUARISH * oval.radius).max(LEAST_TOLERANCE) {
        return None;
    }
    let tolerance = (ROUNDNESS * oval.radius).max(LEAST_TOLERANCE);
    let agreeing = misses.iter().filter(|miss| miss.abs() <= tolerance).count();
    if agreeing >= AGREEING { Some(oval.radius) } else { None }
}

/// Nearly a circle. A small shift makes its reach vary as a sine and a cosine of the direction, and
/// a stretch as a cosine of twice the direction.
struct Oval {
    radius: f32,
    /// From the start of the rays to its centre.
    shift: Offset,
    /// How much further than the radius it reaches up and down, and how much less to the sides.
    stretch: f32,
}

impl Oval {
    /// How far along a ray it lies.
    fn reach(&self, ray: usize) -> f32 {
        let Offset { down, across } = direction(ray);
        self.radius
            + self.shift.down * down
            + self.shift.across * across
            + self.stretch * tallness(ray)
    }

    /// How far past it each ray ends. One that does not end misses by the whole radius.
    fn misses(&self, reaches: &[Option<f32>; RAYS]) -> [f32; RAYS] {
        array::from_fn(|ray| match reaches[ray] {
            Some(reach) => reach - self.reach(ray),
            None => self.radius,
        })
    }

    /// Moves, stretches and widens it towards the ends of the rays.
    fn improve(&mut self, misses: [f32; RAYS]) {
        let most_pull = MOST_PULL * self.radius;
        let most_stretch = MOST_STRETCH * self.radius;
        let pulls = misses.map(|miss| miss.clamp(-most_pull, most_pull));
        self.shift = self.shift + lean(&pulls);
        self.stretch += amplitude(&pulls, tallness);
        self.stretch = self.stretch.clamp(-most_stretch, most_stretch);
        self.radius += median(misses);
    }
}

/// From 1 for a ray straight up or down, to −1 for a level one.
fn tallness(ray: usize) -> f32 {
    let Offset { down, across } = direction(ray);
    down.powi(2) - across.powi(2)
}

/// How much further out the rays end near the diagonals than near the axes.
fn bulge_at_corners(misses: &[f32; RAYS]) -> f32 {
    let usual_miss = |diagonal: bool| {
        let rays = (0..RAYS).filter(|&ray| is_diagonal(ray) == diagonal);
        median(rays.map(|ray| misses[ray]))
    };
    usual_miss(true) - usual_miss(false)
}
