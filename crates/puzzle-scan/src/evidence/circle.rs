//! Finding a circle in a cell, by how far its face reaches along rays from the middle.

use std::ops::Range;

use super::PITCH;
use super::offset::Offset;
use super::oval::common_radius;
use super::rays::{RAY_LENGTH, RAYS, Ray, cast, lean};
use crate::flat::View;
use crate::stats::{greatest, quantile};
use crate::tone::Tone;

// Lengths are in pixels of the flattened board, of which a cell has `PITCH`.

/// A circle's radius is less than this, so that it lies within its cell.
const LARGEST: f32 = PITCH as f32 / 2.0 - 0.5;
/// The first try takes the face's colour at the very middle.
const FROM_MIDDLE: Start = Start { steps: 0..2, least_radius: 2.4 };
/// Some apps put a dot there, so a second try starts further out.
const PAST_A_DOT: Start = Start { steps: 5..7, least_radius: 9.0 };
/// A circle within another is a dot if it has less than this share of the radius.
const DOT_SHARE: f32 = 0.45;
/// Rays that start this far from the face's centre, and find no circle, are cast again.
const OFF_CENTRE: f32 = 1.5;
/// Their start is moved by no more than this, down and across.
const FURTHEST_SHIFT: f32 = 7.0;
/// The face ends where the colour has gone this share of the way to the rim's.
const RIM_SHARE: f32 = 0.45;
/// The rim is judged by this share of the rays, the weaker ones, since the stronger may have run
/// into the next circle.
const WEAKER_RAYS: f32 = 0.25;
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

impl Circle {
    /// `middle` is where to look, from the cell's corner. The ground is left for the caller to fill
    /// in.
    pub(super) fn find(view: View<'_>, middle: Offset) -> Option<Self> {
        let rays = cast(view, middle);
        let small = Self::find_from(&FROM_MIDDLE, view, middle, &rays);
        let large = Self::find_from(&PAST_A_DOT, view, middle, &rays);
        match (small, large) {
            (Some(small), Some(large)) if small.radius < DOT_SHARE * large.radius => Some(large),
            _ => small.or(large),
        }
    }

    /// One try, on the `rays` that were cast from `middle`.
    fn find_from(
        start: &Start,
        view: View<'_>,
        middle: Offset,
        rays: &[Ray; RAYS],
    ) -> Option<Self> {
        let face = Face::on(rays, start)?;
        if let Some(circle) = face.circle() {
            return Some(circle);
        }
        // A circle may look like none from well off its centre.
        let shift = face.shift();
        if shift.length() < OFF_CENTRE {
            return None;
        }
        Face::on(&cast(view, middle + shift), start)?.circle()
    }
}

/// Where on the rays a face is taken to begin.
struct Start {
    /// The distances at which its colour is taken.
    steps: Range<usize>,
    /// The least radius that can be seen from there.
    least_radius: f32,
}

/// The area of one colour that the rays start in.
struct Face<'a> {
    rays: &'a [Ray; RAYS],
    start: &'a Start,
    colour: Tone,
    /// How far it goes along each ray; `None` if to the end.
    reaches: [Option<f32>; RAYS],
}

impl<'a> Face<'a> {
    /// `None` if it has no rim.
    fn on(rays: &'a [Ray; RAYS], start: &'a Start) -> Option<Self> {
        let colour = usual_colour(rays, start.steps.clone());
        let contrasts = rays.each_ref().map(|ray| ray.map(|tone| tone.contrast(colour)));

        let past_start = start.steps.end;
        let strongest = contrasts.iter().map(|ray| greatest(ray[past_start..].iter().copied()));
        let rim_contrast = quantile(strongest, WEAKER_RAYS);
        if rim_contrast < FAINTEST_RIM {
            return None;
        }
        let level = RIM_SHARE * rim_contrast;
        let reaches = contrasts.each_ref().map(|ray| reach(ray, past_start, level));
        Some(Self { rays, start, colour, reaches })
    }

    /// About where its centre is, from the start of the rays.
    fn shift(&self) -> Offset {
        let shift = lean(&self.reaches.map(|reach| reach.unwrap_or(RAY_LENGTH as f32)));
        Offset {
            down: shift.down.clamp(-FURTHEST_SHIFT, FURTHEST_SHIFT),
            across: shift.across.clamp(-FURTHEST_SHIFT, FURTHEST_SHIFT),
        }
    }

    /// The circle that it is, if any, without its ground.
    fn circle(&self) -> Option<Circle> {
        /// The face's colour is taken within this share of the radius.
        const CLEAR_OF_RIM: f32 = 0.75;
        let radius = common_radius(&self.reaches)?;
        if !(self.start.least_radius..LARGEST).contains(&radius) {
            return None;
        }
        let steps = &self.start.steps;
        let inside = steps.start..((CLEAR_OF_RIM * radius) as usize).max(steps.end);
        Some(Circle {
            radius: radius / PITCH as f32,
            face: usual_colour(self.rays, inside),
            rim: Tone::median((0..RAYS).filter_map(|ray| self.rim_on(ray, radius))),
            ground: Tone::default(),
        })
    }

    /// The colour just past the face on one ray that is most unlike it. Where the face does not
    /// end, the circle's `radius` stands in.
    fn rim_on(&self, ray: usize, radius: f32) -> Option<Tone> {
        /// The rim is sought over this length.
        const RIM_WIDTH: usize = 3;
        let first = self.reaches[ray].unwrap_or(radius).ceil() as usize;
        let outside = self.rays[ray].iter().copied().skip(first).take(RIM_WIDTH);
        outside.max_by(|a, b| a.contrast(self.colour).total_cmp(&b.contrast(self.colour)))
    }
}

/// The median colour of all the rays, over some of their steps.
fn usual_colour(rays: &[Ray; RAYS], steps: Range<usize>) -> Tone {
    Tone::median(rays.iter().flat_map(|ray| ray[steps.clone()].iter().copied()))
}

/// The distance at which the contrasts along a ray, from step `first` on, rise to a level.
fn reach(contrasts: &[f32; RAY_LENGTH + 1], first: usize, level: f32) -> Option<f32> {
    let step = (first..=RAY_LENGTH).find(|&step| contrasts[step] >= level)?;
    // The level was passed somewhere since the step before, and the rise is taken to be even.
    let rise = (contrasts[step] - contrasts[step - 1]).max(f32::EPSILON);
    let overshoot = ((contrasts[step] - level) / rise).min(1.0);
    Some(step as f32 - overshoot)
}
