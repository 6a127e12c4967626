//! The median time to make a puzzle, over several seeds.

use benches::{Paper, bench_median, few_samples};
use criterion::{Criterion, criterion_group, criterion_main};
use puzzle_kit::{Difficulty, Request, Size};

const LEVELS: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];

fn kind<P: Paper>(criterion: &mut Criterion, side: usize, levels: &[Difficulty], seeds: u64) {
    for &level in levels {
        let request = |seed| Request::new().size(Size::square(side)).difficulty(level).seed(seed);
        let make = |request: &Request| {
            assert!(matches!(P::generate(request).map(|mut batch| batch.next()), Ok(Some(Ok(_)))))
        };
        bench_median(
            criterion,
            &format!("generators/{} {side}x{side}/{level}", P::ID),
            || (0..seeds).map(request).collect(),
            make,
        );
    }
}

fn generators(criterion: &mut Criterion) {
    kind::<two_not_touch::Puzzle>(criterion, 10, &LEVELS, 15);
    kind::<not_alone::Puzzle>(criterion, 8, &LEVELS, 15);
    kind::<traffic_signals::Puzzle>(criterion, 8, &LEVELS, 15);
    kind::<gridlock::Puzzle>(criterion, 8, &LEVELS, 15);
    kind::<two_not_touch::Puzzle>(criterion, 14, &LEVELS, 5);
    kind::<two_not_touch::Puzzle>(criterion, 17, &LEVELS, 5);
}

criterion_group! { name = benches; config = few_samples(); targets = generators }
criterion_main!(benches);
