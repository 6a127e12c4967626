//! Guo and Hall's thinning in two alternating passes, visiting only pixels near a change.

use super::Plane;

/// A pixel that is set and cannot go until a neighbour does.
const RESTING: u8 = 1;
/// A pixel that both passes have yet to try; each try counts it down towards rest.
const WAITING: u8 = 3;

/// Thins the pixels that are `inside` to lines one pixel wide with the same connections and holes.
///
/// The result holds 1 on the lines and 0 elsewhere, and is clear along its border.
pub fn thin(source: &Plane, inside: impl Fn(u8) -> bool) -> Plane {
    let mut plane = bordered(source, inside);
    let tables = [false, true]
        .map(|second| std::array::from_fn::<_, 256, _>(|ring| peels(ring as u8, second)));
    let mut waiting: Vec<usize> =
        plane.lit().filter(|&index| ring(&plane, index) != 0xFF).collect();
    waiting.iter().for_each(|&index| plane.values[index] = WAITING);

    let mut peeled = Vec::new();
    for peels in tables.iter().cycle() {
        if waiting.is_empty() {
            break;
        }
        waiting.retain(|&index| {
            if peels[usize::from(ring(&plane, index))] {
                peeled.push(index);
                return false;
            }
            plane.values[index] -= 1;
            plane.values[index] > RESTING
        });
        peeled.iter().for_each(|&index| plane.values[index] = 0);
        for index in peeled.drain(..) {
            for neighbour in plane.around(index) {
                match plane.values[neighbour] {
                    0 => continue,
                    RESTING => waiting.push(neighbour),
                    _ => {}
                }
                plane.values[neighbour] = WAITING;
            }
        }
    }
    cut_corners(&mut plane);
    plane
}

fn bordered(source: &Plane, inside: impl Fn(u8) -> bool) -> Plane {
    let mut plane = source.map(|value| u8::from(inside(value)));
    plane.row_mut(0).fill(0);
    plane.row_mut(source.height - 1).fill(0);
    for row in plane.values.chunks_exact_mut(source.width) {
        (row[0], row[source.width - 1]) = (0, 0);
    }
    plane
}

/// One bit for each neighbour that is set, clockwise from above.
#[inline(always)]
fn ring(plane: &Plane, index: usize) -> u8 {
    let three = |middle: usize| {
        let row = &plane.values[middle - 1..=middle + 1];
        [row[0], row[1], row[2]].map(|value| u8::from(value != 0))
    };
    let ([nw, n, ne], [w, _, e], [sw, s, se]) =
        (three(index - plane.width), three(index), three(index + plane.width));
    n | ne << 1 | e << 2 | se << 3 | s << 4 | sw << 5 | w << 6 | nw << 7
}

const SIDES: u8 = 0b0101_0101;

/// Whether the pixel can go without parting its neighbours or opening a hole.
fn is_simple(ring: u8) -> bool {
    (!ring & (ring.rotate_right(1) | ring.rotate_right(2)) & SIDES).count_ones() == 1
}

/// Whether the first or second pass removes a pixel with these neighbours.
fn peels(ring: u8, second: bool) -> bool {
    let pairs = |other: u8| ((ring | other) & SIDES).count_ones();
    let thickness = pairs(ring.rotate_left(1)).min(pairs(ring.rotate_right(1)));
    let facing = if second { ring.rotate_right(4) } else { ring };
    let set = |bit: u8| facing >> bit & 1 == 1;
    let sheltered = (set(0) || set(1) || !set(3)) && set(2);
    is_simple(ring) && (2..=3).contains(&thickness) && !sheltered
}

/// Removes the inner corners of staircases, so that only junction pixels have three neighbours.
fn cut_corners(plane: &mut Plane) {
    for index in plane.lit().collect::<Vec<_>>() {
        let ring = ring(plane, index);
        if ring.count_ones() >= 2 && is_simple(ring) {
            plane.values[index] = 0;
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
            for second in [false, true] {
                let peeled: Vec<_> =
                    plane.lit().filter(|&index| peels(ring(&plane, index), second)).collect();
                peeled.iter().for_each(|&index| plane.values[index] = 0);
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
