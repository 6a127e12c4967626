//! Finding a circle in a cell, by how far its face reaches along rays from the middle.

use std::f32::consts::TAU;
use std::ops::Range;
use std::sync::LazyLock;

use super::PITCH;
use crate::flat::View;
use crate::stats::{greatest, mean, median, quantile};
use crate::tone::Tone;

// Lengths are in pixels of the flattened board, of which a cell has `PITCH`.

const RAYS: usize = 16;
/// Rays end just past the cell's side.
const RAY_LENGTH: usize = PITCH / 2 + 3;
const LARGEST: f32 = PITCH as f32 / 2.0 - 0.5;
/// This many rays must end on one circle. A player's line or a pointer may spoil the others.
const AGREEING: usize = 13;
/// How far from the circle a ray may end: a share of the radius, or this length if that is more.
const ROUNDNESS: f32 = 0.11;
const LEAST_TOLERANCE: f32 = 0.8;
/// The face's colour is taken at these distances from the middle. Some apps put a dot there, so a
/// second try starts further out. With each goes the least radius that it can show.
const FROM_MIDDLE: (Range<usize>, f32) = (0..2, 2.4);
const PAST_A_DOT: (Range<usize>, f32) = (5..7, 9.0);
/// A circle within another is a dot if it has less than this share of the radius.
const DOT_SHARE: f32 = 0.45;
/// Rays that start further than this from the circle's centre are cast again, though from no
/// further than the second length.
const OFF_CENTRE: f32 = 1.5;
const FURTHEST_SHIFT: f32 = 7.0;
/// The face ends where the colour has gone this share of the way to the rim's.
const RIM_SHARE: f32 = 0.45;
/// The rim is judged by the weaker rays, since the stronger may have run into the next circle.
const WEAKER_RAYS: f32 = 0.25;
/// A square reaches further towards its corners than its sides, by 0.17 of its radius on these
/// rays, and less if the corners are rounded.
const SQUARISH: f32 = 0.09;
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
        let rays = cast(view, middle);
        let [small, large] = [FROM_MIDDLE, PAST_A_DOT].map(|(start, least_radius)| {
            let face = Face::on(&rays, start.clone())?;
            let circle = face.circle(&rays, least_radius);
            let (down, across) = face.shift();
            if circle.is_some() || down.hypot(across) < OFF_CENTRE {
                return circle;
            }
            let rays = cast(view, (middle.0 + down, middle.1 + across));
            Face::on(&rays, start)?.circle(&rays, least_radius)
        });
        match (small, large) {
            (Some(small), Some(large)) if small.radius < DOT_SHARE * large.radius => Some(large),
            _ => small.or(large),
        }
    }
}

/// The area of one colour that the rays start in.
struct Face {
    start: Range<usize>,
    colour: Tone,
    /// How far it goes along each ray; `None` if to the end.
    reaches: [Option<f32>; RAYS],
}

impl Face {
    /// `None` if it has no rim.
    fn on(rays: &[Ray; RAYS], start: Range<usize>) -> Option<Self> {
        let colour = Tone::median(rays.iter().flat_map(|ray| ray[start.clone()].iter().copied()));
        let contrasts = rays.each_ref().map(|ray| ray.map(|tone| tone.contrast(colour)));
        let strongest = contrasts.iter().map(|ray| greatest(ray[start.end..].iter().copied()));
        let rim_contrast = quantile(strongest, WEAKER_RAYS);
        let level = RIM_SHARE * rim_contrast;
        let reaches = contrasts.map(|ray| {
            let step = (start.end..=RAY_LENGTH).find(|&step| ray[step] >= level)?;
            let rise = (ray[step] - ray[step - 1]).max(f32::EPSILON);
            Some(step as f32 - ((ray[step] - level) / rise).min(1.0))
        });
        (rim_contrast >= FAINTEST_RIM).then_some(Self { start, colour, reaches })
    }

    /// About where its centre is, down and across from the start of the rays.
    fn shift(&self) -> (f32, f32) {
        let reach = |ray: usize| self.reaches[ray].unwrap_or(RAY_LENGTH as f32);
        let along = |part: fn((f32, f32)) -> f32| {
            let shift = 2.0 * mean((0..RAYS).map(|ray| reach(ray) * part(direction(ray))));
            shift.clamp(-FURTHEST_SHIFT, FURTHEST_SHIFT)
        };
        (along(|way| way.0), along(|way| way.1))
    }

    /// The circle that it is, if any. The ground is left for the caller to fill in.
    fn circle(&self, rays: &[Ray; RAYS], least_radius: f32) -> Option<Circle> {
        /// The rim's colour is the most unlike within this length, and the face's is taken within
        /// this share of the radius.
        const RIM_WIDTH: usize = 3;
        const CLEAR_OF_RIM: f32 = 0.75;
        let radius =
            common_radius(&self.reaches).filter(|r| (least_radius..LARGEST).contains(r))?;
        let rim_on = |(ray, reach): (&Ray, Option<f32>)| {
            let outside = ray.iter().skip(reach.unwrap_or(radius).ceil() as usize).take(RIM_WIDTH);
            outside
                .max_by(|a, b| a.contrast(self.colour).total_cmp(&b.contrast(self.colour)))
                .copied()
        };
        let inside = self.start.start..((CLEAR_OF_RIM * radius) as usize).max(self.start.end);
        Some(Circle {
            radius: radius / PITCH as f32,
            face: Tone::median(rays.iter().flat_map(|ray| ray[inside.clone()].iter().copied())),
            rim: Tone::median(rays.iter().zip(self.reaches).filter_map(rim_on)),
            ground: Tone::default(),
        })
    }
}

fn cast(view: View<'_>, (y, x): (f32, f32)) -> [Ray; RAYS] {
    std::array::from_fn(|ray| {
        let (down, across) = direction(ray);
        std::array::from_fn(|step| blend(view, y + down * step as f32, x + across * step as f32))
    })
}

/// Down and across. No ray runs along an axis, where a player's line would.
fn direction(ray: usize) -> (f32, f32) {
    static ALL: LazyLock<[(f32, f32); RAYS]> = LazyLock::new(|| {
        std::array::from_fn(|ray| ((ray as f32 + 0.5) * TAU / RAYS as f32).sin_cos())
    });
    ALL[ray]
}

fn blend(view: View<'_>, down: f32, across: f32) -> Tone {
    // A pixel's middle is half a pixel past its corner. The margin makes every place positive.
    let margin = PITCH as isize / 2;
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
    /// As shares of the radius. A mesh that is a little out stretches a circle; a zero is taller.
    const MOST_STRETCH: f32 = 0.06;
    const MOST_PULL: f32 = 0.2;
    if reaches.iter().flatten().count() < AGREEING {
        return None;
    }
    let mut radius = median(reaches.iter().flatten().copied());
    let mut shift = (0.0, 0.0);
    let mut stretch = 0.0;
    let tallness = |ray| direction(ray).0.powi(2) - direction(ray).1.powi(2);
    let mut misses = [0.0; RAYS];
    for round in 0..=ROUNDS {
        misses = std::array::from_fn(|ray| {
            let (down, across) = direction(ray);
            let expected = radius + shift.0 * down + shift.1 * across + stretch * tallness(ray);
            reaches[ray].map_or(radius, |reach| reach - expected)
        });
        if round < ROUNDS {
            // A ray that is far out pulls no harder than one that is a little out.
            let pull = |ray: usize| misses[ray].clamp(-MOST_PULL * radius, MOST_PULL * radius);
            shift.0 += 2.0 * mean((0..RAYS).map(|ray| pull(ray) * direction(ray).0));
            shift.1 += 2.0 * mean((0..RAYS).map(|ray| pull(ray) * direction(ray).1));
            stretch += 2.0 * mean((0..RAYS).map(|ray| pull(ray) * tallness(ray)));
            stretch = stretch.clamp(-MOST_STRETCH * radius, MOST_STRETCH * radius);
            radius += median(misses);
        }
    }
    let is_diagonal = |ray: &usize| matches!(ray % 4, 1 | 2);
    let reach_where = |diagonal| {
        median((0..RAYS).filter(|ray| is_diagonal(ray) == diagonal).map(|ray| misses[ray]))
    };
    if reach_where(true) - reach_where(false) > (SQUARISH * radius).max(LEAST_TOLERANCE) {
        return None;
    }
    let tolerance = (ROUNDNESS * radius).max(LEAST_TOLERANCE);
    (misses.iter().filter(|miss| miss.abs() <= tolerance).count() >= AGREEING).then_some(radius)
}
