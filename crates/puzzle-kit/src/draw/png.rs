//! Pictures as PNG.

use tiny_skia::{FillRule, LineCap, Paint, Path, PathBuilder, Pixmap, Rect, Stroke, Transform};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::board::Colour;
use super::picture::{Picture, Point, RIM, Shape, star_outline};

/// Two pixels to a unit are sharp in print.
const SCALE: f32 = 2.0;
const MOST_PIXELS: f32 = 16e6;

/// A picture that could not be encoded.
#[derive(Debug, thiserror::Error)]
#[error("cannot encode the picture as PNG")]
pub struct PngError(#[source] Option<Box<dyn std::error::Error + Send + Sync>>);

impl Picture {
    /// The picture as a PNG file, of at most 16 megapixels.
    ///
    /// # Errors
    /// If the encoder fails.
    pub fn to_png(&self) -> Result<Vec<u8>, PngError> {
        let scale = SCALE.min((MOST_PIXELS / self.width / self.height).sqrt());
        let mut pixmap = Pixmap::new((self.width * scale) as u32, (self.height * scale) as u32)
            .ok_or(PngError(None))?;
        pixmap.fill(tiny_skia::Color::WHITE);
        let face = Face::parse(dejavu::sans::regular(), 0)
            .map_err(|error| PngError(Some(error.into())))?;
        for (path, Colour(red, green, blue)) in
            self.shapes.iter().flat_map(|shape| [outline(shape, &face), hollow(shape)]).flatten()
        {
            let mut paint = Paint::default();
            paint.set_color_rgba8(red, green, blue, u8::MAX);
            pixmap.fill_path(
                &path,
                &paint,
                FillRule::Winding,
                Transform::from_scale(scale, scale),
                None,
            );
        }
        pixmap.encode_png().map_err(|error| PngError(Some(error.into())))
    }
}

/// `None` for a shape that covers nothing.
fn outline(shape: &Shape, face: &Face<'_>) -> Option<(Path, Colour)> {
    Some(match *shape {
        Shape::Rectangle { corner, size, colour } => {
            (PathBuilder::from_rect(Rect::from_xywh(corner.0, corner.1, size.0, size.1)?), colour)
        }
        Shape::Line { from, to, width, colour } => {
            let stroke = Stroke { width, line_cap: LineCap::Square, ..Stroke::default() };
            (through(&[from, to])?.stroke(&stroke, SCALE)?, colour)
        }
        Shape::Disc { centre, radius, colour } | Shape::Ring { centre, radius, colour } => {
            (PathBuilder::from_circle(centre.0, centre.1, radius)?, colour)
        }
        Shape::Star { centre, radius, colour } => (through(&star_outline(centre, radius))?, colour),
        Shape::Text { anchor, size, ref text } => {
            let mut pen = Pen { path: PathBuilder::new(), advance: 0.0 };
            for glyph in
                text.chars().map(|character| face.glyph_index(character).unwrap_or(GlyphId(0)))
            {
                face.outline_glyph(glyph, &mut pen);
                pen.advance += f32::from(face.glyph_hor_advance(glyph).unwrap_or(0));
            }
            let scale = size / f32::from(face.units_per_em());
            let placing = Transform::from_row(
                scale,
                0.0,
                0.0,
                -scale,
                anchor.0 - scale * pen.advance / 2.0,
                anchor.1,
            );
            (pen.path.finish()?.transform(placing)?, Colour::INK)
        }
    })
}

fn hollow(shape: &Shape) -> Option<(Path, Colour)> {
    let &Shape::Ring { centre, radius, .. } = shape else { return None };
    Some((PathBuilder::from_circle(centre.0, centre.1, radius - RIM)?, Colour::PAPER))
}

fn through(points: &[Point]) -> Option<Path> {
    let (&(x, y), rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(x, y);
    rest.iter().for_each(|&(x, y)| path.line_to(x, y));
    path.finish()
}

/// Collects glyphs into one path, in font units.
struct Pen {
    path: PathBuilder,
    advance: f32,
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.advance + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.advance + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.advance + x1, y1, self.advance + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.advance + x1, y1, self.advance + x2, y2, self.advance + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
