//! What lies in a cell: the colour of its ground, and the figure on it.

use std::ops::Range;

use super::PITCH;
use super::blot::{Blot, FIGURE_REACH};
use super::circle::Circle;
use super::offset::Offset;
use crate::flat::View;
use crate::stats::greatest;
use crate::tone::Tone;

// Lengths are in pixels of the flattened board, of which a cell has `PITCH`.

/// The part of a cell that even heavy borders leave clear.
const INSIDE: Range<isize> = 5..35;
/// The colour of the middle is taken within this distance of it.
const MIDDLE_REACH: f32 = 4.0;
/// A colour is the median of one pixel in this many.
const SAMPLE_STEP: usize = 3;
/// The least contrast of a figure's ink.
const FAINTEST_INK: f32 = 0.12;
/// Ink also has at least this share of the strongest contrast in the cell.
const INK_SHARE: f32 = 0.4;
/// The contrasts with the ground that a shadow may give a side of the cell.
const SHADED: Range<f32> = 0.03..0.3;
/// A disc of less than this diameter is a dot.
const SMALLEST_DISC: f32 = 6.8;

/// What lies in a cell.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Square {
    /// The colour of the cell, leaving out the figure.
    pub ground: Tone,
    /// What is drawn on it.
    pub figure: Figure,
    /// The colour of its middle, figure and all.
    pub middle: Tone,
    /// The longer side of the figure, in cells.
    pub figure_size: f32,
}

/// What is drawn in a cell.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Figure {
    /// Nothing.
    Blank,
    /// A mark too small to have a shape.
    Dot,
    /// A disc or a ring.
    Circle(Circle),
    /// Two slanting strokes that cross.
    Cross,
    /// A star, a crown or a small picture: about as wide as it is tall, and symmetric or bold.
    Emblem,
    /// Anything else, such as a digit, hatching or a pointer.
    Scribble,
}

impl Square {
    /// `view` is from the top left corner of the cell.
    pub(super) fn measure(view: View<'_>) -> Self {
        let samples = samples(view);
        let ground = colour_at(&samples, FIGURE_REACH..PITCH as f32);
        let middle = colour_at(&samples, 0.0..MIDDLE_REACH);
        let blot = Blot::new(inked(&samples, &shades_of(view, ground)));

        let figure = match (circle_in(view, blot.as_ref(), ground), &blot) {
            (Some(circle), _) => Figure::Circle(circle),
            (None, Some(blot)) => blot.figure(),
            (None, None) => Figure::Blank,
        };
        let figure_size = match blot {
            Some(blot) => blot.size() / PITCH as f32,
            None => 0.0,
        };
        Self { ground, figure, middle, figure_size }
    }
}

/// One pixel of a cell.
struct Sample {
    /// Its middle, from the corner of the cell.
    place: Offset,
    tone: Tone,
}

/// The pixels [`INSIDE`] a cell, in reading order.
fn samples(view: View<'_>) -> Vec<Sample> {
    let mut samples = Vec::with_capacity(INSIDE.len() * INSIDE.len());
    for y in INSIDE {
        samples.extend(INSIDE.map(|x| Sample {
            place: Offset { down: y as f32 + 0.5, across: x as f32 + 0.5 },
            tone: view.at(y, x),
        }));
    }
    samples
}

/// The usual colour at some distances from the middle of the cell.
fn colour_at(samples: &[Sample], distances: Range<f32>) -> Tone {
    let squared = distances.start * distances.start..distances.end * distances.end;
    let is_within = |sample: &&Sample| {
        let Offset { down, across } = sample.place - Offset::MIDDLE;
        squared.contains(&(down.powi(2) + across.powi(2)))
    };
    let within = samples.iter().filter(is_within);
    let tones: Vec<Tone> = within.step_by(SAMPLE_STEP).map(|sample| sample.tone).collect();
    Tone::median(tones.iter().copied())
}

/// The colours that count as the cell's ground. The edge of a shadow may cross the cell, so a
/// slightly different colour at any side is ground too.
fn shades_of(view: View<'_>, ground: Tone) -> Vec<Tone> {
    let mut shades = vec![ground];
    for view in [view, view.turned()] {
        for across in [INSIDE.start, INSIDE.end - 1] {
            let side = Tone::median(INSIDE.step_by(SAMPLE_STEP).map(|at| view.at(at, across)));
            if SHADED.contains(&side.contrast(ground)) {
                shades.push(side);
            }
        }
    }
    shades
}

/// The places of the pixels that stand out from every shade of the ground.
fn inked(samples: &[Sample], shades: &[Tone]) -> Vec<Offset> {
    let contrasts: Vec<f32> =
        samples.iter().map(|sample| least_contrast(sample.tone, shades)).collect();
    let level = (INK_SHARE * greatest(contrasts.iter().copied())).max(FAINTEST_INK);
    let mut places = Vec::new();
    for (sample, contrast) in samples.iter().zip(contrasts) {
        if contrast >= level {
            places.push(sample.place);
        }
    }
    places
}

#[inline]
fn least_contrast(tone: Tone, shades: &[Tone]) -> f32 {
    shades.iter().map(|&shade| tone.contrast(shade)).fold(1.0, f32::min)
}

/// The circle in a cell, if there is one that is more than a dot.
fn circle_in(view: View<'_>, blot: Option<&Blot>, ground: Tone) -> Option<Circle> {
    // A large circle hides the ground, and then there may be no blot to show where it is.
    let middle = match blot {
        Some(blot) if !blot.is_large() && blot.is_central() => blot.middle(),
        _ => Offset::MIDDLE,
    };
    let circle = Circle::find(view, middle)?;

    // Any small blot has a round edge, so a small circle must be hollow.
    let is_small = 2.0 * circle.radius * (PITCH as f32) < SMALLEST_DISC;
    let is_filled = circle.face.contrast(ground) > circle.rim.contrast(ground);
    if is_small && is_filled {
        return None;
    }
    Some(Circle { ground: colour_round(view, &circle, ground), ..circle })
}

/// The colour round a circle. Only the very corners of the cell are clear of a large one.
fn colour_round(view: View<'_>, circle: &Circle, ground: Tone) -> Tone {
    /// A circle's ink reaches this far past its face.
    const RIM_WIDTH: f32 = 2.0;
    const LAST: isize = PITCH as isize - 1;
    /// The rows, and the columns, of two by two pixels in each corner.
    const CORNERS: [isize; 4] = [3, 4, LAST - 4, LAST - 3];
    if circle.radius * PITCH as f32 + RIM_WIDTH < FIGURE_REACH {
        return ground;
    }
    Tone::median(CORNERS.into_iter().flat_map(|y| CORNERS.map(|x| view.at(y, x))))
}
