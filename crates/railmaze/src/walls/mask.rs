//! From colours to wall or floor, with the lighting taken out.
//!
//! A pixel's *strength* is the share of the paper's light that it lacks. It is judged against the
//! strength of the walls near it, so that a wall in glare counts as well as one in shadow.

use picture_kit::Point;
use picture_kit::ink::{shortfall_from, typical_width};
use picture_kit::raster::{Histogram, Plane, Touch, regions};

use super::tone::{Tone, reach};
use crate::picture::Picture;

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
/// In pixels: a wall or corridor this wide keeps its full strength when it is blurred.
const BROAD: f64 = 4.0;

const FLOOR: u8 = 0;
const WALL: u8 = 1;
/// Stands for a pixel that is neither floor nor wall by its strength alone.
const UNDECIDED: u8 = 2;

/// What to make of lines that are fainter or finer than the walls near them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Faint {
    /// They are walls too, unless they are mere smudges.
    Walls,
    /// They are ruling, and so floor.
    Ruling,
}

/// One for each pixel of wall and zero for the rest, or `None` if nothing stands out.
pub(super) fn walls(picture: &Picture, tone: Tone, faint: Faint) -> Option<Plane> {
    let mut grey = tone.darken(picture);
    let mut halvings = 0;
    while let Some(half) = halved_without_loss(&grey) {
        grey = half;
        halvings += 1;
    }
    let walls = threshold(grey, faint)?;
    if halvings == 0 {
        return Some(walls);
    }
    // Each pixel of the small mask becomes a square of the picture's.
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
    /// A picture of fewer pixels is quick to read as it is.
    const SMALL_PIXELS: usize = 1_000_000;
    if grey.len() <= SMALL_PIXELS {
        return None;
    }
    let half = grey.halved();
    let mut smooth = half.clone();
    smooth.blur();
    let Widths { wall, corridor } = Widths::of(&smooth)?;
    let is_still_clear = wall >= BROAD && corridor >= 2.0 * BROAD;
    is_still_clear.then_some(half)
}

/// Tells [`WALL`] from [`FLOOR`] in a picture with dark walls. `None` if nothing stands out.
fn threshold(mut grey: Plane, faint: Faint) -> Option<Plane> {
    let widths = Widths::of(&grey)?;
    // Blur takes out grain, and also turns the fineness of a line into faintness.
    if widths.wall.min(widths.corridor) >= BROAD || faint == Faint::Ruling {
        grey.blur();
    }
    let paper_reach = 2 * widths.wall as usize + 2;
    let strength = shortfall(&grey, paper(&grey, paper_reach));
    drop(grey);
    let levels = Levels::of(&strength)?;
    let faintest = levels.share(FADED).max(levels.grain).min(levels.share(EDGE));

    // Drop what is too faint for a wall anywhere, or beside the walls within a corridor of it.
    let least_share = match faint {
        Faint::Walls => SMUDGE,
        Faint::Ruling => BOLD,
    };
    let mut walls = levels.near(&strength, widths.corridor, least_share);
    walls.combine(&strength, |least, level| if level > least.max(faintest) { level } else { 0 });

    // Trim each wall to its own edge, so that blur does not widen it.
    walls.combine(&levels.near(&strength, widths.wall / 2.0, EDGE), |level, edge| match level {
        0 => FLOOR,
        _ if level > edge => WALL,
        _ => UNDECIDED,
    });
    keep_ridges(&mut walls, &strength, widths.wall);

    // A piece that is faint all over is a stain, and no faded part of a wall.
    let sure = levels.share(SURE).max(faintest);
    for piece in regions(&walls, Touch::SidesOrCorners, |value| value != FLOOR) {
        if piece.pixels().all(|at| strength.nearest(at) <= sure) {
            piece.paint(&mut walls, FLOOR);
        }
    }
    Some(walls)
}

/// Settles the [`UNDECIDED`] pixels. Where a faint wall meets a strong one it is below that one's
/// edge, but still a ridge.
fn keep_ridges(walls: &mut Plane, strength: &Plane, wall_width: f64) {
    for y in 0..walls.height() {
        let start = y * walls.width();
        let row = walls.row_mut(y);
        if !row.contains(&UNDECIDED) {
            continue;
        }
        for (x, pixel) in row.iter_mut().enumerate() {
            if *pixel == UNDECIDED {
                *pixel = if is_ridge(strength, start + x, wall_width) { WALL } else { FLOOR };
            }
        }
    }
}

/// Whether the strength falls well away on both sides of a pixel, in some direction.
fn is_ridge(strength: &Plane, index: usize, wall_width: f64) -> bool {
    /// Beside a ridge, the strength has fallen by one part in this many, which grain does not do.
    const FALL: u8 = 3;
    /// In pixels: the sides are at least this far off, so that there is a pixel half way to them.
    const LEAST_REACH: f64 = 2.0;
    let at = strength.position(index);
    let level = strength[index];
    let low = level - level / FALL;
    let reach = (wall_width / 2.0).ceil().max(LEAST_REACH);
    for direction in [(1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (-1.0, 1.0)] {
        let step = Point::from(direction).unit() * reach;
        let falls_away = strength.nearest(at + step) < low && strength.nearest(at - step) < low;
        // A stronger pixel on the way down would make this the flank of a ridge, not its crest.
        if falls_away
            && strength.nearest(at + step * 0.5).max(strength.nearest(at - step * 0.5)) <= level
        {
            return true;
        }
    }
    false
}

/// The levels of a plane, or of enough of a large one.
fn histogram(plane: &Plane) -> Histogram {
    /// In pixels: a sample of a larger plane has thousands of even its rarest tone.
    const LARGE: usize = 8_000_000;
    if plane.len() > LARGE { Histogram::of_sample(plane) } else { Histogram::of(&plane[..]) }
}

/// A first measure of the maze, in pixels.
struct Widths {
    wall: f64,
    corridor: f64,
}

impl Widths {
    /// `None` if the picture does not have both ink and paper.
    fn of(grey: &Plane) -> Option<Self> {
        /// The coarsest maze is this many walls across.
        const PARTS: usize = 8;
        let strength = shortfall(grey, grey.closed(reach(grey, PARTS)));
        let split = histogram(&strength).otsu();
        let wall = typical_width(&strength, |level| level > split)?;
        let corridor = typical_width(&strength, |level| level <= split)?;
        Some(Self { wall, corridor })
    }
}

/// How light the floor is at each pixel, or would be under walls that are within `reach` of it.
fn paper(grey: &Plane, reach: usize) -> Plane {
    /// The quantiles that stand for the two extremes, passing over stray pixels.
    const INKIEST: f64 = 0.005;
    const PALEST: f64 = 0.99;
    /// A tone within one part in this many of an extreme is that extreme.
    const NEAR_EXTREME: u8 = 6;
    /// A drawing is flat if all but this share of its paper is of the two extreme tones.
    const SHADED: f64 = 0.03;
    let paper = grey.closed(reach);
    let tones = histogram(&paper);
    let darkest = histogram(grey).quantile(INKIEST);
    let lightest = tones.quantile(PALEST);
    let slack = lightest.saturating_sub(darkest) / NEAR_EXTREME;
    let shaded = tones.share_above(darkest + slack) - tones.share_above(lightest - slack);
    // A dark area too wide for a wall is a shadow in a photograph, but solid in a flat drawing.
    if shaded < SHADED { paper.map(|value| value.max(lightest - slack)) } else { paper }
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
    /// `None` if the walls hardly stand out from the floor.
    fn of(strength: &Plane) -> Option<Self> {
        /// Quantiles of the floor, both clear of the blurred edges of the walls.
        const CLEAN: f64 = 0.3;
        const GRAINY: f64 = 0.6;
        /// The quantile of the walls that lies in their middles.
        const SOLID: f64 = 0.7;
        /// Grain reaches this many times the difference between the floor's two quantiles.
        const GRAIN_SPREAD: u8 = 4;
        let histogram = histogram(strength);
        // The floor is the weaker share of the pixels, and the walls are the rest.
        let open = 1.0 - histogram.share_above(histogram.otsu());
        let floor = histogram.quantile(CLEAN * open);
        let grainy = histogram.quantile(GRAINY * open);
        let wall = histogram.quantile(open + SOLID * (1.0 - open));
        if wall - floor < MIN_CONTRAST {
            return None;
        }
        let grain = floor.saturating_add((grainy - floor).saturating_mul(GRAIN_SPREAD));
        Some(Self { floor, grain, wall })
    }

    /// The level a share of the way from the floor to a typical wall.
    fn share(self, share: f32) -> u8 {
        self.floor + (share * f32::from(self.wall - self.floor)) as u8
    }

    /// The same share of the strongest wall within `reach` of each pixel, if that is weaker.
    fn near(self, strength: &Plane, reach: f64, share: f32) -> Plane {
        // In 256ths, the product fits narrow vector lanes.
        let share = (256.0 * share).round() as u16;
        strength.dilated(reach.ceil() as usize).map(|wall| {
            let contrast = u16::from(wall.min(self.wall).saturating_sub(self.floor));
            self.floor + (contrast * share / 256) as u8
        })
    }
}
