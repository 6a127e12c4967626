//! Mazes built as graphs: searching them, their cooks, and their exports.

mod sketch;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use railmaze::petgraph::algo::dijkstra;
use railmaze::{Cook, CookKind, Error, Maze, Route, TrackEnd, Trip};
use sketch::{BALLOON_FINISH, BALLOON_START, Sketch, balloon, pen};

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1958), failure_persistence: None, ..Config::default() }
}

/// The kinds of the cooks between the ends of the balloon, by geometry and as read.
fn cooks(sketch: &Sketch) -> [Vec<CookKind>; 2] {
    let print = sketch.print(0.0, 4.0);
    let trip = print.trip(BALLOON_START, BALLOON_FINISH);
    [print.truth(), print.read()].map(|maze| kinds(&maze.cooks(trip).unwrap()))
}

fn kinds(cooks: &[Cook]) -> Vec<CookKind> {
    cooks.iter().map(Cook::kind).collect()
}

#[test]
fn the_direction_round_a_reversing_loop_is_no_real_cook() {
    assert_eq!(cooks(&balloon()), [[CookKind::ReversedLoop]; 2]);
}

/// The balloon, with a spur from its fork to a second reversing loop.
fn two_balloons() -> Sketch {
    let mut sketch = balloon();
    let spur = sketch.arc(pen(0.0, 0.0, 0.0), 12.0, -90.0);
    let neck = sketch.straight(spur, 20.0);
    let out = sketch.arc(neck, 10.0, -60.0);
    let back = sketch.arc(out, 10.0, 300.0);
    sketch.arc(back, 10.0, -60.0);
    sketch
}

#[test]
fn a_second_reversing_loop_is_a_real_cook() {
    assert_eq!(cooks(&two_balloons()), [[CookKind::Alternative, CookKind::ReversedLoop]; 2]);
}

#[test]
fn a_route_is_unique_unless_it_has_a_real_cook() {
    for (sketch, alternatives) in [(balloon(), 0), (two_balloons(), 1)] {
        let print = sketch.print(0.0, 4.0);
        let trip = print.trip(BALLOON_START, BALLOON_FINISH);
        let uniqueness = print.truth().uniqueness(trip).unwrap().expect("there is a route");
        assert_eq!(uniqueness.is_unique(), alternatives == 0);
        assert_eq!(kinds(uniqueness.alternatives()), vec![CookKind::Alternative; alternatives]);
        assert_eq!(kinds(uniqueness.reversed_loops()), [CookKind::ReversedLoop]);
    }
}

#[test]
fn a_maze_with_no_route_is_neither_unique_nor_cooked() {
    let print = balloon().print(0.0, 4.0);
    let maze = print.truth();
    let backwards = print.trip(BALLOON_START, BALLOON_FINISH).heading(180.0);
    assert!(maze.uniqueness(backwards).unwrap().is_none());
    assert!(maze.cooks(backwards).unwrap().is_empty());
    assert!(matches!(maze.uniqueness(Trip::new()), Err(Error::UnclearEnds { .. })));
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
    #![proptest_config(seeded())]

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
        for (one, other) in joins {
            maze.join(ends[one], ends[other]).unwrap();
        }

        // The trip is from the first end of the first bar to the last end of the last.
        let graph = maze.to_petgraph();
        let node = |end| graph.node_indices().find(|&node| graph[node] == end).unwrap();
        let costs = dijkstra(&graph, node(ends[0]), None, |edge| *edge.weight());
        let trip = Trip::new().start((0.0, 0.0)).finish((f64::from(lengths[7]), 7000.0));
        let solution = maze.solve(trip).unwrap();
        // An edge weighs as much as the bar that it enters, so the first bar does not count.
        let entered = solution.tracks().iter().skip(1).map(|track| lengths[track.index()]);
        let found = solution.route().map(|_| f64::from(entered.sum::<u32>()));
        prop_assert_eq!(found, costs.get(&node(ends[14])).copied());
    }
}

/// A bar of track: its ends, and the offsets of the start and the finish if they lie on it.
struct Bar {
    ends: [TrackEnd; 2],
    cuts: Vec<u32>,
}

/// A piece of a bar between two cuts, from one offset to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Leg {
    row: usize,
    from: u32,
    to: u32,
}

/// Every way to the finish that runs no piece twice in one direction, found by trying them all.
struct Explorer<'a> {
    bars: &'a [Bar],
    joins: &'a [[TrackEnd; 2]],
    finish: (usize, u32),
    ways: Vec<Vec<Leg>>,
}

impl Explorer<'_> {
    /// Runs on from a cut of the bar in a row, having come there by `way`.
    fn go(&mut self, row: usize, cut: usize, is_rightwards: bool, way: &mut Vec<Leg>) {
        let cuts = &self.bars[row].cuts;
        let next = if is_rightwards { cut + 1 } else { cut - 1 };
        let leg = Leg { row, from: cuts[cut], to: cuts[next] };
        if way.contains(&leg) {
            return;
        }
        way.push(leg);
        if (row, cuts[next]) == self.finish {
            self.ways.push(way.clone());
        } else if next > 0 && next + 1 < cuts.len() {
            self.go(row, next, is_rightwards, way);
        } else {
            let exit = self.bars[row].ends[usize::from(is_rightwards)];
            for &[one, other] in self.joins.iter().filter(|join| join.contains(&exit)) {
                let entry = if one == exit { other } else { one };
                let row = entry.track().index();
                let cut = if entry.is_last() { self.bars[row].cuts.len() - 1 } else { 0 };
                self.go(row, cut, !entry.is_last(), way);
            }
        }
        way.pop();
    }
}

fn length_of(way: &[Leg]) -> u32 {
    way.iter().map(|leg| leg.from.abs_diff(leg.to)).sum()
}

/// The legs of a way, whatever their order and direction.
fn pieces_of(way: &[Leg]) -> Vec<Leg> {
    let mut pieces = Vec::new();
    for &Leg { row, from, to } in way {
        pieces.push(Leg { row, from: from.min(to), to: from.max(to) });
    }
    pieces.sort_unstable();
    pieces
}

/// The length of a route over the bars, leaving out the tunnels between them.
fn length_on_bars(route: &Route) -> u32 {
    let on_bars = route.points().windows(2).filter(|step| step[0].y == step[1].y);
    on_bars.map(|step| step[0].distance(step[1])).sum::<f64>().round() as u32
}

/// For each piece of the shortest way, the length of the shortest that does without it. `ways` are
/// in order of length.
fn lengths_of_detours(ways: &[Vec<Leg>]) -> Vec<u32> {
    let Some(shortest) = ways.first() else { return Vec::new() };
    let mut lengths = Vec::new();
    for piece in pieces_of(shortest) {
        if let Some(detour) = ways.iter().find(|way| !pieces_of(way).contains(&piece)) {
            lengths.push(length_of(detour));
        }
    }
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}

/// Whether another way has the very pieces of the first.
fn is_reversible(ways: &[Vec<Leg>]) -> bool {
    let Some((shortest, others)) = ways.split_first() else { return false };
    others.iter().any(|way| pieces_of(way) == pieces_of(shortest))
}

fn lengths_of_cooks(cooks: &[Cook], kind: CookKind) -> Vec<u32> {
    let of_kind = cooks.iter().filter(|cook| cook.kind() == kind);
    of_kind.map(|cook| length_on_bars(cook.route())).collect()
}

proptest! {
    #![proptest_config(seeded())]

    /// The start and the finish lie in the middle of bars. No two sets of pieces are equally long.
    #[test]
    fn the_cooks_are_those_of_brute_force(
        finish_row in 0..2_usize,
        pairs in prop::collection::btree_set((0..8_usize, 0..8_usize), 2..14),
    ) {
        // Each end is a row and an offset. The lengths of the pieces are made of powers of three.
        let start = (0, 27);
        let finish = (finish_row, 27 + 81);
        let mut maze = Maze::new();
        let mut bars = Vec::new();
        for (row, length) in [27 + 81 + 243, 27 + 81 + 729, 2187, 6561].into_iter().enumerate() {
            let y = row as f64 * 1000.0;
            let track = maze.add_track([(0.0, y), (f64::from(length), y)]).unwrap();
            let mut cuts = vec![0];
            for (end_row, offset) in [start, finish] {
                if end_row == row {
                    cuts.push(offset);
                }
            }
            cuts.push(length);
            bars.push(Bar { ends: [track.first(), track.last()], cuts });
        }
        let ends: Vec<TrackEnd> = bars.iter().flat_map(|bar| bar.ends).collect();
        let mut joins = Vec::new();
        for (one, other) in pairs {
            if ends[one].track() < ends[other].track() {
                maze.join(ends[one], ends[other]).unwrap();
                joins.push([ends[one], ends[other]]);
            }
        }

        let mut explorer = Explorer { bars: &bars, joins: &joins, finish, ways: Vec::new() };
        for is_rightwards in [false, true] {
            explorer.go(0, 1, is_rightwards, &mut Vec::new());
        }
        let mut ways = explorer.ways;
        ways.sort_by_key(|way| length_of(way));
        let point = |(row, offset): (usize, u32)| (f64::from(offset), row as f64 * 1000.0);
        let trip = Trip::new().start(point(start)).finish(point(finish));
        let route = maze.solve(trip).unwrap().route().map(length_on_bars);
        prop_assert_eq!(route, ways.first().map(|way| length_of(way)));

        let cooks = maze.cooks(trip).unwrap();
        prop_assert_eq!(lengths_of_cooks(&cooks, CookKind::Alternative), lengths_of_detours(&ways));
        let reversals = lengths_of_cooks(&cooks, CookKind::ReversedLoop);
        prop_assert_eq!(!reversals.is_empty(), is_reversible(&ways));
    }
}

#[test]
fn the_two_ways_round_an_oval_are_two_routes() {
    let mut maze = Maze::new();
    let corners = [(0.0, 0.0), (300.0, 0.0), (300.0, 200.0), (0.0, 200.0), (0.0, 0.0)];
    let oval = maze.add_track(corners).unwrap();
    maze.join(oval.first(), oval.last()).unwrap();
    let cooks = maze.cooks(Trip::new().start((100.0, 0.0)).finish((300.0, 100.0))).unwrap();
    let found: Vec<_> = cooks.iter().map(|cook| (cook.kind(), cook.route().length())).collect();
    assert_eq!(found, [(CookKind::Alternative, 700.0)]);
}

#[test]
fn a_train_reaches_the_ends_that_it_faces() {
    let mut maze = Maze::new();
    let stem = maze.add_track([(0.0, 0.0), (100.0, 0.0)]).unwrap();
    for y in [50.0, -50.0] {
        let branch = maze.add_track([(100.0, 0.0), (220.0, y)]).unwrap();
        maze.join(stem.last(), branch.first()).unwrap();
    }
    let ends = |start: (f64, f64)| maze.reach(Trip::new().start(start)).unwrap().ends().to_vec();
    assert_eq!(ends((2.0, 0.0)), [(220.0, -50.0).into(), (220.0, 50.0).into()]);
    assert_eq!(ends((220.0, 50.0)), [(0.0, 0.0).into()]);
    assert!(matches!(maze.reach(Trip::new()), Err(Error::UnclearEnds { .. })));
}
