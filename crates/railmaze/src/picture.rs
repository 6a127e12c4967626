//! The first stage: a file becomes an upright, opaque picture.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use image::{DynamicImage, RgbImage};
use picture_kit::{LoadError, Pages, Point};

use crate::error::Error;

/// A picture of a maze: upright, opaque and in colour.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    page: picture_kit::Picture,
    is_first_of_several: bool,
}

impl Picture {
    /// The largest picture accepted. A larger one is refused from its header.
    pub const MAX_PIXELS: u64 = picture_kit::Picture::MAX_PIXELS;

    /// Reads a PNG, JPEG, GIF, BMP, TIFF, WebP or PNM file, known by its content, and turns it as
    /// its EXIF data asks. With their features, it reads a PDF or an SVG too.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let picture = File::open(path).map_err(LoadError::from).and_then(Self::read);
        picture.map_err(|cause| Error::File { path: path.to_owned(), cause })
    }

    /// Reads what [`open`](Self::open) does from a stream or a slice of bytes.
    pub fn read(source: impl Read) -> Result<Self, LoadError> {
        let mut pages = Pages::read(source)?;
        let page = pages.next().unwrap_or(Err(LoadError::Empty))?;
        Ok(Self { page, is_first_of_several: pages.total() > 1 || pages.is_animated() })
    }

    /// Takes pixels that are already decoded and upright.
    ///
    /// Transparent parts become white, or black if what is drawn on them is light.
    pub fn from_image(image: impl Into<DynamicImage>) -> Result<Self, LoadError> {
        picture_kit::Picture::from_image(image).map(Self::from)
    }

    /// Whether its file has further pages or frames. Any of a [`Pages`] converts into a picture.
    pub fn is_first_of_several(&self) -> bool {
        self.is_first_of_several
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.page.width()
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.page.height()
    }

    /// The pixels.
    pub fn as_image(&self) -> &RgbImage {
        self.page.as_image()
    }

    pub(crate) fn page(&self) -> &picture_kit::Picture {
        &self.page
    }

    /// Red, green and blue of every pixel, row by row.
    pub(crate) fn pixels(&self) -> &[[u8; 3]] {
        self.page.pixels()
    }
}

impl From<picture_kit::Picture> for Picture {
    fn from(page: picture_kit::Picture) -> Self {
        Self { page, is_first_of_several: false }
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.page.fmt(f)
    }
}

/// Refuses a point that is not in a picture of this size.
pub(crate) fn check_inside(point: Point, width: u32, height: u32) -> Result<(), Error> {
    // Whole numbers are the centres of pixels, so the picture reaches half a pixel beyond them.
    let within = |value: f64, side: u32| (-0.5..=f64::from(side) - 0.5).contains(&value);
    if within(point.x, width) && within(point.y, height) {
        Ok(())
    } else {
        Err(Error::Outside { point, width, height })
    }
}
