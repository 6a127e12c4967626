//! What the unit tests' properties share: how they are run, and puzzles with a known solution.

use metropolis_core::{Limits, Random};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestCaseResult, TestRunner};
use puzzle_kit::generate::random_solution;
use puzzle_kit::{Cell, Size};

use crate::puzzle::Puzzle;

/// Tries a property on the same `cases` inputs on every run, and panics with the smallest failure.
pub(crate) fn check<S: Strategy>(
    cases: u32,
    inputs: S,
    property: impl Fn(S::Value) -> TestCaseResult,
) {
    // The settings that `tests` shares with other crates are not packaged with this one.
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        // By default, so few cases would leave too few steps to shrink a board.
        max_shrink_iters: 10_000,
        ..ProptestConfig::default()
    };
    if let Err(failure) = TestRunner::new(config).run(&inputs, property) {
        panic!("{failure}");
    }
}

/// Stars that keep the rules of the lines and do not touch, in reading order.
pub(crate) fn arrangements(side: usize, stars: usize) -> impl Strategy<Value = Vec<Cell>> {
    // With rows for regions, any such stars are a solution. None is simpler than another, so a
    // failure keeps its stars and shrinks what is built round them.
    let striped =
        Puzzle::new(side, stars, Size::square(side).cells().map(|cell| cell.row)).unwrap();
    any::<u64>().no_shrink().prop_map(move |seed| {
        let solution = random_solution(&striped, &mut Random::new(seed), &Limits::new());
        solution.unwrap().stars().to_vec()
    })
}

/// Puzzles with a solution, and with regions so small that reasoning gets some way.
///
/// Each region has the stars of one row, and some of the cells that are nearest to them. All other
/// cells go to one region. A failure shrinks towards the first size, and to regions of bare stars.
pub(crate) fn tight_puzzles() -> impl Strategy<Value = Puzzle> {
    select(&[(5, 1), (7, 1), (10, 1), (8, 2), (9, 2), (10, 2)]).prop_flat_map(|(side, stars)| {
        let is_claimed = vec(prop::bool::weighted(0.6), side * side);
        (arrangements(side, stars), is_claimed).prop_map(move |(solution, is_claimed)| {
            let mut labels = Vec::new();
            for (cell, is_claimed) in Size::square(side).cells().zip(is_claimed) {
                let star = nearest(&solution, cell);
                labels.push(if is_claimed || star == cell { star.row } else { 0 });
            }
            Puzzle::new(side, stars, labels).unwrap()
        })
    })
}

fn nearest(stars: &[Cell], cell: Cell) -> Cell {
    let distance = |star: &&Cell| star.row.abs_diff(cell.row) + star.column.abs_diff(cell.column);
    *stars.iter().min_by_key(distance).unwrap()
}
