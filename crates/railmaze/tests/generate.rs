//! Generated mazes keep their promises, as graphs and as pictures.

#![cfg(feature = "generate")]

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::LazyLock;

use railmaze::generate::{Design, Error, Generator};
use railmaze::{CookKind, Junction, Maze, Picture, Point, Route, TrackEnd, Trip};

static DESIGNS: LazyLock<[Design; 4]> = LazyLock::new(|| {
    [(6, 1), (6, 2), (7, 3), (8, 4)]
        .map(|(size, seed)| Generator::new().size(size).seed(seed).generate().unwrap())
});

fn trip(design: &Design) -> Trip {
    Trip::new().start(design.start()).finish(design.finish())
}

fn has_alternative(maze: &Maze, trip: Trip) -> bool {
    maze.cooks(trip).unwrap().iter().any(|cook| cook.kind() == CookKind::Alternative)
}

fn distance_to(points: &[Point], target: Point) -> f64 {
    points.iter().map(|point| point.distance(target)).fold(f64::INFINITY, f64::min)
}

/// The greatest distance from a point of one route to the other.
fn straying(route: &Route, other: &Route) -> f64 {
    route.points().iter().map(|&point| distance_to(other.points(), point)).fold(0.0, f64::max)
}

#[test]
#[ignore = "slow"]
fn the_route_is_unique_and_long_and_turns_round() {
    for design in &*DESIGNS {
        let solution = design.maze().solve(trip(design)).unwrap();
        assert_eq!(solution.route(), Some(design.route()));
        assert!(!has_alternative(design.maze(), trip(design)));
        assert!(design.route().length() >= 3.0 * design.shortcut().length());
        assert!(solution.tracks().iter().collect::<HashSet<_>>().len() < solution.tracks().len());
        assert!(2 * design.wrong_turns_to_start() > design.wrong_turns());
    }
}

#[test]
#[ignore = "slow"]
fn the_picture_reads_back_as_the_same_maze() {
    for design in &*DESIGNS {
        let picture = Picture::read(&design.to_png().unwrap()[..]).unwrap();
        let maze = Maze::from_picture(&picture).unwrap();
        let solution = maze.solve(Trip::new()).unwrap();
        let route = solution.route().expect("there is a route");
        // Tracks share their ink for a little way before they meet, at the rings too.
        assert!(straying(route, design.route()) < 10.0 && straying(design.route(), route) < 40.0);
        assert!((route.length() / design.route().length() - 1.0).abs() < 0.03);
        assert!(!has_alternative(&maze, Trip::new()));
    }
}

#[test]
#[ignore = "slow"]
fn every_track_runs_smoothly_from_one_switch_to_another() {
    for maze in DESIGNS.iter().map(Design::maze) {
        assert_eq!(3 * maze.junctions().len(), 2 * maze.tracks().len());
        for junction in maze.junctions() {
            assert_eq!((junction.ends().len(), junction.turns().len()), (3, 2));
            for turn in junction.turns() {
                let [before, after] = turn.ends().map(|end| next_to_end(maze, end));
                assert!(is_smooth([before, junction.position(), after]));
            }
        }
        for track in maze.tracks() {
            assert!(track.points().array_windows().copied().all(is_smooth));
        }
    }
}

/// The point of a track that is one in from an end.
fn next_to_end(maze: &Maze, end: TrackEnd) -> Point {
    let points = maze.tracks()[end.track().index()].points();
    points[if end.is_last() { points.len() - 2 } else { 1 }]
}

/// Whether a line turns by less than about 16 degrees at the middle point.
fn is_smooth([a, b, c]: [Point; 3]) -> bool {
    a.distance(c) > 0.99 * (a.distance(b) + b.distance(c))
}

#[test]
#[ignore = "slow"]
fn tracks_keep_clear_except_at_their_switches() {
    for maze in DESIGNS.iter().map(Design::maze) {
        let switches: Vec<Point> = maze.junctions().iter().map(Junction::position).collect();
        let mut checked = 0;
        for track in maze.tracks() {
            let mut others = Vec::new();
            for other in maze.tracks() {
                if other.id() != track.id() {
                    others.extend_from_slice(other.points());
                }
            }
            for &point in track.points().iter().step_by(3) {
                if distance_to(&switches, point) > 60.0 {
                    assert!(distance_to(&others, point) > 12.0, "{point}");
                    checked += 1;
                }
            }
        }
        assert!(checked >= maze.tracks().len(), "only {checked} points are far from the switches");
    }
}

#[test]
#[ignore = "slow"]
fn a_seed_fixes_the_maze() {
    let svg = Generator::new().size(6).seed(1).generate().unwrap().to_svg();
    assert_eq!(svg, DESIGNS[0].to_svg());
    assert_ne!(svg, DESIGNS[1].to_svg());
    // A seed that has been printed beside a maze must make that maze in later releases too.
    assert_eq!(
        (DESIGNS[0].maze().tracks().len(), DESIGNS[0].route().length().round()),
        (75, 4100.0)
    );
}

#[test]
fn a_request_that_cannot_be_met_says_why() {
    for size in [0, 5, 15, u32::MAX] {
        let error = Generator::new().size(size).generate().unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("cannot make a maze of size {size}: the size must be from 6 to 14")
        );
    }
    let stopped = Generator::new().generate_with(|_| ControlFlow::Break(()));
    assert_eq!(stopped.unwrap_err(), Error::Stopped);
}
