//! Measuring the pen: how wide and how strong a typical stroke is.

use crate::raster::{Histogram, Plane, Touch, regions};

/// About this many rows are enough to measure on.
const SAMPLE_ROWS: usize = 150;
/// These shares of any drawing are as blank as its usual paper, and as its cleanest.
const USUAL_PAPER: f64 = 0.4;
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
        let (_, level) = cross_sections(ink, histogram.otsu())?;
        let half = paper.midpoint(level);
        let (width, level) = cross_sections(ink, half)?;
        Some(Self { width, level, paper, grain, cover: histogram.share_above(half) })
    }

    /// A drawing leaves most of its page blank, and its ink stands clear of the paper's grain.
    pub(super) fn is_noise(&self) -> bool {
        /// As a share of the page.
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
        let (worn, half) =
            (ink.eroded((WORN * self.width) as usize), self.paper.midpoint(self.level));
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

fn sample_rows(ink: &Plane) -> impl Iterator<Item = usize> {
    // Staggered, so as to keep no time with evenly spaced lines.
    let (step, last) = ((ink.height / SAMPLE_ROWS) | 1, ink.height - 1);
    (0..ink.height).step_by(step).zip(0..).map(move |(y, row)| (y + row % step).min(last))
}

/// The median width and level of the strokes above a threshold, each weighted by its area.
fn cross_sections(ink: &Plane, threshold: u8) -> Option<(f64, u8)> {
    /// In pixels: a run is measured once in this length.
    const PIECE: usize = 24;
    let mut sections = Vec::new();
    for y in sample_rows(ink) {
        let mut start = 0;
        for run in ink.row(y).chunk_by(|&a, &b| (a > threshold) == (b > threshold)) {
            // A long run lies along a stroke, and any one place on it may be a junction.
            let pieces = if run[0] > threshold { run.len().div_ceil(PIECE) } else { 0 };
            for piece in 0..pieces {
                let middle =
                    ((start + run.len() * (2 * piece + 1) / (2 * pieces)) as isize, y as isize);
                let across = chord(ink, middle, (1, 0), threshold);
                let down = chord(ink, middle, (0, 1), threshold);
                // The two chords are the legs of a right triangle whose height is the width.
                sections.push((
                    across * down / across.hypot(down),
                    ink.get(middle.0, middle.1),
                    run.len() / pieces,
                ));
            }
            start += run.len();
        }
    }
    sections.sort_by(|a, b| a.0.total_cmp(&b.0));
    let width = weighted_median(&sections)?.0;
    sections.sort_by_key(|section| section.1);
    Some((width, weighted_median(&sections)?.1))
}

fn weighted_median(sorted: &[(f64, u8, usize)]) -> Option<&(f64, u8, usize)> {
    let total: usize = sorted.iter().map(|section| section.2).sum();
    let mut seen = 0;
    sorted.iter().find(|section| {
        seen += section.2;
        2 * seen >= total
    })
}

/// The length, to a fraction of a pixel, of the ink through a pixel along a step and its opposite.
fn chord(ink: &Plane, (x, y): (isize, isize), (dx, dy): (isize, isize), threshold: u8) -> f64 {
    /// A longer chord runs along the stroke, and no longer affects the width.
    const LONGEST: isize = 120;
    let reach = |sign: isize| {
        let level = |steps: isize| f64::from(ink.get(x + sign * steps * dx, y + sign * steps * dy));
        let edge = f64::from(threshold) + 0.5;
        let outside = (1..LONGEST).find(|&steps| level(steps) < edge);
        outside.map_or(LONGEST as f64, |steps| {
            steps as f64 - (edge - level(steps)) / (level(steps - 1) - level(steps))
        })
    };
    reach(1) + reach(-1)
}
