//! The median time to solve a generated puzzle and prove it unique, by our search and by SAT. And
//! the time of a long count, on one thread and on two.

use std::cell::LazyCell;

use benches::{Paper, bench_median, few_samples};
use criterion::{Criterion, criterion_group, criterion_main};
use puzzle_kit::{Difficulty, Method, Options, Request, Size};

fn set<P: Paper>(criterion: &mut Criterion, side: usize, count: usize) {
    let request = Request::new().size(Size::square(side)).difficulty(Difficulty::Hard);
    let puzzles = LazyCell::new(|| {
        let batch = P::generate(&request).expect("the size is allowed").take(count);
        batch.map(|made| made.expect("there are plenty").into_puzzle()).collect::<Vec<_>>()
    });
    let (id, exact) =
        (format!("search/{} {side}x{side}", P::ID), Options::new().method(Method::Exact));
    let by_search = |puzzle: &P| assert_eq!(puzzle.solve_with(&exact).is_unique(), Some(true));
    bench_median(criterion, &format!("{id}/exact"), || puzzles.clone(), by_search);
    bench_median(
        criterion,
        &format!("{id}/SAT"),
        || puzzles.clone(),
        |puzzle| assert!(puzzle.is_unique_by_sat()),
    );
}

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
    set::<two_not_touch::Puzzle>(criterion, 10, 51);
    set::<two_not_touch::Puzzle>(criterion, 14, 7);
    set::<not_alone::Puzzle>(criterion, 8, 51);
    set::<traffic_signals::Puzzle>(criterion, 8, 51);
    set::<traffic_signals::Puzzle>(criterion, 12, 11);
    set::<gridlock::Puzzle>(criterion, 8, 101);

    let stripes = two_not_touch::Puzzle::new(10, 2, (0..100).map(|site| site / 10));
    count(criterion, &stripes.expect("there are ten regions"), 146_510);
    count(criterion, &gridlock::Puzzle::new([]).expect("an empty board is legal"), 1_977_968);
}

criterion_group! { name = benches; config = few_samples(); targets = search }
criterion_main!(benches);
