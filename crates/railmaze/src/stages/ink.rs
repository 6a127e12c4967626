//! From colours to strength of ink, without the lighting and at a standard stroke width.

use image::GrayImage;
use picture_kit::Point;

use super::artwork::{self, COARSE, Solid};
use super::contrast::dark_on_light;
use super::stroke::Stroke;
use crate::error::Error;
use crate::picture::Picture;
use crate::raster::{Histogram, Plane};

/// The width in pixels to which strokes are scaled: enough to show the shape of a junction.
const STANDARD_STROKE: f64 = 5.0;
/// Enlarging further would invent no detail.
const MAX_ENLARGEMENT: f64 = 3.0;
/// Nor is a picture enlarged past this many pixels, though it may always be doubled while it stays
/// within the second number. That bounds the time and the memory for each pixel.
const CHEAP_PIXELS: f64 = 4e6;
const MAX_ENLARGED_PIXELS: f64 = 32e6;
/// The first look at the strokes is on a copy with no more pixels than this.
const GLANCE_PIXELS: usize = 1_000_000;
/// Ink fainter than this, out of 255, is taken for the grain of the paper.
const MIN_CONTRAST: u8 = 8;

/// How a plane of working pixels lies over the picture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// Working pixels to one pixel of the picture.
    pub(crate) scale: f64,
    /// The width of a stroke in working pixels. Every length of the later stages derives from it.
    pub(crate) stroke: f64,
    /// The width and height of the picture.
    pub(crate) size: (u32, u32),
}

impl Frame {
    pub(crate) fn to_picture(self, point: Point) -> Point {
        let half = Point::new(0.5, 0.5);
        (point + half) * self.scale.recip() - half
    }
}

/// How much ink each pixel holds, whatever the colours and the lighting, scaled so that strokes
/// are about five pixels wide and lightly blurred.
#[derive(Clone, Debug)]
pub struct Ink {
    /// Zero on paper and 255 along the middle of a stroke.
    pub(crate) levels: Plane,
    pub(crate) frame: Frame,
    pub(super) solids: Vec<Solid>,
}

impl Ink {
    /// Finds the ink in a picture.
    ///
    /// # Errors
    ///
    /// [`Error::Blank`] and [`Error::Noise`], if the picture is no line drawing.
    pub fn new(picture: &Picture) -> Result<Self, Error> {
        let mut pyramid = vec![dark_on_light(picture)];
        while let Some(last) = pyramid.last().filter(|last| last.values.len() > GLANCE_PIXELS) {
            pyramid.push(last.halved());
        }
        let (width, strength) = stroke_width(&pyramid)?;
        let pixels = pyramid[0].values.len() as f64;
        let room = (4.0 * pixels).clamp(CHEAP_PIXELS, MAX_ENLARGED_PIXELS) / pixels;
        let scale = (STANDARD_STROKE / width).min(room.sqrt().clamp(1.0, MAX_ENLARGEMENT));

        let stepped = Histogram::of(pyramid[0].values.iter().step_by(61)).distinct() <= 2;
        let coarse = resampled(&pyramid, scale / COARSE as f64);
        let mut levels = resampled_ink(pyramid, width, scale);
        // Enlarging a picture of pure black and white also enlarges the steps along its lines.
        let blurs = if stepped { (scale * scale / 2.0).ceil() as usize } else { 1 };
        (0..blurs).for_each(|_| levels.blur());
        let solids = artwork::find(&coarse, &levels, width * scale, strength);
        let stroke = if solids.is_empty() {
            Stroke::measure(&levels)
        } else {
            let mut lines = levels.clone();
            solids.iter().for_each(|solid| solid.erase(&mut lines));
            Stroke::measure(&lines)
        };
        let stroke = stroke.ok_or(Error::Blank)?;
        even_out(&mut levels, stroke);
        let frame = Frame {
            scale,
            stroke: stroke.width.max(1.0),
            size: (picture.width(), picture.height()),
        };
        Ok(Self { levels, frame, solids })
    }

    /// The ink as white on black.
    pub fn to_image(&self) -> GrayImage {
        self.levels.clone().into_image()
    }
}

/// The width and the strength of a stroke in the first plane, from the smallest copy that still
/// resolves it.
fn stroke_width(pyramid: &[Plane]) -> Result<(f64, u8), Error> {
    /// In pixels: a narrower stroke is measured again on a larger copy.
    const RESOLVED: f64 = 2.5;
    /// In pixels: no stroke is taken to be narrower.
    const FINEST: f64 = 0.5;
    let mut refusal = Error::Blank;
    for (halvings, grey) in pyramid.iter().enumerate().rev() {
        // Close lines look like noise on a small copy. A part of a larger one tells, and quickly.
        let stroke = match refusal {
            Error::Noise => pen(&grey.middle(GLANCE_PIXELS.isqrt())),
            _ => pen(grey),
        };
        match stroke {
            Some(stroke) if stroke.is_noise() => refusal = Error::Noise,
            Some(stroke) if stroke.width >= RESOLVED || halvings == 0 => {
                return Ok((
                    stroke.width.max(FINEST) * f64::from(1 << halvings),
                    stroke.contrast(),
                ));
            }
            _ => {}
        }
    }
    Err(refusal)
}

/// The stroke that the lines are drawn with, even if there is more ink in artwork than in them.
fn pen(grey: &Plane) -> Option<Stroke> {
    /// A stroke is at most twice this share of the page wide, or twice this many pixels.
    const PARTS_OF_PAGE: usize = 32;
    const LEAST_REACH: usize = 8;
    /// Looking within this share of its width leaves artwork out of the ink.
    const PAST_ARTWORK: f64 = 0.25;
    let measure = |reach: usize| {
        let ink = shortfall(grey, reach);
        let stroke = Stroke::measure(&ink).filter(|stroke| stroke.contrast() >= MIN_CONTRAST)?;
        Some((stroke, stroke.draws_lines(&ink)))
    };
    let (first, mut draws_lines) =
        measure((grey.width.max(grey.height) / PARTS_OF_PAGE).max(LEAST_REACH))?;
    let mut stroke = first;
    while !draws_lines {
        match measure((PAST_ARTWORK * stroke.width).ceil() as usize) {
            Some(finer) if finer.0.width < stroke.width && !finer.0.is_noise() => {
                (stroke, draws_lines) = finer;
            }
            _ => return Some(first),
        }
    }
    Some(stroke)
}

/// The picture at a `scale` under 1.
fn resampled(pyramid: &[Plane], mut scale: f64) -> Plane {
    let (mut level, mut smaller) = (0, None);
    while scale <= 0.5 {
        if level + 1 < pyramid.len() {
            level += 1;
        } else {
            smaller = Some(smaller.as_ref().unwrap_or(&pyramid[level]).halved());
        }
        scale *= 2.0;
    }
    smaller.as_ref().unwrap_or(&pyramid[level]).scaled(scale)
}

/// The ink at `scale`, found on as few pixels as will do.
fn resampled_ink(pyramid: Vec<Plane>, width: f64, scale: f64) -> Plane {
    /// The paper is sought this many stroke widths away, and at least this many pixels.
    const REACH: f64 = 4.0;
    let reach = (REACH * (width * scale.min(1.0)).max(1.0)).ceil() as usize;
    if scale < 1.0 {
        shortfall(&resampled(&pyramid, scale), reach)
    } else {
        shortfall(&pyramid[0], reach).scaled(scale)
    }
}

/// The share of the light that each pixel lacks beside the paper within `reach`. A shadow dims ink
/// and paper alike, and so drops out.
pub(super) fn shortfall(grey: &Plane, reach: usize) -> Plane {
    let mut paper = grey.closed(reach);
    // Far darker than the page is the table under it, whose grain must not be magnified into ink.
    let dimmest = (Histogram::of(paper.values.iter().step_by(61)).quantile(0.9) / 5 * 3).max(1);
    paper.combine(grey, |paper, grey| ratio(paper.saturating_sub(grey), paper.max(dimmest)));
    paper
}

/// Stretches the levels so that paper is 0 and strokes, even those at half strength, are 255.
fn even_out(levels: &mut Plane, stroke: Stroke) {
    let full = stroke.contrast().max(1);
    let faintest = (full / 2).max(stroke.grain.saturating_mul(10)).clamp(1, full);
    let strongest_near = levels.dilated(stroke.width.ceil() as usize);
    levels.combine(&strongest_near, |level, near| {
        let near = near.saturating_sub(stroke.paper).max(faintest).min(full);
        ratio(level.saturating_sub(stroke.paper).min(near), near)
    });
}

/// `part / whole` out of 255, for a part no greater than the whole.
fn ratio(part: u8, whole: u8) -> u8 {
    // Adding 2^23 leaves the rounded quotient in the low bits, which vectorises where a cast does
    // not.
    (255.0 * f32::from(part) / f32::from(whole) + 8_388_608.0).to_bits() as u8
}
