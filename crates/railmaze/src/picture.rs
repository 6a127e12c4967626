//! The first stage: a file becomes an upright, opaque picture.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use image::metadata::Orientation;
use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, RgbImage, RgbaImage,
};

use crate::error::{Error, LoadError};
use crate::point::Point;

/// Room for an uncompressed picture of the largest size, with sixteen bits and transparency.
const MAX_BYTES: u64 = 8 * Picture::MAX_PIXELS + 40_000_000;

/// The same for a JPEG, which has to be held in memory before its header is read.
const MAX_JPEG_BYTES: u64 = 250_000_000;

/// A picture of a maze: upright, opaque and in colour.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    rgb: RgbImage,
}

impl Picture {
    /// The largest picture accepted. A larger one is refused from its header.
    pub const MAX_PIXELS: u64 = 120_000_000;

    /// Reads a PNG, JPEG, GIF, BMP, TIFF, WebP or PNM file, known by its content, and turns it as
    /// its EXIF data asks.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let load = || {
            let file = File::open(path)?;
            if file.metadata()?.is_file() {
                Self::load(BufReader::new(file))
            } else {
                Self::read(file)
            }
        };
        load().map_err(|cause| Error::File { path: path.to_owned(), cause })
    }

    /// Reads what [`open`](Self::open) does from a stream or a slice of bytes.
    pub fn read(mut source: impl Read) -> Result<Self, LoadError> {
        // The first bytes are enough to refuse an endless stream of something else.
        let mut bytes = Vec::new();
        source.by_ref().take(64).read_to_end(&mut bytes)?;
        image::guess_format(&bytes).map_err(|_| LoadError::NotAPicture)?;
        source.take(MAX_BYTES).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(LoadError::TooManyBytes { limit: MAX_BYTES });
        }
        Self::load(Cursor::new(bytes))
    }

    /// Takes pixels that are already decoded and upright.
    ///
    /// Transparent parts become white, or black if what is drawn on them is light.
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
    pub(crate) fn pixels(&self) -> &[[u8; 3]] {
        self.rgb.as_raw().as_chunks().0
    }

    fn load(mut source: impl BufRead + Seek) -> Result<Self, LoadError> {
        let format = image::guess_format(source.fill_buf()?).map_err(|_| LoadError::NotAPicture)?;
        if !format.reading_enabled() {
            return Err(LoadError::NotAPicture);
        }
        if format != ImageFormat::Jpeg {
            return Self::decode(source, format);
        }
        if source.seek(io::SeekFrom::End(0))? > MAX_JPEG_BYTES {
            return Err(LoadError::TooManyBytes { limit: MAX_JPEG_BYTES });
        }
        source.rewind()?;
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes)?;
        if !jpeg_is_whole(&bytes) {
            return Err(LoadError::Truncated);
        }
        Self::decode(Cursor::new(bytes), format)
    }

    fn decode(source: impl BufRead + Seek, format: ImageFormat) -> Result<Self, LoadError> {
        let mut reader = ImageReader::with_format(source, format);
        let mut limits = image::Limits::default();
        limits.max_alloc = Some(2 * MAX_BYTES);
        reader.limits(limits);
        let mut decoder = reader.into_decoder().map_err(explain)?;
        let (width, height) = decoder.dimensions();
        check_size(width, height)?;
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let mut image = DynamicImage::from_decoder(decoder).map_err(explain)?;
        image.apply_orientation(orientation);
        Self::from_image(image)
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({} by {})", self.width(), self.height())
    }
}

/// Refuses a point that is not in a picture of this size.
pub(crate) fn check_inside(point: Point, width: u32, height: u32) -> Result<(), Error> {
    let within = |value: f64, side: u32| (-0.5..=f64::from(side) - 0.5).contains(&value);
    if within(point.x, width) && within(point.y, height) {
        Ok(())
    } else {
        Err(Error::Outside { point, width, height })
    }
}

/// How light a colour looks, from 0 to 255.
pub(crate) fn luma([red, green, blue]: [u8; 3]) -> u8 {
    ((77 * u16::from(red) + 150 * u16::from(green) + 29 * u16::from(blue)) >> 8) as u8
}

fn check_size(width: u32, height: u32) -> Result<(), LoadError> {
    match u64::from(width) * u64::from(height) {
        0 => Err(LoadError::Empty),
        1..=Picture::MAX_PIXELS => Ok(()),
        _ => Err(LoadError::TooManyPixels { width, height, limit: Picture::MAX_PIXELS }),
    }
}

fn explain(error: ImageError) -> LoadError {
    match error {
        ImageError::IoError(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => {
            LoadError::Truncated
        }
        ImageError::IoError(cause) => LoadError::Io(cause),
        other => LoadError::Damaged(other),
    }
}

/// Whether the markers lead to the end of the image. The decoder pads a short file with grey.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    const END_OF_IMAGE: u8 = 0xD9;
    let mut rest = bytes;
    loop {
        rest = match *rest {
            [] | [_] => return false,
            [0xFF, END_OF_IMAGE, ..] => return true,
            // A segment is stepped over whole, since it may hold a thumbnail with an end of its
            // own.
            [0xFF, 0xC0..=0xCF | 0xDA..=0xFE, high, low, ..] => {
                rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default()
            }
            _ => &rest[1..],
        };
    }
}

/// Lays the picture on white, or on black if it is light strokes on nothing.
fn flatten(image: &RgbaImage) -> RgbImage {
    let pixels: &[[u8; 4]] = image.as_raw().as_chunks().0;
    let (mut cover, mut light) = (0, 0);
    for &[red, green, blue, alpha] in pixels {
        cover += u64::from(alpha);
        light += u64::from(alpha) * u64::from(luma([red, green, blue]));
    }
    let mostly_clear = cover < 128 * pixels.len() as u64;
    let ground = if mostly_clear && light > 170 * cover { 0 } else { 255 };
    let blend = |&[red, green, blue, alpha]: &[u8; 4]| {
        let alpha = u16::from(alpha);
        [red, green, blue]
            .map(|value| ((u16::from(value) * alpha + ground * (255 - alpha)) / 255) as u8)
    };
    from_colours(image.dimensions(), pixels.iter().map(blend))
}

/// An image from its colours, row by row.
pub(crate) fn from_colours(
    (width, height): (u32, u32),
    colours: impl Iterator<Item = [u8; 3]>,
) -> RgbImage {
    let mut image = RgbImage::new(width, height);
    image.as_chunks_mut().0.iter_mut().zip(colours).for_each(|(out, colour)| *out = colour);
    image
}
