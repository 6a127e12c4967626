//! Telling a dot, a cross, an emblem and a scribble apart, by where their ink lies in a cell.

use std::ops::Range;

use super::PITCH;
use super::offset::Offset;
use super::square::Figure;
use crate::stats::{greatest, median};

// Lengths are in pixels of the flattened board, of which a cell has `PITCH`.

/// Few figures reach further than this from the middle of their cell, so the ground shows there.
pub(super) const FIGURE_REACH: f32 = 15.0;
/// Ink that lies mostly further than this from the middle, down or across, is a border that strays
/// into the cell.
const BY_A_SIDE: f32 = FIGURE_REACH - 2.0;
/// Fewer pixels of ink than this are dirt.
const LEAST_INK: usize = 5;
/// A figure that is no larger than this is a dot, whatever its shape.
const LARGEST_DOT: f32 = 9.5;

/// The pixels of a cell that differ from its ground.
pub(super) struct Blot {
    pixels: Vec<Offset>,
    /// The box round them.
    rows: Range<f32>,
    columns: Range<f32>,
}

impl Blot {
    /// `None` if the pixels are only dirt, or a border.
    pub(super) fn new(pixels: Vec<Offset>) -> Option<Self> {
        if pixels.len() < LEAST_INK {
            return None;
        }
        let from_middle = pixels.iter().map(|&pixel| (pixel - Offset::MIDDLE).longer_part());
        if median(from_middle) > BY_A_SIDE {
            return None;
        }
        let rows = span(pixels.iter().map(|pixel| pixel.down));
        let columns = span(pixels.iter().map(|pixel| pixel.across));
        Some(Self { pixels, rows, columns })
    }

    fn height(&self) -> f32 {
        self.rows.end - self.rows.start
    }

    fn width(&self) -> f32 {
        self.columns.end - self.columns.start
    }

    /// The longer side of its box.
    pub(super) fn size(&self) -> f32 {
        self.width().max(self.height())
    }

    /// Whether it spans half the cell.
    pub(super) fn is_large(&self) -> bool {
        self.size() >= PITCH as f32 / 2.0
    }

    /// The middle of its box.
    pub(super) fn middle(&self) -> Offset {
        Offset {
            down: self.rows.start.midpoint(self.rows.end),
            across: self.columns.start.midpoint(self.columns.end),
        }
    }

    /// Whether it stands in the middle of the cell, as a mark does.
    pub(super) fn is_central(&self) -> bool {
        /// How far its middle may be from the cell's, down or across.
        const FURTHEST: f32 = 7.0;
        (self.middle() - Offset::MIDDLE).longer_part() < FURTHEST
    }

    /// What it is, given that it is no circle.
    pub(super) fn figure(&self) -> Figure {
        /// Width over height. Digits and most letters are narrower.
        const SQUAT: Range<f32> = 0.78..1.6;
        let is_squat = SQUAT.contains(&(self.width() / self.height()));
        if !self.is_central() {
            Figure::Scribble
        } else if self.size() <= LARGEST_DOT {
            Figure::Dot
        } else if self.is_cross() {
            Figure::Cross
        } else if is_squat && !self.is_hatching() && (self.is_symmetric() || self.is_bold()) {
            Figure::Emblem
        } else {
            Figure::Scribble
        }
    }

    /// The number of its pixels.
    fn ink(&self) -> f32 {
        self.pixels.len() as f32
    }

    /// Whether it has as much ink in the corners of the cell as anywhere.
    fn is_hatching(&self) -> bool {
        /// As a share of the ink. The corners are 0.21 of the inside.
        const IN_CORNERS: f32 = 0.12;
        let in_corners =
            self.pixels.iter().filter(|&&pixel| (pixel - Offset::MIDDLE).length() > FIGURE_REACH);
        in_corners.count() as f32 > IN_CORNERS * self.ink()
    }

    /// Whether it is large and fills much of its box, as a picture does and writing does not.
    fn is_bold(&self) -> bool {
        /// As a share of the box.
        const FILLS: f32 = 0.4;
        self.is_large() && self.ink() >= FILLS * self.width() * self.height()
    }

    /// The pixels from the middle of its box, whose sides are at −1 and 1.
    fn scaled(&self) -> impl Iterator<Item = Offset> {
        let middle = self.middle();
        self.pixels.iter().map(move |&pixel| {
            let Offset { down, across } = pixel - middle;
            Offset { down: 2.0 * down / self.height(), across: 2.0 * across / self.width() }
        })
    }

    /// Ink in all four corners, and next to none in the notches between the arms.
    fn is_cross(&self) -> bool {
        /// A [scaled](Blot::scaled) pixel is in a corner if it is this far out both ways.
        const CORNER: f32 = 0.45;
        /// It is in a notch if it is this much further out one way than the other.
        const NOTCH: f32 = 0.62;
        /// As a share of the ink.
        const MOST_IN_NOTCHES: f32 = 0.04;
        let mut has_corner = [[false; 2]; 2];
        let mut in_notches = 0_usize;
        for Offset { down, across } in self.scaled() {
            if down.abs() > CORNER && across.abs() > CORNER {
                has_corner[usize::from(down > 0.0)][usize::from(across > 0.0)] = true;
            }
            if (down.abs() - across.abs()).abs() > NOTCH {
                in_notches += 1;
            }
        }
        has_corner == [[true; 2]; 2] && (in_notches as f32) < MOST_IN_NOTCHES * self.ink()
    }

    /// Whether each quarter of its height has about as much ink on the left as on the right.
    fn is_symmetric(&self) -> bool {
        const BANDS: usize = 4;
        /// A [scaled](Blot::scaled) pixel that is nearer than this to the upright axis counts for
        /// its side only in part.
        const NEAR_AXIS: f32 = 0.25;
        /// As a share of the ink.
        const MOST_UNMATCHED: f32 = 0.3;
        // In each band, the ink on the right less the ink on the left.
        let mut leans = [0.0_f32; BANDS];
        for Offset { down, across } in self.scaled() {
            let from_top = (down + 1.0) / 2.0;
            let band = ((from_top * BANDS as f32) as usize).min(BANDS - 1);
            leans[band] += (across / NEAR_AXIS).clamp(-1.0, 1.0);
        }
        let unmatched: f32 = leans.into_iter().map(f32::abs).sum();
        unmatched < MOST_UNMATCHED * self.ink()
    }
}

/// From the near edge of the first pixel to the far edge of the last, given their middles.
fn span(middles: impl Iterator<Item = f32> + Clone) -> Range<f32> {
    let first = middles.clone().fold(f32::MAX, f32::min);
    let last = greatest(middles);
    first - 0.5..last + 0.5
}
