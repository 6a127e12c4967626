//! From colours to strength of ink, without the lighting and at a standard stroke width.

use image::GrayImage;
use picture_kit::Point;
use picture_kit::ink::{NoDrawing, Page, Solid, Stroke, dark_on_light, ratio, shortfall};
use picture_kit::raster::Plane;

use crate::error::Error;
use crate::picture::Picture;

/// The width in pixels to which strokes are scaled: enough to show the shape of a junction.
const STANDARD_STROKE: f64 = 5.0;
/// Enlarging further would invent no detail.
const MAX_ENLARGEMENT: f64 = 3.0;
/// Nor is a picture enlarged past this many pixels, though it may always be doubled while it stays
/// within the second number. That bounds the time and the memory for each pixel.
const CHEAP_PIXELS: f64 = 4e6;
const MAX_ENLARGED_PIXELS: f64 = 32e6;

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
        /// Doubling a picture gives it this many times the pixels.
        const DOUBLED: f64 = 4.0;
        let page = Page::new(dark_on_light(picture.page()));
        let pen = page.pen().map_err(|refusal| match refusal {
            NoDrawing::Noise => Error::Noise,
            _ => Error::Blank,
        })?;
        let (width, pixels) = (pen.width(), page.grey().len() as f64);
        let room = (DOUBLED * pixels).clamp(CHEAP_PIXELS, MAX_ENLARGED_PIXELS) / pixels;
        let scale = (STANDARD_STROKE / width).min(room.sqrt().clamp(1.0, MAX_ENLARGEMENT));

        let stepped = page.is_black_and_white();
        let mut levels = resampled_ink(&page, width, scale);
        // Enlarging a picture of pure black and white also enlarges the steps along its lines.
        let blurs = if stepped { (scale * scale / 2.0).ceil() as usize } else { 1 };
        (0..blurs).for_each(|_| levels.blur());
        let solids = Solid::find(&page, scale, &levels, pen);
        drop(page);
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

/// The ink at `scale`, found on as few pixels as will do.
fn resampled_ink(page: &Page, width: f64, scale: f64) -> Plane {
    /// The paper is sought this many stroke widths away, and at least this many pixels.
    const REACH: f64 = 4.0;
    let reach = (REACH * (width * scale.min(1.0)).max(1.0)).ceil() as usize;
    if scale < 1.0 {
        shortfall(&page.resampled(scale), reach)
    } else {
        shortfall(page.grey(), reach).scaled(scale)
    }
}

/// Stretches the levels so that paper is 0 and strokes, even those at half strength, are 255.
fn even_out(levels: &mut Plane, stroke: Stroke) {
    /// Nothing is stretched to a stroke unless it is this many times as strong as the grain.
    const ABOVE_GRAIN: u8 = 10;
    let full = stroke.contrast().max(1);
    let faintest = (full / 2).max(stroke.grain().saturating_mul(ABOVE_GRAIN)).clamp(1, full);
    let strongest_near = levels.dilated(stroke.width().ceil() as usize);
    levels.combine(&strongest_near, |level, near| {
        let near = near.saturating_sub(stroke.paper()).max(faintest).min(full);
        ratio(level.saturating_sub(stroke.paper()).min(near), near)
    });
}
