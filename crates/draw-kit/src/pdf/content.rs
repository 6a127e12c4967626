//! The drawing operations of one page.

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Str};

use super::typeface::{Encoded, Typeface};
use super::{FONT, PICTURE};
use crate::canvas::Canvas;
use crate::paper::MARGIN;
use crate::shape::{Colour, Figure, Point, Shape};

/// A Bézier piece with handles of this share of the radius is all but a quarter of a circle.
const QUARTER_HANDLE: f32 = 0.5523;

/// The canvas in the middle of a page that has this `size` in points.
pub(super) fn of(canvas: &Canvas<'_>, size: Point, typeface: &mut Typeface) -> Vec<u8> {
    let (width, height) = (canvas.width, canvas.height);
    let (page_width, page_height) = size;
    let scale = ((page_width - 2.0 * MARGIN) / width).min((page_height - 2.0 * MARGIN) / height);
    let left = (page_width - scale * width) / 2.0;
    let top = (page_height + scale * height) / 2.0;
    let mut content = Content::new();
    // A PDF measures upwards, so the page is flipped, and pictures and letters are flipped back.
    content.transform([scale, 0.0, 0.0, -scale, left, top]);
    content.set_line_join(LineJoinStyle::RoundJoin);
    if canvas.backdrop.is_some() {
        // A picture is drawn in a square of one unit, which is stretched over the canvas.
        content.save_state().transform([width, 0.0, 0.0, -height, 0.0, height]);
        content.x_object(PICTURE).restore_state();
    }
    for shape in &canvas.shapes {
        draw(&mut content, shape, typeface);
    }
    content.finish().into_vec()
}

fn draw(content: &mut Content, shape: &Shape, typeface: &mut Typeface) {
    let Colour(red, green, blue) = shape.colour;
    let [red, green, blue] = [red, green, blue].map(|channel| f32::from(channel) / 255.0);
    // Lines are stroked with a pen, and all else is filled.
    let pen = match shape.figure {
        Figure::Rule { width, .. } => Some((width, LineCapStyle::ProjectingSquareCap)),
        Figure::Line { width, .. } | Figure::Curve { width, .. } => {
            Some((width, LineCapStyle::RoundCap))
        }
        _ => None,
    };
    match pen {
        Some((width, cap)) => {
            content.set_stroke_rgb(red, green, blue).set_line_width(width).set_line_cap(cap)
        }
        None => content.set_fill_rgb(red, green, blue),
    };

    match &shape.figure {
        Figure::Rectangle { corner, size } => {
            content.rect(corner.0, corner.1, size.0, size.1);
        }
        &Figure::Disc { centre, radius } => circle(content, centre, radius),
        Figure::Polygon(points) | Figure::Line { points, .. } => through(content, points),
        &Figure::Rule { from, to, .. } => through(content, &[from, to]),
        Figure::Curve { from, pieces, .. } => curve(content, *from, pieces),
        Figure::Text(text) => {
            let Encoded { codes, start: (x, y), size } = typeface.encode(text);
            content.begin_text().set_font(FONT, size).set_text_matrix([1.0, 0.0, 0.0, -1.0, x, y]);
            content.show(Str(&codes)).end_text();
            // Text paints itself, and leaves no path to fill.
            return;
        }
    }
    if pen.is_some() {
        content.stroke();
    } else {
        content.fill_nonzero();
    }
}

fn through(content: &mut Content, points: &[Point]) {
    let Some((&(x, y), rest)) = points.split_first() else { return };
    content.move_to(x, y);
    for &(x, y) in rest {
        content.line_to(x, y);
    }
}

fn curve(content: &mut Content, from: Point, pieces: &[[Point; 3]]) {
    content.move_to(from.0, from.1);
    for &[(x1, y1), (x2, y2), (x, y)] in pieces {
        content.cubic_to(x1, y1, x2, y2, x, y);
    }
}

/// A PDF has no circles, so this is four Bézier pieces.
fn circle(content: &mut Content, (x, y): Point, radius: f32) {
    const H: f32 = QUARTER_HANDLE;
    const QUARTERS: [[Point; 3]; 4] = [
        [(1.0, H), (H, 1.0), (0.0, 1.0)],
        [(-H, 1.0), (-1.0, H), (-1.0, 0.0)],
        [(-1.0, -H), (-H, -1.0), (0.0, -1.0)],
        [(H, -1.0), (1.0, -H), (1.0, 0.0)],
    ];
    let place = |(across, down): Point| (x + radius * across, y + radius * down);
    curve(content, place((1.0, 0.0)), &QUARTERS.map(|quarter| quarter.map(place)));
}
