//! Random drawings in the styles whose junctions are hardest to read.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use railmaze::Point;

use super::{Pen, Sketch, towards};

/// Seeded numbers from 0 to 1.
fn dice(seed: u16) -> impl FnMut() -> f64 {
    let [low, high] = seed.to_le_bytes();
    let mut key = [low; 32];
    key[0] ^= high;
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &key);
    move || f64::from(random.next_u32()) / f64::from(u32::MAX)
}

/// Lines that wander from the left side to the right, with the points that each passes.
pub(crate) fn tangle(seed: u16) -> (Sketch, Vec<Vec<Point>>) {
    const LINES: u32 = 3;
    const BENDS: u32 = 6;
    const SIZE: f64 = 220.0;
    let mut unit = dice(seed);
    let mut sketch = Sketch::default();
    let mut lines = Vec::new();
    for line in 0..LINES {
        let side = |x, row: u32| Point::new(x, SIZE * (f64::from(row) + 0.5) / f64::from(LINES));
        let mut points = vec![side(-40.0, line), side(0.0, line)];
        for bend in 0..BENDS {
            let x = 1.4 * SIZE * (f64::from(bend) + 1.6 * unit()) / f64::from(BENDS + 1);
            points.push(Point::new(x, SIZE * (1.5 * unit() - 0.25)));
        }
        points.extend([0.0, 40.0].map(|more| side(1.4 * SIZE + more, (line + 1) % LINES)));
        // Cutting the corners again and again leaves a smooth curve.
        for _ in 0..6 {
            points = cut_corners(&points);
        }
        sketch.through(points.clone());
        lines.push(points);
    }
    (sketch, lines)
}

/// Chaikin's step: each side of a polyline gives way to its middle half.
fn cut_corners(points: &[Point]) -> Vec<Point> {
    let mut cut = Vec::new();
    for &[from, to] in points.array_windows() {
        cut.extend([from.towards(to, 0.25), from.towards(to, 0.75)]);
    }
    cut
}

/// Square tiles, each with some of its four quarter circles and two straights.
pub(crate) fn lattice(seed: u16) -> Sketch {
    const TILES: u32 = 5;
    const PRESENT: f64 = 0.45;
    let mut unit = dice(seed);
    let radius = 5.0 + 6.0 * unit();
    let mut sketch = Sketch::default();
    for tile in 0..TILES * TILES {
        let centre = Point::new((tile / TILES).into(), (tile % TILES).into()) * (2.0 * radius);
        for heading in [0.0, 90.0, 180.0, 270.0] {
            let edge = Pen(centre - towards(heading) * radius, heading);
            if unit() < PRESENT {
                sketch.arc(edge, radius, 90.0);
            }
            if heading < 180.0 && unit() < PRESENT {
                sketch.straight(edge, 2.0 * radius);
            }
        }
    }
    sketch
}

/// Stars of three curves that cross within two stroke widths of one point.
pub(crate) fn triple_crossings(seed: u16) -> Sketch {
    const STARS: u32 = 3;
    const ARM: f64 = 24.0;
    let mut unit = dice(seed);
    let mut sketch = Sketch::default();
    for star in 0..STARS * STARS {
        let centre = Point::new((star / STARS).into(), (star % STARS).into()) * (2.6 * ARM);
        let first = 180.0 * unit();
        for line in [0.0, 60.0, 120.0] {
            let heading = first + line + 36.0 * (unit() - 0.5);
            let middle = Pen(centre + towards(heading + 90.0) * (4.0 * (unit() - 0.5)), heading);
            let bend = 40.0 * (unit() - 0.5);
            sketch.curve(middle, ARM, bend);
            sketch.curve(middle.reversed(), ARM, -bend);
        }
    }
    sketch
}
