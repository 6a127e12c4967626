//! Coloured marks: green for the start and red for the finish, or blue in place of either.

use picture_kit::Point;
use picture_kit::raster::{Plane, Region, Touch, regions};

use super::{Candidates, Label};
use crate::picture::Picture;

/// A larger picture is sampled on a grid of about this many points.
const SAMPLES: f64 = 1e6;
/// By how much, out of 255, one channel must exceed both others for a colour to be that channel's.
const LEAD: u8 = 40;
/// A mark is at least this many samples, and at most this share of the picture across.
const MIN_AREA: f64 = 9.0;
const MAX_SIZE: f64 = 0.2;

const GREEN: u8 = 1;
const RED: u8 = 2;
const BLUE: u8 = 3;
/// A program may mark an end with one pixel, but then in a colour with this lead.
const PURE: u8 = 200;

/// A label, and the pure colour that it is nearest to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) label: Label,
    pub(crate) colour: [u8; 3],
}

/// The green and the red marks of a picture.
pub(crate) fn find(picture: &Picture) -> Candidates {
    let [starts, finishes] = of_hues(picture, [GREEN, RED]);
    Candidates { starts, finishes }
}

/// The start and the finish, where there is just one mark of a colour. Green goes before blue, and
/// blue before red.
pub(crate) fn pair(picture: &Picture) -> [Option<Mark>; 2] {
    let [green, blue, red] = of_hues(picture, [GREEN, BLUE, RED]);
    let only = |labels: Vec<Label>, colour| match labels[..] {
        [label] => Some(Mark { label, colour }),
        _ => None,
    };
    // Several patches of any colour show a picture in colour, where blue is no mark.
    let blue = if green.len() + blue.len() + red.len() == 2 { blue } else { Vec::new() };
    match (only(green, [0, 255, 0]), only(blue, [0, 0, 255]), only(red, [255, 0, 0])) {
        (None, start @ Some(_), finish @ Some(_)) | (start @ Some(_), finish, None) => {
            [start, finish]
        }
        (start, _, finish) => [start, finish],
    }
}

fn of_hues<const N: usize>(picture: &Picture, wanted: [u8; N]) -> [Vec<Label>; N] {
    /// A patch with less than this share of the area of the largest is a crumb.
    const FRINGE: f64 = 0.2;
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let step = ((width * height) as f64 / SAMPLES).sqrt().round().max(1.0) as usize;
    let mut hues = Plane::new(width.div_ceil(step), height.div_ceil(step));
    for (y, row) in picture.pixels().chunks_exact(width).step_by(step).enumerate() {
        hues.row_mut(y)
            .iter_mut()
            .zip(row.iter().step_by(step))
            .for_each(|(out, &colour)| *out = hue(colour));
    }

    let is_pure = |at: Point| {
        let mut colour = picture.pixels()[at.y as usize * step * width + at.x as usize * step];
        colour.sort_unstable();
        colour[2] - colour[1] >= PURE
    };
    let marks = |wanted: u8| {
        let patches = regions(&hues, Touch::SidesOrCorners, |hue| hue == wanted);
        // Crumbs beside a much larger patch are its fringe, or that of green or red tracks.
        let largest = patches.iter().map(Region::area).fold(0.0, f64::max);
        let is_mark = |patch: &&Region| {
            patch.area() >= FRINGE * largest
                && (patch.area() >= MIN_AREA || patch.pixels().all(is_pure))
                && patch.size() <= MAX_SIZE * hues.width().max(hues.height()) as f64
        };
        let label = |patch: &Region| Label {
            centre: patch.centre() * step as f64,
            size: patch.size() * step as f64,
        };
        merge_halves(patches.iter().filter(is_mark).map(label))
    };
    wanted.map(marks)
}

fn hue([red, green, blue]: [u8; 3]) -> u8 {
    if green.saturating_sub(red.max(blue)) >= LEAD {
        GREEN
    } else if red.saturating_sub(green.max(blue)) >= LEAD
        && green.saturating_sub(blue) < (red - green) / 2
    {
        // The second test keeps out orange and brown.
        RED
    } else if blue.saturating_sub(red.max(green)) >= LEAD {
        BLUE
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
