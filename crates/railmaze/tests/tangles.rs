//! What other people draw: hairpins, fine lines, underpasses, artwork and tangles.

mod sketch;

use railmaze::image::{GrayImage, Luma};
use railmaze::{Maze, Picture, Point, Solution, Trip};
use sketch::styles::tangle;
use sketch::tally::Tally;
use sketch::{Pen, Print, Sketch, pen, towards};

/// Degrees turned, and pixels to a stroke.
const POSES: [(f64, f64); 4] = [(0.0, 3.0), (23.0, 1.8), (135.0, 4.5), (291.0, 9.0)];

fn read(image: GrayImage) -> Maze {
    Maze::from_picture(&Picture::from_image(image).unwrap()).unwrap()
}

#[derive(Debug, PartialEq)]
struct Outcome {
    has_route: bool,
    has_doubt: bool,
}

const SOLVED: Outcome = Outcome { has_route: true, has_doubt: false };
const NO_ROUTE: Outcome = Outcome { has_route: false, has_doubt: false };

fn outcome(solution: &Solution) -> Outcome {
    Outcome { has_route: solution.route().is_some(), has_doubt: !solution.doubts().is_empty() }
}

fn outcome_of(maze: &Maze, print: &Print, from: impl Into<Point>, to: impl Into<Point>) -> Outcome {
    outcome(&maze.solve(print.trip(from, to)).unwrap())
}

/// Reads a print; if `is_stepped`, in pure black and white, which leaves steps along its lines.
fn read_fine(print: &Print, is_stepped: bool) -> Maze {
    let mut image = print.image();
    if is_stepped {
        for level in image.iter_mut() {
            *level = if *level < 170 { 0 } else { 255 };
        }
    }
    read(image)
}

#[test]
fn a_single_line_is_track_however_tightly_it_bends() {
    for (radius, turn) in [(1.5, 180.0), (0.8, 165.0), (0.3, 145.0), (0.01, 90.0)] {
        let mut sketch = Sketch::default();
        let before = sketch.straight(pen(0.0, 0.0, 0.0), 40.0);
        let after = sketch.arc(before, radius, turn);
        let Pen(end, _) = sketch.straight(after, 40.0);
        for (degrees, width) in POSES {
            let print = sketch.print(degrees, width);
            let found = outcome_of(&print.read(), &print, (0.0, 0.0), end);
            assert_eq!(found, SOLVED, "radius {radius} at {degrees} degrees");
        }
    }
}

#[test]
fn a_cusp_is_a_doubt_and_a_switch_with_a_long_stem_is_no_hairpin() {
    for (stem, expected) in [(0.0, true), (20.0, false)] {
        let mut sketch = Sketch::default();
        let ends = [70.0, -70.0].map(|turn| sketch.arc(pen(0.0, 0.0, 0.0), 25.0, turn).0);
        sketch.straight(pen(0.0, 0.0, 180.0), stem + 0.01);
        for (degrees, width) in POSES {
            let print = sketch.print(degrees, width);
            let Outcome { has_route, has_doubt } =
                outcome_of(&print.read(), &print, ends[0], ends[1]);
            assert_eq!((has_doubt, has_route && !has_doubt), (expected, false), "{stem} {degrees}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn fine_lines_do_not_swap_where_they_cross_nor_cross_where_they_touch() {
    for (width, turned) in [(1.0, 0.0), (1.0, 17.0), (1.3, 40.0), (1.7, 65.0)] {
        for is_stepped in [false, true] {
            let case = format!("{width} wide at {turned} degrees, stepped: {is_stepped}");
            for angle in [20.0, 30.0, 40.0] {
                let mut sketch = Sketch::default();
                let ends = [0.0, angle, 180.0, 180.0 + angle]
                    .map(|heading| sketch.straight(pen(0.0, 0.0, heading), 90.0).0);
                let print = sketch.print(turned, width);
                let maze = read_fine(&print, is_stepped);
                assert!(outcome_of(&maze, &print, ends[0], ends[2]).has_route, "{angle}, {case}");
                assert!(!outcome_of(&maze, &print, ends[0], ends[3]).has_route, "{angle}, {case}");
            }
            let mut sketch = Sketch::default();
            let ends = [(0.0, 80.0), (0.0, -80.0), (180.0, 80.0), (180.0, -80.0)]
                .map(|(heading, turn)| sketch.arc(pen(0.0, 0.0, heading), 50.0, turn).0);
            let print = sketch.print(turned, width);
            let maze = read_fine(&print, is_stepped);
            for far in [ends[2], ends[3]] {
                assert!(outcome_of(&maze, &print, ends[0], far).has_route, "touching, {case}");
            }
        }
    }
}

#[test]
fn a_line_that_is_broken_to_pass_under_another_is_one_line() {
    for (clearance, angle) in [(1.6, 90.0), (2.5, 55.0), (5.0, 90.0)] {
        let mut sketch = Sketch::default();
        let Pen(over, _) = sketch.straight(pen(-25.0, 0.0, 0.0), 50.0);
        let ends = [angle, angle + 180.0]
            .map(|heading| sketch.straight(Pen(towards(heading) * clearance, heading), 25.0).0);
        for (degrees, width) in POSES {
            let print = sketch.print(degrees, width);
            let maze = print.read();
            assert_eq!(
                outcome_of(&maze, &print, ends[0], ends[1]),
                SOLVED,
                "{clearance} {degrees}"
            );
            assert_eq!(outcome_of(&maze, &print, ends[0], over), NO_ROUTE, "{clearance} {degrees}");
        }
    }
}

/// The print with discs, or else squares, at some points of its sketch.
fn with_solids(print: &Print, centres: &[(f64, f64)], radius: f64, is_round: bool) -> GrayImage {
    let radius = print.place((radius, 0.0)).distance(print.place((0.0, 0.0)));
    let mut image = print.image();
    for (x, y, pixel) in image.enumerate_pixels_mut() {
        for &centre in centres {
            let step = Point::new(x.into(), y.into()) - print.place(centre);
            let distance = if is_round { step.length() } else { step.x.abs().max(step.y.abs()) };
            if distance < radius {
                *pixel = Luma([40]);
            }
        }
    }
    image
}

#[test]
fn a_train_passes_through_artwork_and_a_point_on_it_means_the_track_that_ends_there() {
    // A level line has one solid on it and one at each end, of which the last stands clear of it.
    let mut sketch = Sketch::default();
    sketch.straight(pen(-60.0, 0.0, 0.0), 110.0);
    sketch.straight(pen(0.0, -40.0, 90.0), 80.0);
    sketch.straight(pen(-65.0, 40.0, 0.0), 130.0);
    for (radius, is_round) in [(4.0, true), (8.0, true), (7.0, false)] {
        for (degrees, width) in [(0.0, 2.0), (90.0, 4.0)] {
            let print = sketch.print(degrees, width);
            let solids = [(-60.0, 0.0), (0.0, 0.0), (53.0 + radius, 0.0)];
            let maze = read(with_solids(&print, &solids, radius, is_round));
            assert!((maze.stroke_width() - width).abs() < 1.0, "{}", maze.stroke_width());
            let case = format!("radius {radius} at {degrees} degrees");
            assert_eq!(outcome_of(&maze, &print, solids[0], solids[2]), SOLVED, "{case}");
            assert_eq!(outcome_of(&maze, &print, solids[0], (0.0, -35.0)), NO_ROUTE, "{case}");
        }
    }
}

#[test]
fn a_point_on_a_drawing_in_the_margin_means_the_track_that_ends_there() {
    let mut sketch = Sketch::default();
    sketch.straight(pen(0.0, 0.0, 0.0), 120.0);
    for heading in (0..360).step_by(60) {
        sketch.straight(pen(-12.0, 0.0, heading.into()), 7.0);
    }
    sketch.straight(pen(10.0, 25.0, 0.0), 100.0);
    for (degrees, width) in [(0.0, 3.0), (90.0, 4.5)] {
        let print = sketch.print(degrees, width);
        assert_eq!(outcome_of(&print.read(), &print, (-16.0, 0.0), (118.0, 0.0)), SOLVED);
    }
}

#[test]
#[ignore = "slow"]
fn close_lines_on_a_large_page_are_not_noise() {
    let image = GrayImage::from_fn(4100, 1100, |_, y| Luma([if y % 10 < 3 { 0 } else { 255 }]));
    let trip = Trip::new().start((50.0, 501.0)).finish((4000.0, 501.0));
    assert_eq!(outcome(&read(image).solve(trip).unwrap()), SOLVED);
}

/// What became of the trips from the start of each line of a tangle to the end of each.
fn follow_tangles(seeds: u16) -> Tally {
    let mut tally = Tally::default();
    for seed in 0..seeds {
        let (sketch, lines) = tangle(seed);
        let width = [1.2, 2.0, 3.5][usize::from(seed % 3)];
        let print = sketch.print(f64::from(seed), width);
        let maze = print.read();
        for (index, line) in lines.iter().enumerate() {
            let length: f64 = line.windows(2).map(|pair| pair[0].distance(pair[1]) * width).sum();
            for (other, other_line) in lines.iter().enumerate() {
                let trip = print.trip(line[0], other_line[other_line.len() - 1]);
                let solution = maze.solve(trip).unwrap();
                // The lines only cross, so each leads to its own end and to no other.
                let is_right = match solution.route() {
                    Some(route) => other == index && (route.length() / length - 1.0).abs() < 0.04,
                    None => other != index,
                };
                let is_doubted = !solution.doubts().is_empty();
                tally.add(is_right, is_doubted);
            }
        }
    }
    tally
}

#[test]
#[ignore = "slow"]
fn the_lines_of_a_tangle_are_followed_or_doubted() {
    let tally = follow_tangles(18);
    assert!(tally.right >= 7 * tally.wrong, "{tally:?}");
    assert!(3 * tally.right_but_doubted <= tally.right, "{tally:?}");
    assert!(20 * tally.wrong_in_silence <= tally.wrong, "{tally:?}");
}
