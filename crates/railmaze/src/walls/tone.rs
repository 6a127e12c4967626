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
    /// The likelier tone, which is that of the thinner lines, and whether they are clearly thinner.
    pub(super) fn of_walls(picture: &Picture) -> (Self, bool) {
        /// The widest line is one of this many parts of the picture, in a fine maze and a coarse
        /// one.
        const PARTS: [usize; 2] = [32, 6];
        /// The tone is as plain on a copy of this size.
        const GLANCE_PIXELS: usize = 500_000;
        /// Dark walls are the custom, so light ones must be clearly the thinner.
        const CUSTOM: f64 = 1.25;
        /// Walls are seldom this many times as wide as the corridors.
        const WIDEST: f64 = 3.0;

        let mut grey = sampled(picture);
        while grey.len() > GLANCE_PIXELS {
            grey = grey.halved();
        }
        // Closing fills in the dark lines, so what it adds measures their area. It is done for fine
        // mazes and for coarse ones.
        let filling = |plane: &Plane| {
            let mean = |plane: &Plane| Histogram::of(&plane[..]).mean();
            let closed = PARTS.map(|parts| mean(&plane.closed(reach(plane, parts))));
            closed[0].midpoint(closed[1]) - mean(plane)
        };
        let (dark, light) = (filling(&grey), filling(&grey.map(|value| !value)));
        if dark <= CUSTOM * light {
            (Self::Dark, light >= WIDEST * dark)
        } else {
            (Self::Light, dark >= WIDEST * light)
        }
    }

    pub(super) fn opposite(self) -> Self {
        if self == Self::Dark { Self::Light } else { Self::Dark }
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

/// The picture in grey, or some of its rows and columns if it is very large.
fn sampled(picture: &Picture) -> Plane {
    /// In pixels: that still leaves several samples to each pixel of the glance.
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

/// A guess at how wide a line can be: one of `parts` parts of the longer side, but enough
/// pixels for the smallest mazes.
pub(super) fn reach(plane: &Plane, parts: usize) -> usize {
    (plane.width().max(plane.height()) / parts).max(4)
}
