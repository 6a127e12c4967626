//! How far each pixel is from the nearest of some others.

use crate::raster::Plane;

/// The length of a step to a side, in the units of [`distances`].
pub const STEP: u8 = 3;
/// The length of a step to a corner. Four thirds is close to the root of two.
pub const DIAGONAL: u8 = 4;

/// The distance from each pixel to the nearest `source`, in thirds of a pixel up to 255.
pub fn distances(plane: &Plane, source: impl Fn(u8) -> bool) -> Plane {
    let mut distances = plane.map(|value| if source(value) { 0 } else { u8::MAX });
    // The second sweep is the first, on the plane turned upside down.
    for _ in 0..2 {
        sweep(&mut distances);
        distances.values.reverse();
    }
    distances
}

/// Carries distances downwards and to the right.
fn sweep(distances: &mut Plane) {
    let width = distances.width;
    // The row above, with a far pixel at each end so that every pixel has three over it.
    let mut above = vec![u8::MAX; width + 2];
    for row in distances.values.chunks_exact_mut(width) {
        let pixels = row.iter_mut().zip(&above).zip(&above[1..]).zip(&above[2..]);
        for (((own, up_left), up), up_right) in pixels {
            let straight = up.saturating_add(STEP);
            let diagonal = up_left.min(up_right).saturating_add(DIAGONAL);
            *own = (*own).min(straight).min(diagonal);
        }
        // Each of these steps waits for the last, so they are kept out of the loop that vectorises.
        let mut previous = u8::MAX;
        for own in row.iter_mut() {
            *own = (*own).min(previous.saturating_add(STEP));
            previous = *own;
        }
        above[1..=row.len()].copy_from_slice(row);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distances_are_within_six_hundredths_of_imageprocs() {
        let mut plane = Plane::new(60, 50);
        for index in [70, 1300, 2222] {
            plane[index] = 1;
        }
        let image = plane.clone().into_image();
        let squares = imageproc::distance_transform::euclidean_squared_distance_transform(&image);
        for (&found, square) in distances(&plane, |value| value == 1).iter().zip(squares.iter()) {
            let miss = f64::from(found) / f64::from(STEP) - square.sqrt();
            assert!(miss.abs() <= 0.06 * square.sqrt());
        }
    }

    #[test]
    fn two_sweeps_find_the_nearest_source() {
        let sources = [(2_usize, 3_usize), (17, 0), (9, 11), (10, 11)];
        let mut plane = Plane::new(120, 14);
        for (x, y) in sources {
            plane.row_mut(y)[x] = 1;
        }
        for (index, &found) in distances(&plane, |value| value == 1).values.iter().enumerate() {
            let to = |(x, y): (usize, usize)| {
                let (dx, dy) = (x.abs_diff(index % 120), y.abs_diff(index / 120));
                3 * dx.max(dy) + dx.min(dy)
            };
            assert_eq!(usize::from(found), sources.map(to).into_iter().fold(255, usize::min));
        }
    }
}
