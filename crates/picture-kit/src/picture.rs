//! An upright, opaque picture in colour.

use std::fmt;
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use image::{DynamicImage, RgbImage, RgbaImage};

use crate::decode;
use crate::error::LoadError;

/// One page: upright, opaque and in colour.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    rgb: RgbImage,
}

impl Picture {
    /// The largest picture accepted. A larger one is refused from its header.
    pub const MAX_PIXELS: u64 = 120_000_000;

    /// Reads a PNG, JPEG, GIF, BMP, TIFF, WebP or PNM file, known by its content, and turns it as
    /// its EXIF data asks. [`Pages`](crate::Pages) reads PDF and SVG too.
    ///
    /// # Errors
    /// If the file is in another format, damaged, or past a limit.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        let file = File::open(path)?;
        if file.metadata()?.is_file() {
            decode::seekable(BufReader::new(file))
        } else {
            decode::stream(file)
        }
    }

    /// Reads what [`open`](Self::open) does from a stream or a slice of bytes.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn read(source: impl Read) -> Result<Self, LoadError> {
        decode::stream(source)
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
        let rgb = match image {
            // The general conversion goes through floating point, and takes longer than decoding.
            DynamicImage::ImageLuma8(grey) => {
                from_colours(grey.dimensions(), grey.iter().map(|&value| [value; 3]))
            }
            image if image.has_alpha() => flatten(&image.into_rgba8()),
            image => image.into_rgb8(),
        };
        Ok(Self { rgb })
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

/// How light a colour looks, from 0 to 255.
#[inline]
pub fn luma([red, green, blue]: [u8; 3]) -> u8 {
    ((77 * u16::from(red) + 150 * u16::from(green) + 29 * u16::from(blue)) >> 8) as u8
}

pub(crate) fn check_size(width: u32, height: u32) -> Result<(), LoadError> {
    match u64::from(width) * u64::from(height) {
        0 => Err(LoadError::Empty),
        1..=Picture::MAX_PIXELS => Ok(()),
        _ => Err(LoadError::TooManyPixels { width, height, limit: Picture::MAX_PIXELS }),
    }
}

/// Lays the picture on white, or on black if it is light strokes on nothing.
fn flatten(image: &RgbaImage) -> RgbImage {
    const HALF_OPAQUE: u64 = 128;
    /// Strokes with more than this mean luma, out of 255, would be lost on white.
    const LIGHT_STROKES: u64 = 170;
    let pixels: &[[u8; 4]] = image.as_raw().as_chunks().0;
    // Most screenshots have a channel for transparency, and nothing in it.
    if pixels.iter().fold(u8::MAX, |least, pixel| least & pixel[3]) == u8::MAX {
        return from_colours(
            image.dimensions(),
            pixels.iter().map(|&[red, green, blue, _]| [red, green, blue]),
        );
    }
    let (mut cover, mut light) = (0, 0);
    for &[red, green, blue, alpha] in pixels {
        cover += u64::from(alpha);
        light += u64::from(alpha) * u64::from(luma([red, green, blue]));
    }
    let mostly_clear = cover < HALF_OPAQUE * pixels.len() as u64;
    let ground = if mostly_clear && light > LIGHT_STROKES * cover { 0 } else { 255 };
    let blend = |&[red, green, blue, alpha]: &[u8; 4]| {
        let alpha = u16::from(alpha);
        [red, green, blue]
            .map(|value| ((u16::from(value) * alpha + ground * (255 - alpha)) / 255) as u8)
    };
    from_colours(image.dimensions(), pixels.iter().map(blend))
}

/// An image from its colours, row by row.
pub fn from_colours(
    (width, height): (u32, u32),
    colours: impl Iterator<Item = [u8; 3]>,
) -> RgbImage {
    let mut image = RgbImage::new(width, height);
    image.as_chunks_mut().0.iter_mut().zip(colours).for_each(|(out, colour)| *out = colour);
    image
}
