//! Timing work whose cost has a long tail.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::Criterion;

/// Benchmarks the median time of `work` over `cases`, where a plain loop would give the mean.
pub fn bench_median<T, R>(
    criterion: &mut Criterion,
    id: &str,
    cases: impl Fn() -> Vec<T>,
    work: impl Fn(&T) -> R,
) {
    // Made on first use, so that a benchmark that is filtered out costs nothing.
    let cases = std::cell::LazyCell::new(cases);
    criterion.bench_function(id, |bench| {
        // However many iterations Criterion asks for, one pass is made, and its median stands for
        // each of them.
        bench.iter_custom(|iterations| median_time(&cases, &work).mul_f64(iterations as f64));
    });
}

/// Times `work` once on each case.
fn median_time<T, R>(cases: &[T], work: impl Fn(&T) -> R) -> Duration {
    let mut times = Vec::with_capacity(cases.len());
    for case in cases {
        let began = Instant::now();
        black_box(work(case));
        times.push(began.elapsed());
    }
    times.sort_unstable();
    times[times.len() / 2]
}

/// Settings for [`bench_median`], in which each sample is a pass over all the cases.
pub fn few_samples() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_nanos(1))
        .measurement_time(Duration::from_secs(60))
}
