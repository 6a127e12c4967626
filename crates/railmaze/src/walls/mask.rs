//! From colours to wall or floor, with the lighting taken out.

use picture_kit::Point;

use super::tone::{Tone, reach};
use crate::picture::Picture;
use picture_kit::ink::{shortfall_from, typical_width};
use picture_kit::raster::{Histogram, Plane, Touch, regions};

/// Walls fainter than this, out of 255, are taken for the grain of the paper.
const MIN_CONTRAST: u8 = 12;
/// A wall's edge lies at this share of the strength of its middle. It is under a half so that a
/// thin wall split between two rows of pixels stays whole.
const EDGE: f32 = 0.45;
/// What is fainter than this share of the walls next to it is ruling, or a smudge.
const SMUDGE: f32 = 0.2;
/// Glare or blur may fade a wall to this share of a typical one.
const FADED: f32 = 0.07;
/// Somewhere, every piece of wall reaches this share of a typical one.
const SURE: f32 = 0.25;
/// With ruling left out, a wall has this share of the strength of those near it.
const BOLD: f32 = 0.7;

/// What to make of lines that are fainter or finer than the walls near them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Faint {
    Walls,
    Ruling,
}

/// One for each pixel of wall and zero for the rest, or `None` if nothing stands out.
pub(super) fn walls(picture: &Picture, tone: Tone, faint: Faint) -> Option<Plane> {
    let mut grey = tone.darken(picture);
    let mut halvings = 0;
    while let Some(half) = halved_without_loss(&grey) {
        (grey, halvings) = (half, halvings + 1);
    }
    let walls = threshold(grey, faint)?;
    if halvings == 0 {
        return Some(walls);
    }
    let mut whole = Plane::new(picture.width() as usize, picture.height() as usize);
    for y in 0..whole.height() {
        let source = walls.row((y >> halvings).min(walls.height() - 1));
        for (pixels, &value) in whole.row_mut(y).chunks_mut(1 << halvings).zip(source) {
            pixels.fill(value);
        }
    }
    Some(whole)
}

/// The picture at half the size, if that still shows walls and corridors well. It has less grain.
fn halved_without_loss(grey: &Plane) -> Option<Plane> {
    const SMALL_PIXELS: usize = 1_000_000;
    let half = (grey.len() > SMALL_PIXELS).then(|| grey.halved())?;
    let mut smooth = half.clone();
    smooth.blur();
    let Widths { wall, corridor } = Widths::of(&smooth)?;
    (wall >= 4.0 && corridor >= 8.0).then_some(half)
}

fn threshold(mut grey: Plane, faint: Faint) -> Option<Plane> {
    let widths = Widths::of(&grey)?;
    // Blur also turns the fineness of a line into faintness.
    if widths.wall.min(widths.corridor) >= 4.0 || faint == Faint::Ruling {
        grey.blur();
    }
    let strength = shortfall(&grey, paper(&grey, 2 * widths.wall as usize + 2));
    drop(grey);

    let levels = Levels::of(&strength)?;
    let faintest = levels.share(FADED).max(levels.grain).min(levels.share(EDGE));
    let smudges =
        levels.near(&strength, widths.corridor, if faint == Faint::Walls { SMUDGE } else { BOLD });
    let edges = levels.near(&strength, widths.wall / 2.0, EDGE);
    let mut walls = Plane::new(strength.width(), strength.height());
    for (index, out) in walls.iter_mut().enumerate() {
        let level = strength[index];
        // Where a faint wall meets a strong one it is below that one's edge, but still a ridge.
        *out = u8::from(
            level > smudges[index].max(faintest)
                && (level > edges[index] || is_ridge(&strength, index, widths.wall)),
        );
    }

    let sure = levels.share(SURE).max(faintest);
    for piece in regions(&walls, Touch::SidesOrCorners, |value| value != 0) {
        if piece.pixels().all(|at| strength.nearest(at) <= sure) {
            piece.paint(&mut walls, 0);
        }
    }
    Some(walls)
}

/// Whether the strength falls well away on both sides of a pixel, in some direction.
fn is_ridge(strength: &Plane, index: usize, width: f64) -> bool {
    let (at, level) = (strength.position(index), strength[index]);
    let is_low = |side: Point| strength.nearest(side) < level - level / 3;
    [(1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (-1.0, 1.0)].into_iter().any(|direction| {
        let step = Point::from(direction).unit() * (width / 2.0).ceil().max(2.0);
        is_low(at + step)
            && is_low(at - step)
            && strength.nearest(at + step * 0.5).max(strength.nearest(at - step * 0.5)) <= level
    })
}

/// A first measure of the maze, in pixels.
struct Widths {
    wall: f64,
    corridor: f64,
}

impl Widths {
    fn of(grey: &Plane) -> Option<Self> {
        let strength = shortfall(grey, grey.closed(reach(grey, 8)));
        let split = Histogram::of(&strength[..]).otsu();
        let wall = typical_width(&strength, |level| level > split)?;
        Some(Self { wall, corridor: typical_width(&strength, |level| level <= split)? })
    }
}

/// How light the floor is at each pixel, or would be under walls that are within `reach` of it.
fn paper(grey: &Plane, reach: usize) -> Plane {
    /// A drawing is flat if all but this share of its paper is of the two extreme tones.
    const SHADED: f64 = 0.03;
    let paper = grey.closed(reach);
    let tones = Histogram::of(&paper[..]);
    let (darkest, lightest) = (Histogram::of(&grey[..]).quantile(0.005), tones.quantile(0.99));
    let slack = lightest.saturating_sub(darkest) / 6;
    let between = tones.share_above(darkest + slack) - tones.share_above(lightest - slack);
    // A dark area too wide for a wall is a shadow in a photograph, but solid in a flat drawing.
    if between < SHADED { paper.map(|value| value.max(lightest - slack)) } else { paper }
}

/// The share of the paper's light that each pixel lacks.
fn shortfall(grey: &Plane, paper: Plane) -> Plane {
    /// Under one part in this many of the best light, differences are mostly noise.
    const DIMMEST: u8 = 3;
    let dimmest = paper.iter().copied().fold(0, u8::max) / DIMMEST;
    shortfall_from(grey, paper, dimmest)
}

/// The strength of the floor and of the walls.
#[derive(Clone, Copy)]
struct Levels {
    floor: u8,
    /// The most that the floor's grain usually reaches.
    grain: u8,
    wall: u8,
}

impl Levels {
    fn of(strength: &Plane) -> Option<Self> {
        let histogram = Histogram::of(&strength[..]);
        let open = 1.0 - histogram.share_above(histogram.otsu());
        let [floor, high, wall] = [0.3 * open, 0.6 * open, open + 0.7 * (1.0 - open)]
            .map(|share| histogram.quantile(share));
        let grain = floor.saturating_add((high - floor).saturating_mul(4));
        (wall - floor >= MIN_CONTRAST).then_some(Self { floor, grain, wall })
    }

    /// The level a share of the way from the floor to a typical wall.
    fn share(self, share: f32) -> u8 {
        self.floor + (share * f32::from(self.wall - self.floor)) as u8
    }

    /// The same share of the strongest wall within `reach` of each pixel, if that is weaker.
    fn near(self, strength: &Plane, reach: f64, share: f32) -> Plane {
        let beside = |wall: usize| Self { wall: (wall as u8).clamp(self.floor, self.wall), ..self };
        let levels: [u8; 256] = std::array::from_fn(|wall| beside(wall).share(share));
        strength.dilated(reach.ceil() as usize).map(|wall| levels[usize::from(wall)])
    }
}
