//! The engine beside a hand-written loop, metalforge and argmin, on the same problems.

use std::time::Duration;

use benches::engines::{self, Ising, Problem, Tour};
use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};

const STEPS: u64 = 1_000_000;

fn problem(criterion: &mut Criterion, name: &str, problem: &impl Problem) {
    let mut group = criterion.benchmark_group(format!("engines/{name}"));
    group.throughput(Throughput::Elements(STEPS)).sampling_mode(SamplingMode::Flat);
    for (engine, run) in engines::all() {
        let mut energies = Vec::new();
        group.bench_function(engine, |bench| {
            bench.iter(|| energies.push(run(problem, STEPS, energies.len() as u64)))
        });
        if !energies.is_empty() {
            println!(
                "mean best energy {:.3}, over {} runs\n",
                energies.iter().sum::<f64>() / energies.len() as f64,
                energies.len()
            );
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
