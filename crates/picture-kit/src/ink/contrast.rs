//! From colours to a grey in which the ink is dark, whatever colours it and the paper have.

use crate::picture::Picture;
use crate::raster::{Histogram, Plane};

/// How far red, green and blue are trusted: a camera and a JPEG both keep green best.
const TRUST: [f64; 3] = [0.3, 0.5, 0.2];

/// The picture in grey, mixed from the channels in which ink and paper differ most.
pub fn dark_on_light(picture: &Picture) -> Plane {
    let lead = ink_lead(picture);
    let shares: [f64; 3] =
        std::array::from_fn(|channel| TRUST[channel] * lead[channel].abs().max(1e-9));
    let [red, green, blue] =
        shares.map(|share| (256.0 * share / shares.iter().sum::<f64>()) as u16);
    let flips = lead.map(|lead| if lead > 0.0 { u8::MAX } else { 0 });
    Plane::of(picture, |colour| {
        let [r, g, b] = [0, 1, 2].map(|channel| u16::from(colour[channel] ^ flips[channel]));
        ((red * r + green * g + blue * b) >> 8) as u8
    })
}

/// For each channel, a number that is positive if the ink is lighter than the paper, and larger the
/// more they differ.
fn ink_lead(picture: &Picture) -> [f64; 3] {
    /// The light is even within a patch this small, and its ink shows in this many samples.
    const PATCHES_ACROSS: usize = 12;
    const SAMPLES_ACROSS: usize = 32;
    /// No patch gets more say than this, or the edge of a page on a table would outvote the maze.
    const MAX_VOTE: f64 = 10.0;
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let side = width.max(height).div_ceil(PATCHES_ACROSS).max(16);
    let step = (side / SAMPLES_ACROSS) | 1;
    let (mut lead, mut samples) = ([0.0; 3], Vec::new());
    for top in (0..height).step_by(side) {
        for left in (0..width).step_by(side) {
            let (columns, rows) = (left..width.min(left + side), top..height.min(top + side));
            samples.clear();
            for (y, row) in rows.clone().step_by(step).zip(0..) {
                for (x, column) in columns.clone().step_by(step).zip(0..) {
                    // Staggered, so as to keep no time with evenly spaced lines.
                    let (x, y) = (x + row % step, y + column % step);
                    samples.push(picture.pixels()[y.min(height - 1) * width + x.min(width - 1)]);
                }
            }
            let votes = [0, 1, 2]
                .map(|channel| skew(&Histogram::of(samples.iter().map(|colour| &colour[channel]))));
            let loudest = votes.iter().fold(MAX_VOTE, |loudest, vote| vote.abs().max(loudest));
            lead = std::array::from_fn(|channel| lead[channel] + votes[channel] / loudest);
        }
    }
    lead
}

/// Ink is the minority in a patch of a drawing, so it pulls the mean away from the median.
fn skew(patch: &Histogram) -> f64 {
    /// This share of the samples at each extreme may be dirt or glare.
    const STRAY: f64 = 0.01;
    /// The extremes count too, by this much, since a smooth shadow shifts the mean as much as a
    /// thin line does.
    const EXTREMES_SAY: f64 = 0.25;
    let [low, median, high] =
        [STRAY, 0.5, 1.0 - STRAY].map(|share| f64::from(patch.quantile(share)));
    patch.mean() - median + EXTREMES_SAY * (low.midpoint(high) - median)
}
