//! The outcome is the best state that was visited, or says why it may not be.

mod common;
mod problems;

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use common::{Walk, temperature};
use metropolis_core::{
    Annealer, Chain, Energy, Mismatch, Model, Random, Sampler, Schedule, StopReason, Temperature,
    check_deltas, from_fn,
};
use problems::{Bits, Line, Tour, Watched};

fn cooling(hot: f64, cold: f64) -> Schedule {
    Schedule::geometric(temperature(hot), temperature(cold))
}

fn walled_slope() -> Line {
    let energy = |x: i32| if x <= 0 { f64::INFINITY } else { f64::from(x - 50).abs() };
    Line { energy, start: 0, bias: 0.0 }
}

#[test]
fn a_run_recovers_from_an_infinite_start() {
    let outcome = Annealer::new(&walled_slope()).steps(1000).run();
    assert_eq!((*outcome.state(), outcome.reason()), (50, StopReason::Finished));
}

#[test]
fn a_sampler_sees_true_energies_after_an_infinite_start() {
    let slope = walled_slope();
    let samples = Sampler::new(&slope, temperature(1.0)).run(500, |&x, energy| (x, energy));
    assert!(samples.values().iter().all(|(x, energy)| slope.energy(x) == *energy));
    assert_eq!(samples.values().len(), 500);
}

/// How far the outcome is above the lowest state that was visited, as a share of that.
fn loss<M: Model>(model: M, schedule: Schedule, seed: u64) -> f64 {
    let watched = Watched::new(model, Duration::ZERO);
    watched.lowest.set(Some(f64::INFINITY));
    let outcome = Annealer::new(&watched).schedule(schedule).steps(20_000).seed(seed).run();
    assert_eq!(outcome.reason(), StopReason::Finished);
    outcome.energy().to_f64() / watched.lowest.get().unwrap() - 1.0
}

#[test]
fn huge_penalties_leave_no_false_records() {
    for seed in 0..6 {
        // The second schedule is hot enough to take closed roads again and again.
        for hot in [300.0, 1e20] {
            let tour = Tour::new(20, |length, is_closed| if is_closed { 1e20 } else { length });
            assert!(loss(tour, cooling(hot, 20.0), seed) < 1e-9);
        }
        for hot in [300.0, 1e9] {
            let tour =
                Tour::new(20, |length, is_closed| if is_closed { 1e9 } else { length as f32 });
            assert!(loss(tour, cooling(hot, 20.0), seed) < 1e-4);
        }
    }
}

#[test]
fn an_energy_that_falls_by_many_orders_keeps_its_digits() {
    let slide = Line { energy: |x| 1.3_f64.powi(x.abs() - 100), start: 200, bias: 0.0 };
    let mut chain = Chain::new(&slide, Temperature::ZERO, Random::new(0));
    chain.advance(1000);
    assert_eq!(chain.best_state(), 0);
    assert!((chain.best_energy() / slide.energy(&0) - 1.0).abs() < 1e-9);
}

/// Bits that count how often they are copied.
struct Counted(Vec<bool>, Rc<Cell<u32>>);

impl Clone for Counted {
    fn clone(&self) -> Self {
        self.1.set(self.1.get() + 1);
        Self(self.0.clone(), self.1.clone())
    }
}

struct CountedBits(Bits, Rc<Cell<u32>>);

impl Model for CountedBits {
    type State = Counted;
    type Move = usize;
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Counted {
        Counted(self.0.start(random), self.1.clone())
    }
    fn energy(&self, state: &Counted) -> i32 {
        self.0.energy(&state.0)
    }
    fn propose(&self, state: &Counted, random: &mut Random) -> Option<usize> {
        self.0.propose(&state.0, random)
    }
    fn delta(&self, state: &Counted, bit: usize) -> i32 {
        self.0.delta(&state.0, bit)
    }
    fn apply(&self, state: &mut Counted, bit: usize) {
        self.0.apply(&mut state.0, bit);
    }
}

#[test]
fn a_large_state_is_seldom_copied_and_never_for_sampling() {
    let model = CountedBits(Bits(200_000), Rc::default());
    Sampler::new(&model, temperature(1.0)).thinning(100_000).run(10, |_, _| ());
    assert_eq!(model.1.get(), 0);

    let outcome = Annealer::new(&model).schedule(cooling(3.0, 0.3)).steps(3_000_000).run();
    assert_eq!(outcome.reason(), StopReason::Finished);
    assert!(outcome.acceptance_rate() > 0.3);
    assert!(model.1.get() < 14, "{} copies", model.1.get());
}

#[test]
fn the_best_state_is_rebuilt_from_journals_of_every_length() {
    let bits = Bits(30_000);
    let mut chain = Chain::new(&bits, temperature(5.0), Random::new(1));
    for round in 0..300 {
        // A long cooling, with spells of warmth that leave the record behind.
        let warmth = if round % 50 > 40 { 3.0 } else { 1.0 };
        chain.set_temperature(temperature(warmth * 5.0 * 0.99_f64.powi(round)));
        chain.advance(3001);
        assert_eq!(bits.energy(&chain.best_state()), chain.best_energy());
    }
}

/// Sets some bits to a pattern, which it keeps in the state. A move is only its size.
struct Scratchy {
    is_replayable: bool,
}

impl Model for Scratchy {
    type State = (u64, Cell<u64>);
    type Move = u32;
    type Energy = i32;

    fn start(&self, _: &mut Random) -> Self::State {
        (u64::MAX, Cell::new(0))
    }
    fn energy(&self, state: &Self::State) -> i32 {
        state.0.count_ones() as i32
    }
    fn propose(&self, (_, flips): &Self::State, random: &mut Random) -> Option<u32> {
        flips.set(1 << random.below(64) | 1 << random.below(64));
        Some(flips.get().count_ones())
    }
    fn delta(&self, (bits, flips): &Self::State, _: u32) -> i32 {
        (bits ^ flips.get()).count_ones() as i32 - bits.count_ones() as i32
    }
    fn apply(&self, (bits, flips): &mut Self::State, _: u32) {
        *bits ^= flips.get();
    }
    fn is_replayable(&self) -> bool {
        self.is_replayable
    }
}

#[test]
fn a_move_in_scratch_space_is_noticed_and_never_replayed() {
    for is_replayable in [true, false] {
        for seed in 0..20 {
            assert!(loss(Scratchy { is_replayable }, cooling(3.0, 1.0), seed) <= 0.0);
        }
    }
    let check = |is_replayable| check_deltas(&Scratchy { is_replayable }, 0, 1000);
    assert!(matches!(check(true), Err(Mismatch::Replay { .. })));
    assert_eq!(check(false), Ok(()));
}

/// Every move claims to gain one, and gains nothing.
struct Boastful;

impl Model for Boastful {
    type State = i32;
    type Move = i32;
    type Energy = i32;

    fn start(&self, _: &mut Random) -> i32 {
        0
    }
    fn energy(&self, _: &i32) -> i32 {
        558
    }
    fn propose(&self, _: &i32, _: &mut Random) -> Option<i32> {
        Some(1)
    }
    fn delta(&self, _: &i32, _: i32) -> i32 {
        -1
    }
    fn apply(&self, x: &mut i32, step: i32) {
        *x += step;
    }
}

#[test]
fn a_wrong_delta_is_named_as_the_reason() {
    let outcome = Annealer::new(&Boastful).target(0).run();
    assert_eq!((outcome.energy(), outcome.reason()), (558, StopReason::WrongDelta));
    assert_eq!(Annealer::new(&Boastful).steps(100).run().reason(), StopReason::WrongDelta);
    let samples = Sampler::new(&Boastful, temperature(1.0)).run(10, |_, _| ());
    assert_eq!(samples.reason(), StopReason::WrongDelta);

    let biased = Line { energy: |x| f64::from(x).abs() + 9.0, start: 30, bias: -0.5 };
    let outcome = Annealer::new(&biased).steps(10_000).target(0.0).run();
    assert_eq!(outcome.reason(), StopReason::WrongDelta);
}

#[test]
fn an_objective_of_nan_is_named_as_the_reason() {
    let void = Line { energy: |_| f64::NAN, start: 0, bias: 0.0 };
    assert_eq!(Annealer::new(&void).steps(100_000).run().reason(), StopReason::NotANumber);
    let samples = Sampler::new(&void, temperature(1.0)).run(10, |_, energy| energy);
    assert_eq!((samples.values(), samples.reason()), (&[][..], StopReason::NotANumber));
    assert_eq!(check_deltas(&void, 0, 100), Err(Mismatch::NotANumber));
}

#[test]
fn a_nan_delta_forbids_a_move() {
    let edge = Walk { levels: vec![1.0, 0.0, f64::NAN], tenths_right: 5 };
    assert_eq!(check_deltas(&edge, 0, 1000), Ok(()));
    assert_eq!(Annealer::new(&edge).steps(100).run().reason(), StopReason::Finished);
}

#[test]
fn an_infinite_delta_is_refused_at_any_temperature() {
    let wall = Walk { levels: vec![0.0, f64::INFINITY], tenths_right: 5 };
    let mut chain = Chain::new(&wall, Temperature::clamped(f64::INFINITY), Random::new(0));
    chain.advance(1000);
    assert_eq!(chain.accepted(), 0);
}

#[test]
fn closures_wander_out_of_forbidden_states() {
    for forbidden in [f64::INFINITY, f64::NAN] {
        let model = from_fn(
            -5,
            |x: &mut i32, random| *x = (*x + [-1, 1][random.below(2)]).max(-9),
            |&x| if x < 0 { forbidden } else { f64::from(x - 20).abs() },
        );
        let outcome = Annealer::new(&model).steps(5000).run();
        assert_eq!((*outcome.state(), outcome.reason()), (20, StopReason::Finished));
    }
}
