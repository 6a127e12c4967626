//! Resampling, blurring and grey morphology.

use super::Plane;

impl Plane {
    /// Half the size each way, each pixel the mean of four. An odd last row or column is dropped.
    pub fn halved(&self) -> Self {
        let mut half = Self::new((self.width / 2).max(1), (self.height / 2).max(1));
        for y in 0..half.height {
            let upper = self.row(2 * y).as_chunks::<2>().0;
            let lower = self.row((2 * y + 1).min(self.height - 1)).as_chunks::<2>().0;
            for ((out, &[a, b]), &[c, d]) in half.row_mut(y).iter_mut().zip(upper).zip(lower) {
                *out = ((u16::from(a) + u16::from(b) + u16::from(c) + u16::from(d) + 2) / 4) as u8;
            }
        }
        half
    }

    /// Resampled linearly, which is sound for a `scale` of a half or more.
    pub fn scaled(&self, scale: f64) -> Self {
        // For each new pixel, the two old ones around it and the second's weight out of 256.
        let taps = |side: usize| -> Vec<(usize, usize, u16)> {
            let tap = |index: usize| {
                let source = ((index as f64 + 0.5) / scale - 0.5).clamp(0.0, (side - 1) as f64);
                (
                    source as usize,
                    (source as usize + 1).min(side - 1),
                    (source.fract() * 256.0) as u16,
                )
            };
            (0..(side as f64 * scale).ceil() as usize).map(tap).collect()
        };
        let mix = |a: u8, b: u8, weight: u16| {
            ((u16::from(a) * (256 - weight) + u16::from(b) * weight + 128) >> 8) as u8
        };
        let (columns, rows) = (taps(self.width), taps(self.height));

        let mut wide = Self::new(columns.len(), self.height);
        for y in 0..self.height {
            let source = self.row(y);
            for (out, &(left, right, weight)) in wide.row_mut(y).iter_mut().zip(&columns) {
                *out = mix(source[left], source[right], weight);
            }
        }
        let mut scaled = Self::new(columns.len(), rows.len());
        for (y, &(upper, lower, weight)) in rows.iter().enumerate() {
            for ((out, &a), &b) in
                scaled.row_mut(y).iter_mut().zip(wide.row(upper)).zip(wide.row(lower))
            {
                *out = mix(a, b, weight);
            }
        }
        scaled
    }

    /// Blurs with the weights 1, 2, 1 each way: a Gaussian of variance one half.
    pub fn blur(&mut self) {
        let mut above = self.row(0).to_vec();
        let mut sums = vec![0; self.width + 2];
        for y in 0..self.height {
            let below = self.row((y + 1).min(self.height - 1));
            for (((sum, &a), &b), &c) in
                sums[1..].iter_mut().zip(&above).zip(self.row(y)).zip(below)
            {
                *sum = u16::from(a) + 2 * u16::from(b) + u16::from(c);
            }
            (sums[0], sums[self.width + 1]) = (sums[1], sums[self.width]);
            above.copy_from_slice(self.row(y));
            for (((out, a), b), c) in
                self.row_mut(y).iter_mut().zip(&sums).zip(&sums[1..]).zip(&sums[2..])
            {
                *out = ((a + 2 * b + c + 8) / 16) as u8;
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

    /// Folds the square around each pixel with `pick`. Each pass triples the width of the window.
    fn spread(mut self, reach: usize, pick: impl Fn(u8, u8) -> u8) -> Self {
        let mut shifts = Vec::new();
        let mut covered = 0;
        while covered < reach {
            shifts.push((2 * covered + 1).min(reach - covered));
            covered += shifts[shifts.len() - 1];
        }
        let fold = |out: &mut [u8], before: &[u8], after: &[u8]| {
            for ((out, &a), &b) in out.iter_mut().zip(before).zip(after) {
                *out = pick(*out, pick(a, b));
            }
        };

        let (width, height) = (self.width, self.height);
        let mut padded = vec![0; width + 2 * reach];
        for row in self.values.chunks_exact_mut(width) {
            // A longer shift would find nothing but the last value again.
            for shift in shifts.iter().map(|&shift| shift.min(width)) {
                padded[..shift].fill(row[0]);
                padded[shift..][..width].copy_from_slice(row);
                padded[shift + width..][..shift].fill(row[width - 1]);
                fold(row, &padded, &padded[2 * shift..]);
            }
        }
        for &shift in &shifts {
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
        self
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
        fn scaling_by_one_changes_nothing(plane in planes()) {
            prop_assert_eq!(plane.scaled(1.0).values, plane.values);
        }
    }
}
