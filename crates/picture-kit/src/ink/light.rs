//! Taking the lighting out of a page.

use crate::raster::{Histogram, Plane};

/// The share of the light, out of 255, that each pixel lacks beside the paper within `reach`.
pub fn shortfall(grey: &Plane, reach: usize) -> Plane {
    /// Far darker than the page is the table under it. That is under this share of the light that
    /// the best lit tenth of the paper has.
    const DIMMEST: f64 = 0.6;
    const BEST_LIT: f64 = 0.9;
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
    // Adding 2^23 leaves the rounded quotient in the low bits, which vectorises where a cast does
    // not.
    (255.0 * f32::from(part) / f32::from(whole) + 8_388_608.0).to_bits() as u8
}
