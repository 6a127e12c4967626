//! The median time to make a puzzle, over several seeds.

use benches::{Paper, bench_median, few_samples};
use criterion::{Criterion, criterion_group, criterion_main};
use puzzle_kit::{Difficulty, Request, Size};

const LEVELS: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];
/// The median is over this many puzzles.
const SEEDS: u64 = 15;
/// Large boards are slow to make, so they get fewer.
const SEEDS_WHEN_LARGE: u64 = 5;

/// Times the making of square puzzles of one kind and side, at each level.
fn kind<P: Paper>(criterion: &mut Criterion, side: usize, seeds: u64) {
    for level in LEVELS {
        let request = Request::new().size(Size::square(side)).difficulty(level);
        bench_median(
            criterion,
            &format!("generators/{} {side}x{side}/{level}", P::ID),
            || (0..seeds).map(|seed| request.clone().seed(seed)).collect(),
            make_one::<P>,
        );
    }
}

fn make_one<P: Paper>(request: &Request) {
    let mut batch = P::generate(request).expect("the size is allowed");
    assert!(matches!(batch.next(), Some(Ok(_))));
}

fn generators(criterion: &mut Criterion) {
    kind::<two_not_touch::Puzzle>(criterion, 10, SEEDS);
    kind::<not_alone::Puzzle>(criterion, 8, SEEDS);
    kind::<traffic_signals::Puzzle>(criterion, 8, SEEDS);
    kind::<gridlock::Puzzle>(criterion, 8, SEEDS);
    kind::<two_not_touch::Puzzle>(criterion, 14, SEEDS_WHEN_LARGE);
    kind::<two_not_touch::Puzzle>(criterion, 17, SEEDS_WHEN_LARGE);
}

criterion_group! { name = benches; config = few_samples(); targets = generators }
criterion_main!(benches);
