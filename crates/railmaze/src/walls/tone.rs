//! Dark walls on light, or light on dark.

use picture_kit::luma;
use picture_kit::raster::{Histogram, Plane};

use crate::picture::Picture;

/// Whether the walls are darker or lighter than the floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// Dark walls on a light floor.
    Dark,
    /// Light walls on a dark floor.
    Light,
}

impl Tone {
    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Dark => Self::Light,
            Self::Light => Self::Dark,
        }
    }

    /// How like the floor a colour is. Leaning to the channel furthest from the floor keeps yellow
    /// walls on white, and blue ones on black.
    #[inline]
    pub(super) fn lightness(self, colour @ [red, green, blue]: [u8; 3]) -> u8 {
        match self {
            Self::Dark => luma(colour).midpoint(red.min(green).min(blue)),
            Self::Light => !luma(colour).midpoint(red.max(green).max(blue)),
        }
    }

    /// The picture with dark walls.
    pub(super) fn darken(self, picture: &Picture) -> Plane {
        // Each arm has a loop of its own, with no choice left in it.
        match self {
            Self::Dark => Plane::of(picture.page(), |colour| Self::Dark.lightness(colour)),
            Self::Light => Plane::of(picture.page(), |colour| Self::Light.lightness(colour)),
        }
    }
}

/// The likelier tone of the walls, which is that of the thinner lines.
pub(super) struct ToneGuess {
    pub(super) tone: Tone,
    /// Whether those lines are so much the thinner that they can hardly be the corridors.
    pub(super) is_clear: bool,
}

impl ToneGuess {
    pub(super) fn of(picture: &Picture) -> Self {
        /// In pixels: the tone is as plain on a copy of this size.
        const GLANCE_PIXELS: usize = 500_000;
        /// Dark walls are the custom, so light ones must be this many times the thinner.
        const CUSTOM: f64 = 1.25;
        /// Walls are seldom this many times as wide as the corridors.
        const WIDEST: f64 = 3.0;

        let mut grey = sampled(picture);
        while grey.len() > GLANCE_PIXELS {
            grey = grey.halved();
        }
        let dark = ink_in_dark_lines(&grey);
        let light = ink_in_dark_lines(&grey.map(|value| u8::MAX - value));
        if dark <= CUSTOM * light {
            Self { tone: Tone::Dark, is_clear: light >= WIDEST * dark }
        } else {
            Self { tone: Tone::Light, is_clear: dark >= WIDEST * light }
        }
    }
}

/// How much the dark lines lower the mean level. Closing fills them in, so it adds just that much.
fn ink_in_dark_lines(grey: &Plane) -> f64 {
    /// The widest line of a fine maze is one of this many parts of the picture.
    const FINE_PARTS: usize = 32;
    /// The same for a coarse maze.
    const COARSE_PARTS: usize = 6;
    let fine = mean_level(&grey.closed(reach(grey, FINE_PARTS)));
    let coarse = mean_level(&grey.closed(reach(grey, COARSE_PARTS)));
    fine.midpoint(coarse) - mean_level(grey)
}

fn mean_level(plane: &Plane) -> f64 {
    Histogram::of(&plane[..]).mean()
}

/// The picture in grey, or some of its rows and columns if it is very large.
fn sampled(picture: &Picture) -> Plane {
    /// In pixels: sampling a larger picture still leaves several samples to a pixel of the glance.
    const LARGE: usize = 32_000_000;
    /// An odd step keeps no time with a maze of one pixel to a cell.
    const STEP: usize = 3;
    if picture.pixels().len() <= LARGE {
        return Plane::of(picture.page(), luma);
    }
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let mut grey = Plane::new(width.div_ceil(STEP), height.div_ceil(STEP));
    for (y, row) in picture.pixels().chunks_exact(width).step_by(STEP).enumerate() {
        for (out, &colour) in grey.row_mut(y).iter_mut().zip(row.iter().step_by(STEP)) {
            *out = luma(colour);
        }
    }
    grey
}

/// A guess at how wide a line can be: one of `parts` parts of the longer side.
pub(super) fn reach(plane: &Plane, parts: usize) -> usize {
    /// In pixels: enough for the lines of the smallest mazes.
    const LEAST: usize = 4;
    let longer_side = plane.width().max(plane.height());
    (longer_side / parts).max(LEAST)
}
