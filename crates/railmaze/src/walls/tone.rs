//! Dark walls on light, or light on dark.

use picture_kit::luma;

use super::width::reach;
use crate::picture::Picture;
use crate::raster::{Histogram, Plane};

/// Whether the walls are darker or lighter than the floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tone {
    Dark,
    Light,
}

impl Tone {
    /// The likelier tone, which is that of the thinner lines, and whether they are clearly thinner.
    pub(super) fn of_walls(picture: &Picture) -> (Self, bool) {
        const GLANCE_PIXELS: usize = 500_000;
        /// Dark walls are the custom, so light ones must be clearly the thinner.
        const CUSTOM: f64 = 1.25;
        /// Walls are seldom this many times as wide as the corridors.
        const WIDEST: f64 = 3.0;

        let mut grey = Plane::of(picture, luma);
        while grey.values.len() > GLANCE_PIXELS {
            grey = grey.halved();
        }
        // Closing fills in the dark lines, so what it adds measures their area. It is done for fine
        // mazes and for coarse ones.
        let filling = |plane: &Plane| {
            let mean = |plane: &Plane| Histogram::of(&plane.values).mean();
            let closed = [32, 6].map(|parts| mean(&plane.closed(reach(plane, parts))));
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

    /// The picture with dark walls. Leaning to the channel furthest from the floor keeps yellow
    /// walls on white, and blue ones on black.
    pub(super) fn darken(self, picture: &Picture) -> Plane {
        match self {
            Self::Dark => Plane::of(picture, |c @ [r, g, b]| luma(c).midpoint(r.min(g).min(b))),
            Self::Light => Plane::of(picture, |c @ [r, g, b]| !luma(c).midpoint(r.max(g).max(b))),
        }
    }
}
