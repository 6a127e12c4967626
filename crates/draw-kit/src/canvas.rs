//! A page of shapes.

use crate::shape::Shape;

/// Shapes on white, or over a picture. Later shapes lie over earlier ones.
#[derive(Debug, Clone, PartialEq)]
pub struct Canvas<'a> {
    pub(crate) width: f32,
    pub(crate) height: f32,
    pub(crate) zoom: f32,
    pub(crate) title: String,
    pub(crate) backdrop: Option<Backdrop<'a>>,
    pub(crate) shapes: Vec<Shape>,
}

/// A picture with a pixel for each unit of the canvas.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Backdrop<'a> {
    pub(crate) width: u32,
    pub(crate) height: u32,
    /// Red, green and blue, row by row.
    pub(crate) pixels: &'a [[u8; 3]],
}

impl Canvas<'_> {
    /// A white canvas.
    pub fn new(width: f32, height: f32) -> Self {
        Self { width, height, zoom: 1.0, title: String::new(), backdrop: None, shapes: Vec::new() }
    }

    /// Sets the pixels to a unit, for a PNG and for the size at which an SVG opens. Over a picture
    /// it should be a whole number.
    #[must_use]
    pub fn zoom(self, zoom: f32) -> Self {
        Self { zoom, ..self }
    }

    /// Names the canvas for screen readers and title bars. The name is not drawn.
    #[must_use]
    pub fn title(self, title: &str) -> Self {
        Self { title: title.to_owned(), ..self }
    }

    /// Draws a shape over what is there.
    pub fn add(&mut self, shape: Shape) {
        self.shapes.push(shape);
    }
}

impl Extend<Shape> for Canvas<'_> {
    fn extend<I: IntoIterator<Item = Shape>>(&mut self, shapes: I) {
        self.shapes.extend(shapes);
    }
}
