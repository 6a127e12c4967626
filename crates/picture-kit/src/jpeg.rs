//! JPEG files: whether one is whole, and decoding it.

#[cfg(feature = "codecs")]
pub(crate) use decoder::decode;

/// Whether the markers lead to the end of the image. The decoder pads a short file with grey.
pub(crate) fn is_whole(bytes: &[u8]) -> bool {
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

/// `image` wraps the same decoder, but shares its own compiled copy of the inner loops. That copy
/// is unoptimised in a project that keeps `image` quick to build, as this workspace does.
#[cfg(feature = "codecs")]
mod decoder {
    use image::error::DecodingError;
    use image::metadata::Orientation;
    use image::{DynamicImage, ImageBuffer, ImageError, ImageFormat};
    use zune_jpeg::JpegDecoder;
    use zune_jpeg::errors::DecodeErrors;
    use zune_jpeg::zune_core::bytestream::ZCursor;
    use zune_jpeg::zune_core::colorspace::ColorSpace;
    use zune_jpeg::zune_core::options::DecoderOptions;

    use crate::error::LoadError;
    use crate::picture::{Picture, check_size};
    use crate::pixels::{opaque, upright};

    pub(crate) fn decode(bytes: Vec<u8>) -> Result<Picture, LoadError> {
        // The size is held to our own limit, which has the better message.
        let options = DecoderOptions::default()
            .set_strict_mode(false)
            .set_max_width(usize::MAX)
            .set_max_height(usize::MAX);
        let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
        decoder.decode_headers().map_err(damaged)?;
        let info = decoder.info().ok_or(LoadError::Empty)?;
        let (width, height) = (info.width.into(), info.height.into());
        check_size(width, height)?;
        let orientation = decoder.exif().and_then(|exif| Orientation::from_exif_chunk(exif));

        let is_grey = decoder.input_colorspace() == Some(ColorSpace::Luma);
        let colours = if is_grey { ColorSpace::Luma } else { ColorSpace::RGB };
        decoder.set_options(options.jpeg_set_out_colorspace(colours));
        let samples = decoder.decode().map_err(damaged)?;
        let image = match is_grey {
            true => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLuma8),
            false => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgb8),
        };
        let image = opaque(image.ok_or(LoadError::Truncated)?);
        Picture::from_image(upright(image, orientation.unwrap_or(Orientation::NoTransforms)))
    }

    fn damaged(cause: DecodeErrors) -> LoadError {
        LoadError::Damaged(ImageError::Decoding(DecodingError::new(
            ImageFormat::Jpeg.into(),
            cause,
        )))
    }
}
