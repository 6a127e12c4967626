//! How properties are run. The tests of the puzzle crates include this file too.

use proptest::test_runner::{Config, RngSeed};

/// The tries at making a failing input smaller. The default, four for each case, would give up
/// before the clues of one large board had been taken away.
const MOST_SHRINKS: u32 = 20_000;

/// Tries the same `cases` inputs on every run, so there is no need to store a failing one.
pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: MOST_SHRINKS,
        ..Config::default()
    }
}
