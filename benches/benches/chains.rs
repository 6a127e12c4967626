//! The median time to solve the papers' puzzles over 100 seeds, set-up included, by each method.

use benches::{Paper, bench_median, few_samples};
use criterion::{Criterion, criterion_group, criterion_main};
use puzzle_kit::{Limits, Method, Options};

/// Well past every median, and it keeps the longest runs from taking minutes.
const MOST_STEPS: u64 = 12_000_000;
/// The median is over this many runs.
const SEEDS: u64 = 100;

fn puzzle<P: Paper>(criterion: &mut Criterion) {
    let puzzle = P::paper();
    for method in [Method::Paper, Method::Metropolis, Method::Exact] {
        let options = Options::new().method(method).limits(Limits::new().max_steps(MOST_STEPS));
        bench_median(
            criterion,
            &format!("chains/{}/{method}", P::ID),
            || (0..SEEDS).map(|seed| options.clone().seed(seed)).collect(),
            |options| puzzle.solve_with(options),
        );
    }
}

fn chains(criterion: &mut Criterion) {
    puzzle::<two_not_touch::Puzzle>(criterion);
    puzzle::<not_alone::Puzzle>(criterion);
    puzzle::<traffic_signals::Puzzle>(criterion);
    puzzle::<gridlock::Puzzle>(criterion);
}

criterion_group! { name = benches; config = few_samples(); targets = chains }
criterion_main!(benches);
