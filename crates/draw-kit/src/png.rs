//! A canvas as PNG.

use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Rect, Stroke, Transform,
};
use ttf_parser::OutlineBuilder;

use crate::canvas::{Backdrop, Canvas};
use crate::error::EncodeError;
use crate::font::Font;
use crate::shape::{Colour, Figure, Point, Shape};
use crate::text::Text;

/// More would take gigabytes.
const MOST_PIXELS: f32 = 250e6;
/// Up to here, a smaller file is worth the wait for it.
const MOST_BYTES_PACKED_TIGHTLY: usize = 3_000_000;

impl Canvas<'_> {
    /// The canvas as a PNG file.
    ///
    /// # Errors
    /// If it is empty, has over 250 megapixels, or is too long a strip for the rasteriser.
    pub fn to_png(&self) -> Result<Vec<u8>, EncodeError> {
        let (width, height) = (self.zoom * self.width, self.zoom * self.height);
        let unfit = || EncodeError::new(format!("a PNG cannot be {width} by {height} pixels"));
        if width * height > MOST_PIXELS {
            return Err(unfit());
        }
        let mut pixmap = Pixmap::new(width as u32, height as u32).ok_or_else(unfit)?;
        match &self.backdrop {
            Some(backdrop) => enlarge(backdrop, &mut pixmap),
            None => pixmap.fill(tiny_skia::Color::WHITE),
        }
        let font = Font::load()?;
        for shape in &self.shapes {
            paint(&mut pixmap, shape, self.zoom, &font);
        }

        // Every pixel is opaque, so the file needs no alpha.
        let mut colours = Vec::with_capacity(3 * pixmap.pixels().len());
        for &[red, green, blue, _] in pixmap.data().as_chunks().0 {
            colours.extend([red, green, blue]);
        }
        encode(pixmap.width(), pixmap.height(), &colours)
    }
}

/// A PNG file of red, green and blue bytes, row by row.
pub(crate) fn encode(width: u32, height: u32, colours: &[u8]) -> Result<Vec<u8>, EncodeError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    if colours.len() > MOST_BYTES_PACKED_TIGHTLY {
        encoder.set_compression(png::Compression::Fast);
    }
    let mut writer = encoder.write_header().map_err(EncodeError::new)?;
    writer.write_image_data(colours).map_err(EncodeError::new)?;
    writer.finish().map_err(EncodeError::new)?;
    Ok(file)
}

/// Fills the pixmap with the picture, each pixel from the nearest one.
fn enlarge(backdrop: &Backdrop<'_>, pixmap: &mut Pixmap) {
    let (from_width, from_height) = (backdrop.width as usize, backdrop.height as usize);
    let (width, height) = (pixmap.width() as usize, pixmap.height() as usize);
    // Every row takes the same columns, so their divisions are done once.
    let columns: Vec<usize> = (0..width).map(|x| x * from_width / width).collect();
    for (y, row) in pixmap.data_mut().as_chunks_mut().0.chunks_mut(width).enumerate() {
        let source = &backdrop.pixels[y * from_height / height * from_width..];
        for (pixel, &column) in row.iter_mut().zip(&columns) {
            let [red, green, blue] = source[column];
            *pixel = [red, green, blue, u8::MAX];
        }
    }
}

fn paint(pixmap: &mut Pixmap, shape: &Shape, zoom: f32, font: &Font) {
    // A shape that covers nothing has no path.
    let Some(path) = path(&shape.figure, font) else { return };
    let Colour(red, green, blue) = shape.colour;
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    let zoom = Transform::from_scale(zoom, zoom);
    // Lines are stroked, and all else is filled.
    let (width, line_cap) = match shape.figure {
        Figure::Rule { width, .. } => (width, LineCap::Square),
        Figure::Line { width, .. } | Figure::Curve { width, .. } => (width, LineCap::Round),
        _ => return pixmap.fill_path(&path, &paint, FillRule::Winding, zoom, None),
    };
    let stroke = Stroke { width, line_cap, line_join: LineJoin::Round, ..Stroke::default() };
    pixmap.stroke_path(&path, &paint, &stroke, zoom, None);
}

/// The outline of a figure, or the middle of a line.
fn path(figure: &Figure, font: &Font) -> Option<Path> {
    match figure {
        Figure::Rectangle { corner, size } => {
            Rect::from_xywh(corner.0, corner.1, size.0, size.1).map(PathBuilder::from_rect)
        }
        Figure::Disc { centre, radius } => PathBuilder::from_circle(centre.0, centre.1, *radius),
        Figure::Polygon(points) | Figure::Line { points, .. } => through(points),
        Figure::Rule { from, to, .. } => through(&[*from, *to]),
        Figure::Curve { from, pieces, .. } => {
            let mut path = PathBuilder::new();
            path.move_to(from.0, from.1);
            for &[(x1, y1), (x2, y2), (x, y)] in pieces {
                path.cubic_to(x1, y1, x2, y2, x, y);
            }
            path.finish()
        }
        Figure::Text(text) => letters(text, font),
    }
}

fn through(points: &[Point]) -> Option<Path> {
    let (&(x, y), rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(x, y);
    for &(x, y) in rest {
        path.line_to(x, y);
    }
    path.finish()
}

/// The outlines of a text, in its place on the canvas.
fn letters(text: &Text, font: &Font) -> Option<Path> {
    let setting = font.set(text);
    let mut pen = Pen { path: PathBuilder::new(), advance: 0.0 };
    for &(glyph, _) in &setting.glyphs {
        font.face.outline_glyph(glyph, &mut pen);
        pen.advance += font.advance(glyph) / font.ems_per_unit();
    }
    let scale = setting.size * font.ems_per_unit();
    let (x, y) = setting.start;
    // A font measures upwards.
    pen.path.finish()?.transform(Transform::from_row(scale, 0.0, 0.0, -scale, x, y))
}

/// Collects glyphs into one path, in font units.
struct Pen {
    path: PathBuilder,
    /// How far along the line the present glyph starts.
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
