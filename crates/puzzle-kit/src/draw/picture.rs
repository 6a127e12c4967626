//! A page of shapes.

use draw_kit::{Colour, Point, Text};

use super::palette;

/// The width of the rim of a white circle, as a share of its radius.
pub(super) const RIM_SHARE: f32 = 0.15;
/// In ems: the width of the usual letter of running text with a few numbers in it.
const PROSE_LETTER: f32 = 0.56;
/// In ems: from one baseline to the next.
const LEADING: f32 = 1.4;

/// Stars and rings are shapes of their own because TeX sets them as glyphs.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Shape {
    Rectangle {
        corner: Point,
        size: Point,
        colour: Colour,
    },
    /// With square ends that reach half its width past the points.
    Line {
        from: Point,
        to: Point,
        width: f32,
        colour: Colour,
    },
    Disc {
        centre: Point,
        radius: f32,
        colour: Colour,
    },
    /// A white disc with a rim.
    Ring {
        centre: Point,
        radius: f32,
        colour: Colour,
    },
    Star {
        centre: Point,
        radius: f32,
        colour: Colour,
    },
    Text(Text, Colour),
}

impl Shape {
    /// The shape enlarged by `scale` about the top left, and then moved by `offset`.
    fn placed(mut self, offset: Point, scale: f32) -> Self {
        let place = |(x, y): Point| (offset.0 + scale * x, offset.1 + scale * y);
        match &mut self {
            Self::Rectangle { corner, size, .. } => {
                *corner = place(*corner);
                *size = (scale * size.0, scale * size.1);
            }
            Self::Line { from, to, width, .. } => {
                *from = place(*from);
                *to = place(*to);
                *width *= scale;
            }
            Self::Disc { centre, radius, .. }
            | Self::Ring { centre, radius, .. }
            | Self::Star { centre, radius, .. } => {
                *centre = place(*centre);
                *radius *= scale;
            }
            Self::Text(text, _) => *text = text.clone().placed(offset, scale),
        }
        self
    }
}

/// A page of boards or a plot, to write as SVG, PNG, PDF or TeX.
#[derive(Debug, Clone, PartialEq)]
pub struct Picture {
    pub(super) width: f32,
    pub(super) height: f32,
    pub(super) shapes: Vec<Shape>,
}

impl Picture {
    pub(super) fn blank(width: f32, height: f32) -> Self {
        Self { width, height, shapes: Vec::new() }
    }

    pub(super) fn line(&mut self, from: Point, to: Point, width: f32, colour: Colour) {
        self.shapes.push(Shape::Line { from, to, width, colour });
    }

    pub(super) fn disc(&mut self, centre: Point, radius: f32, colour: Colour) {
        self.shapes.push(Shape::Disc { centre, radius, colour });
    }

    pub(super) fn ring(&mut self, centre: Point, radius: f32, colour: Colour) {
        self.shapes.push(Shape::Ring { centre, radius, colour });
    }

    /// Sets centred text no wider than `room`.
    pub(super) fn text(&mut self, anchor: Point, size: f32, room: f32, text: &str) {
        if !text.is_empty() {
            self.shapes.push(Shape::Text(Text::new(text, anchor, size).within(room), palette::INK));
        }
    }

    /// Copies shapes in, enlarged by `scale` and with their top left at `corner`.
    pub(super) fn place(
        &mut self,
        shapes: impl IntoIterator<Item = Shape>,
        corner: Point,
        scale: f32,
    ) {
        self.shapes.extend(shapes.into_iter().map(|shape| shape.placed(corner, scale)));
    }

    /// Running text of this `size`, broken into lines that fit `width`. A line that starts with
    /// spaces stays set in by them.
    pub(super) fn paragraph(text: &str, size: f32, width: f32) -> Self {
        let mut picture = Self::blank(width, 0.0);
        for line in text.lines() {
            let words = line.trim_start();
            let indent = (line.len() - words.len()) as f32 * PROSE_LETTER * size;
            let letters_in_a_row = ((width - indent) / (PROSE_LETTER * size)) as usize;
            for row in wrapped(words, letters_in_a_row) {
                let text = Text::new(&row, (indent, picture.height + size), size).flush_left();
                picture.shapes.push(Shape::Text(text, palette::INK));
                picture.height += LEADING * size;
            }
        }
        picture
    }
}

/// The words in rows of at most `most` letters, unless one word is longer.
fn wrapped(words: &str, most: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match rows.last_mut() {
            Some(row) if row.chars().count() + 1 + word.chars().count() <= most => {
                row.push(' ');
                row.push_str(word);
            }
            _ => rows.push(word.to_owned()),
        }
    }
    rows
}
