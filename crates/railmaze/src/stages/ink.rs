//! From colours to strength of ink, with the lighting taken out and the strokes at a standard width.

use image::GrayImage;

use super::stroke::Stroke;
use crate::error::Error;
use crate::picture::{Picture, luma};
use crate::point::Point;
use crate::raster::{Histogram, Plane};

/// The width in pixels to which strokes are scaled: enough to show the shape of a junction.
const STANDARD_STROKE: f64 = 5.0;
/// Enlarging further would invent no detail.
const MAX_ENLARGEMENT: f64 = 3.0;
/// A picture is not enlarged past this many pixels.
const MAX_ENLARGED_PIXELS: f64 = 32e6;
/// The first look at the strokes is on a copy with no more pixels than this.
const GLANCE_PIXELS: usize = 1_000_000;
/// Ink fainter than this, out of 255, is taken for the grain of the paper.
const MIN_CONTRAST: u8 = 8;
/// A drawing leaves most of its page blank; noise is half ink.
const MAX_COVER: f64 = 0.45;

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
        let width = stroke_width(&pyramid)?;
        let room = (MAX_ENLARGED_PIXELS / pyramid[0].values.len() as f64).sqrt();
        let scale = (STANDARD_STROKE / width).min(MAX_ENLARGEMENT).min(room.max(1.0));

        let mut levels = resampled_ink(pyramid, width, scale);
        levels.blur();
        let stroke = Stroke::measure(&levels).ok_or(Error::Blank)?;
        even_out(&mut levels, stroke);
        let frame = Frame {
            scale,
            stroke: stroke.width.max(1.0),
            size: (picture.width(), picture.height()),
        };
        Ok(Self { levels, frame })
    }

    /// The ink as white on black.
    pub fn to_image(&self) -> GrayImage {
        self.levels.clone().into_image()
    }
}

/// The picture in grey, inverted if its ink is lighter than its ground.
fn dark_on_light(picture: &Picture) -> Plane {
    // Leaning to the channel furthest from the paper keeps yellow on white, or blue on black.
    if ink_is_light(picture) {
        Plane::of(picture, |colour @ [r, g, b]| !luma(colour).midpoint(r.max(g).max(b)))
    } else {
        Plane::of(picture, |colour @ [r, g, b]| luma(colour).midpoint(r.min(g).min(b)))
    }
}

/// Ink is the minority in a patch of a drawing, so it pulls the mean away from the median.
fn ink_is_light(picture: &Picture) -> bool {
    const PATCHES_ACROSS: usize = 12;
    const SAMPLES_ACROSS: usize = 40;
    /// No patch gets more say than this, or the edge of a page on a table would outvote the maze.
    const MAX_VOTE: f64 = 3.0;
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let side = width.max(height).div_ceil(PATCHES_ACROSS).max(16);
    let step = (side / SAMPLES_ACROSS) | 1;
    let vote = |left: usize, top: usize| {
        let rows = (top..height.min(top + side)).step_by(step);
        let colours = rows.flat_map(|y| {
            picture.pixels()[y * width..][left..width.min(left + side)].iter().step_by(step)
        });
        let histogram = Histogram::of(&colours.map(|&colour| luma(colour)).collect::<Vec<_>>());
        // The extremes are weighed too, since a smooth shadow shifts the mean as much as a thin line.
        let [low, median, high] =
            [0.01, 0.5, 0.99].map(|share| f64::from(histogram.quantile(share)));
        (histogram.mean() - median + (low.midpoint(high) - median) / 4.0).clamp(-MAX_VOTE, MAX_VOTE)
    };
    let corners = (0..height)
        .step_by(side)
        .flat_map(|top| (0..width).step_by(side).map(move |left| (left, top)));
    corners.map(|(left, top)| vote(left, top)).sum::<f64>() > 0.0
}

/// The width of a stroke in the first plane, from the smallest copy that still resolves it.
fn stroke_width(pyramid: &[Plane]) -> Result<f64, Error> {
    const RESOLVED: f64 = 2.5;
    for (halvings, grey) in pyramid.iter().enumerate().rev() {
        let widest = (grey.width.max(grey.height) / 32).max(8);
        match Stroke::measure(&shortfall(grey, widest))
            .filter(|stroke| stroke.contrast() >= MIN_CONTRAST)
        {
            Some(stroke) if stroke.cover > MAX_COVER => return Err(Error::Noise),
            Some(stroke) if stroke.width >= RESOLVED || halvings == 0 => {
                return Ok(stroke.width.max(0.5) * f64::from(1 << halvings));
            }
            _ => {}
        }
    }
    Err(Error::Blank)
}

/// The ink at `scale`, found on as few pixels as will do.
fn resampled_ink(pyramid: Vec<Plane>, width: f64, mut scale: f64) -> Plane {
    let reach = (4.0 * width * scale.min(1.0)).ceil().max(4.0) as usize;
    let mut smaller = pyramid.into_iter();
    let mut grey = smaller.next().expect("the pyramid starts with the picture");
    while scale <= 0.5 {
        grey = smaller.next().unwrap_or_else(|| grey.halved());
        scale *= 2.0;
    }
    if scale < 1.0 {
        shortfall(&grey.scaled(scale), reach)
    } else {
        shortfall(&grey, reach).scaled(scale)
    }
}

/// The share of the light that each pixel lacks beside the paper within `reach`. A shadow dims ink
/// and paper alike, and so drops out.
fn shortfall(grey: &Plane, reach: usize) -> Plane {
    /// In deeper darkness than this, differences are mostly noise and are not magnified further.
    const DIMMEST_PAPER: u8 = 48;
    let mut paper = grey.closed(reach);
    paper.combine(grey, |paper, grey| ratio(paper.saturating_sub(grey), paper.max(DIMMEST_PAPER)));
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
    // Adding 2^23 leaves the rounded quotient in the low bits, which vectorises where a cast does not.
    (255.0 * f32::from(part) / f32::from(whole) + 8_388_608.0).to_bits() as u8
}
