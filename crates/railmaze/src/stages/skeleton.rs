//! Thinning the track to its middle line.

use image::GrayImage;
use picture_kit::raster::{Plane, thin};

use super::ink::Frame;
use super::mask::{INK, Mask};

/// The track thinned to lines one pixel wide.
#[derive(Clone, Debug)]
pub struct Skeleton {
    /// One on the lines, and zero elsewhere and all along the border.
    pub(super) pixels: Plane,
    pub(super) frame: Frame,
}

impl Skeleton {
    /// Thins the track.
    pub fn new(mask: &Mask) -> Self {
        Self { pixels: thin(&mask.levels, |level| level >= INK), frame: mask.frame }
    }

    /// The lines as white on black.
    pub fn to_image(&self) -> GrayImage {
        self.pixels.map(|pixel| pixel * u8::MAX).into_image()
    }
}
