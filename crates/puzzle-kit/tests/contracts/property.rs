//! Running a property on generated inputs, and shrinking one that fails.

use std::any::Any;
use std::cell::Cell;
use std::fmt;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseResult, TestRunner};

use crate::seeded::seeded;
use crate::subject::Subject;

/// Whatever a property can be given.
pub(crate) trait Input: Any + fmt::Debug {}

impl<T: Any + fmt::Debug> Input for T {}

/// Panics with the smallest input that it can find for which the property fails.
#[track_caller]
pub(crate) fn for_all<T: Input>(
    cases: u32,
    inputs: BoxedStrategy<T>,
    property: &dyn Fn(T) -> TestCaseResult,
) {
    // With the type hidden, the runner is compiled once and not once for each kind of input.
    let inputs = inputs.prop_map(|input| Box::new(input) as Box<dyn Input>).boxed();
    run(cases, inputs, &|input| property(*(input as Box<dyn Any>).downcast().unwrap()));
}

#[track_caller]
fn run(
    cases: u32,
    inputs: BoxedStrategy<Box<dyn Input>>,
    property: &dyn Fn(Box<dyn Input>) -> TestCaseResult,
) {
    // The default generator is a cipher, which is slow in a build that leaves proptest unoptimised.
    let rng_algorithm = RngAlgorithm::XorShift;
    let config = Config { rng_algorithm, ..seeded(cases) };
    if let Err(failure) = TestRunner::new(config).run(&inputs, property) {
        panic!("{failure}");
    }
}

/// Tries a property on arbitrary puzzles.
#[track_caller]
pub(crate) fn for_all_puzzles<P: Subject>(cases: u32, property: &dyn Fn(&P) -> TestCaseResult) {
    for_all(cases, P::arbitrary(), &|Shown(puzzle)| property(&puzzle));
}

/// Tries a property of chains on the paper's puzzle and on arbitrary ones, each with a seed.
#[track_caller]
pub(crate) fn for_all_chains<P: Subject>(cases: u32, property: &dyn Fn(&P, u64) -> TestCaseResult) {
    let inputs = (P::arbitrary(), any::<u64>()).boxed();
    for_all(cases, inputs, &|(Shown(puzzle), seed)| property(&puzzle, seed));
    assert_holds(&P::paper(), &|paper| property(paper, 0));
}

/// Tries a property on one puzzle.
#[track_caller]
pub(crate) fn assert_holds<P: Subject>(puzzle: &P, property: &dyn Fn(&P) -> TestCaseResult) {
    if let Err(failure) = property(puzzle) {
        panic!("{failure} on\n{puzzle}");
    }
}

/// A puzzle that a failure prints as its file, ready to be given to the solver.
pub(crate) struct Shown<P>(pub(crate) P);

impl<P: fmt::Display> fmt::Debug for Shown<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}", self.0)
    }
}

/// Counts the cases that reach some point of a property, to show that it is not vacuous.
#[derive(Clone, Default)]
pub(crate) struct Tally(Cell<usize>);

impl Tally {
    pub(crate) fn add_one(&self) {
        self.0.set(self.0.get() + 1);
    }

    pub(crate) fn total(&self) -> usize {
        self.0.get()
    }
}
