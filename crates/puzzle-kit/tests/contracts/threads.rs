//! A search on several threads gives what it gives on one.

use std::collections::HashSet;

use puzzle_kit::{Limits, Options};

use crate::subject::Subject;

/// The puzzle has this many `solutions`, which take the search far beyond its first thread.
fn assert_threads_change_nothing<P: Subject>(puzzle: &P, solutions: u64) {
    let listed = |threads| -> Vec<_> {
        let found = puzzle.solutions(&Limits::new()).threads(threads);
        found.map(|solution| puzzle.marks(&solution.unwrap())).collect()
    };
    let alone = listed(1);
    assert!(alone == listed(3));
    assert_eq!(alone.iter().collect::<HashSet<_>>().len() as u64, solutions);
    assert_eq!(alone.len() as u64, solutions);

    let count = |most, threads, steps| {
        puzzle.count_with(
            most,
            &Options::new().threads(threads).limits(Limits::new().max_steps(steps)),
        )
    };
    for most in [solutions - 1, solutions, solutions + 1] {
        let counted = count(most, 2, u64::MAX);
        assert_eq!(counted.solutions(), most.min(solutions));
        assert_eq!(counted.is_complete(), most >= solutions);
    }
    let cut_short = count(u64::MAX, 2, 9001);
    assert!(cut_short.stopped().is_some());
    assert_eq!(cut_short, count(u64::MAX, 1, 9001));
}

#[test]
fn all_full_grids_of_not_alone_are_found_once() {
    let blank: not_alone::Puzzle = "........\n".repeat(8).parse().unwrap();
    assert_threads_change_nothing(&blank, 34_586);
}

#[test]
fn so_are_all_ways_to_set_kings_in_stripes() {
    // These are the permutations of eight with no neighbours adjacent: OEIS A002464.
    let stripes = two_not_touch::Puzzle::new(8, 1, (0..64).map(|site| site / 8)).unwrap();
    assert_threads_change_nothing(&stripes, 5242);
}
