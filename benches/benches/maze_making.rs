//! Making a railway maze, from a seed to its picture.

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use railmaze::generate::Generator;

/// The time depends on how many attempts a seed needs, so the seeds are taken in turn.
const SEEDS: u64 = 10;

fn generate(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("railmaze/generate");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for size in [6, Generator::DEFAULT_SIZE, 10] {
        let mut seed = 0;
        group.bench_function(format!("size {size}"), |bench| {
            bench.iter(|| {
                let generator = Generator::new().size(size).seed(seed);
                seed = (seed + 1) % SEEDS;
                generator.generate().expect("the seed gives a maze")
            })
        });
    }
    group.finish();
}

criterion_group!(benches, generate);
criterion_main!(benches);
