//! Pictures as SVG, PNG and PDF, which `draw-kit` writes.

use draw_kit::{Canvas, Point};

use super::palette;
use super::picture::{Picture, RIM_SHARE, Shape};

/// A picture that could not be encoded.
#[cfg(feature = "png")]
#[derive(Debug, thiserror::Error)]
#[error("cannot encode the picture as PNG")]
pub struct PngError(#[source] draw_kit::EncodeError);

/// Pages that could not be encoded.
#[cfg(feature = "print")]
#[derive(Debug, thiserror::Error)]
#[error("cannot encode the pages as PDF")]
pub struct PdfError(#[source] pub(super) draw_kit::EncodeError);

impl Picture {
    /// The picture as an SVG file.
    pub fn to_svg(&self) -> String {
        self.canvas().to_svg()
    }

    /// The picture as a PNG file, of at most 16 megapixels.
    ///
    /// # Errors
    /// If the encoder fails.
    #[cfg(feature = "png")]
    pub fn to_png(&self) -> Result<Vec<u8>, PngError> {
        /// Two pixels to a unit are sharp in print.
        const ZOOM: f32 = 2.0;
        const MOST_PIXELS: f32 = 16e6;
        let zoom = ZOOM.min((MOST_PIXELS / self.width / self.height).sqrt());
        self.canvas().zoom(zoom).to_png().map_err(PngError)
    }

    /// The picture as a PDF of one page, which it fills.
    ///
    /// # Errors
    /// If the encoder fails.
    #[cfg(feature = "print")]
    pub fn to_pdf(&self, paper: draw_kit::Paper) -> Result<Vec<u8>, PdfError> {
        draw_kit::pdf_document(&[self.canvas()], paper).map_err(PdfError)
    }

    pub(super) fn canvas(&self) -> Canvas<'static> {
        let mut canvas = Canvas::new(self.width, self.height);
        canvas.extend(self.shapes.iter().flat_map(Shape::parts));
        canvas
    }
}

impl Shape {
    /// The plainer shapes that make it up.
    pub(super) fn parts(&self) -> Vec<draw_kit::Shape> {
        use draw_kit::Shape as Part;
        match *self {
            Self::Rectangle { corner, size, colour } => vec![Part::rectangle(corner, size, colour)],
            Self::Line { from, to, width, colour } => vec![Part::rule(from, to, width, colour)],
            Self::Disc { centre, radius, colour } => vec![Part::disc(centre, radius, colour)],
            Self::Ring { centre, radius, colour } => vec![
                Part::disc(centre, radius, colour),
                Part::disc(centre, (1.0 - RIM_SHARE) * radius, palette::PAPER),
            ],
            Self::Star { centre, radius, colour } => {
                vec![Part::polygon(star_outline(centre, radius), colour)]
            }
            Self::Text(ref text, colour) => vec![Part::text(text.clone(), colour)],
        }
    }
}

/// The corners of a five-pointed star that looks centred on `centre`.
fn star_outline((x, y): Point, radius: f32) -> Vec<Point> {
    /// In radii: how far out the notches lie, and how much a star that stands on two points must
    /// sink.
    const NOTCH: f32 = 0.4;
    const SINK: f32 = 0.09;
    const CORNERS: usize = 10;
    let mut corners = Vec::with_capacity(CORNERS);
    for corner in 0..CORNERS {
        // Points and notches alternate, clockwise from the top.
        let reach = if corner % 2 == 0 { radius } else { NOTCH * radius };
        let (sine, cosine) = (corner as f32 * std::f32::consts::TAU / CORNERS as f32).sin_cos();
        corners.push((x + reach * sine, y + SINK * radius - reach * cosine));
    }
    corners
}
