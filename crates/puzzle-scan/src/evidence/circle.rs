//! Finding a circle in a cell, by how far its face reaches along rays from the middle.

use std::f32::consts::TAU;
use std::ops::Range;

use super::PITCH;
use crate::flat::View;
use crate::stats::{greatest, mean, median};
use crate::tone::Tone;

// Lengths are in pixels of the flattened board, of which a cell has `PITCH`.

const RAYS: usize = 16;
/// Rays end at the cell's side, so that its corners are out of reach and it is no circle itself.
const RAY_LENGTH: usize = PITCH / 2;
/// This many rays must end on one circle. A player's line or a pointer may spoil the others.
const AGREEING: usize = 13;
/// How far from the circle a ray may end: a share of the radius, or this length if that is more.
const ROUNDNESS: f32 = 0.09;
const LEAST_TOLERANCE: f32 = 0.8;
/// The face's colour is taken near the middle. Some apps put a dot there, so a second try starts
/// further out. With each range goes the least radius that it can show.
const TRIES: [(Range<usize>, f32); 2] = [(0..2, 3.4), (5..7, 9.0)];
/// The face ends where the colour has gone this share of the way to the rim's.
const RIM_SHARE: f32 = 0.45;
/// A rim with less contrast is grain, or print that shows through the paper.
const FAINTEST_RIM: f32 = 0.07;

/// A disc, or a ring.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Circle {
    /// The radius of its face, in cells.
    pub radius: f32,
    /// The colour inside it.
    pub face: Tone,
    /// The colour just outside the face: a ring's ink, or the ground round a disc.
    pub rim: Tone,
    /// The colour round it.
    pub ground: Tone,
}

type Ray = [Tone; RAY_LENGTH + 1];

impl Circle {
    /// `middle` is where to look, down and across from the cell's corner.
    pub(super) fn find(view: View<'_>, middle: (f32, f32)) -> Option<Self> {
        let rays: [Ray; RAYS] = std::array::from_fn(|ray| {
            let (down, across) = direction(ray);
            std::array::from_fn(|step| {
                blend(view, middle.0 + down * step as f32, middle.1 + across * step as f32)
            })
        });
        TRIES.into_iter().find_map(|(start, least)| Self::on_rays(&rays, start, least))
    }

    fn on_rays(rays: &[Ray; RAYS], start: Range<usize>, least_radius: f32) -> Option<Self> {
        let face = Tone::median(rays.iter().flat_map(|ray| ray[start.clone()].iter().copied()));
        let contrasts = rays.each_ref().map(|ray| ray.map(|tone| tone.contrast(face)));
        let rim_contrast =
            median(contrasts.iter().map(|ray| greatest(ray[start.end..].iter().copied())));
        if rim_contrast < FAINTEST_RIM {
            return None;
        }
        let level = RIM_SHARE * rim_contrast;
        let reaches = contrasts.map(|ray| {
            let step = (start.end..=RAY_LENGTH).find(|&step| ray[step] >= level)?;
            let rise = (ray[step] - ray[step - 1]).max(f32::EPSILON);
            Some(step as f32 - ((ray[step] - level) / rise).min(1.0))
        });
        let radius = common_radius(&reaches).filter(|&radius| radius >= least_radius)?;

        let outside = |ray: usize| {
            let first = reaches[ray].unwrap_or(radius).ceil() as usize;
            first.min(RAY_LENGTH)..(first + 2).min(RAY_LENGTH) + 1
        };
        let rim_on = |ray: usize| {
            let step =
                outside(ray).max_by(|&a, &b| contrasts[ray][a].total_cmp(&contrasts[ray][b]));
            rays[ray][step.unwrap_or(RAY_LENGTH)]
        };
        let inside = start.start..((0.75 * radius) as usize).max(start.end);
        Some(Self {
            radius: radius / PITCH as f32,
            face: Tone::median(rays.iter().flat_map(|ray| ray[inside.clone()].iter().copied())),
            rim: Tone::median((0..RAYS).map(rim_on)),
            ground: Tone::default(),
        })
    }
}

/// Down and across. No ray runs along an axis, where a player's line would.
fn direction(ray: usize) -> (f32, f32) {
    ((ray as f32 + 0.5) * TAU / RAYS as f32).sin_cos()
}

fn blend(view: View<'_>, down: f32, across: f32) -> Tone {
    // A pixel's middle is half a pixel past its corner. The margin makes every place positive.
    let margin = RAY_LENGTH as isize;
    let split = |place: f32| {
        let place = place - 0.5 + margin as f32;
        (place as isize - margin, place - (place as isize) as f32)
    };
    let ((top, down), (left, across)) = (split(down), split(across));
    let row = |y| view.at(y, left).towards(view.at(y, left + 1), across);
    row(top).towards(row(top + 1), down)
}

/// The radius of the circle on which nearly all the rays end. It may be a little off centre, which
/// makes the reach vary as a sine and a cosine of the direction.
fn common_radius(reaches: &[Option<f32>; RAYS]) -> Option<f32> {
    const ROUNDS: usize = 3;
    if reaches.iter().flatten().count() < AGREEING {
        return None;
    }
    let mut radius = median(reaches.iter().flatten().copied());
    let mut shift = (0.0, 0.0);
    let mut misses = [0.0; RAYS];
    for round in 0..=ROUNDS {
        misses = std::array::from_fn(|ray| {
            let (down, across) = direction(ray);
            let expected = radius + shift.0 * down + shift.1 * across;
            reaches[ray].map_or(radius, |reach| reach - expected)
        });
        if round < ROUNDS {
            // A ray that is far out pulls no harder than one that is a little out.
            let pull = |ray: usize| misses[ray].clamp(-0.2 * radius, 0.2 * radius);
            shift.0 += 2.0 * mean((0..RAYS).map(|ray| pull(ray) * direction(ray).0));
            shift.1 += 2.0 * mean((0..RAYS).map(|ray| pull(ray) * direction(ray).1));
            radius += median(misses);
        }
    }
    let tolerance = (ROUNDNESS * radius).max(LEAST_TOLERANCE);
    (misses.iter().filter(|miss| miss.abs() <= tolerance).count() >= AGREEING).then_some(radius)
}
