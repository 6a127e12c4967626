//! Coloured marks: green for the start and red for the finish, or blue in place of either.

use picture_kit::Point;
use picture_kit::raster::{Plane, Region, Touch, regions};

use super::{Candidates, Label};
use crate::picture::Picture;

// What a sample of the picture is taken for.
const PLAIN: u8 = 0;
const GREEN: u8 = 1;
const RED: u8 = 2;
const BLUE: u8 = 3;

/// A label, and the pure colour that it is nearest to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) label: Label,
    pub(crate) colour: [u8; 3],
}

/// The green and the red marks of a picture.
pub(crate) fn find(picture: &Picture) -> Candidates {
    let hues = Hues::of(picture);
    Candidates { starts: hues.marks(GREEN), finishes: hues.marks(RED) }
}

/// The start and the finish, where there is just one mark of a colour. Green goes before blue, and
/// blue before red.
pub(crate) fn pair(picture: &Picture) -> [Option<Mark>; 2] {
    let hues = Hues::of(picture);
    let (greens, blues, reds) = (hues.marks(GREEN), hues.marks(BLUE), hues.marks(RED));
    let green = only(&greens, [0, 255, 0]);
    let red = only(&reds, [255, 0, 0]);
    // Several patches of any colour show a picture in colour, where blue is no mark.
    let has_two_marks = greens.len() + blues.len() + reds.len() == 2;
    let blue = if has_two_marks { only(&blues, [0, 0, 255]) } else { None };
    match (green, red) {
        (None, Some(_)) => [blue, red],
        (Some(_), None) => [green, blue],
        _ => [green, red],
    }
}

/// The mark of a colour, if there is just one.
fn only(labels: &[Label], colour: [u8; 3]) -> Option<Mark> {
    match *labels {
        [label] => Some(Mark { label, colour }),
        _ => None,
    }
}

/// The hues of a picture, on a grid of samples.
struct Hues<'a> {
    picture: &'a Picture,
    /// Pixels from one sample to the next.
    step: usize,
    samples: Plane,
}

impl<'a> Hues<'a> {
    fn of(picture: &'a Picture) -> Self {
        /// A larger picture is sampled on a grid of about this many points.
        const SAMPLES: f64 = 1e6;
        let (width, height) = (picture.width() as usize, picture.height() as usize);
        let step = ((width * height) as f64 / SAMPLES).sqrt().round().max(1.0) as usize;
        let mut samples = Plane::new(width.div_ceil(step), height.div_ceil(step));
        for (y, row) in picture.pixels().chunks_exact(width).step_by(step).enumerate() {
            for (sample, &colour) in samples.row_mut(y).iter_mut().zip(row.iter().step_by(step)) {
                *sample = hue(colour);
            }
        }
        Self { picture, step, samples }
    }

    /// The marks of one hue, in pixels of the picture.
    fn marks(&self, wanted: u8) -> Vec<Label> {
        /// With more parts than this, none of them means an end.
        const MANY: usize = 64;
        let patches = regions(&self.samples, Touch::SidesOrCorners, |hue| hue == wanted);
        let largest = patches.iter().map(Region::area).fold(0.0, f64::max);
        let step = self.step as f64;
        let mut marks = Vec::new();
        for patch in patches.iter().filter(|patch| self.is_mark(patch, largest)).take(MANY) {
            add_part(
                &mut marks,
                Label { centre: patch.centre() * step, size: patch.size() * step },
            );
        }
        marks
    }

    /// Whether a patch is a mark or part of one, given the area of the largest of its hue.
    fn is_mark(&self, patch: &Region, largest: f64) -> bool {
        /// A patch with less than this share of the largest one's area is a crumb: the fringe of
        /// that patch, or of coloured tracks.
        const FRINGE: f64 = 0.2;
        /// In samples: a smaller patch is a mark only if its colour is pure.
        const MIN_AREA: f64 = 9.0;
        /// A mark spans at most this share of the picture.
        const MAX_SIZE: f64 = 0.2;
        let longer_side = self.samples.width().max(self.samples.height()) as f64;
        patch.area() >= FRINGE * largest
            && (patch.area() >= MIN_AREA || patch.pixels().all(|sample| self.is_pure(sample)))
            && patch.size() <= MAX_SIZE * longer_side
    }

    /// A program may mark an end with one pixel, but then in a pure colour.
    fn is_pure(&self, sample: Point) -> bool {
        /// By how much, out of 255, one channel of a pure colour exceeds both others.
        const PURE_LEAD: u8 = 200;
        let (x, y) = (sample.x as usize * self.step, sample.y as usize * self.step);
        let mut channels = self.picture.pixels()[y * self.picture.width() as usize + x];
        channels.sort_unstable();
        let [_, second, strongest] = channels;
        strongest - second >= PURE_LEAD
    }
}

fn hue([red, green, blue]: [u8; 3]) -> u8 {
    /// By how much, out of 255, one channel must exceed both others for a colour to be its own.
    const LEAD: u8 = 40;
    if green.saturating_sub(red.max(blue)) >= LEAD {
        GREEN
    } else if red.saturating_sub(green.max(blue)) >= LEAD {
        let is_orange_or_brown = green.saturating_sub(blue) >= (red - green) / 2;
        if is_orange_or_brown { PLAIN } else { RED }
    } else if blue.saturating_sub(red.max(green)) >= LEAD {
        BLUE
    } else {
        PLAIN
    }
}

/// Adds a patch to the marks, or to one beside it, since a track drawn over a mark cuts it in two.
fn add_part(marks: &mut Vec<Label>, part: Label) {
    for mark in marks.iter_mut() {
        let size = mark.size.max(part.size);
        if mark.centre.distance(part.centre) < size {
            *mark = Label { centre: mark.centre.towards(part.centre, 0.5), size };
            return;
        }
    }
    marks.push(part);
}
