//! Files of pixels, decoded within the limits.

use std::io::{self, BufRead, Cursor, Read, Seek};

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use crate::error::LoadError;
use crate::format::raster_format;
use crate::jpeg;
use crate::picture::{Picture, check_size};
use crate::pixels::{opaque, upright};

/// Room for an uncompressed picture of the largest size, with sixteen bits and transparency.
const MAX_BYTES: u64 = 8 * Picture::MAX_PIXELS + 40_000_000;

/// The same for a JPEG, which has to be held in memory before its header is read.
const MAX_JPEG_BYTES: u64 = 250_000_000;

/// Every format shows itself within this many bytes.
const SIGNATURE_BYTES: u64 = 64;

/// The decoders are generic and large. Behind this trait they are compiled once, and in this crate.
pub(crate) trait Seekable: BufRead + Seek {}

impl<T: BufRead + Seek> Seekable for T {}

pub(crate) fn stream(source: &mut dyn Read) -> Result<Picture, LoadError> {
    // The first bytes are enough to refuse an endless stream of something else.
    let mut head = Vec::new();
    source.take(SIGNATURE_BYTES).read_to_end(&mut head)?;
    let limit = if raster_format(&head)? == ImageFormat::Jpeg { MAX_JPEG_BYTES } else { MAX_BYTES };
    seekable(&mut Cursor::new(read_up_to(limit, head.chain(source))?))
}

pub(crate) fn seekable(source: &mut dyn Seekable) -> Result<Picture, LoadError> {
    let format = raster_format(source.fill_buf()?)?;
    if format != ImageFormat::Jpeg {
        return decode(source, format);
    }
    if source.seek(io::SeekFrom::End(0))? > MAX_JPEG_BYTES {
        return Err(LoadError::TooManyBytes { limit: MAX_JPEG_BYTES });
    }
    source.rewind()?;
    let bytes = read_up_to(MAX_JPEG_BYTES, source)?;
    if !jpeg::is_whole(&bytes) {
        return Err(LoadError::Truncated);
    }
    cfg_select! {
        feature = "codecs" => jpeg::decode(bytes),
        _ => decode(&mut Cursor::new(bytes), format),
    }
}

/// All of a stream, unless it is longer than `limit`.
pub(crate) fn read_up_to(limit: u64, source: impl Read) -> Result<Vec<u8>, LoadError> {
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(LoadError::TooManyBytes { limit }) } else { Ok(bytes) }
}

/// The width and height of a picture that another file holds, if it is a file of pixels.
#[cfg(feature = "svg")]
pub(crate) fn dimensions(source: &mut dyn Seekable) -> Result<(u32, u32), ImageError> {
    ImageReader::new(source).with_guessed_format()?.into_dimensions()
}

fn decode(source: &mut dyn Seekable, format: ImageFormat) -> Result<Picture, LoadError> {
    let mut reader = ImageReader::with_format(source, format);
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(2 * MAX_BYTES);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let image = DynamicImage::from_decoder(decoder).map_err(explain)?;
    Picture::from_image(upright(opaque(image), orientation))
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
