//! Puzzles to test on.

use std::collections::BTreeMap;

use gridlock::Placement;
use not_alone::Circle;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::TestCaseResult;
use puzzle_kit::{Draw, Generate, Request, Size, Solve, Text};
use traffic_signals::Signal;

use crate::property::Shown;

pub(crate) trait Subject: Solve + Generate + Text + Draw + PartialEq {
    /// The paper's puzzle.
    const PAPER: &'static str;
    /// Sizes that are quick to generate at every level.
    const SIZES: &'static [Size];

    /// Any puzzle at all: it may have no solution or very many. It is built from a list of parts,
    /// so that it shrinks by losing them, and then to a smaller board.
    fn arbitrary() -> BoxedStrategy<Shown<Self>>;

    fn paper() -> Self {
        read(Self::PAPER)
    }

    /// Puzzles of kinds that are not generated.
    fn specimens() -> Vec<Self> {
        Vec::new()
    }

    /// So many puzzles of `each` of the sizes, all with one solution.
    fn generated(each: usize) -> Vec<Self> {
        let mut puzzles = Vec::new();
        for &size in Self::SIZES {
            for made in Self::generate(&Request::new().size(size)).unwrap().take(each) {
                puzzles.push(made.unwrap().into_puzzle());
            }
        }
        puzzles
    }
}

fn read<P: Text>(text: &str) -> P {
    P::read(text.as_bytes(), &Default::default()).unwrap().into_puzzle()
}

/// Fails unless the file holds this puzzle.
pub(crate) fn reads_as<P: Subject>(file: &[u8], puzzle: &P) -> TestCaseResult {
    let fault = match P::read(file, &Default::default()) {
        Ok(reading) if reading.puzzle() == puzzle => return Ok(()),
        Ok(reading) => format!("another puzzle\n{}was read", reading.puzzle()),
        Err(error) => error.to_string(),
    };
    Err(TestCaseError::fail(format!("{fault} in\n{}", String::from_utf8_lossy(file))))
}

/// Boards whose rows and columns are each one of `sides`, which run from small to large.
fn sizes(sides: &'static [usize]) -> BoxedStrategy<Size> {
    (select(sides), select(sides)).prop_map(|(rows, columns)| Size::new(rows, columns)).boxed()
}

impl Subject for two_not_touch::Puzzle {
    const PAPER: &'static str = include_str!("../../../../fixtures/two-not-touch.txt");
    const SIZES: &'static [Size] = &[Size::square(6), Size::square(8)];

    fn arbitrary() -> BoxedStrategy<Shown<Self>> {
        select(&[1, 2, 4, 5, 6, 8, 9, 12, 17, 32]).prop_flat_map(two_not_touch_of).boxed()
    }
}

/// Each row is a region, but for some stray cells that belong to another.
fn two_not_touch_of(side: usize) -> BoxedStrategy<Shown<two_not_touch::Puzzle>> {
    let size = Size::square(side);
    let strays = vec((0..size.area(), 0..side), 0..=size.area());
    let puzzles = (strays, 1..=side.min(2)).prop_map(move |(strays, stars)| {
        let mut labels: Vec<usize> = size.cells().map(|cell| cell.row).collect();
        for (site, label) in strays {
            // The diagonal keeps its labels, so that no region is left without a cell.
            let cell = size.cell(site);
            if cell.row != cell.column {
                labels[site] = label;
            }
        }
        Shown(two_not_touch::Puzzle::new(side, stars, labels).unwrap())
    });
    puzzles.boxed()
}

impl Subject for not_alone::Puzzle {
    const PAPER: &'static str = include_str!("../../../../fixtures/not-alone.txt");
    const SIZES: &'static [Size] = &[Size::square(8), Size::new(6, 10)];

    fn arbitrary() -> BoxedStrategy<Shown<Self>> {
        sizes(&[2, 4, 6, 6, 8, 8, 16, 32]).prop_flat_map(not_alone_of).boxed()
    }
}

/// Circles in up to about a third of the cells.
fn not_alone_of(size: Size) -> BoxedStrategy<Shown<not_alone::Puzzle>> {
    let clue = (0..size.area(), select(&[Circle::White, Circle::Black]));
    let puzzles = vec(clue, 0..=size.area().div_ceil(3)).prop_map(move |clues| {
        // Of two clues for one cell, the later stands.
        let mut circles = BTreeMap::new();
        for (site, circle) in clues {
            circles.insert(size.cell(site), circle);
        }
        Shown(not_alone::Puzzle::new(size, circles).unwrap())
    });
    puzzles.boxed()
}

impl Subject for traffic_signals::Puzzle {
    const PAPER: &'static str = include_str!("../../../../fixtures/traffic-signals.txt");
    const SIZES: &'static [Size] = &[Size::square(8), Size::new(5, 6)];

    fn specimens() -> Vec<Self> {
        vec![read("?simpleloop/6/6/200080g1"), read("?simpleloop/4/3/08")]
    }

    fn arbitrary() -> BoxedStrategy<Shown<Self>> {
        sizes(&[1, 2, 3, 4, 4, 5, 6, 6, 8, 14]).prop_flat_map(traffic_signals_of).boxed()
    }
}

/// A few blocked cells, and on two boards in three a few signals.
fn traffic_signals_of(size: Size) -> BoxedStrategy<Shown<traffic_signals::Puzzle>> {
    let edges: Vec<_> = size.edges().collect();
    // A board of one cell has no edge, and its lists are empty.
    let edge = 0..edges.len().max(1);
    // Cells are blocked in neighbouring pairs, since a loop takes as many of each chequer colour.
    let blocked = vec(edge.clone(), 0..=edges.len().div_ceil(30));
    let signals = vec((edge, select(&[Signal::Green, Signal::Red])), 0..=edges.len().div_ceil(8));
    let parts = (blocked, signals, prop::bool::weighted(2.0 / 3.0));
    let puzzles = parts.prop_map(move |(blocked, signals, has_signals)| {
        let mut puzzle = traffic_signals::Puzzle::new(size).unwrap();
        for edge in blocked {
            let (a, b) = edges[edge];
            puzzle.block(a).unwrap();
            puzzle.block(b).unwrap();
        }
        if has_signals {
            for (edge, signal) in signals {
                let (a, b) = edges[edge];
                puzzle.add_signal(a, b, signal).unwrap();
            }
        }
        Shown(puzzle)
    });
    puzzles.boxed()
}

impl Subject for gridlock::Puzzle {
    const PAPER: &'static str = include_str!("../../../../fixtures/gridlock.txt");
    const SIZES: &'static [Size] = &[Size::square(8)];

    fn arbitrary() -> BoxedStrategy<Shown<Self>> {
        let rectangle = [1..=8_usize, 1..=8, 1..=4, 1..=4];
        let scattered = vec(rectangle, 0..40);
        // Scattered pieces seldom leave a solution, so half the puzzles are part of a known one.
        let solution = Self::paper().solve().solution().unwrap().clone();
        let tiling: Vec<_> = solution.placements().iter().map(|placed| placed.shape()).collect();
        prop_oneof![scattered, subsequence(tiling, 4..=8)].prop_map(gridlock_with).boxed()
    }
}

/// Places each rectangle in turn, if it is an unused piece and has room.
fn gridlock_with(rectangles: Vec<[usize; 4]>) -> Shown<gridlock::Puzzle> {
    let mut puzzle = gridlock::Puzzle::new([]).unwrap();
    for [x, y, width, height] in rectangles {
        if let Some(placement) = Placement::new(x, y, width, height)
            && let Ok(fuller) = gridlock::Puzzle::new(puzzle.given().chain([placement]))
        {
            puzzle = fuller;
        }
    }
    Shown(puzzle)
}
