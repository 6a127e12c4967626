//! A picture under the shapes, and packing it into another file.

use base64::Engine;
use image::codecs::jpeg::JpegEncoder;
use image::{ExtendedColorType, RgbImage};

use crate::canvas::{Backdrop, Canvas};
use crate::error::EncodeError;
use crate::png;

/// A picture that takes more bytes than this without loss is a photograph, and goes in as a JPEG.
const MOST_LOSSLESS_BYTES: usize = 1_000_000;
/// Thin lines stay clean at this.
const JPEG_QUALITY: u8 = 85;

impl<'a> Canvas<'a> {
    /// A canvas that shows a picture, with a unit for each pixel.
    ///
    /// # Errors
    /// If the picture has no pixels.
    pub fn over(picture: &'a RgbImage) -> Result<Self, EncodeError> {
        let (width, height) = picture.dimensions();
        if width == 0 || height == 0 {
            return Err(EncodeError::new("the picture is empty"));
        }
        // An image may lie in a longer buffer than it needs.
        let pixels = &picture.as_raw().as_chunks().0[..width as usize * height as usize];
        let backdrop = Some(Backdrop { width, height, pixels });
        Ok(Self { backdrop, ..Self::new(width as f32, height as f32) })
    }
}

impl Backdrop<'_> {
    /// The picture as a JPEG, if that many bytes without loss are too many and the format can hold
    /// it.
    pub(crate) fn jpeg_instead_of(&self, lossless_bytes: usize) -> Option<Vec<u8>> {
        if lossless_bytes <= MOST_LOSSLESS_BYTES {
            return None;
        }
        let mut jpeg = Vec::new();
        JpegEncoder::new_with_quality(&mut jpeg, JPEG_QUALITY)
            .encode(self.pixels.as_flattened(), self.width, self.height, ExtendedColorType::Rgb8)
            .ok()?;
        (jpeg.len() < lossless_bytes).then_some(jpeg)
    }

    pub(crate) fn data_url(&self) -> String {
        // The encoder writes to memory, and refuses only a size that `over` has refused already.
        let png =
            png::encode(self.width, self.height, self.pixels.as_flattened()).unwrap_or_default();
        let (format, bytes) = match self.jpeg_instead_of(png.len()) {
            Some(jpeg) => ("jpeg", jpeg),
            None => ("png", png),
        };
        let data = base64::engine::general_purpose::STANDARD.encode(bytes);
        format!("data:image/{format};base64,{data}")
    }
}
