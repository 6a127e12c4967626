//! Writing shapes over a picture as PNG and as SVG.

use std::fmt::Write;
use std::iter::repeat_n;

use base64::Engine;
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::error::{LimitError, LimitErrorKind};
use image::{ImageError, ImageResult, RgbImage};
use picture_kit::from_colours;
use tiny_skia::{FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use super::shape::Shape;
use crate::picture::Picture;

/// In an SVG, a picture that takes more bytes than this as a PNG goes in as a JPEG.
const MAX_EMBEDDED_PNG: usize = 1_000_000;

pub(super) fn png(picture: &Picture, zoom: u32, shapes: &[Shape]) -> ImageResult<Vec<u8>> {
    let too_large = || ImageError::Limits(LimitError::from_kind(LimitErrorKind::DimensionError));
    let (width, height) = (zoom * picture.width(), zoom * picture.height());
    let mut canvas = Pixmap::new(width, height).ok_or_else(too_large)?;
    let rows = picture
        .pixels()
        .chunks(picture.width() as usize)
        .flat_map(|row| repeat_n(row, zoom as usize));
    let enlarged = rows.flatten().flat_map(|pixel| repeat_n(pixel, zoom as usize));
    for (out, &[red, green, blue]) in canvas.data_mut().as_chunks_mut().0.iter_mut().zip(enlarged) {
        *out = [red, green, blue, u8::MAX];
    }
    shapes.iter().for_each(|shape| paint(&mut canvas, zoom as f32, shape));

    let colours =
        canvas.data().as_chunks().0.iter().map(|&[red, green, blue, _]| [red, green, blue]);
    encode_png(&from_colours((width, height), colours))
}

fn paint(canvas: &mut Pixmap, zoom: f32, shape: &Shape) {
    let mut path = PathBuilder::new();
    for point in &shape.points {
        let step = if path.is_empty() { PathBuilder::move_to } else { PathBuilder::line_to };
        step(&mut path, point.x as f32, point.y as f32);
    }
    let Some(path) = path.finish() else { return };
    let mut paint = Paint::default();
    let [red, green, blue] = shape.colour;
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    // The canvas has its whole numbers at the corners of pixels, not the centres.
    let centred = Transform::from_translate(0.5, 0.5).post_scale(zoom, zoom);
    match shape.width {
        Some(width) => {
            let pen = Stroke {
                width: width as f32,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                ..Stroke::default()
            };
            canvas.stroke_path(&path, &paint, &pen, centred, None);
        }
        None => canvas.fill_path(&path, &paint, FillRule::Winding, centred, None),
    }
}

fn encode_png(image: &RgbImage) -> ImageResult<Vec<u8>> {
    let mut bytes = Vec::new();
    image.write_with_encoder(PngEncoder::new(&mut bytes))?;
    Ok(bytes)
}

pub(super) fn svg(picture: &Picture, zoom: u32, shapes: &[Shape]) -> ImageResult<String> {
    let (mut format, mut bytes) = ("png", encode_png(picture.as_image())?);
    let mut jpeg = Vec::new();
    if bytes.len() > MAX_EMBEDDED_PNG
        && picture
            .as_image()
            .write_with_encoder(JpegEncoder::new_with_quality(&mut jpeg, 85))
            .is_ok()
    {
        (format, bytes) = ("jpeg", jpeg);
    }
    let (width, height) = (picture.width(), picture.height());
    let (shown_width, shown_height) = (zoom * width, zoom * height);
    let sharp = if zoom > 1 {
        r#" image-rendering="optimizeSpeed" style="image-rendering:pixelated""#
    } else {
        ""
    };
    let data = base64::engine::general_purpose::STANDARD.encode(bytes);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{shown_width}" height="{shown_height}" viewBox="0 0 {width} {height}">
<image width="{width}" height="{height}"{sharp} xlink:href="data:image/{format};base64,{data}"/>
<g transform="translate(0.5 0.5)" fill="none" stroke-linecap="round" stroke-linejoin="round">
"#
    );
    for Shape { points, colour: [red, green, blue], width } in shapes {
        let colour = format!("#{red:02x}{green:02x}{blue:02x}");
        let points = points
            .iter()
            .map(|at| format!("{:.1},{:.1}", at.x, at.y))
            .collect::<Vec<_>>()
            .join(" ");
        // Writing to a string cannot fail.
        let _ = match width {
            Some(width) => writeln!(
                svg,
                r#"<polyline stroke="{colour}" stroke-width="{width:.2}" points="{points}"/>"#
            ),
            None => writeln!(svg, r#"<polygon fill="{colour}" points="{points}"/>"#),
        };
    }
    Ok(svg + "</g>\n</svg>\n")
}
