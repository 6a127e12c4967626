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
/// The ends of a line of samples have only this many. The rest are for the steps between them.
const END_BITS: u32 = 8;

/// The pixels of a flattened board and its margin, row by row.
pub(crate) struct Flat {
    size: Size,
    /// Pixels to a cell; an even number.
    pitch: usize,
    /// Pixels to a row.
    width: usize,
    pixels: Vec<Lanes>,
}

/// Red, blue and green in three lanes of sixteen bits, so that one sum or product serves all three.
/// A sample counts in eighths of a level, which leaves room for the sum of 32 samples.
#[derive(Clone, Copy, Default)]
struct Lanes(u64);

impl Lanes {
    const EIGHTHS: u64 = 8;
    /// The width of a lane.
    const BITS: u32 = 16;
    /// All the bits of each lane, from the lowest.
    const FIRST: u64 = 0xffff;
    const SECOND: u64 = Self::FIRST << Self::BITS;
    const THIRD: u64 = Self::SECOND << Self::BITS;
    /// A one in each lane.
    const ONES: u64 = 0x0001_0001_0001;

    /// Blends a square of four pixels, at a place that is some subpixels `across` and `down` from
    /// the first. Each row is six bytes of a word, the lowest first.
    fn blend(upper: u64, lower: u64, across: u64, down: u64) -> Self {
        // Alternate bytes are a lane apart already. The even ones are the left pixel's red and blue
        // and the right's green, and the odd ones the left's green and the right's red and blue.
        let even = Self::mix(Self::even_bytes(upper), Self::even_bytes(lower), down);
        let odd = Self::mix(Self::even_bytes(upper >> 8), Self::even_bytes(lower >> 8), down);

        // Each green joins its own pixel, in the third lane.
        let left = (even & (Self::FIRST | Self::SECOND)) | (odd & Self::FIRST) << (2 * Self::BITS);
        let right = (odd >> Self::BITS) | (even & Self::THIRD);

        // Dividing the whole word spills the low bits of each lane into the top of the one below.
        let scale = SUBPIXELS * SUBPIXELS / Self::EIGHTHS;
        let unspilt = Self::FIRST / scale * Self::ONES;
        Self((Self::mix(left, right, across) / scale) & unspilt)
    }

    /// Bytes 0, 2 and 4 of a word, one to a lane.
    #[inline]
    fn even_bytes(word: u64) -> u64 {
        word & (0xff * Self::ONES)
    }

    /// In each lane, [`SUBPIXELS`] times the value that is some subpixels on the way from `from`.
    #[inline]
    fn mix(from: u64, to: u64, subpixels: u64) -> u64 {
        from * (SUBPIXELS - subpixels) + to * subpixels
    }

    #[inline]
    fn lane(self, index: u32) -> f32 {
        f32::from((self.0 >> (Self::BITS * index)) as u16)
    }

    /// The mean colour, if this is the sum of `samples` samples.
    fn tone(self, samples: usize) -> Tone {
        let (red, blue, green) = (self.lane(0), self.lane(1), self.lane(2));
        Tone([red, green, blue]) * (Self::EIGHTHS as f32 * samples as f32).recip()
    }
}

/// The pixels round a point of a [`Flat`], addressed along one way and across it. A line of the
/// lattice runs between `across` −1 and 0.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pixels: &'a [Lanes],
    origin: usize,
    /// The change of index with one pixel along, and with one across.
    along: isize,
    across: isize,
}

impl View<'_> {
    /// The colour of one pixel.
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
    /// Samples the board under a mesh, at `pitch` pixels to a cell.
    pub(crate) fn new(pyramid: &Pyramid<'_>, mesh: &Mesh, pitch: usize) -> Self {
        // Each level halves the picture. The first in which the samples are close enough is used.
        let step = mesh.pitch() / pitch as f64;
        let level = ((step / WIDEST_STEP).log2().ceil() as usize).min(pyramid.levels() - 1);
        let image = pyramid.level(level);
        let scale = 0.5_f64.powi(level as i32);
        // Whole numbers are the middles of pixels, while the levels are scaled about a corner.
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
    let count = out.len() as i64;
    let dx = (fixed(to.x) - fixed(from.x)) / count;
    let dy = (fixed(to.y) - fixed(from.y)) / count;
    // Each sample is taken in the middle of its step.
    let mut x = fixed(from.x) + dx / 2;
    let mut y = fixed(from.y) + dy / 2;

    let bytes = image.as_raw();
    let row_bytes = 3 * image.width() as usize;
    for sample in out {
        let (left, across) = pixel_and_subpixels(x, image.width());
        let (top, down) = pixel_and_subpixels(y, image.height());
        let at = top * row_bytes + 3 * left;
        let upper = two_pixels(&bytes[at..]);
        let lower = two_pixels(&bytes[at + row_bytes..]);
        *sample = Lanes::blend(upper, lower, across, down);
        x += dx;
        y += dy;
    }
}

/// A place in pixels, as a whole number with [`FRACTION_BITS`] binary places.
#[inline]
fn fixed(place: f64) -> i64 {
    let coarse = (place * f64::from(1 << END_BITS)) as i32;
    i64::from(coarse) << (FRACTION_BITS - END_BITS)
}

/// The pixel before a [`fixed`] place, and the subpixels past it. The place is kept short of the
/// last of the `side` pixels, so that there is always one more to blend with.
#[inline]
fn pixel_and_subpixels(place: i64, side: u32) -> (usize, u64) {
    let last = (i64::from(side - 1) << FRACTION_BITS) - 1;
    let subpixels = (place.clamp(0, last) as u64 * SUBPIXELS) >> FRACTION_BITS;
    ((subpixels / SUBPIXELS) as usize, subpixels % SUBPIXELS)
}

/// A word whose six lowest bytes are the first two pixels of `bytes`.
#[inline]
fn two_pixels(bytes: &[u8]) -> u64 {
    if let Some(&word) = bytes.first_chunk() {
        return u64::from_le_bytes(word);
    }
    // The last two pixels of all have no bytes after them to fill a word.
    let mut word = 0;
    for &byte in bytes.iter().rev() {
        word = word << 8 | u64::from(byte);
    }
    word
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
