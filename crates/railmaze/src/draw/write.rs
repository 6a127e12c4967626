//! A drawing as a file, which `draw-kit` writes.

use draw_kit::{Canvas, EncodeError};
use image::error::{EncodingError, ImageError, ImageFormatHint};

use super::Drawing;
use crate::error::Error;

impl Drawing<'_> {
    /// The drawing as a PNG file of the picture's size, or a multiple of it for a maze whose
    /// corridors are only a few pixels wide.
    ///
    /// # Errors
    ///
    /// [`Error::Encode`], if the picture is too long a strip for the rasteriser or the format.
    pub fn to_png(&self) -> Result<Vec<u8>, Error> {
        self.canvas()?.to_png().map_err(Error::encoding)
    }

    /// The drawing as an SVG file with the picture inside it.
    ///
    /// # Errors
    ///
    /// As for [`to_png`](Self::to_png).
    pub fn to_svg(&self) -> Result<String, Error> {
        Ok(self.canvas()?.to_svg())
    }

    /// The drawing as a PDF of one page, which it fills.
    ///
    /// # Errors
    ///
    /// As for [`to_png`](Self::to_png).
    #[cfg(feature = "print")]
    pub fn to_pdf(&self, paper: draw_kit::Paper) -> Result<Vec<u8>, Error> {
        draw_kit::pdf_document(&[self.canvas()?], paper).map_err(Error::encoding)
    }

    fn canvas(&self) -> Result<Canvas<'_>, Error> {
        let mut canvas = Canvas::over(self.picture.as_image()).map_err(Error::encoding)?;
        canvas.extend(self.shapes.iter().cloned());
        Ok(canvas.zoom(self.zoom as f32))
    }
}

impl Error {
    pub(crate) fn encoding(cause: EncodeError) -> Self {
        Self::Encode(ImageError::Encoding(EncodingError::new(ImageFormatHint::Unknown, cause)))
    }
}
