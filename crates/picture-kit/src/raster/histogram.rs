//! Counts of levels, wide enough for the largest page, on which imageproc's `otsu_level` overflows.

use std::ops::Range;

use super::Plane;

/// How often each byte occurs.
#[derive(Clone, Debug)]
pub struct Histogram([u64; 256]);

impl Histogram {
    /// Counts the values.
    pub fn of<'a>(values: impl IntoIterator<Item = &'a u8>) -> Self {
        let mut counts = [0; 256];
        // Unlike `for`, this runs a chain of rows as one plain loop over each.
        values.into_iter().for_each(|&value| counts[usize::from(value)] += 1);
        Self(counts)
    }

    /// Counts enough of a plane's values to know the shares of them all.
    pub fn of_sample(plane: &Plane) -> Self {
        /// A prime step keeps no time with a regular pattern.
        const STEP: usize = 61;
        Self::of(plane.iter().step_by(STEP))
    }

    /// The least value that this share of the values do not exceed.
    pub fn quantile(&self, share: f64) -> u8 {
        let wanted = share * self.0.iter().sum::<u64>() as f64;
        let mut seen = 0;
        for value in 0..=u8::MAX {
            seen += self.0[usize::from(value)];
            if seen > 0 && seen as f64 >= wanted {
                return value;
            }
        }
        0
    }

    /// The mean of the values.
    pub fn mean(&self) -> f64 {
        self.class(0..256).mean()
    }

    /// How many different values occur.
    pub fn distinct(&self) -> usize {
        self.0.iter().filter(|&&count| count > 0).count()
    }

    /// The share of the values that exceed `level`.
    pub fn share_above(&self, level: u8) -> f64 {
        let above = self.class(usize::from(level) + 1..256);
        above.count / self.class(0..256).count.max(1.0)
    }

    /// Otsu's threshold: the greatest value of the lower of the two best separated classes.
    pub fn otsu(&self) -> u8 {
        let mut best_level = 0;
        let mut best_separation = 0.0;
        for level in 0..=u8::MAX {
            let split = usize::from(level) + 1;
            let (low, high) = (self.class(0..split), self.class(split..256));
            let separation = low.count * high.count * (high.mean() - low.mean()).powi(2);
            // Of levels that are as good as each other, the highest is taken.
            if separation >= best_separation {
                best_level = level;
                best_separation = separation;
            }
        }
        best_level
    }

    fn class(&self, values: Range<usize>) -> Class {
        let mut count = 0;
        let mut sum = 0;
        for value in values {
            count += self.0[value];
            sum += self.0[value] * value as u64;
        }
        Class { count: count as f64, sum: sum as f64 }
    }
}

/// The values that lie in some range.
#[derive(Clone, Copy)]
struct Class {
    count: f64,
    sum: f64,
}

impl Class {
    /// Zero if there are none.
    fn mean(self) -> f64 {
        self.sum / self.count.max(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn otsu_divides_the_levels_as_imageproc_does() {
        let level = |x: u32, y: u32| if x < 18 { 30 + x * y % 70 } else { 150 + (x + y) % 90 };
        let image = image::GrayImage::from_fn(90, 70, |x, y| [level(x, y) as u8].into());
        let histogram = Histogram::of(image.iter());
        let plain = imageproc::contrast::otsu_level(&image);
        assert_eq!(histogram.share_above(histogram.otsu()), histogram.share_above(plain));
    }

    #[test]
    fn otsu_splits_a_huge_and_nearly_white_page() {
        let mut counts = [0; 256];
        (counts[20], counts[250], counts[255]) = (100_000, 20_000_000, 99_000_000);
        assert!((20..250).contains(&Histogram(counts).otsu()));
    }
}
