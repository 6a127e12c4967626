//! A page of shapes.

use super::board::Colour;

/// Across and down from the top left, in units of about a screen pixel.
pub(super) type Point = (f32, f32);

pub(super) const RIM: f32 = 2.0;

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
    /// Centred on a point of its baseline.
    Text {
        anchor: Point,
        size: f32,
        text: String,
    },
}

/// A page of boards or a plot, to write as SVG, PNG or TeX.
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

    /// Sets text no wider than `room`: smaller if need be, and then cut at the front, since the end
    /// of a file's name says the most.
    pub(super) fn text(&mut self, anchor: Point, size: f32, room: f32, text: &str) {
        const WIDTH_PER_SIZE: f32 = 0.62;
        let mut characters: Vec<_> = text
            .chars()
            .filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}'))
            .collect();
        let size = (room / WIDTH_PER_SIZE / characters.len().max(1) as f32).clamp(size / 2.0, size);
        let fitting = (room / WIDTH_PER_SIZE / size).round() as usize;
        if characters.len() > fitting {
            characters.splice(..=characters.len() - fitting.max(1), ['…']);
        }
        if !characters.is_empty() {
            self.shapes.push(Shape::Text { anchor, size, text: characters.into_iter().collect() });
        }
    }
}

/// The corners of a five-pointed star that looks centred on `centre`.
pub(super) fn star_outline((x, y): Point, radius: f32) -> [Point; 10] {
    std::array::from_fn(|corner| {
        let reach = if corner % 2 == 0 { radius } else { 0.4 * radius };
        let (sine, cosine) = (corner as f32 * std::f32::consts::TAU / 10.0).sin_cos();
        (x + reach * sine, y + 0.09 * radius - reach * cosine)
    })
}
