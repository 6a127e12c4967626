//! A grey page at several sizes, and the pen that it was drawn with.

use std::borrow::Cow;

use super::light::shortfall;
use super::stroke::Stroke;
use crate::raster::{Histogram, Plane};

/// The first look at the strokes is on a copy with no more pixels than this.
const GLANCE_PIXELS: usize = 1_000_000;
/// Ink fainter than this, out of 255, is taken for the grain of the paper.
const MIN_CONTRAST: u8 = 8;

/// Why a page is no line drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoDrawing {
    /// Nothing stands out from the paper.
    #[error("the page is blank")]
    Blank,
    /// It is full of marks that are not lines.
    #[error("the page is noise")]
    Noise,
}

/// A page in grey, with dark ink, and copies of it at half the size, a quarter, and so on.
#[derive(Debug)]
pub struct Page {
    pyramid: Vec<Plane>,
}

impl Page {
    /// Makes the copies.
    pub fn new(grey: Plane) -> Self {
        let mut pyramid = vec![grey];
        while let Some(last) = pyramid.last()
            && last.len() > GLANCE_PIXELS
        {
            pyramid.push(last.halved());
        }
        Self { pyramid }
    }

    /// The page at its own size.
    pub fn grey(&self) -> &Plane {
        &self.pyramid[0]
    }

    /// Whether it has just two levels, so that its lines are stepped.
    pub fn is_black_and_white(&self) -> bool {
        Histogram::of_sample(self.grey()).distinct() <= 2
    }

    /// The page at a `scale` between 0 and 1. Any other is taken for 1.
    pub fn resampled(&self, scale: f64) -> Plane {
        let mut scale = if scale > 0.0 { scale.min(1.0) } else { 1.0 };
        // Linear resampling is sound only down to a half, so the rest is done by halving.
        let mut source = Cow::Borrowed(self.grey());
        let mut copies = self.pyramid[1..].iter();
        while scale <= 0.5 {
            source = match copies.next() {
                Some(copy) => Cow::Borrowed(copy),
                None => Cow::Owned(source.halved()),
            };
            scale *= 2.0;
        }
        source.scaled(scale)
    }

    /// The stroke of its lines, measured on the smallest copy that still resolves it.
    ///
    /// # Errors
    /// If the page is blank or noise.
    pub fn pen(&self) -> Result<Stroke, NoDrawing> {
        /// In pixels: a narrower stroke is measured again on a larger copy.
        const RESOLVED: f64 = 2.5;
        /// In pixels: no stroke is taken to be narrower.
        const FINEST: f64 = 0.5;
        let mut refusal = NoDrawing::Blank;
        for (halvings, grey) in self.pyramid.iter().enumerate().rev() {
            // Close lines look like noise on a small copy. A part of a larger one tells, and
            // quickly.
            let stroke = match refusal {
                NoDrawing::Noise => pen_on(&grey.middle(GLANCE_PIXELS.isqrt())),
                _ => pen_on(grey),
            };
            let Some(stroke) = stroke else { continue };
            if stroke.is_noise() {
                refusal = NoDrawing::Noise;
            } else if stroke.width >= RESOLVED || halvings == 0 {
                let width = stroke.width.max(FINEST) * f64::from(1 << halvings);
                return Ok(Stroke { width, ..stroke });
            }
        }
        Err(refusal)
    }
}

/// The stroke that the lines are drawn with, even if there is more ink in artwork than in them.
fn pen_on(grey: &Plane) -> Option<Stroke> {
    /// The paper is first sought within one part in this many of the page. No stroke is wider than
    /// twice that.
    const PARTS_OF_PAGE: usize = 32;
    /// In pixels: on a small page, it is sought this far all the same.
    const LEAST_REACH: usize = 8;
    /// Looking within this share of its width leaves artwork out of the ink.
    const PAST_ARTWORK: f64 = 0.25;
    let reach = (grey.width.max(grey.height) / PARTS_OF_PAGE).max(LEAST_REACH);
    let first = Trial::new(grey, reach)?;

    // While the stroke is that of artwork, look for a finer one. Failing that, the first stands.
    let mut trial = first;
    while !trial.draws_lines {
        let width = trial.stroke.width;
        match Trial::new(grey, (PAST_ARTWORK * width).ceil() as usize) {
            Some(finer) if finer.stroke.width < width && !finer.stroke.is_noise() => trial = finer,
            _ => return Some(first.stroke),
        }
    }
    Some(trial.stroke)
}

/// The stroke of whatever has paper within some reach of it.
#[derive(Clone, Copy)]
struct Trial {
    stroke: Stroke,
    draws_lines: bool,
}

impl Trial {
    /// `None` if nothing stands out from the paper.
    fn new(grey: &Plane, reach: usize) -> Option<Self> {
        let ink = shortfall(grey, reach);
        let stroke = Stroke::measure(&ink)?;
        if stroke.contrast() < MIN_CONTRAST {
            return None;
        }
        Some(Self { stroke, draws_lines: stroke.draws_lines(&ink) })
    }
}
