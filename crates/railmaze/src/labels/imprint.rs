//! Ink in a standard form, so that shapes of any size and proportions can be compared.

use std::ops::Range;

use picture_kit::Point;

/// The side of an imprint in cells: fine enough to tell B from 8, and blurred enough for any
/// typeface.
const GRID: usize = 14;

/// A point and the ink that it carries.
#[derive(Clone, Copy)]
pub(super) struct Dot {
    pub(super) at: Point,
    pub(super) weight: f64,
}

/// Ink on a small grid, row by row, with mean zero and length one.
pub(super) struct Imprint([f32; GRID * GRID]);

impl Imprint {
    /// Centres the ink and scales it by its spread. `None` if it is too narrow or too wide to be a
    /// letter.
    pub(super) fn of(dots: &[Dot]) -> Option<Self> {
        /// Width over height, from a condensed F to a wide A.
        const PROPORTIONS: Range<f64> = 0.35..1.4;
        let (centre, spread) = centre_and_spread(dots);
        if !PROPORTIONS.contains(&(spread.x / spread.y)) {
            return None;
        }

        // Each dot is shared among the four cells around it, by how near it is to each.
        let mut cells = [0.0; GRID * GRID];
        for &Dot { at, weight } in dots {
            let x = on_grid((at.x - centre.x) / spread.x);
            let y = on_grid((at.y - centre.y) / spread.y);
            let (column, row) = (x as usize, y as usize);
            let (right, down) = (x - column as f64, y - row as f64);
            let (left, up) = (1.0 - right, 1.0 - down);
            let index = row * GRID + column;
            cells[index] += (weight * (left * up)) as f32;
            cells[index + 1] += (weight * (right * up)) as f32;
            cells[index + GRID] += (weight * (left * down)) as f32;
            cells[index + GRID + 1] += (weight * (right * down)) as f32;
        }

        // With mean zero and length one, a correlation is just a sum of products.
        let mean = cells.iter().sum::<f32>() / cells.len() as f32;
        let length = cells.iter().map(|cell| (cell - mean).powi(2)).sum::<f32>().sqrt();
        Some(Self(cells.map(|cell| (cell - mean) / length)))
    }

    /// The correlation of two imprints.
    pub(super) fn likeness(&self, other: &Self) -> f64 {
        // Summing by columns lets the additions run side by side.
        let mut sums = [0.0; GRID];
        for (mine, theirs) in self.rows().iter().zip(other.rows()) {
            sums = std::array::from_fn(|column| sums[column] + mine[column] * theirs[column]);
        }
        sums.iter().sum::<f32>().into()
    }

    fn rows(&self) -> &[[f32; GRID]] {
        self.0.as_chunks().0
    }
}

/// The mean position of the ink, and its standard deviation across and down.
fn centre_and_spread(dots: &[Dot]) -> (Point, Point) {
    let total: f64 = dots.iter().map(|dot| dot.weight).sum();
    let mut centre = Point::default();
    for dot in dots {
        centre = centre + dot.at * (dot.weight / total);
    }
    let mut variance = Point::default();
    for dot in dots {
        let off = dot.at - centre;
        variance = variance + Point::new(off.x.powi(2), off.y.powi(2)) * (dot.weight / total);
    }
    (centre, Point::new(variance.x.sqrt(), variance.y.sqrt()))
}

/// The place, in cells from the first, that is this many standard deviations from the centre.
fn on_grid(deviations: f64) -> f64 {
    /// The grid spans this many standard deviations of the ink.
    const SPAN: f64 = 5.0;
    const LAST_CELL: f64 = (GRID - 1) as f64;
    /// A place stops just short of the last cell, so that there is a next one to share its ink.
    const FURTHEST: f64 = LAST_CELL - 1e-6;
    ((deviations / SPAN + 0.5) * LAST_CELL).clamp(0.0, FURTHEST)
}
