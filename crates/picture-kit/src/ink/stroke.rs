//! Measuring the pen: how wide and how strong a typical stroke is.

use super::odd_step;
use crate::raster::{Histogram, Plane, Touch, regions};

/// About this many rows are enough to measure on.
const SAMPLE_ROWS: usize = 150;
/// This share of any drawing is as blank as its usual paper.
const USUAL_PAPER: f64 = 0.4;
/// This share is as blank as its cleanest paper.
const CLEAN_PAPER: f64 = 0.1;

/// A typical stroke in a plane where paper is low and ink is high.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub(super) width: f64,
    /// The level along its middle.
    pub(super) level: u8,
    pub(super) paper: u8,
    pub(super) grain: u8,
    /// The share of the plane that is ink.
    pub(super) cover: f64,
}

impl Stroke {
    /// Measures the strokes, or gives `None` if nothing stands out from the paper.
    pub fn measure(ink: &Plane) -> Option<Self> {
        let histogram = Histogram::of(sample_rows(ink).flat_map(|y| ink.row(y)));
        let paper = histogram.quantile(USUAL_PAPER);
        let grain = paper - histogram.quantile(CLEAN_PAPER);
        // A width is taken at half strength, so a first look has to find the strength.
        let (_, rough_level) = median_section(ink, histogram.otsu())?;
        let half = paper.midpoint(rough_level);
        let (width, level) = median_section(ink, half)?;
        Some(Self { width, level, paper, grain, cover: histogram.share_above(half) })
    }

    /// A drawing leaves most of its page blank, and its ink stands clear of the paper's grain.
    pub(super) fn is_noise(&self) -> bool {
        /// As a share of the page: the most that a drawing inks.
        const MOST_COVER: f64 = 0.45;
        self.cover > MOST_COVER || self.contrast() / 2 < self.grain
    }

    /// Whether anything in the plane that is this wide is long too. Discs and bold letters are not.
    pub(super) fn draws_lines(&self, ink: &Plane) -> bool {
        /// In pixels: artwork is no narrower than this.
        const LEAST_ARTWORK: f64 = 4.0;
        /// In widths: wearing away this much from each side leaves a line whole, at any slant.
        const WORN: f64 = 0.25;
        /// In widths: the least that a drawing's longest line spans.
        const LONG: f64 = 12.0;
        if self.width < LEAST_ARTWORK {
            return true;
        }
        // Wearing the ink away cuts the artwork off any finer lines that join it.
        let worn = ink.eroded((WORN * self.width) as usize);
        let half = self.paper.midpoint(self.level);
        let pieces = regions(&worn, Touch::SidesOrCorners, |level| level > half);
        pieces.iter().any(|piece| piece.size() >= LONG * self.width)
    }

    /// The width in pixels at half strength.
    pub fn width(&self) -> f64 {
        self.width
    }

    /// The level of the paper.
    pub fn paper(&self) -> u8 {
        self.paper
    }

    /// How far the paper's level usually strays.
    pub fn grain(&self) -> u8 {
        self.grain
    }

    /// How far the middle of the stroke stands above the paper.
    pub fn contrast(&self) -> u8 {
        self.level.saturating_sub(self.paper)
    }
}

/// The rows to measure on.
fn sample_rows(ink: &Plane) -> impl Iterator<Item = usize> {
    let step = odd_step(ink.height, SAMPLE_ROWS);
    let last = ink.height - 1;
    // Staggered, so as to keep no time with evenly spaced lines.
    (0..ink.height).step_by(step).enumerate().map(move |(row, y)| (y + row % step).min(last))
}

/// A stroke, measured at one pixel.
struct CrossSection {
    width: f64,
    level: u8,
    /// The number of sampled pixels that it stands for.
    weight: usize,
}

/// The median width and level of the strokes above a threshold, each weighted by its area.
fn median_section(ink: &Plane, threshold: u8) -> Option<(f64, u8)> {
    let mut sections = sections(ink, threshold);
    sections.sort_by(|a, b| a.width.total_cmp(&b.width));
    let width = weighted_median(&sections)?.width;
    sections.sort_by_key(|section| section.level);
    let level = weighted_median(&sections)?.level;
    Some((width, level))
}

/// Measures the strokes above a threshold wherever a sampled row runs through one.
fn sections(ink: &Plane, threshold: u8) -> Vec<CrossSection> {
    /// In pixels: a run is measured once in this length.
    const PIECE: usize = 24;
    let mut sections = Vec::new();
    for y in sample_rows(ink) {
        let mut start = 0;
        for run in ink.row(y).chunk_by(|&a, &b| (a > threshold) == (b > threshold)) {
            // A long run lies along a stroke, and any one place on it may be a junction.
            let pieces = if run[0] > threshold { run.len().div_ceil(PIECE) } else { 0 };
            for piece in 0..pieces {
                let middle = start + run.len() * (2 * piece + 1) / (2 * pieces);
                let (x, y) = (middle as isize, y as isize);
                sections.push(CrossSection {
                    width: width_at(ink, (x, y), threshold),
                    level: ink.get(x, y),
                    weight: run.len() / pieces,
                });
            }
            start += run.len();
        }
    }
    sections
}

/// The first section by which half of the whole weight has been passed.
fn weighted_median(sorted: &[CrossSection]) -> Option<&CrossSection> {
    let total: usize = sorted.iter().map(|section| section.weight).sum();
    let mut seen = 0;
    for section in sorted {
        seen += section.weight;
        if 2 * seen >= total {
            return Some(section);
        }
    }
    None
}

/// The width of the stroke through a pixel, at whatever slant it runs.
fn width_at(ink: &Plane, pixel: (isize, isize), threshold: u8) -> f64 {
    let across = to_edge(ink, pixel, (1, 0), threshold) + to_edge(ink, pixel, (-1, 0), threshold);
    let down = to_edge(ink, pixel, (0, 1), threshold) + to_edge(ink, pixel, (0, -1), threshold);
    // The two chords are the legs of a right triangle whose height is the width.
    across * down / across.hypot(down)
}

/// How many steps, to a fraction of one, lead from a pixel of ink to the edge of the ink.
#[inline]
fn to_edge(ink: &Plane, (x, y): (isize, isize), (dx, dy): (isize, isize), threshold: u8) -> f64 {
    /// In pixels: a longer way runs along the stroke, and no longer affects the width.
    const LONGEST: isize = 120;
    let edge = f64::from(threshold) + 0.5;
    let mut inside = f64::from(ink.get(x, y));
    for steps in 1..LONGEST {
        let level = f64::from(ink.get(x + steps * dx, y + steps * dy));
        if level < edge {
            let overshoot = (edge - level) / (inside - level);
            return steps as f64 - overshoot;
        }
        inside = level;
    }
    LONGEST as f64
}
