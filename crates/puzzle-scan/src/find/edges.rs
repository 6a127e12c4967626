//! Where a picture's colour changes.

use image::{GrayImage, RgbImage};

/// The blank rim that keeps every contour closed, in pixels.
pub(super) const RIM: usize = 2;

/// Bytes to a pixel.
const CHANNELS: usize = 3;
/// In levels out of 255: the faintest rules of an app, ordinary rules, and heavy print alone.
const THRESHOLDS: [u8; 3] = [7, 22, 70];
/// An edge stands this many times above the grain of the paper.
const ABOVE_GRAIN: u32 = 3;
/// This share of any picture that holds a board is plain, so that its edges are only grain.
const PLAIN_SHARE: f64 = 0.25;
/// A threshold within this factor of the one before it would find the same shapes.
const LEAST_STEP: f32 = 1.4;

/// For each pixel, the most that any channel ranges over the nine pixels round it. Unlike a
/// gradient, that is high in the middle of a thin line too, and between colours of one brightness.
pub(super) struct Edges {
    width: usize,
    ranges: Vec<u8>,
}

impl Edges {
    /// The fewest pixels that an image may have each way.
    pub(super) const LEAST_SIDE: u32 = 3;

    pub(super) fn new(image: &RgbImage) -> Self {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let row_bytes = CHANNELS * width;
        let rows: Vec<&[u8]> = image.chunks_exact(row_bytes).collect();
        let (mut lows, mut highs) = (vec![0; row_bytes], vec![0; row_bytes]);
        let mut by_channel = vec![0; row_bytes];
        let mut ranges = Vec::with_capacity(width * height);
        for y in 0..height {
            // The extremes of each channel over three rows.
            let above = &rows[y.saturating_sub(1)][..row_bytes];
            let here = &rows[y][..row_bytes];
            let below = &rows[(y + 1).min(height - 1)][..row_bytes];
            for i in 0..row_bytes {
                lows[i] = above[i].min(here[i]).min(below[i]);
                highs[i] = above[i].max(here[i]).max(below[i]);
            }

            // The extremes of those over three columns.
            let last_pixel = row_bytes - CHANNELS;
            for i in CHANNELS..last_pixel {
                let low = lows[i - CHANNELS].min(lows[i]).min(lows[i + CHANNELS]);
                let high = highs[i - CHANNELS].max(highs[i]).max(highs[i + CHANNELS]);
                by_channel[i] = high - low;
            }

            // The pixel at each end lacks a neighbour, and takes the range of the one that it has.
            by_channel.copy_within(CHANNELS..2 * CHANNELS, 0);
            by_channel.copy_within(last_pixel - CHANNELS..last_pixel, last_pixel);
            let (pixels, _) = by_channel.as_chunks();
            ranges.extend(pixels.iter().map(|&[red, green, blue]| red.max(green).max(blue)));
        }
        Self { width, ranges }
    }

    /// The thresholds that are worth trying, the lowest first.
    pub(super) fn thresholds(&self) -> Vec<u8> {
        /// A prime, so that the sample keeps no step with the rows.
        const SAMPLE_STEP: usize = 61;
        let mut sample: Vec<u8> = self.ranges.iter().copied().step_by(SAMPLE_STEP).collect();
        let rank = (sample.len() as f64 * PLAIN_SHARE) as usize;
        let (_, &mut grain, _) = sample.select_nth_unstable(rank);
        // In a picture that is all grain, no edge can stand out.
        let Ok(least) = u8::try_from(ABOVE_GRAIN * u32::from(grain)) else { return Vec::new() };
        let mut thresholds = THRESHOLDS.map(|threshold| threshold.max(least)).to_vec();
        thresholds.dedup_by(|next, last| f32::from(*next) < LEAST_STEP * f32::from(*last));
        thresholds
    }

    /// White where the colour is even and black at the edges, inside a black [`RIM`]. The side of
    /// the picture so closes the cells that it cuts.
    pub(super) fn plains(&self, threshold: u8) -> GrayImage {
        let height = self.ranges.len() / self.width;
        let padded = self.width + 2 * RIM;
        let mut mask = GrayImage::new(padded as u32, (height + 2 * RIM) as u32);
        let rows = mask.chunks_exact_mut(padded).skip(RIM);
        for (out, row) in rows.zip(self.ranges.chunks_exact(self.width)) {
            for (out, &range) in out[RIM..].iter_mut().zip(row) {
                *out = if range < threshold { u8::MAX } else { 0 };
            }
        }
        mask
    }
}

#[cfg(test)]
mod tests {
    use imageproc::morphology::{Mask, grayscale_dilate, grayscale_erode};

    use super::*;

    #[test]
    fn the_range_is_imageprocs_dilation_less_its_erosion() {
        let value = |x: u32, y: u32, channel: u32| (x * x * 7 + y * 31 + x * y * channel) as u8;
        let edges =
            Edges::new(&RgbImage::from_fn(23, 9, |x, y| [0, 1, 2].map(|c| value(x, y, c)).into()));
        let mut expected = vec![0; edges.ranges.len()];
        for channel in 0..3 {
            let plane = GrayImage::from_fn(23, 9, |x, y| [value(x, y, channel)].into());
            let highs = grayscale_dilate(&plane, &Mask::square(1));
            let lows = grayscale_erode(&plane, &Mask::square(1));
            for ((most, high), low) in expected.iter_mut().zip(highs.iter()).zip(lows.iter()) {
                *most = (high - low).max(*most);
            }
        }
        for (found, expected) in edges.ranges.chunks(23).zip(expected.chunks(23)) {
            assert_eq!(found[1..22], expected[1..22]);
        }
    }
}
