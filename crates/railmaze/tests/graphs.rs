//! Mazes built as graphs: searching them, their cooks, and their exports.

mod sketch;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use railmaze::petgraph::algo::dijkstra;
use railmaze::{CookKind, Error, Maze, Trip};
use sketch::{BALLOON_FINISH, BALLOON_START, Sketch, balloon, pen};

fn cooks(sketch: &Sketch) -> [Vec<CookKind>; 2] {
    let print = sketch.print(0.0, 4.0);
    let trip = print.trip(BALLOON_START, BALLOON_FINISH);
    [print.truth(), print.read()]
        .map(|maze| maze.cooks(trip).unwrap().iter().map(|cook| cook.kind()).collect())
}

#[test]
fn the_direction_round_a_reversing_loop_is_no_real_cook() {
    assert_eq!(cooks(&balloon()), [[CookKind::ReversedLoop]; 2]);
}

#[test]
fn a_second_reversing_loop_is_a_real_cook() {
    let mut sketch = balloon();
    let spur = sketch.arc(pen(0.0, 0.0, 0.0), 12.0, -90.0);
    let neck = sketch.straight(spur, 20.0);
    [-60.0, 300.0, -60.0].into_iter().fold(neck, |from, degrees| sketch.arc(from, 10.0, degrees));
    assert_eq!(cooks(&sketch), [[CookKind::Alternative, CookKind::ReversedLoop]; 2]);
}

#[test]
fn dot_has_every_track_and_legal_turn() {
    let mut maze = Maze::new();
    let stem = maze.add_track([(0.0, 0.0), (10.0, 0.0)]).unwrap();
    for y in [-5.0, 5.0] {
        let branch = maze.add_track([(10.0, 0.0), (22.0, y)]).unwrap();
        maze.join(stem.last(), branch.first()).unwrap();
    }
    let dot = maze.to_dot();
    assert!(
        dot.contains(r#"turns="0b-1a 0b-2a""#)
            && dot.contains("j0 -- end2b [label=2, length=13.0]"),
        "{dot}"
    );
    assert_eq!(dot.matches(" -- ").count(), 3);
}

#[test]
fn bad_tracks_and_strange_ends_are_refused() {
    let mut maze = Maze::new();
    assert!(matches!(maze.add_track([(0.0, 0.0)]), Err(Error::BadTrack)));
    assert!(matches!(maze.add_track([(0.0, 0.0), (f64::NAN, 0.0)]), Err(Error::BadTrack)));
    let stranger = Maze::new().add_track([(0.0, 0.0), (1.0, 0.0)]).unwrap();
    assert!(matches!(maze.join(stranger.first(), stranger.last()), Err(Error::UnknownTrack)));
    assert!(matches!(maze.solve(Trip::new().start((0.0, 0.0))), Err(Error::Blank)));
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1958),
        failure_persistence: None,
        ..Config::default()
    })]

    /// The tracks are parallel bars, joined at random as if by tunnels of no length.
    #[test]
    fn the_search_agrees_with_petgraph(
        lengths in prop::array::uniform8(1..100_u32),
        joins in prop::collection::vec((1..15_usize, 1..15_usize), 0..30),
    ) {
        let mut maze = Maze::new();
        let mut ends = Vec::new();
        for (row, length) in (0..).zip(lengths) {
            let y = f64::from(row) * 1000.0;
            let track = maze.add_track([(0.0, y), (f64::from(length), y)]).unwrap();
            ends.extend([track.first(), track.last()]);
        }
        joins.into_iter().for_each(|(one, other)| maze.join(ends[one], ends[other]).unwrap());

        let graph = maze.to_petgraph();
        let node = |end| graph.node_indices().find(|&node| graph[node] == end).unwrap();
        let costs = dijkstra(&graph, node(ends[0]), None, |edge| *edge.weight());
        let trip = Trip::new().start((0.0, 0.0)).finish((f64::from(lengths[7]), 7000.0));
        let solution = maze.solve(trip).unwrap();
        let entered = solution.tracks().iter().skip(1).map(|track| lengths[track.index()]);
        let found = solution.route().map(|_| f64::from(entered.sum::<u32>()));
        prop_assert_eq!(found, costs.get(&node(ends[14])).copied());
    }
}
