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

/// Red, green and blue side by side in one word, so that one sum or product serves all three. A
/// sample is scaled by `SUBPIXELS` squared, and a lane has room for the sum of 32 samples.
#[derive(Clone, Copy, Default)]
struct Lanes(u64);

impl Lanes {
    const BITS: u32 = 21;

    fn of([red, green, blue]: [u8; 3]) -> Self {
        Self(u64::from(red) | u64::from(green) << Self::BITS | u64::from(blue) << (2 * Self::BITS))
    }

    /// The colour some `SUBPIXELS` of the way to `other`, scaled by `SUBPIXELS`.
    fn towards(self, other: Self, subpixels: u64) -> Self {
        Self(self.0 * (SUBPIXELS - subpixels) + other.0 * subpixels)
    }

    /// The mean colour, if this is the sum of `samples` samples.
    fn tone(self, samples: usize) -> Tone {
        let lane =
            |index: u32| (self.0 >> (index * Self::BITS) & ((1 << Self::BITS) - 1)) as i32 as f32;
        Tone([lane(0), lane(1), lane(2)])
            * ((SUBPIXELS * SUBPIXELS) as f32 * samples as f32).recip()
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
    let (pixels, width) = (image.as_raw().as_chunks::<3>().0, image.width() as usize);
    for sample in out {
        let ((left, across), (top, down)) = (split(x, image.width()), split(y, image.height()));
        let square = &pixels[top * width + left..][..width + 2];
        let row = |at: usize| Lanes::of(square[at]).towards(Lanes::of(square[at + 1]), across);
        *sample = row(0).towards(row(width), down);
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
