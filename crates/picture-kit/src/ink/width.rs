//! Measuring walls and corridors.

use std::f64::consts::SQRT_2;

use super::odd_step;
use crate::raster::Plane;

/// About this many rows are enough to measure on.
const SAMPLE_ROWS: usize = 200;

/// The usual width of the bands of pixels that are `inside`, or `None` if there are none.
///
/// Each crossing of a band counts once, however wide, so margins and solid areas have little say.
pub fn typical_width(plane: &Plane, inside: impl Fn(u8) -> bool) -> Option<f64> {
    let mut widths = Vec::new();
    for y in (0..plane.height).step_by(odd_step(plane.height, SAMPLE_ROWS)) {
        let mut left = 0;
        for run in plane.row(y).chunk_by(|&a, &b| inside(a) == inside(b)) {
            // A run that the edge of the plane cuts off does not cross a band.
            if inside(run[0]) && left > 0 && left + run.len() < plane.width {
                let middle = ((left + run.len() / 2) as isize, y as isize);
                widths.push(narrowest(plane, middle, run.len(), &inside));
            }
            left += run.len();
        }
    }
    if widths.is_empty() {
        return None;
    }
    // A little above the median, which may be the inside of walls that are drawn hollow.
    let rank = widths.len() * 5 / 8;
    let (_, &mut width, _) = widths.select_nth_unstable_by(rank, f64::total_cmp);
    Some(width)
}

/// The shortest chord through a pixel, given the length of the one along its row.
fn narrowest(
    plane: &Plane,
    (x, y): (isize, isize),
    across: usize,
    inside: impl Fn(u8) -> bool,
) -> f64 {
    /// The steps down and along both diagonals, each with its length.
    const STEPS: [((isize, isize), f64); 3] = [((0, 1), 1.0), ((1, 1), SQRT_2), ((1, -1), SQRT_2)];
    // The pixels that are inside, going one way. More than `across` could not make the shortest.
    let reach = |dx: isize, dy: isize| {
        let steps = 1..=across as isize;
        steps.take_while(|step| inside(plane.get(x + step * dx, y + step * dy))).count()
    };
    let mut shortest = across as f64;
    for ((dx, dy), step_length) in STEPS {
        let pixels = 1 + reach(dx, dy) + reach(-dx, -dy);
        shortest = shortest.min(pixels as f64 * step_length);
    }
    shortest
}
