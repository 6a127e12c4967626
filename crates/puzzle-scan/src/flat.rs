//! A board pressed flat: square cells of one size, with half a cell of margin all round.

use std::ops::Range;

use image::RgbImage;
use picture_kit::{Point, Pyramid};
use puzzle_kit::{Cell, Size};

use crate::mesh::{Mesh, Way};
use crate::tone::Tone;

/// Samples further apart than this many pixels would see more of one thin line than of the next.
const WIDEST_STEP: f64 = 1.3;

/// A sample lies on one of this many places between two pixels.
const SUBPIXELS: u64 = 16;
/// Places in the image are kept in whole numbers with this many binary places.
const FRACTION_BITS: u32 = 16;

pub(crate) struct Flat {
    size: Size,
    /// Pixels to a cell; an even number.
    pitch: usize,
    width: usize,
    pixels: Vec<Lanes>,
}

/// Red, blue and green in three lanes of sixteen bits, so that one sum or product serves all three.
/// A sample counts in eighths of a level, which leaves room for the sum of 32 samples.
#[derive(Clone, Copy, Default)]
struct Lanes(u64);

impl Lanes {
    const EIGHTHS: u64 = 8;
    /// A one in each lane.
    const ONES: u64 = 0x0001_0001_0001;

    /// Blends a square of four pixels. Each row is six bytes of a word, the lowest first.
    fn blend(upper: u64, lower: u64, across: u64, down: u64) -> Self {
        let between = |a: u64, b: u64, subpixels: u64| a * (SUBPIXELS - subpixels) + b * subpixels;
        let every_other_byte = |row: u64| row & (0xff * Self::ONES);
        // Left red, left blue, right green; and left green, right red, right blue.
        let even = between(every_other_byte(upper), every_other_byte(lower), down);
        let odd = between(every_other_byte(upper >> 8), every_other_byte(lower >> 8), down);
        let left = (even & 0xffff_ffff) | (odd & 0xffff) << 32;
        let right = odd >> 16 | (even & 0xffff << 32);
        let scale = SUBPIXELS * SUBPIXELS / Self::EIGHTHS;
        Self((between(left, right, across) / scale) & (0xffff / scale * Self::ONES))
    }

    /// The mean colour, if this is the sum of `samples` samples.
    fn tone(self, samples: usize) -> Tone {
        let lane = |index: u32| f32::from((self.0 >> (16 * index)) as u16);
        Tone([lane(0), lane(2), lane(1)]) * (Self::EIGHTHS as f32 * samples as f32).recip()
    }
}

/// The pixels round a point of a [`Flat`], addressed along one way and across it. A line of the
/// lattice runs between `across` −1 and 0.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pixels: &'a [Lanes],
    origin: usize,
    along: isize,
    across: isize,
}

impl View<'_> {
    pub(crate) fn at(&self, along: isize, across: isize) -> Tone {
        self.lanes(along, across).tone(1)
    }

    /// The mean over a stretch of at most 32 pixels.
    pub(crate) fn mean(&self, along: Range<isize>, across: isize) -> Tone {
        let samples = along.len();
        Lanes(along.map(|at| self.lanes(at, across).0).sum()).tone(samples)
    }

    /// The same pixels, with `along` and `across` exchanged.
    pub(crate) fn turned(self) -> Self {
        Self { along: self.across, across: self.along, ..self }
    }

    fn lanes(&self, along: isize, across: isize) -> Lanes {
        self.pixels[self.origin.wrapping_add_signed(along * self.along + across * self.across)]
    }
}

impl Flat {
    pub(crate) fn new(pyramid: &Pyramid<'_>, mesh: &Mesh, pitch: usize) -> Self {
        let step = mesh.pitch() / pitch as f64;
        let level = ((step / WIDEST_STEP).log2().ceil() as usize).min(pyramid.levels() - 1);
        let (image, scale) = (pyramid.level(level), 0.5_f64.powi(level as i32));
        let half_pixel = Point::new(0.5, 0.5);
        let in_image = |x, y| (mesh.at(x, y) + half_pixel) * scale - half_pixel;

        let size = mesh.size();
        let (width, height) = ((size.columns + 1) * pitch, (size.rows + 1) * pitch);
        let mut pixels = vec![Lanes::default(); width * height];
        // Within half a cell, a row of samples is a straight line in the picture.
        for (y, row) in pixels.chunks_exact_mut(width).enumerate() {
            let y = (y as f64 + 0.5) / pitch as f64 - 0.5;
            let mut from = in_image(-0.5, y);
            for (half_cells, run) in row.chunks_exact_mut(pitch / 2).enumerate() {
                let to = in_image(half_cells as f64 / 2.0, y);
                sample_line(image, from, to, run);
                from = to;
            }
        }
        Self { size, pitch, width, pixels }
    }

    pub(crate) fn size(&self) -> Size {
        self.size
    }

    /// The view from the start of one border: on the `line`th line of a way, `along` cells along.
    pub(crate) fn border(&self, way: Way, line: usize, along: usize) -> View<'_> {
        let Cell { row, column } = way.cell(line, along);
        let margin = self.pitch / 2;
        let origin = (row * self.pitch + margin) * self.width + column * self.pitch + margin;
        let down = self.width as isize;
        let (along, across) = if way == Way::Upright { (down, 1) } else { (1, down) };
        View { pixels: &self.pixels, origin, along, across }
    }

    /// The view from the top left corner of a cell, in which `along` is down.
    pub(crate) fn cell(&self, cell: Cell) -> View<'_> {
        self.border(Way::Upright, cell.column, cell.row)
    }
}

/// Fills `out` with evenly spaced samples, each a blend of four pixels. Outside the image a sample
/// has the colour of the nearest edge. The image has at least two pixels each way.
fn sample_line(image: &RgbImage, from: Point, to: Point, out: &mut [Lanes]) {
    let fixed = |value: f64| i64::from((value * f64::from(1 << 8)) as i32) << (FRACTION_BITS - 8);
    let count = out.len() as i64;
    let (dx, dy) = ((fixed(to.x) - fixed(from.x)) / count, (fixed(to.y) - fixed(from.y)) / count);
    let (mut x, mut y) = (fixed(from.x) + dx / 2, fixed(from.y) + dy / 2);
    // The pixel before a place, and the subpixels past it.
    let split = |place: i64, side: u32| {
        let last = (i64::from(side - 1) << FRACTION_BITS) - 1;
        let subpixels = (place.clamp(0, last) as u64 * SUBPIXELS) >> FRACTION_BITS;
        ((subpixels / SUBPIXELS) as usize, subpixels % SUBPIXELS)
    };
    let (bytes, row_bytes) = (image.as_raw(), 3 * image.width() as usize);
    let two_pixels = |at: usize| match bytes[at..].first_chunk() {
        Some(&word) => u64::from_le_bytes(word),
        // The last two pixels of all have no bytes after them to fill a word.
        None => bytes[at..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    for sample in out {
        let ((left, across), (top, down)) = (split(x, image.width()), split(y, image.height()));
        let at = top * row_bytes + 3 * left;
        *sample = Lanes::blend(two_pixels(at), two_pixels(at + row_bytes), across, down);
        (x, y) = (x + dx, y + dy);
    }
}

#[cfg(test)]
mod tests {
    use imageproc::geometric_transformations::{Border, Interpolation, Projection, warp};
    use picture_kit::Picture;

    use super::*;

    #[test]
    fn flattening_agrees_with_imageprocs_warp() {
        let image =
            RgbImage::from_fn(60, 60, |x, y| [4 * x, 4 * y, x * y / 15].map(|v| v as u8).into());
        let picture = Picture::from_image(image.clone()).unwrap();
        // Three cells of ten pixels and their margin, turned a little and placed in the picture.
        let placing = Projection::rotate(0.2).and_then(Projection::translate(14.0, 5.0));
        let mesh = Mesh::from_fn(Size::square(3), |node| {
            let (x, y) = placing * (10.0 * node.column as f32 + 4.5, 10.0 * node.row as f32 + 4.5);
            Point::new(x.into(), y.into())
        });
        let flat = Flat::new(&Pyramid::new(&picture), &mesh, 10);
        let warped = warp(&image, placing.invert(), Interpolation::Bilinear, Border::Replicate);
        for (x, y) in (0..40).flat_map(|y| (0..40).map(move |x| (x, y))) {
            let expected = Tone(warped[(x, y)].0.map(f32::from));
            let found = flat.cell(Cell::new(0, 0)).at(y as isize - 5, x as isize - 5);
            assert!((found - expected).strength() < 2.5, "{found:?} for {expected:?} at {x},{y}");
        }
    }
}
