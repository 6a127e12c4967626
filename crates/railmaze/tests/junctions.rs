//! Mazes of many styles are read as their geometry defines them, at any angle and scale.

mod sketch;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use railmaze::{Maze, Point};
use sketch::{Pen, Sketch, Trips, balloon, pen, route_length, towards};

/// Degrees turned, and pixels to a stroke.
const POSES: [(f64, f64); 4] = [(0.0, 3.0), (23.0, 1.8), (135.0, 4.5), (291.0, 9.0)];

/// Checks every pose, and that the sketch has trips that can and cannot be made.
#[track_caller]
fn check(sketch: &Sketch) {
    for (degrees, width) in POSES {
        let print = sketch.print(degrees, width);
        let Trips { possible, impossible } = print.compare(&print.read());
        assert!(
            possible > 0 && impossible > 0,
            "{possible} possible trips, {impossible} impossible"
        );
    }
}

/// A seeded coin that comes up true in a given percentage of tosses.
fn chance(seed: u8) -> impl FnMut(u32) -> bool {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    move |percent| random.next_u32() % 100 < percent
}

/// Arcs that leave one point both ways, turning by these degrees.
fn switch(forwards: &[f64], backwards: &[f64]) -> Sketch {
    let mut sketch = Sketch::default();
    for (heading, turns) in [(0.0, forwards), (180.0, backwards)] {
        for &degrees in turns {
            sketch.curve(pen(0.0, 0.0, heading), 16.0, degrees);
        }
    }
    sketch
}

/// Straight lines through one point, at these headings.
fn star(headings: &[f64]) -> Sketch {
    let mut sketch = Sketch::default();
    for &heading in headings {
        sketch.straight(pen(0.0, 0.0, heading), 20.0);
        sketch.straight(pen(0.0, 0.0, heading + 180.0), 20.0);
    }
    sketch
}

#[test]
fn each_kind_of_junction_has_its_number_of_ways_through() {
    let kinds = [
        ("wye", switch(&[0.0, 90.0], &[0.0]), 2),
        ("circles that touch outside", switch(&[-120.0, 120.0], &[-120.0, 120.0]), 4),
        ("circles that touch inside", switch(&[20.0, 140.0], &[-20.0, -140.0]), 4),
        ("double three-way switch", switch(&[-110.0, 0.0, 110.0], &[-110.0, 0.0, 110.0]), 9),
        ("square crossing", star(&[0.0, 90.0]), 2),
        ("oblique crossing", star(&[0.0, 50.0]), 2),
        ("shallow crossing", star(&[0.0, 22.0]), 2),
        ("three lines crossing", star(&[0.0, 60.0, 120.0]), 3),
    ];
    for (name, sketch, expected) in kinds {
        for (degrees, width) in POSES {
            let print = sketch.print(degrees, width);
            assert_eq!(
                print.compare(&print.read()).possible,
                expected,
                "{name}, {degrees} degrees"
            );
        }
    }
}

#[test]
fn a_train_cannot_turn_a_square_corner_at_a_junction() {
    let mut sketch = Sketch::default();
    let Pen(tee, _) = sketch.straight(pen(0.0, 0.0, 90.0), 20.0);
    sketch.straight(Pen(tee, 0.0), 20.0);
    sketch.straight(Pen(tee, 180.0), 20.0);
    check(&sketch);
}

#[test]
fn a_line_can_cross_a_switch() {
    let mut sketch = switch(&[0.0, 80.0], &[0.0]);
    sketch.straight(pen(3.0, -24.0, 90.0), 36.0);
    check(&sketch);
}

#[test]
fn lattices_of_quarter_circles_and_straights() {
    for (seed, radius) in [(1, 6.0), (2, 9.0)] {
        let mut sketch = Sketch::default();
        let mut chance = chance(seed);
        for column in 0..5 {
            for row in 0..4 {
                let centre = Point::new(column.into(), row.into()) * (2.0 * radius);
                for side in 0..4 {
                    let heading = f64::from(side) * 90.0;
                    let edge = Pen(centre - towards(heading) * radius, heading);
                    if chance(45) {
                        sketch.arc(edge, radius, 90.0);
                    }
                    if side < 2 && chance(45) {
                        sketch.straight(edge, 2.0 * radius);
                    }
                }
            }
        }
        check(&sketch);
    }
}

#[test]
fn a_yard_of_long_shallow_merges_and_dead_ends() {
    const BAY: f64 = 60.0;
    let mut sketch = Sketch::default();
    let mut chance = chance(3);
    // Two arcs of this angle cross from one road to the next in the length of a bay.
    let degrees: f64 = 14.0;
    let radius = BAY / 2.0 / degrees.to_radians().sin();
    let spacing = 2.0 * radius * (1.0 - degrees.to_radians().cos());
    for bay in 0..3 {
        for road in 0..5 {
            let points = pen(f64::from(bay) * BAY, f64::from(road) * spacing, 0.0);
            if chance(75) {
                sketch.straight(points, BAY);
            }
            if chance(50) {
                let way = if bay % 2 == 0 { degrees } else { -degrees };
                let middle = sketch.arc(points, radius, way);
                sketch.arc(middle, radius, -way);
            }
        }
    }
    check(&sketch);
}

#[test]
fn a_chain_of_touching_circles() {
    let mut sketch = Sketch::default();
    let mut touch = sketch.straight(pen(0.0, -20.0, 90.0), 20.0);
    sketch.straight(touch, 20.0);
    for (index, radius) in [4.0, 9.0, 5.0, 12.0].into_iter().enumerate() {
        let half = if index % 2 == 0 { -180.0 } else { 180.0 };
        touch = sketch.arc(touch, radius, half);
        sketch.arc(touch, radius, half);
    }
    sketch.straight(pen(0.0, 30.0, 0.0), 40.0);
    check(&sketch);
}

#[test]
fn strokes_from_one_pixel_to_dozens() {
    for width in [1.0, 1.4, 2.5, 6.0, 14.0, 30.0] {
        let print = balloon().print(17.0, width);
        let maze = print.read();
        assert!(print.compare(&maze).possible > 0, "no trip was compared at {width}");
        assert!(
            (maze.stroke_width() - width).abs() < 0.1 * width + 0.9,
            "{width} measured as {}",
            maze.stroke_width()
        );
    }
}

#[test]
fn a_scratch_across_a_track_is_passed_with_a_doubt_and_a_wide_gap_is_not() {
    let solve = |gap: f64| {
        let mut sketch = Sketch::default();
        sketch.straight(pen(0.0, 0.0, 180.0), 30.0);
        sketch.straight(pen(1.0 + gap, 0.0, 0.0), 30.0);
        let print = sketch.print(10.0, 6.0);
        let solution = print.read().solve(print.trip((-20.0, 0.0), (20.0, 0.0))).unwrap();
        (solution.route().is_some(), solution.doubts().len())
    };
    assert_eq!(solve(0.6), (true, 1));
    assert_eq!(solve(1.45), (false, 1));
    assert_eq!(solve(3.0), (false, 0));
}

#[test]
fn a_turn_can_be_forbidden_and_allowed() {
    let print = balloon().print(0.0, 4.0);
    let trip = print.trip(sketch::BALLOON_START, sketch::BALLOON_FINISH);
    let [line, branch, stem] = [(-20.0, 0.0), (-25.0, 12.0), (8.0, 0.0)].map(|at| print.place(at));
    // In tens of stroke widths.
    let length = |maze: &Maze| Some((route_length(maze, trip)? / 40.0).round());

    let mut maze = print.read();
    assert_eq!(length(&maze), Some(19.0));
    maze.forbid(stem, line).unwrap();
    assert_eq!(length(&maze), None);
    maze.allow(line, branch).unwrap();
    assert_eq!(length(&maze), Some(6.0));

    let on_loop = print.place((47.0, 0.0));
    assert!(matches!(maze.forbid(line, on_loop), Err(railmaze::Error::NoSuchTurn { .. })));
}
