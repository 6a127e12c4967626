//! Measuring walls and corridors.

use crate::raster::Plane;

/// About this many rows are enough to measure on.
const SAMPLE_ROWS: usize = 200;

/// The usual width of the bands of pixels that are `inside`, or `None` if there are none.
///
/// Each crossing of a band counts once, however wide, so margins and solid areas have little say.
pub fn typical_width(plane: &Plane, inside: impl Fn(u8) -> bool) -> Option<f64> {
    let mut widths = Vec::new();
    for y in (0..plane.height).step_by((plane.height / SAMPLE_ROWS) | 1) {
        let mut left = 0;
        for run in plane.row(y).chunk_by(|&a, &b| inside(a) == inside(b)) {
            if inside(run[0]) && left > 0 && left + run.len() < plane.width {
                widths.push(narrowest(plane, [left + run.len() / 2, y], run.len(), &inside));
            }
            left += run.len();
        }
    }
    // A little above the median, which may be the inside of walls that are drawn hollow.
    let middle = widths.len() * 5 / 8;
    (!widths.is_empty()).then(|| *widths.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// The shortest chord through a pixel, given the length of the one along its row.
fn narrowest(plane: &Plane, at: [usize; 2], across: usize, inside: impl Fn(u8) -> bool) -> f64 {
    let [x, y] = at.map(|coordinate| coordinate as isize);
    let chord = |(dx, dy): (isize, isize)| {
        let reach = |sign: isize| {
            let within =
                |&step: &isize| inside(plane.get(x + sign * step * dx, y + sign * step * dy));
            (1..=across as isize).take_while(within).count()
        };
        (1 + reach(1) + reach(-1)) as f64 * (dx as f64).hypot(dy as f64)
    };
    [(0, 1), (1, 1), (1, -1)].map(chord).into_iter().fold(across as f64, f64::min)
}
