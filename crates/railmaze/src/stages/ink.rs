//! From colours to strength of ink, without the lighting and at a standard stroke width.

use image::GrayImage;
use picture_kit::Point;
use picture_kit::ink::{NoDrawing, Page, Solid, Stroke, dark_on_light, ratio, shortfall};
use picture_kit::raster::Plane;

use crate::error::Error;
use crate::picture::Picture;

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
    /// A point in working pixels, in those of the picture.
    pub(crate) fn to_picture(self, point: Point) -> Point {
        // Whole numbers are the centres of pixels, but it is their corners that the planes share.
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
    /// The artwork, which is still among the levels.
    pub(super) solids: Vec<Solid>,
}

impl Ink {
    /// Finds the ink in a picture.
    ///
    /// # Errors
    ///
    /// [`Error::Blank`] and [`Error::Noise`], if the picture is no line drawing.
    pub fn new(picture: &Picture) -> Result<Self, Error> {
        let page = Page::new(dark_on_light(picture.page()));
        let pen = page.pen().map_err(|refusal| match refusal {
            NoDrawing::Noise => Error::Noise,
            _ => Error::Blank,
        })?;
        let scale = working_scale(pen.width(), page.grey().len() as f64);
        let mut levels = resampled_ink(&page, pen.width(), scale);
        for _ in 0..blur_passes(&page, scale) {
            levels.blur();
        }
        let solids = Solid::find(&page, scale, &levels, pen);
        // The page can be far larger than the levels, and its memory is wanted for what follows.
        drop(page);

        // Scaling and blurring have changed the stroke, so it is measured afresh.
        let stroke = measure_lines(&levels, &solids).ok_or(Error::Blank)?;
        even_out(&mut levels, stroke);
        let frame = Frame {
            scale,
            stroke: stroke.width().max(1.0),
            size: (picture.width(), picture.height()),
        };
        Ok(Self { levels, frame, solids })
    }

    /// The ink as white on black.
    pub fn to_image(&self) -> GrayImage {
        self.levels.clone().into_image()
    }
}

/// The working pixels to one of a picture that has this many `pixels`, and strokes of this width.
fn working_scale(stroke_width: f64, pixels: f64) -> f64 {
    /// The width in pixels to which strokes are scaled: enough to show the shape of a junction.
    const STANDARD_STROKE: f64 = 5.0;
    /// Enlarging by more than this factor would invent no detail.
    const MAX_ENLARGEMENT: f64 = 3.0;
    /// Any picture may be enlarged to this many pixels.
    const CHEAP_PIXELS: f64 = 4e6;
    /// Past that it may only be doubled, which gives it this many times the pixels.
    const DOUBLED: f64 = 4.0;
    /// None is enlarged past this many pixels, which bounds the time and the memory.
    const MAX_ENLARGED_PIXELS: f64 = 32e6;
    let affordable_pixels = (DOUBLED * pixels).clamp(CHEAP_PIXELS, MAX_ENLARGED_PIXELS);
    let largest_scale = (affordable_pixels / pixels).sqrt().clamp(1.0, MAX_ENLARGEMENT);
    (STANDARD_STROKE / stroke_width).min(largest_scale)
}

/// The ink at `scale`, found on as few pixels as will do.
fn resampled_ink(page: &Page, stroke_width: f64, scale: f64) -> Plane {
    /// The paper is sought this many stroke widths away, and at least this many pixels.
    const REACH: f64 = 4.0;
    let width_as_searched = stroke_width * scale.min(1.0);
    let reach = (REACH * width_as_searched.max(1.0)).ceil() as usize;
    if scale < 1.0 {
        shortfall(&page.resampled(scale), reach)
    } else {
        shortfall(page.grey(), reach).scaled(scale)
    }
}

/// How often to blur the ink of a page that is worked on at `scale`.
fn blur_passes(page: &Page, scale: f64) -> usize {
    // Enlarging a picture of pure black and white also enlarges the steps along its lines, and
    // blur spreads only as the root of its passes.
    if page.is_black_and_white() { (scale * scale / 2.0).ceil() as usize } else { 1 }
}

/// The stroke of the lines alone, which artwork would make seem wider.
fn measure_lines(levels: &Plane, solids: &[Solid]) -> Option<Stroke> {
    if solids.is_empty() {
        return Stroke::measure(levels);
    }
    let mut lines = levels.clone();
    for solid in solids {
        solid.erase(&mut lines);
    }
    Stroke::measure(&lines)
}

/// Stretches the levels so that paper is 0 and strokes, even those at half strength, are 255.
fn even_out(levels: &mut Plane, stroke: Stroke) {
    /// Nothing is stretched to a stroke unless it is this many times as strong as the grain.
    const ABOVE_GRAIN: u8 = 10;
    let full = stroke.contrast().max(1);
    let above_grain = stroke.grain().saturating_mul(ABOVE_GRAIN);
    let faintest = (full / 2).max(above_grain).clamp(1, full);
    // Each pixel is measured against the middle of its own stroke.
    let strongest_near = levels.dilated(stroke.width().ceil() as usize);
    levels.combine(&strongest_near, |level, strongest| {
        let whole = strongest.saturating_sub(stroke.paper()).max(faintest).min(full);
        let part = level.saturating_sub(stroke.paper()).min(whole);
        ratio(part, whole)
    });
}
