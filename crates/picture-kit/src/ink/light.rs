//! Taking the lighting out of a page.

use crate::raster::{Histogram, Plane};

/// The share of the light, out of 255, that each pixel lacks beside the paper within `reach`.
pub fn shortfall(grey: &Plane, reach: usize) -> Plane {
    /// This quantile of the paper's light is where its best lit tenth begins.
    const BEST_LIT: f64 = 0.9;
    /// What has less than this share of that light is no paper, but the table under it.
    const DIMMEST: f64 = 0.6;
    // With its lines filled in, the page shows the paper as it is lit.
    let paper = grey.closed(reach);
    let dimmest = DIMMEST * f64::from(Histogram::of_sample(&paper).quantile(BEST_LIT));
    shortfall_from(grey, paper, dimmest as u8)
}

/// The share of the `paper`'s light that each pixel lacks. A shadow dims ink and paper alike, and
/// so drops out. Paper is taken to be no darker than `dimmest`, or its grain would become ink.
pub fn shortfall_from(grey: &Plane, mut paper: Plane, dimmest: u8) -> Plane {
    let dimmest = dimmest.max(1);
    paper.combine(grey, |paper, grey| ratio(paper.saturating_sub(grey), paper.max(dimmest)));
    paper
}

/// `part / whole` out of 255, for a part no greater than the whole.
#[inline]
pub fn ratio(part: u8, whole: u8) -> u8 {
    /// 2^23. From here on, the lowest bit of an `f32` is worth exactly one.
    const WHOLE_NUMBERS: f32 = 8_388_608.0;
    let quotient = 255.0 * f32::from(part) / f32::from(whole);
    // The sum has the rounded quotient in its low bits. This vectorises where a cast does not.
    (quotient + WHOLE_NUMBERS).to_bits() as u8
}
