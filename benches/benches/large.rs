//! Very large states: the engine, which keeps the best one, beside a hand-written loop that does
//! not.

use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use metropolis_core::{Annealer, Model, Random, Sampler, Schedule, Temperature};

/// The length of a run: two steps for each spin of the larger ring.
const STEPS: u64 = 20_000_000;
/// A cooling goes from the first temperature to the second, and sampling stays at the first.
const HOT: f64 = 4.0;
const COLD: f64 = 0.5;
/// The hand-written loop changes its temperature once in this many steps, as the engine does.
const STAGE: u64 = 4096;
/// A sampling run looks at the state this many times.
const SAMPLES: usize = 10;

/// A ring of Ising spins.
struct SpinRing {
    sites: usize,
}

impl Model for SpinRing {
    type State = Vec<i8>;
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Vec<i8> {
        (0..self.sites).map(|_| [-1, 1][random.below(2)]).collect()
    }

    fn energy(&self, spins: &Vec<i8>) -> i32 {
        let inner: i32 = spins.windows(2).map(|pair| i32::from(pair[0] * pair[1])).sum();
        -inner - i32::from(spins[0] * spins[self.sites - 1])
    }

    #[inline]
    fn propose(&self, _: &Vec<i8>, random: &mut Random) -> Option<usize> {
        Some(random.below(self.sites))
    }

    #[inline]
    fn delta(&self, spins: &Vec<i8>, site: usize) -> i32 {
        let before = spins[site.checked_sub(1).unwrap_or(self.sites - 1)];
        let after = *spins.get(site + 1).unwrap_or(&spins[0]);
        2 * i32::from(spins[site] * (before + after))
    }

    #[inline]
    fn apply(&self, spins: &mut Vec<i8>, site: usize) {
        spins[site] = -spins[site];
    }
}

/// A geometric cooling that ends with its last state and energy, and keeps no other.
fn by_hand(ring: &SpinRing, hot: f64, cold: f64) -> (Vec<i8>, i32) {
    let mut random = Random::new(0);
    let mut spins = ring.start(&mut random);
    let mut energy = ring.energy(&spins);
    for stage in 0..STEPS / STAGE {
        let progress = (stage * STAGE) as f64 / STEPS as f64;
        let temperature = hot * (cold / hot).powf(progress);
        // The only rise is one of four.
        let odds = (-4.0 / temperature).exp();
        for _ in 0..STAGE {
            let site = random.below(ring.sites);
            let delta = ring.delta(&spins, site);
            if delta <= 0 || random.unit() < odds {
                ring.apply(&mut spins, site);
                energy += delta;
            }
        }
    }
    (spins, energy)
}

fn large(criterion: &mut Criterion) {
    let (hot, cold) = (Temperature::clamped(HOT), Temperature::clamped(COLD));
    for sites in [1_000_000, 10_000_000] {
        let ring = SpinRing { sites };
        let mut group = criterion.benchmark_group(format!("large/{sites}"));
        group.throughput(Throughput::Elements(STEPS)).sampling_mode(SamplingMode::Flat);
        let annealer =
            || Annealer::new(&ring).schedule(Schedule::geometric(hot, cold)).steps(STEPS);
        let sampler = Sampler::new(&ring, hot).thinning(STEPS / SAMPLES as u64);
        group.bench_function("cooling", |bench| bench.iter(|| annealer().run()));
        group.bench_function("cooling by hand", |bench| bench.iter(|| by_hand(&ring, HOT, COLD)));
        group.bench_function("sampling", |bench| {
            bench.iter(|| sampler.run(SAMPLES, |_, energy| energy))
        });
        group.bench_function("sampling by hand", |bench| bench.iter(|| by_hand(&ring, HOT, HOT)));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(100));
    targets = large
}
criterion_main!(benches);
