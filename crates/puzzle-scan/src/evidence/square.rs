//! What lies in a cell: the colour of its ground, and the figure on it.

use std::ops::Range;

use super::PITCH;
use super::circle::Circle;
use crate::flat::View;
use crate::stats::{greatest, median};
use crate::tone::Tone;

// Lengths are in pixels of the flattened board, of which a cell has `PITCH`.

/// The part of a cell that even heavy borders leave clear.
const INSIDE: Range<isize> = 5..35;
const MIDDLE: f32 = PITCH as f32 / 2.0;
/// The ground is taken further from the middle than this, where few figures reach.
const FIGURE_REACH: f32 = 15.0;
/// A colour is the median of one pixel in this many.
const SAMPLE_STEP: usize = 3;
/// The least contrast of a figure's ink, and its least share of the strongest in the cell.
const FAINTEST_INK: f32 = 0.12;
const INK_SHARE: f32 = 0.4;
/// The contrasts with the ground that a shadow may give a side of the cell.
const SHADED: Range<f32> = 0.03..0.3;
/// Fewer pixels of ink than this are dirt.
const LEAST_INK: usize = 5;
/// A figure that is no larger than this is a dot, whatever its shape.
const LARGEST_DOT: f32 = 9.5;
/// A disc of less than this diameter is a dot too.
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
    pub(super) fn measure(view: View<'_>) -> Self {
        let mut pixels = Vec::with_capacity(INSIDE.len() * INSIDE.len());
        for y in INSIDE {
            pixels.extend(INSIDE.map(|x| (y as f32 + 0.5, x as f32 + 0.5, view.at(y, x))));
        }
        let within = |reach: Range<f32>| {
            let squared = reach.start * reach.start..reach.end * reach.end;
            let is_within =
                |y: f32, x: f32| squared.contains(&((y - MIDDLE).powi(2) + (x - MIDDLE).powi(2)));
            let inside = pixels.iter().filter(|p| is_within(p.0, p.1));
            let tones: Vec<Tone> = inside.step_by(SAMPLE_STEP).map(|p| p.2).collect();
            Tone::median(tones.iter().copied())
        };
        let (ground, middle) = (within(FIGURE_REACH..MIDDLE + MIDDLE), within(0.0..4.0));

        // The edge of a shadow may cross the cell, so the colour at any side is ground too.
        let sides = [view, view.turned()].map(|view| {
            [INSIDE.start, INSIDE.end - 1].map(|across| {
                Tone::median(INSIDE.step_by(SAMPLE_STEP).map(|at| view.at(at, across)))
            })
        });
        let mut grounds = vec![ground];
        grounds.extend(
            sides.as_flattened().iter().filter(|side| SHADED.contains(&side.contrast(ground))),
        );
        let contrast =
            |tone: Tone| grounds.iter().map(|&ground| tone.contrast(ground)).fold(1.0, f32::min);
        let contrasts: Vec<f32> = pixels.iter().map(|pixel| contrast(pixel.2)).collect();
        let level = (INK_SHARE * greatest(contrasts.iter().copied())).max(FAINTEST_INK);
        let inked = pixels.iter().zip(contrasts).filter(|&(_, contrast)| contrast >= level);
        let blot = Blot::new(inked.map(|(&(y, x, _), _)| (y, x)).collect());

        // A large circle hides the ground, and then there may be no blot to show where it is.
        let small = blot.as_ref().filter(|blot| blot.size() < MIDDLE && blot.is_central());
        let circle = Circle::find(view, small.map_or((MIDDLE, MIDDLE), Blot::middle));
        // Any small blot has a round edge, so a small circle must be hollow.
        let is_blot = |circle: &Circle| {
            2.0 * circle.radius * (PITCH as f32) < SMALLEST_DISC
                && circle.face.contrast(ground) > circle.rim.contrast(ground)
        };
        let figure = match (circle.filter(|circle| !is_blot(circle)), &blot) {
            (Some(circle), _) => {
                Figure::Circle(Circle { ground: corners(view, &circle, ground), ..circle })
            }
            (None, Some(blot)) => blot.figure(),
            (None, None) => Figure::Blank,
        };
        let figure_size = blot.map_or(0.0, |blot| blot.size() / PITCH as f32);
        Self { ground, figure, middle, figure_size }
    }
}

/// The colour round a circle. Only the very corners of the cell are clear of a large one.
fn corners(view: View<'_>, circle: &Circle, ground: Tone) -> Tone {
    const RIM_WIDTH: f32 = 2.0;
    if circle.radius * PITCH as f32 + RIM_WIDTH < FIGURE_REACH {
        return ground;
    }
    let last = PITCH as isize - 1;
    let places = [3, 4, last - 4, last - 3];
    Tone::median(places.into_iter().flat_map(|y| places.map(|x| view.at(y, x))))
}

/// The pixels of a cell that differ from its ground, each as down and across.
struct Blot {
    pixels: Vec<(f32, f32)>,
    rows: Range<f32>,
    columns: Range<f32>,
}

impl Blot {
    fn new(pixels: Vec<(f32, f32)>) -> Option<Self> {
        let span = |place: fn(&(f32, f32)) -> f32| {
            let places = pixels.iter().map(place);
            places.clone().fold(f32::MAX, f32::min) - 0.5..greatest(places) + 0.5
        };
        let (rows, columns) = (span(|pixel| pixel.0), span(|pixel| pixel.1));
        let blot = Self { pixels, rows, columns };
        // A border that strays into the cell stays by its side.
        let is_border =
            median(blot.pixels.iter().map(|&(y, x)| (y - MIDDLE).abs().max((x - MIDDLE).abs())))
                > FIGURE_REACH - 2.0;
        (blot.pixels.len() >= LEAST_INK && !is_border).then_some(blot)
    }

    fn height(&self) -> f32 {
        self.rows.end - self.rows.start
    }

    fn width(&self) -> f32 {
        self.columns.end - self.columns.start
    }

    fn size(&self) -> f32 {
        self.width().max(self.height())
    }

    fn middle(&self) -> (f32, f32) {
        (self.rows.start.midpoint(self.rows.end), self.columns.start.midpoint(self.columns.end))
    }

    fn is_central(&self) -> bool {
        const FURTHEST: f32 = 7.0;
        let (y, x) = self.middle();
        (y - MIDDLE).abs().max((x - MIDDLE).abs()) < FURTHEST
    }

    fn figure(&self) -> Figure {
        /// Width over height. Digits and most letters are narrower.
        const SQUAT: Range<f32> = 0.78..1.6;
        let is_squat = SQUAT.contains(&(self.width() / self.height()));
        if !self.is_central() {
            Figure::Scribble
        } else if self.size() <= LARGEST_DOT {
            Figure::Dot
        } else if self.is_cross() {
            Figure::Cross
        } else if is_squat && !self.is_hatching() && (self.is_symmetric() || self.is_bold()) {
            Figure::Emblem
        } else {
            Figure::Scribble
        }
    }

    /// Whether it has as much ink in the corners of the cell as anywhere.
    fn is_hatching(&self) -> bool {
        /// The corners are 0.21 of the inside.
        const IN_CORNERS: f32 = 0.12;
        let far = self.pixels.iter().filter(|(y, x)| (y - MIDDLE).hypot(x - MIDDLE) > FIGURE_REACH);
        far.count() as f32 > IN_CORNERS * self.pixels.len() as f32
    }

    /// Whether it is large and fills much of its box, as a picture does and writing does not.
    fn is_bold(&self) -> bool {
        const FILLS: f32 = 0.4;
        self.size() >= MIDDLE && self.pixels.len() as f32 >= FILLS * self.width() * self.height()
    }

    /// The pixels as down and across from the middle, from −1 to 1.
    fn scaled(&self) -> impl Iterator<Item = (f32, f32)> + Clone {
        let (middle_y, middle_x) = self.middle();
        let scaled = move |&(y, x): &(f32, f32)| {
            (2.0 * (y - middle_y) / self.height(), 2.0 * (x - middle_x) / self.width())
        };
        self.pixels.iter().map(scaled)
    }

    /// Ink in all four corners, and next to none in the notches between the arms.
    fn is_cross(&self) -> bool {
        const CORNER: f32 = 0.45;
        const NOTCH: f32 = 0.62;
        const MOST_IN_NOTCHES: f32 = 0.04;
        let reaches = |(down, across): (f32, f32)| {
            self.scaled().any(|(y, x)| y * down > CORNER && x * across > CORNER)
        };
        let in_notches = self.scaled().filter(|(y, x)| (y.abs() - x.abs()).abs() > NOTCH).count();
        [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)].into_iter().all(reaches)
            && (in_notches as f32) < MOST_IN_NOTCHES * self.pixels.len() as f32
    }

    /// Whether each quarter of its height has about as much ink on the left as on the right.
    fn is_symmetric(&self) -> bool {
        const BANDS: usize = 4;
        const MOST_UNMATCHED: f32 = 0.3;
        let mut leans = [0.0_f32; BANDS];
        for (y, x) in self.scaled() {
            let band = (((y + 1.0) / 2.0 * BANDS as f32) as usize).min(BANDS - 1);
            leans[band] += (4.0 * x).clamp(-1.0, 1.0);
        }
        leans.iter().map(|lean| lean.abs()).sum::<f32>() < MOST_UNMATCHED * self.pixels.len() as f32
    }
}
