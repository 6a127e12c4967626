//! The papers' chains: a delta, a full energy, and a whole step beside a plain one. Then the
//! same with all moves priced at once, and the rejections skipped.

use std::hint::black_box;
use std::time::{Duration, Instant};

use benches::{Paper, plain};
use criterion::{Bencher, Criterion, Throughput, criterion_group, criterion_main};
use metropolis_core::simd::Simd;
use metropolis_core::{
    Chain, InLanes, Model, Neighbourhood, Random, with_best_instructions, with_best_lanes,
};
use puzzle_kit::chains::PuzzleChain;

/// Deltas are timed in batches of this many, as one is too quick to time alone.
const MOVES: usize = 1024;
/// Steps are timed over runs from a random start to the solution, cut off here.
const LONGEST_RUN: u64 = 1_000_000;

/// Times `run`, which takes a seed and a most number of steps, and returns the steps that it took.
fn per_step(bench: &mut Bencher<'_>, mut run: impl FnMut(u64, u64) -> u64) {
    let mut seed = 0;
    bench.iter_custom(|mut steps| {
        let began = Instant::now();
        while steps > 0 {
            seed += 1;
            steps -= run(seed, steps.min(LONGEST_RUN));
        }
        began.elapsed()
    });
}

/// Always inlined, so that it is compiled for the instructions that its caller has chosen.
#[inline(always)]
fn sum_of_deltas<M: Model<Energy = i32>>(model: &M, state: &M::State, moves: &[M::Move]) -> i32 {
    let mut sum = 0;
    for &step in moves {
        sum += model.delta(state, step);
    }
    sum
}

/// Times one paper's chain beside the plain version, which `plain` starts from a seed.
fn puzzle<P: Paper, Q: plain::Plain>(criterion: &mut Criterion, plain: fn(&P, u64) -> Q) {
    let puzzle = P::paper();
    let model = puzzle.paper_chain();
    let mut random = Random::new(0);
    let state = model.start(&mut random);
    let moves: Vec<_> =
        std::iter::from_fn(|| model.propose(&state, &mut random)).take(MOVES).collect();

    let mut group = criterion.benchmark_group(format!("steps/{}", P::ID));
    group.bench_function("step", |bench| {
        per_step(bench, |seed, most| {
            let mut chain = Chain::new(&model, model.temperature(), Random::new(seed));
            chain.advance_until(most, model.ground_energy());
            chain.steps()
        });
    });
    group.bench_function("plain step", |bench| {
        per_step(bench, |seed, most| plain::run(&mut plain(&puzzle, seed), most, seed))
    });
    group.bench_function("full energy", |bench| bench.iter(|| model.energy(black_box(&state))));
    let plain_state = plain(&puzzle, 0);
    group.bench_function("plain full energy", |bench| {
        bench.iter(|| black_box(&plain_state).energy())
    });

    group.throughput(Throughput::Elements(MOVES as u64));
    group.bench_function("1024 deltas", |bench| {
        bench.iter(|| {
            with_best_instructions(
                #[inline(always)]
                || sum_of_deltas(&model, black_box(&state), &moves),
            )
        });
    });
    group.bench_function("1024 deltas, baseline instructions", |bench| {
        bench.iter(|| sum_of_deltas(&model, black_box(&state), &moves))
    });
    group.finish();
    skipping::<P>(criterion);
}

/// Prices the whole neighbourhood of one state over and over, and gives the time that it took.
struct Pricing<'a, M: Model> {
    model: &'a M,
    state: &'a mut M::State,
    times: u64,
}

impl<M: Neighbourhood> InLanes for Pricing<'_, M> {
    type Output = Duration;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Duration {
        let Self { model, state, times } = self;
        let began = Instant::now();
        for _ in 0..times {
            black_box(model.prices(simd, black_box(state)));
        }
        began.elapsed()
    }
}

/// Times the chain that prices all its moves at once, and skips its rejections.
fn skipping<P: Paper>(criterion: &mut Criterion) {
    let puzzle = P::paper();
    let model = puzzle.priced_chain().expect("each of our puzzles has one");
    let run = |seed, most| {
        let mut chain =
            Chain::new(&model, model.temperature(), Random::new(seed)).skip_rejections();
        chain.advance_until(most, model.ground_energy());
        chain
    };

    let mut group = criterion.benchmark_group(format!("steps/{}", P::ID));
    group.bench_function("skipping step", |bench| {
        per_step(bench, |seed, most| run(seed, most).steps());
    });
    group.bench_function("skipping move", |bench| {
        let mut seed = 0;
        bench.iter_custom(|wanted| {
            let began = Instant::now();
            let mut moves = 0;
            while moves < wanted {
                seed += 1;
                moves += run(seed, LONGEST_RUN).accepted();
            }
            // Whole runs make more moves than were wanted, so the time is scaled back.
            began.elapsed().mul_f64(wanted as f64 / moves as f64)
        });
    });
    let mut state = model.start(&mut Random::new(0));
    group.throughput(Throughput::Elements(model.proposals() as u64));
    group.bench_function("all deltas", |bench| {
        bench.iter_custom(|times| {
            with_best_lanes(Pricing { model: &model, state: &mut state, times })
        });
    });
}

fn steps(criterion: &mut Criterion) {
    puzzle(criterion, plain::TwoNotTouch::new);
    puzzle(criterion, plain::NotAlone::new);
    puzzle(criterion, plain::TrafficSignals::new);
    puzzle(criterion, plain::Gridlock::new);
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2));
    targets = steps
}
criterion_main!(benches);
