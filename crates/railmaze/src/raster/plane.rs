//! One byte a pixel.

use image::GrayImage;
use picture_kit::Point;

use crate::picture::Picture;

/// A grid of at least one byte, row by row.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Plane {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) values: Vec<u8>,
}

impl Plane {
    pub(crate) fn new(width: usize, height: usize) -> Self {
        Self { width, height, values: vec![0; width * height] }
    }

    /// One value from each colour of a picture.
    pub(crate) fn of(picture: &Picture, value: impl Fn([u8; 3]) -> u8) -> Self {
        let values = picture.pixels().iter().map(|&colour| value(colour)).collect();
        Self { width: picture.width() as usize, height: picture.height() as usize, values }
    }

    pub(crate) fn row(&self, y: usize) -> &[u8] {
        &self.values[y * self.width..][..self.width]
    }

    pub(crate) fn row_mut(&mut self, y: usize) -> &mut [u8] {
        &mut self.values[y * self.width..][..self.width]
    }

    /// The value at a pixel; zero outside the grid.
    pub(crate) fn get(&self, x: isize, y: isize) -> u8 {
        let (x, y) = (x as usize, y as usize);
        if x < self.width && y < self.height { self.values[y * self.width + x] } else { 0 }
    }

    /// The value at the pixel nearest to a point; zero outside the grid.
    pub(crate) fn nearest(&self, point: Point) -> u8 {
        self.get(point.x.round() as isize, point.y.round() as isize)
    }

    /// The centre of the pixel at an index into the values.
    pub(crate) fn position(&self, index: usize) -> Point {
        Point::new((index % self.width) as f64, (index / self.width) as f64)
    }

    /// The indices of the eight pixels around one that is off the border, clockwise from above.
    pub(crate) fn around(&self, index: usize) -> [usize; 8] {
        let (up, down) = (index - self.width, index + self.width);
        [up, up + 1, index + 1, down + 1, down, down - 1, index - 1, up - 1]
    }

    /// The indices of the pixels that are not zero.
    pub(crate) fn lit(&self) -> impl Iterator<Item = usize> {
        const BLOCK: usize = 16;
        let blocks = self.values.chunks(BLOCK).enumerate();
        blocks.filter(|(_, block)| block.iter().fold(0, |any, value| any | value) != 0).flat_map(
            |(number, block)| {
                (number * BLOCK..)
                    .zip(block)
                    .filter(|&(_, &value)| value != 0)
                    .map(|(index, _)| index)
            },
        )
    }

    /// A square from the middle, or as much of one as there is.
    pub(crate) fn middle(&self, side: usize) -> Self {
        let mut part = Self::new(side.min(self.width), side.min(self.height));
        let (left, top) = ((self.width - part.width) / 2, (self.height - part.height) / 2);
        for (row, y) in part.values.chunks_exact_mut(part.width).zip(top..) {
            row.copy_from_slice(&self.row(y)[left..][..row.len()]);
        }
        part
    }

    pub(crate) fn map(&self, change: impl Fn(u8) -> u8) -> Self {
        Self { values: self.values.iter().map(|&value| change(value)).collect(), ..*self }
    }

    /// Replaces each value by a function of it and its counterpart in `other`.
    pub(crate) fn combine(&mut self, other: &Self, change: impl Fn(u8, u8) -> u8) {
        self.values
            .iter_mut()
            .zip(&other.values)
            .for_each(|(value, &other)| *value = change(*value, other));
    }

    pub(crate) fn into_image(self) -> GrayImage {
        GrayImage::from_vec(self.width as u32, self.height as u32, self.values).unwrap_or_default()
    }
}

impl std::fmt::Debug for Plane {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Plane({} by {})", self.width, self.height)
    }
}

/// How often each byte occurs.
pub(crate) struct Histogram([u64; 256]);

impl Histogram {
    pub(crate) fn of<'a>(values: impl IntoIterator<Item = &'a u8>) -> Self {
        let mut counts = [0; 256];
        values.into_iter().for_each(|&value| counts[usize::from(value)] += 1);
        Self(counts)
    }

    /// The least value that this share of the values do not exceed.
    pub(crate) fn quantile(&self, share: f64) -> u8 {
        let wanted = share * self.0.iter().sum::<u64>() as f64;
        let mut seen = 0;
        let reached = |&value: &u8| {
            seen += self.0[usize::from(value)];
            seen > 0 && seen as f64 >= wanted
        };
        (0..=255).find(reached).unwrap_or(0)
    }

    pub(crate) fn mean(&self) -> f64 {
        let (count, sum) = self.totals(0..256);
        sum / count.max(1.0)
    }

    /// How many different values occur.
    pub(crate) fn distinct(&self) -> usize {
        self.0.iter().filter(|&&count| count > 0).count()
    }

    /// The share of the values that exceed `level`.
    pub(crate) fn share_above(&self, level: u8) -> f64 {
        self.totals(usize::from(level) + 1..256).0 / self.totals(0..256).0.max(1.0)
    }

    /// Otsu's threshold: the greatest value of the lower of the two best separated classes.
    pub(crate) fn otsu(&self) -> u8 {
        let separation = |level: u8| {
            let split = usize::from(level) + 1;
            let ((low, low_sum), (high, high_sum)) =
                (self.totals(0..split), self.totals(split..256));
            if low * high == 0.0 {
                0.0
            } else {
                low * high * (high_sum / high - low_sum / low).powi(2)
            }
        };
        let scores = (0..=255).map(|level| (separation(level), level));
        scores.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, level)| level)
    }

    /// The number of values in a range, and their sum.
    fn totals(&self, range: std::ops::Range<usize>) -> (f64, f64) {
        let (count, sum) = range.fold((0, 0), |(count, sum), value| {
            (count + self.0[value], sum + self.0[value] * value as u64)
        });
        (count as f64, sum as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn otsu_splits_a_huge_and_nearly_white_page() {
        let mut counts = [0; 256];
        (counts[20], counts[250], counts[255]) = (100_000, 20_000_000, 99_000_000);
        assert!((20..250).contains(&Histogram(counts).otsu()));
    }
}
