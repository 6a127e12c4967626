//! Counts of levels, wide enough for the largest page, on which imageproc's `otsu_level` overflows.

use super::Plane;

/// How often each byte occurs.
#[derive(Clone, Debug)]
pub struct Histogram([u64; 256]);

impl Histogram {
    /// Counts the values.
    pub fn of<'a>(values: impl IntoIterator<Item = &'a u8>) -> Self {
        let mut counts = [0; 256];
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
        let reached = |&value: &u8| {
            seen += self.0[usize::from(value)];
            seen > 0 && seen as f64 >= wanted
        };
        (0..=255).find(reached).unwrap_or(0)
    }

    /// The mean of the values.
    pub fn mean(&self) -> f64 {
        let (count, sum) = self.totals(0..256);
        sum / count.max(1.0)
    }

    /// How many different values occur.
    pub fn distinct(&self) -> usize {
        self.0.iter().filter(|&&count| count > 0).count()
    }

    /// The share of the values that exceed `level`.
    pub fn share_above(&self, level: u8) -> f64 {
        self.totals(usize::from(level) + 1..256).0 / self.totals(0..256).0.max(1.0)
    }

    /// Otsu's threshold: the greatest value of the lower of the two best separated classes.
    pub fn otsu(&self) -> u8 {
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
