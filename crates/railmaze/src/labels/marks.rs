//! A green mark for the start and a red one for the finish.

use picture_kit::Point;

use super::{Candidates, Label};
use crate::picture::Picture;
use crate::raster::{Plane, Region, Touch, regions};

/// A larger picture is sampled on a grid of about this many points.
const SAMPLES: f64 = 1e6;
/// By how much, out of 255, one channel must exceed both others for a colour to be that channel's.
const LEAD: u8 = 40;
/// A mark is at least this many samples, and at most this share of the picture across.
const MIN_AREA: f64 = 9.0;
const MAX_SIZE: f64 = 0.2;

const GREEN: u8 = 1;
const RED: u8 = 2;

/// The green and the red marks of a picture.
pub(crate) fn find(picture: &Picture) -> Candidates {
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let step = ((width * height) as f64 / SAMPLES).sqrt().round().max(1.0) as usize;
    let mut hues = Plane::new(width.div_ceil(step), height.div_ceil(step));
    for (y, row) in picture.pixels().chunks_exact(width).step_by(step).enumerate() {
        hues.row_mut(y)
            .iter_mut()
            .zip(row.iter().step_by(step))
            .for_each(|(out, &colour)| *out = hue(colour));
    }

    let marks = |wanted: u8| {
        let patches = regions(&hues, Touch::SidesOrCorners, |hue| hue == wanted);
        // Crumbs beside a much larger patch are its fringe, or that of green or red tracks.
        let largest = patches.iter().map(Region::area).fold(0.0, f64::max);
        let is_mark = |patch: &&Region| {
            patch.area() >= MIN_AREA.max(largest / 5.0)
                && patch.size() <= MAX_SIZE * hues.width.max(hues.height) as f64
        };
        let label = |patch: &Region| Label {
            centre: patch.centre() * step as f64,
            size: patch.size() * step as f64,
        };
        merge_halves(patches.iter().filter(is_mark).map(label))
    };
    Candidates { starts: marks(GREEN), finishes: marks(RED) }
}

fn hue([red, green, blue]: [u8; 3]) -> u8 {
    if green.saturating_sub(red.max(blue)) >= LEAD {
        GREEN
    } else if red.saturating_sub(green.max(blue)) >= LEAD
        && green.saturating_sub(blue) < (red - green) / 2
    {
        // The second test keeps out orange and brown.
        RED
    } else {
        0
    }
}

/// Rejoins the parts of a mark that a track has been drawn over.
fn merge_halves(parts: impl Iterator<Item = Label>) -> Vec<Label> {
    /// With more marks than this, none of them means an end.
    const MANY: usize = 64;
    let mut marks: Vec<Label> = Vec::new();
    for part in parts.take(MANY) {
        match marks
            .iter_mut()
            .find(|mark| mark.centre.distance(part.centre) < mark.size.max(part.size))
        {
            Some(mark) => {
                *mark = Label {
                    centre: Point::towards(mark.centre, part.centre, 0.5),
                    size: mark.size.max(part.size),
                };
            }
            None => marks.push(part),
        }
    }
    marks
}
