//! A picture at every halving of its size.

use image::RgbImage;

use crate::picture::Picture;

/// Halving stops before a side is shorter than this many pixels.
const SHORTEST_SIDE: u32 = 16;

/// A picture and ever smaller copies of it, so that anything on it can be looked at with about as
/// many pixels as it needs. They cost a third of the picture's memory.
#[derive(Debug)]
pub struct Pyramid<'a> {
    picture: &'a Picture,
    halvings: Vec<RgbImage>,
}

impl<'a> Pyramid<'a> {
    /// Makes the copies.
    pub fn new(picture: &'a Picture) -> Self {
        let mut halvings = Vec::new();
        loop {
            let last = halvings.last().unwrap_or(picture.as_image());
            if last.width().min(last.height()) < 2 * SHORTEST_SIDE {
                return Self { picture, halvings };
            }
            halvings.push(halved(last));
        }
    }

    /// The number of sizes, the picture's own among them.
    pub fn levels(&self) -> usize {
        self.halvings.len() + 1
    }

    /// The picture halved `times` times, or as often as it can be.
    pub fn level(&self, times: usize) -> &RgbImage {
        match times.min(self.halvings.len()) {
            0 => self.picture.as_image(),
            times => &self.halvings[times - 1],
        }
    }
}

/// Each pixel is the mean of four. An odd last row or column is dropped.
fn halved(image: &RgbImage) -> RgbImage {
    let mut half = RgbImage::new(image.width() / 2, image.height() / 2);
    let row_bytes = 3 * image.width() as usize;
    let half_row_bytes = 3 * half.width() as usize;
    let mut sums = vec![0; row_bytes];
    for (out, rows) in half.chunks_exact_mut(half_row_bytes).zip(image.chunks_exact(2 * row_bytes))
    {
        // Two rows are added byte by byte, and then each two pixels of the sum.
        let (upper, lower) = rows.split_at(row_bytes);
        for ((sum, &above), &below) in sums.iter_mut().zip(upper).zip(lower) {
            *sum = u16::from(above) + u16::from(below);
        }
        for (out, pair) in out.as_chunks_mut::<3>().0.iter_mut().zip(sums.as_chunks::<6>().0) {
            for channel in 0..3 {
                out[channel] = ((pair[channel] + pair[channel + 3] + 2) / 4) as u8;
            }
        }
    }
    half
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halving_is_the_mean_of_four() {
        let colour = |x: u32, y: u32| [x * 37 + y, x * y, 200 + y * 91].map(|value| value as u8);
        let half = halved(&RgbImage::from_fn(35, 33, |x, y| colour(x, y).into()));
        assert_eq!(half.dimensions(), (17, 16));
        for (x, y, pixel) in half.enumerate_pixels() {
            let four = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(a, b)| colour(2 * x + a, 2 * y + b));
            for channel in 0..3 {
                let sum: u32 = four.iter().map(|colour| u32::from(colour[channel])).sum();
                assert_eq!(u32::from(pixel[channel]), (sum + 2) / 4);
            }
        }
    }
}
