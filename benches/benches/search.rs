//! The median time to solve a generated puzzle and prove it unique, by our search and by SAT. And
//! the time of a long count, on one thread and on two.

use std::cell::LazyCell;

use benches::{Paper, bench_median, few_samples};
use criterion::{Criterion, criterion_group, criterion_main};
use puzzle_kit::{Difficulty, Method, Options, Request, Size};

/// Times both solvers on the same hard puzzles.
fn set<P: Paper>(criterion: &mut Criterion, side: usize, count: usize) {
    // Made on first use, so that a set that is filtered out costs nothing.
    let puzzles = LazyCell::new(|| hard_puzzles::<P>(side, count));
    let id = format!("search/{} {side}x{side}", P::ID);
    let exact = Options::new().method(Method::Exact);
    bench_median(
        criterion,
        &format!("{id}/exact"),
        || puzzles.clone(),
        |puzzle| assert_eq!(puzzle.solve_with(&exact).is_unique(), Some(true)),
    );
    bench_median(
        criterion,
        &format!("{id}/SAT"),
        || puzzles.clone(),
        |puzzle| assert!(puzzle.is_unique_by_sat()),
    );
}

fn hard_puzzles<P: Paper>(side: usize, count: usize) -> Vec<P> {
    let request = Request::new().size(Size::square(side)).difficulty(Difficulty::Hard);
    let batch = P::generate(&request).expect("the size is allowed");
    batch.take(count).map(|made| made.expect("there are plenty").into_puzzle()).collect()
}

/// Times the counting of all of a puzzle's `solutions`.
fn count<P: Paper>(criterion: &mut Criterion, puzzle: &P, solutions: u64) {
    for threads in [1, 2] {
        let options = Options::new().threads(threads);
        bench_median(
            criterion,
            &format!("search/{} count/{threads} threads", P::ID),
            || vec![options.clone()],
            |options| assert_eq!(puzzle.count_with(u64::MAX, options).solutions(), solutions),
        );
    }
}

fn search(criterion: &mut Criterion) {
    // Each set has an odd number of puzzles, so that one of them is the median.
    set::<two_not_touch::Puzzle>(criterion, 10, 51);
    set::<two_not_touch::Puzzle>(criterion, 14, 7);
    set::<not_alone::Puzzle>(criterion, 8, 51);
    set::<traffic_signals::Puzzle>(criterion, 8, 51);
    set::<traffic_signals::Puzzle>(criterion, 12, 11);
    set::<gridlock::Puzzle>(criterion, 8, 101);

    // With the rows as its regions, a board has only the rules of the lines and of touching.
    let stripes = two_not_touch::Puzzle::new(10, 2, (0..100).map(|site| site / 10));
    count(criterion, &stripes.expect("there are ten regions"), 146_510);
    count(criterion, &gridlock::Puzzle::new([]).expect("an empty board is legal"), 1_977_968);
}

criterion_group! { name = benches; config = few_samples(); targets = search }
criterion_main!(benches);
