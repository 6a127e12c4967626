//! How properties are run. The tests of the puzzle crates include this file too.

use proptest::test_runner::{Config, RngSeed};

/// Tries the same `cases` inputs on every run, so there is no need to store a failing one.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
