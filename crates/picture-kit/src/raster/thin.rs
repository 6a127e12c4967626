//! Guo and Hall's thinning in two alternating passes, visiting only pixels near a change.

use super::Plane;
use super::neighbours::{Neighbours, Pass};

const CLEAR: u8 = 0;
/// A pixel that is set and cannot go until a neighbour does.
const RESTING: u8 = 1;
/// A pixel that both passes have yet to try; each try counts it down towards rest.
const WAITING: u8 = 3;

/// Thins the pixels that are `inside` to lines one pixel wide with the same connections and holes.
///
/// The result holds 1 on the lines and 0 elsewhere, and is clear along its border.
pub fn thin(source: &Plane, inside: impl Fn(u8) -> bool) -> Plane {
    let mut plane = bordered(source, inside);
    peel(&mut plane);
    cut_corners(&mut plane);
    plane
}

/// The pixels that are `inside`, at rest, less the border. Each then has all eight neighbours.
fn bordered(source: &Plane, inside: impl Fn(u8) -> bool) -> Plane {
    let mut plane = source.map(|value| if inside(value) { RESTING } else { CLEAR });
    plane.row_mut(0).fill(CLEAR);
    plane.row_mut(source.height - 1).fill(CLEAR);
    for row in plane.values.chunks_exact_mut(source.width) {
        row[0] = CLEAR;
        row[source.width - 1] = CLEAR;
    }
    plane
}

/// Runs the two passes in turn until every pixel is clear or at rest.
fn peel(plane: &mut Plane) {
    let tables = [table(Pass::First), table(Pass::Second)];
    let mut waiting: Vec<usize> =
        plane.lit().filter(|&index| !Neighbours::of(plane, index).is_full()).collect();
    for &index in &waiting {
        plane.values[index] = WAITING;
    }

    let mut peeled = Vec::new();
    for peels in tables.iter().cycle() {
        if waiting.is_empty() {
            break;
        }
        // A pass judges every pixel before it clears any. One that goes, or comes to rest, leaves
        // the list.
        waiting.retain(|&index| {
            if peels[usize::from(Neighbours::of(plane, index).0)] {
                peeled.push(index);
                return false;
            }
            plane.values[index] -= 1;
            plane.values[index] > RESTING
        });
        for &index in &peeled {
            plane.values[index] = CLEAR;
        }

        // What has lost a neighbour must be tried again by both passes.
        for index in peeled.drain(..) {
            for neighbour in plane.around(index) {
                match plane.values[neighbour] {
                    CLEAR => continue,
                    RESTING => waiting.push(neighbour),
                    _ => {}
                }
                plane.values[neighbour] = WAITING;
            }
        }
    }
}

/// For each set of neighbours, whether a pass removes the pixel among them.
fn table(pass: Pass) -> [bool; 256] {
    std::array::from_fn(|bits| Neighbours(bits as u8).peels(pass))
}

/// Removes the inner corners of staircases, so that only junction pixels have three neighbours.
fn cut_corners(plane: &mut Plane) {
    let lit: Vec<usize> = plane.lit().collect();
    for index in lit {
        let neighbours = Neighbours::of(plane, index);
        // A pixel with one neighbour is the end of a line.
        if neighbours.count() >= 2 && neighbours.is_simple() {
            plane.values[index] = CLEAR;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::raster::testing::{planes, seeded};
    use crate::raster::{Touch, regions};

    fn thin_plainly(mut plane: Plane) -> Plane {
        loop {
            let before = plane.clone();
            for pass in [Pass::First, Pass::Second] {
                let peeled: Vec<_> = plane
                    .lit()
                    .filter(|&index| Neighbours::of(&plane, index).peels(pass))
                    .collect();
                for index in peeled {
                    plane.values[index] = CLEAR;
                }
            }
            if plane == before {
                cut_corners(&mut plane);
                return plane;
            }
        }
    }

    fn pieces_and_holes(plane: &Plane) -> (usize, usize) {
        (
            regions(plane, Touch::SidesOrCorners, |value| value != 0).len(),
            regions(plane, Touch::Sides, |value| value == 0).len(),
        )
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn skipping_settled_pixels_changes_nothing(plane in planes(), level in 0..160_u8) {
            let plain = thin_plainly(bordered(&plane, |value| value > level));
            prop_assert_eq!(thin(&plane, |value| value > level).values, plain.values);
        }

        #[test]
        fn pieces_and_holes_survive(plane in planes(), level in 0..160_u8) {
            let shape = bordered(&plane, |value| value > level);
            let thinned = thin(&shape, |value| value != 0);
            prop_assert_eq!(pieces_and_holes(&thinned), pieces_and_holes(&shape));
        }
    }
}
