//! Files of pixels, decoded within the limits.

mod ending;
mod frames;
#[cfg(feature = "codecs")]
mod jpeg;
#[cfg(feature = "codecs")]
mod tiff;

use std::io::{self, Cursor, Read};

use image::error::DecodingError;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use crate::error::LoadError;
use crate::format::raster_format;
use crate::pages::Pages;
use crate::picture::{Picture, check_size};
use crate::pixels::{opaque, upright};

/// Room for an uncompressed picture of the largest size, with sixteen bits and transparency.
const MAX_BYTES: u64 = 8 * Picture::MAX_PIXELS + 40_000_000;
/// Room for a JPEG of the largest size, at about two bytes a pixel.
const MAX_JPEG_BYTES: u64 = 250_000_000;
/// Nearly every file gives its size within this many bytes.
const HEADER_BYTES: u64 = 65_536;

/// The pages of a file of pixels. Only a TIFF can have more than one.
pub(crate) fn pages(source: &mut dyn Read) -> Result<Pages, LoadError> {
    // The first bytes are enough to refuse a huge picture, or an endless stream of something else.
    let mut head = Vec::new();
    source.take(HEADER_BYTES).read_to_end(&mut head)?;
    let format = raster_format(&head)?;
    if let Ok((width, height)) = dimensions(&head) {
        check_size(width, height)?;
    }
    let limit = if format == ImageFormat::Jpeg { MAX_JPEG_BYTES } else { MAX_BYTES };
    let bytes = read_up_to(limit, head.chain(source))?;
    match format {
        #[cfg(feature = "codecs")]
        ImageFormat::Jpeg => jpeg::decode(&bytes).map(Pages::from),
        #[cfg(feature = "codecs")]
        ImageFormat::Tiff => tiff::pages(bytes),
        #[cfg(not(feature = "codecs"))]
        ImageFormat::Jpeg if ending::ending(&bytes) != ending::Ending::Marker => {
            Err(LoadError::Truncated)
        }
        _ => {
            let first_frame = decode(&bytes, format)?;
            Ok(Pages::from(first_frame).animated(frames::are_several(&bytes, format)))
        }
    }
}

/// All of a stream, unless it is longer than `limit`.
pub(crate) fn read_up_to(limit: u64, source: impl Read) -> Result<Vec<u8>, LoadError> {
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(LoadError::TooManyBytes { limit }) } else { Ok(bytes) }
}

/// The width and height that a file's header gives.
pub(crate) fn dimensions(bytes: &[u8]) -> Result<(u32, u32), ImageError> {
    ImageReader::new(Cursor::new(bytes)).with_guessed_format()?.into_dimensions()
}

/// Decodes with `image`'s own decoder for the format.
fn decode(bytes: &[u8], format: ImageFormat) -> Result<Picture, LoadError> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(2 * MAX_BYTES);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    let orientation = decoder.orientation().ok();
    finish(DynamicImage::from_decoder(decoder).map_err(explain)?, orientation)
}

/// Makes decoded pixels opaque and upright.
fn finish(image: DynamicImage, orientation: Option<Orientation>) -> Result<Picture, LoadError> {
    Picture::from_image(upright(opaque(image), orientation.unwrap_or(Orientation::NoTransforms)))
}

/// One of `image`'s errors as one of ours.
fn explain(error: ImageError) -> LoadError {
    match error {
        ImageError::IoError(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => {
            LoadError::Truncated
        }
        ImageError::IoError(cause) => LoadError::Io(cause),
        other => LoadError::Damaged(other),
    }
}

#[cfg_attr(not(feature = "codecs"), expect(dead_code))]
fn damaged(
    format: ImageFormat,
    cause: impl Into<Box<dyn std::error::Error + Send + Sync>>,
) -> LoadError {
    LoadError::Damaged(ImageError::Decoding(DecodingError::new(format.into(), cause)))
}
