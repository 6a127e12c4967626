//! From colours to a grey in which the ink is dark, whatever colours it and the paper have.

use super::odd_step;
use crate::picture::Picture;
use crate::raster::{Histogram, Plane};

/// How far red, green and blue are trusted: a camera and a JPEG both keep green best.
const TRUST: [f64; 3] = [0.3, 0.5, 0.2];
/// What the weights of the channels add up to, at most: a weighted sum then fits in sixteen bits.
const WHOLE_WEIGHT: u16 = 256;

/// The picture in grey, mixed from the channels in which ink and paper differ most.
pub fn dark_on_light(picture: &Picture) -> Plane {
    let leads = ink_leads(picture);
    let [red_weight, green_weight, blue_weight] = weights(leads);
    // A channel whose ink is light is made its own negative, which is to flip all of its bits.
    let [red_flip, green_flip, blue_flip] = leads.map(|lead| if lead > 0.0 { u8::MAX } else { 0 });
    Plane::of(picture, |[red, green, blue]| {
        let sum = red_weight * u16::from(red ^ red_flip)
            + green_weight * u16::from(green ^ green_flip)
            + blue_weight * u16::from(blue ^ blue_flip);
        (sum / WHOLE_WEIGHT) as u8
    })
}

/// Each channel's part of [`WHOLE_WEIGHT`], by its trust and by how well it shows the ink.
fn weights(leads: [f64; 3]) -> [u16; 3] {
    /// On a blank page no channel has a lead, and this leaves the trust to decide.
    const LEAST_LEAD: f64 = 1e-9;
    let mut shares = TRUST;
    for (share, lead) in shares.iter_mut().zip(leads) {
        *share *= lead.abs().max(LEAST_LEAD);
    }
    let total: f64 = shares.iter().sum();
    shares.map(|share| (f64::from(WHOLE_WEIGHT) * share / total) as u16)
}

/// For each channel, a number that is positive if the ink is lighter than the paper, and larger the
/// more they differ. The picture is cut into square patches, and each has a vote.
fn ink_leads(picture: &Picture) -> [f64; 3] {
    /// With this many patches along the picture, the light is even within each.
    const PATCHES_ACROSS: usize = 12;
    /// In pixels: a patch of a small picture is still large enough to hold both ink and paper.
    const LEAST_SIDE: usize = 16;
    /// In levels: no patch gets more say than this, or the edge of a page on a table would outvote
    /// the maze.
    const MAX_VOTE: f64 = 10.0;
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let side = width.max(height).div_ceil(PATCHES_ACROSS).max(LEAST_SIDE);
    let mut leads = [0.0; 3];
    let mut samples = Vec::new();
    for top in (0..height).step_by(side) {
        for left in (0..width).step_by(side) {
            sample_patch(picture, left, top, side, &mut samples);
            let mut votes = [0.0; 3];
            let mut loudest = MAX_VOTE;
            for (channel, vote) in votes.iter_mut().enumerate() {
                *vote = skew(&Histogram::of(samples.iter().map(|colour| &colour[channel])));
                loudest = loudest.max(vote.abs());
            }
            for (lead, vote) in leads.iter_mut().zip(votes) {
                *lead += vote / loudest;
            }
        }
    }
    leads
}

/// Replaces `samples` by colours from all over a square patch.
fn sample_patch(
    picture: &Picture,
    left: usize,
    top: usize,
    side: usize,
    samples: &mut Vec<[u8; 3]>,
) {
    /// A patch's ink shows in about this many samples each way.
    const SAMPLES_ACROSS: usize = 32;
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let pixels = picture.pixels();
    let step = odd_step(side, SAMPLES_ACROSS);
    samples.clear();
    // The samples are staggered, so as to keep no time with evenly spaced lines.
    for (row, y) in (top..height.min(top + side)).step_by(step).enumerate() {
        let across = row % step;
        // The same remainder for each column, counted round to spare a division.
        let mut down = 0;
        for x in (left..width.min(left + side)).step_by(step) {
            let (x, y) = ((x + across).min(width - 1), (y + down).min(height - 1));
            samples.push(pixels[y * width + x]);
            down = if down + 1 < step { down + 1 } else { 0 };
        }
    }
}

/// Ink is the minority in a patch of a drawing, so it pulls the mean away from the median.
fn skew(patch: &Histogram) -> f64 {
    /// This share of the samples at each extreme may be dirt or glare.
    const STRAY: f64 = 0.01;
    /// The extremes count too, by this much, since a smooth shadow shifts the mean as much as a
    /// thin line does.
    const EXTREMES_SAY: f64 = 0.25;
    let low = f64::from(patch.quantile(STRAY));
    let median = f64::from(patch.quantile(0.5));
    let high = f64::from(patch.quantile(1.0 - STRAY));
    patch.mean() - median + EXTREMES_SAY * (low.midpoint(high) - median)
}
