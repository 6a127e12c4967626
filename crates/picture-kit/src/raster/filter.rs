//! Resampling, blurring and grey morphology.

use super::Plane;

impl Plane {
    /// Half the size each way, each pixel the mean of four. An odd last row or column is dropped,
    /// unless it is the only one.
    pub fn halved(&self) -> Self {
        let mut half = Self::new((self.width / 2).max(1), (self.height / 2).max(1));
        for y in 0..half.height {
            let (upper, lower) = (self.row(2 * y), self.row((2 * y + 1).min(self.height - 1)));
            // A single column has no pair of pixels for the loop below.
            if let (&[above], &[below]) = (upper, lower) {
                half.row_mut(y)[0] = (u16::from(above) + u16::from(below)).div_ceil(2) as u8;
            }
            let (upper, lower) = (upper.as_chunks::<2>().0, lower.as_chunks::<2>().0);
            for ((out, &[a, b]), &[c, d]) in half.row_mut(y).iter_mut().zip(upper).zip(lower) {
                *out = ((u16::from(a) + u16::from(b) + u16::from(c) + u16::from(d) + 2) / 4) as u8;
            }
        }
        half
    }

    /// Resampled linearly, which is sound for a `scale` of a half or more.
    pub fn scaled(&self, scale: f64) -> Self {
        let columns = Tap::along(self.width, scale);
        let rows = Tap::along(self.height, scale);

        // Across first, and then down.
        let mut wide = Self::new(columns.len(), self.height);
        for y in 0..self.height {
            let source = self.row(y);
            for (out, &tap) in wide.row_mut(y).iter_mut().zip(&columns) {
                *out = tap.mix(source[tap.before], source[tap.after]);
            }
        }
        let mut scaled = Self::new(columns.len(), rows.len());
        for (y, &tap) in rows.iter().enumerate() {
            let (upper, lower) = (wide.row(tap.before), wide.row(tap.after));
            for ((out, &above), &below) in scaled.row_mut(y).iter_mut().zip(upper).zip(lower) {
                *out = tap.mix(above, below);
            }
        }
        scaled
    }

    /// Blurs with the weights 1, 2, 1 each way: a Gaussian of variance one half.
    pub fn blur(&mut self) {
        // The row above as it was before it was blurred. Each edge is its own neighbour.
        let mut above = self.row(0).to_vec();
        let mut sums = vec![0; self.width + 2];
        for y in 0..self.height {
            // Down, into sums that have a spare place at each end.
            let below = self.row((y + 1).min(self.height - 1));
            let columns = sums[1..].iter_mut().zip(&above).zip(self.row(y)).zip(below);
            for (((sum, &up), &own), &down) in columns {
                *sum = u16::from(up) + 2 * u16::from(own) + u16::from(down);
            }
            sums[0] = sums[1];
            sums[self.width + 1] = sums[self.width];
            above.copy_from_slice(self.row(y));

            // Across, and rounded: the weights come to sixteen in all.
            let pixels = self.row_mut(y).iter_mut().zip(&sums).zip(&sums[1..]).zip(&sums[2..]);
            for (((out, left), own), right) in pixels {
                *out = ((left + 2 * own + right + 8) / 16) as u8;
            }
        }
    }

    /// The greatest value within `reach` pixels across and down.
    pub fn dilated(&self, reach: usize) -> Self {
        self.clone().spread(reach, u8::max)
    }

    /// The least value within `reach` pixels across and down.
    pub(crate) fn eroded(&self, reach: usize) -> Self {
        self.clone().spread(reach, u8::min)
    }

    /// Dark features narrower than twice `reach` filled in; wider ones keep their edges.
    pub fn closed(&self, reach: usize) -> Self {
        self.dilated(reach).spread(reach, u8::min)
    }

    /// Folds the square around each pixel with `pick`, which must not mind seeing a value twice.
    fn spread(mut self, reach: usize, pick: impl Fn(u8, u8) -> u8) -> Self {
        let shifts = shifts(reach);
        self.spread_across(reach, &shifts, &pick);
        for &shift in &shifts {
            self.spread_down(shift, &pick);
        }
        self
    }

    /// For each shift in turn, folds every pixel with those that far to its left and right.
    fn spread_across(&mut self, reach: usize, shifts: &[usize], pick: impl Fn(u8, u8) -> u8) {
        let width = self.width;
        let mut padded = vec![0; width + 2 * reach];
        for row in self.values.chunks_exact_mut(width) {
            for &shift in shifts {
                // A longer shift would find nothing but the last value again.
                let shift = shift.min(width);
                padded[..shift].fill(row[0]);
                padded[shift..][..width].copy_from_slice(row);
                padded[shift + width..][..shift].fill(row[width - 1]);
                fold_sides(row, &padded, &padded[2 * shift..], &pick);
            }
        }
    }

    /// Folds every pixel with those `shift` rows above and below it.
    fn spread_down(&mut self, shift: usize, pick: impl Fn(u8, u8) -> u8) {
        let (width, height) = (self.width, self.height);
        // The rows above have been overwritten, so their old values go round a ring.
        let mut ring = self.row(0).repeat(shift.min(height));
        let last = self.row(height - 1).to_vec();
        for y in 0..height {
            let above = &mut ring[y % shift * width..][..width];
            let (row, rest) = self.values[y * width..].split_at_mut(width);
            let below = rest.chunks_exact(width).nth(shift - 1).unwrap_or(&last);
            fold_rows(row, above, below, &pick);
        }
    }
}

/// Where a resampled pixel lies between two old ones, across or down.
#[derive(Clone, Copy)]
struct Tap {
    before: usize,
    after: usize,
    /// The part of [`Self::WHOLE`] that comes from the pixel after.
    weight: u16,
}

impl Tap {
    /// What the two weights add up to: a weighted sum of bytes then fits in sixteen bits.
    const WHOLE: u16 = 256;

    /// A tap for each new pixel along a side of this many old ones.
    fn along(side: usize, scale: f64) -> Vec<Self> {
        let count = (side as f64 * scale).ceil() as usize;
        let last = side - 1;
        let mut taps = Vec::with_capacity(count);
        for index in 0..count {
            // Whole numbers are the centres of pixels, but it is the corners that are kept in line.
            let source = ((index as f64 + 0.5) / scale - 0.5).clamp(0.0, last as f64);
            let before = source as usize;
            let weight = (source.fract() * f64::from(Self::WHOLE)) as u16;
            taps.push(Self { before, after: (before + 1).min(last), weight });
        }
        taps
    }

    /// The rounded blend of the two old pixels' values.
    #[inline(always)]
    fn mix(self, before: u8, after: u8) -> u8 {
        let sum = u16::from(before) * (Self::WHOLE - self.weight) + u16::from(after) * self.weight;
        ((sum + Self::WHOLE / 2) / Self::WHOLE) as u8
    }
}

/// The shifts that widen a window from one pixel to `reach` each way. Each but the last triples it,
/// by laying a copy of it against either side.
fn shifts(reach: usize) -> Vec<usize> {
    let mut shifts = Vec::new();
    let mut covered = 0;
    while covered < reach {
        let window = 2 * covered + 1;
        let shift = window.min(reach - covered);
        shifts.push(shift);
        covered += shift;
    }
    shifts
}

/// Folds a row with two shifted copies of itself.
#[inline(always)]
fn fold_sides(row: &mut [u8], left: &[u8], right: &[u8], pick: impl Fn(u8, u8) -> u8) {
    for ((own, &left), &right) in row.iter_mut().zip(left).zip(right) {
        *own = pick(*own, pick(left, right));
    }
}

/// Folds a row with those above and below it, and leaves its old values in `above`. As arguments,
/// the three are known not to overlap, which lets the loop run in vector lanes.
#[inline(never)]
fn fold_rows(row: &mut [u8], above: &mut [u8], below: &[u8], pick: impl Fn(u8, u8) -> u8) {
    for ((own, above), &below) in row.iter_mut().zip(above).zip(below) {
        let old = *own;
        *own = pick(old, pick(*above, below));
        *above = old;
    }
}

#[cfg(test)]
mod tests {
    use imageproc::filter::separable_filter_equal;
    use imageproc::morphology::{Mask, grayscale_dilate, grayscale_erode};
    use proptest::prelude::*;

    use crate::raster::testing::{planes, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn dilation_and_erosion_are_imageprocs(plane in planes(), reach in 0..45_u8) {
            let (image, square) = (plane.clone().into_image(), Mask::square(reach));
            let dilated = plane.dilated(reach.into()).into_image();
            prop_assert_eq!(dilated, grayscale_dilate(&image, &square));
            let eroded = plane.eroded(reach.into()).into_image();
            prop_assert_eq!(eroded, grayscale_erode(&image, &square));
        }

        #[test]
        fn blurring_is_imageprocs_but_for_rounding(plane in planes()) {
            let plain = separable_filter_equal(&plane.clone().into_image(), &[0.25_f32, 0.5, 0.25]);
            let mut blurred = plane;
            blurred.blur();
            prop_assert!(blurred.iter().zip(plain.iter()).all(|(a, b)| a.abs_diff(*b) <= 2));
        }

        #[test]
        fn halving_is_the_mean_of_four_however_narrow(plane in planes()) {
            let at = |x: usize, y: usize| {
                u16::from(plane.row(y.min(plane.height - 1))[x.min(plane.width - 1)])
            };
            let half = plane.halved();
            for y in 0..half.height {
                for (x, &value) in half.row(y).iter().enumerate() {
                    let (x, y) = (2 * x, 2 * y);
                    let sum = at(x, y) + at(x + 1, y) + at(x, y + 1) + at(x + 1, y + 1);
                    prop_assert_eq!(u16::from(value), (sum + 2) / 4);
                }
            }
        }

        #[test]
        fn scaling_by_one_changes_nothing(plane in planes()) {
            prop_assert_eq!(plane.scaled(1.0).values, plane.values);
        }
    }
}
