//! JPEG files, whole or lacking only their end marker.

use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer, ImageFormat};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::ending::{END_OF_IMAGE, Ending, ending};
use super::{damaged, finish};
use crate::error::LoadError;
use crate::picture::{Picture, check_size};

/// The decoder's input, as a type that no other crate knows. With a plain slice or vector it would
/// share `image`'s compiled copy of the inner loops, which this workspace leaves unoptimised.
struct JpegBytes<'a>(&'a [u8]);

impl AsRef<[u8]> for JpegBytes<'_> {
    fn as_ref(&self) -> &[u8] {
        self.0
    }
}

/// The decoder pads a short file with grey, so it is not asked whether a file is whole.
pub(super) fn decode(bytes: &[u8]) -> Result<Picture, LoadError> {
    match ending(bytes) {
        Ending::Marker => pixels(bytes),
        Ending::InHeader => Err(LoadError::Truncated),
        // If it makes no difference what follows the data, then none of the picture is missing.
        Ending::InPixels => match (padded_with(bytes, 0), padded_with(bytes, 0b1010_1010)) {
            (Ok(one), Ok(other)) if one == other => Ok(one),
            (Err(error @ LoadError::TooManyPixels { .. }), _) => Err(error),
            _ => Err(LoadError::Truncated),
        },
    }
}

/// The picture in a file that is finished off with some filler and an end marker.
fn padded_with(bytes: &[u8], filler: u8) -> Result<Picture, LoadError> {
    /// Enough bytes to change the blocks that they are decoded as.
    const FILLER_BYTES: usize = 256;
    pixels(&[bytes, &[filler; FILLER_BYTES], &[0xFF, END_OF_IMAGE]].concat())
}

fn pixels(bytes: &[u8]) -> Result<Picture, LoadError> {
    let explain = |cause| damaged(ImageFormat::Jpeg, cause);
    // The size is held to our own limit, which has the better message.
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(JpegBytes(bytes)), options);
    decoder.decode_headers().map_err(explain)?;
    let info = decoder.info().ok_or(LoadError::Empty)?;
    let (width, height) = (info.width.into(), info.height.into());
    check_size(width, height)?;
    let orientation = decoder.exif().and_then(|exif| Orientation::from_exif_chunk(exif));

    let is_grey = decoder.input_colorspace() == Some(ColorSpace::Luma);
    let colours = if is_grey { ColorSpace::Luma } else { ColorSpace::RGB };
    decoder.set_options(options.jpeg_set_out_colorspace(colours));
    let samples = decoder.decode().map_err(explain)?;
    let image = if is_grey {
        ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLuma8)
    } else {
        ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgb8)
    };
    finish(image.ok_or(LoadError::Truncated)?, orientation)
}
