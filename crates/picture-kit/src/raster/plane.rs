//! One byte a pixel.

use std::ops::{Deref, DerefMut};

use image::GrayImage;

use crate::picture::Picture;
use crate::point::Point;

/// A grid of at least one byte. It is also the slice of its values, row by row.
#[derive(Clone, PartialEq, Eq)]
pub struct Plane {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) values: Vec<u8>,
}

impl Plane {
    /// A plane of zeros. A side of no pixels gets one.
    pub fn new(width: usize, height: usize) -> Self {
        let (width, height) = (width.max(1), height.max(1));
        Self { width, height, values: vec![0; width * height] }
    }

    /// One value from each colour of a picture.
    pub fn of(picture: &Picture, value: impl Fn([u8; 3]) -> u8) -> Self {
        let values = picture.pixels().iter().map(|&colour| value(colour)).collect();
        Self { width: picture.width() as usize, height: picture.height() as usize, values }
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    #[inline]
    pub fn height(&self) -> usize {
        self.height
    }

    /// One row, which must be in the plane.
    #[inline]
    pub fn row(&self, y: usize) -> &[u8] {
        &self.values[y * self.width..][..self.width]
    }

    /// The same, to be changed.
    #[inline]
    pub fn row_mut(&mut self, y: usize) -> &mut [u8] {
        &mut self.values[y * self.width..][..self.width]
    }

    /// The value at a pixel; zero outside the grid.
    #[inline]
    pub fn get(&self, x: isize, y: isize) -> u8 {
        // A negative coordinate becomes a huge one, and so is outside too.
        let (x, y) = (x as usize, y as usize);
        if x < self.width && y < self.height { self.values[y * self.width + x] } else { 0 }
    }

    /// The value at the pixel nearest to a point; zero outside the grid.
    #[inline]
    pub fn nearest(&self, point: Point) -> u8 {
        self.get(point.x.round() as isize, point.y.round() as isize)
    }

    /// The centre of the pixel at an index into the values.
    #[inline]
    pub fn position(&self, index: usize) -> Point {
        Point::new((index % self.width) as f64, (index / self.width) as f64)
    }

    /// The indices of the eight pixels around one that is off the border, clockwise from above.
    #[inline]
    pub fn around(&self, index: usize) -> [usize; 8] {
        let (up, down) = (index - self.width, index + self.width);
        [up, up + 1, index + 1, down + 1, down, down - 1, index - 1, up - 1]
    }

    /// The indices of the pixels that are not zero.
    pub fn lit(&self) -> impl Iterator<Item = usize> {
        /// Most of a plane is blank, and is passed over in blocks of this many pixels.
        const BLOCK: usize = 16;
        let blocks = self.values.chunks(BLOCK).enumerate();
        blocks
            .filter(|(_, block)| !is_blank(block))
            .flat_map(|(number, block)| lit_in(block, number * BLOCK))
    }

    /// A square from the middle, or as much of one as there is.
    pub fn middle(&self, side: usize) -> Self {
        let mut part = Self::new(side.min(self.width), side.min(self.height));
        let (left, top) = ((self.width - part.width) / 2, (self.height - part.height) / 2);
        for (row, y) in part.values.chunks_exact_mut(part.width).zip(top..) {
            row.copy_from_slice(&self.row(y)[left..][..row.len()]);
        }
        part
    }

    /// A function of each value.
    pub fn map(&self, change: impl Fn(u8) -> u8) -> Self {
        Self { values: self.values.iter().map(|&value| change(value)).collect(), ..*self }
    }

    /// Replaces each value by a function of it and its counterpart in `other`.
    pub fn combine(&mut self, other: &Self, change: impl Fn(u8, u8) -> u8) {
        for (value, &other) in self.values.iter_mut().zip(&other.values) {
            *value = change(*value, other);
        }
    }

    /// The plane as a grey image.
    pub fn into_image(self) -> GrayImage {
        GrayImage::from_vec(self.width as u32, self.height as u32, self.values).unwrap_or_default()
    }
}

/// Whether every value is zero. With no early exit, they can all be tested at once.
#[inline]
fn is_blank(block: &[u8]) -> bool {
    block.iter().fold(0, |any, value| any | value) == 0
}

/// The indices of the values that are not zero, in a block that begins at index `start`.
#[inline]
fn lit_in(block: &[u8], start: usize) -> impl Iterator<Item = usize> {
    (start..).zip(block).filter(|&(_, &value)| value != 0).map(|(index, _)| index)
}

impl Deref for Plane {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.values
    }
}

impl DerefMut for Plane {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.values
    }
}

impl std::fmt::Debug for Plane {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Plane({} by {})", self.width, self.height)
    }
}
