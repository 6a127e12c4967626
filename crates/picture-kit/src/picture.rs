//! An upright, opaque picture in colour.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use image::{DynamicImage, RgbImage};

use crate::error::LoadError;
use crate::pages::Pages;
use crate::pixels::opaque;

/// One page: upright, opaque and in colour.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    rgb: RgbImage,
}

impl Picture {
    /// The largest picture accepted. A larger one is refused from its header.
    pub const MAX_PIXELS: u64 = 120_000_000;

    /// Reads the first page of a file in any of the formats of [`Pages`].
    ///
    /// # Errors
    /// If the file is in another format, damaged, or past a limit.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        Self::read(File::open(path)?)
    }

    /// Reads what [`open`](Self::open) does from a stream or a slice of bytes.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn read(source: impl Read) -> Result<Self, LoadError> {
        Pages::read(source)?.next().unwrap_or(Err(LoadError::Empty))
    }

    /// Takes pixels that are already decoded and upright.
    ///
    /// Transparent parts become white, or black if what is drawn on them is light.
    ///
    /// # Errors
    /// If there are no pixels, or too many.
    pub fn from_image(image: impl Into<DynamicImage>) -> Result<Self, LoadError> {
        let image = image.into();
        check_size(image.width(), image.height())?;
        Ok(Self { rgb: opaque(image) })
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.rgb.width()
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.rgb.height()
    }

    /// The pixels.
    pub fn as_image(&self) -> &RgbImage {
        &self.rgb
    }

    /// Red, green and blue of every pixel, row by row.
    pub fn pixels(&self) -> &[[u8; 3]] {
        self.rgb.as_raw().as_chunks().0
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({} by {})", self.width(), self.height())
    }
}

/// Refuses a size with no pixels, or with more than [`Picture::MAX_PIXELS`].
pub(crate) fn check_size(width: u32, height: u32) -> Result<(), LoadError> {
    match u64::from(width) * u64::from(height) {
        0 => Err(LoadError::Empty),
        1..=Picture::MAX_PIXELS => Ok(()),
        _ => Err(LoadError::TooManyPixels { width, height, limit: Picture::MAX_PIXELS }),
    }
}
