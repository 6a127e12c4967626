//! The engine beside a hand-written loop, metalforge and argmin, on the same problems.

use std::time::Duration;

use benches::engines::{self, Ising, Problem, Tour};
use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};

/// The length of one cooling.
const STEPS: u64 = 1_000_000;

fn problem(criterion: &mut Criterion, name: &str, problem: &impl Problem) {
    let mut group = criterion.benchmark_group(format!("engines/{name}"));
    group.throughput(Throughput::Elements(STEPS)).sampling_mode(SamplingMode::Flat);
    for (engine, run) in engines::all() {
        let mut energies = Vec::new();
        group.bench_function(engine, |bench| {
            bench.iter(|| {
                let seed = energies.len() as u64;
                energies.push(run(problem, STEPS, seed));
            })
        });
        // Speed counts only if the answers are as good. An engine that is filtered out has none.
        if !energies.is_empty() {
            let runs = energies.len();
            let mean = energies.iter().sum::<f64>() / runs as f64;
            println!("mean best energy {mean:.3}, over {runs} runs\n");
        }
    }
}

fn engines(criterion: &mut Criterion) {
    problem(criterion, "2-opt", &Tour::default());
    problem(criterion, "ising", &Ising);
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(3));
    targets = engines
}
criterion_main!(benches);
