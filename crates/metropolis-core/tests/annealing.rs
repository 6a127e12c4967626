//! Runs, their limits and their reproducibility.

mod common;

use std::ops::ControlFlow;
use std::time::Duration;

use common::{Glass, Walk, temperature};
use metropolis_core::{
    Annealer, Cancel, Chain, Ladder, Limits, Mismatch, Model, Random, Restarts, Schedule,
    StopReason, Temperature, Tempering, calibrate, check_deltas,
};

fn ladder() -> Ladder {
    Ladder::geometric(temperature(0.1), temperature(1.0), 4).unwrap()
}

#[test]
fn seeded_values_are_pinned() {
    let mut random = Random::new(1);
    assert_eq!(
        [random.below(1000), random.below(1000), random.below(1 << 30)],
        [416, 346, 256047931]
    );

    let walk = Walk { levels: vec![2, 0, 1, 0, 3], tenths_right: 5 };
    let mut chain = Chain::new(&walk, temperature(0.8), Random::new(1));
    chain.advance(100_000);
    assert_eq!((*chain.state(), chain.accepted()), (3, 28383));

    let glass = Glass::new(40, 1.0);
    assert_eq!(*Annealer::new(&glass).seed(1).steps(2000).run().state(), 677293402040);
    assert_eq!(*Tempering::new(&glass, ladder()).seed(1).steps(2000).run().state(), 607471840191);
}

#[test]
fn calibration_finds_the_ground_state_at_any_scale() {
    let unit = calibrate(&Glass::new(14, 1.0), 0, 4000);
    for scale in [1e-12, 1.0, 1e15] {
        let glass = Glass::new(14, scale);
        let found = calibrate(&glass, 0, 4000);
        assert!((found.hot().get() / scale / unit.hot().get() - 1.0).abs() < 1e-6);
        assert!((found.cold().get() / scale / unit.cold().get() - 1.0).abs() < 1e-6);
        assert_eq!(Annealer::new(&glass).steps(50_000).run().energy(), glass.ground_energy());
    }
}

#[test]
fn a_flat_model_calibrates_to_a_usable_ladder() {
    assert!(calibrate(&Walk { levels: vec![0], tenths_right: 5 }, 0, 100).ladder(3).is_ok());
}

#[test]
fn threads_do_not_change_the_result() {
    let glass = Glass::new(16, 1.0);
    for target in [f64::NEG_INFINITY, glass.ground_energy() + 1e-9] {
        let anneal = |threads| {
            let annealer = Annealer::new(&glass).steps(300).restarts(Restarts::Times(9));
            annealer.chains(5).threads(threads).target(target).run()
        };
        assert_eq!(anneal(1), anneal(2));
        let temper = |threads| {
            Tempering::new(&glass, ladder()).steps(9000).threads(threads).target(target).run()
        };
        assert_eq!(temper(1), temper(2));
    }
}

#[test]
fn the_best_state_is_the_first_lowest_one_visited() {
    let glass = Glass::new(40, 1.0);
    let mut chain = Chain::new(&glass, temperature(0.9), Random::new(4));
    let mut best = (chain.energy(), *chain.state());
    for step in 1..60_000 {
        if step % 25_000 == 0 {
            chain.restart()
        } else {
            chain.advance(1)
        }
        if chain.energy() < best.0 - 1e-9 {
            best = (chain.energy(), *chain.state());
        }
        if step % 97 == 0 {
            assert_eq!(glass.energy(&chain.best_state()), glass.energy(&best.1));
            assert!((chain.best_energy() - best.0).abs() < 1e-9);
        }
    }
}

#[test]
fn a_float_energy_does_not_drift() {
    // Falling from the first level loses the small levels' digits from a running total.
    let cliff = Walk { levels: vec![1e17, 0.3, 0.1, 0.2], tenths_right: 5 };
    let mut chain = Chain::new(&cliff, temperature(1.0), Random::new(0));
    chain.advance(2048);
    assert_eq!(chain.energy(), cliff.energy(chain.state()));
}

#[test]
fn each_limit_reports_itself() {
    let glass = Glass::new(12, 1.0);
    let endless = || Annealer::new(&glass).steps(1000).restarts(Restarts::Growing);
    let stop = |limits| {
        let outcome = endless().limits(limits).run();
        assert_eq!(outcome.energy(), glass.energy(outcome.state()));
        (outcome.reason(), outcome.steps())
    };
    assert_eq!(stop(Limits::new().max_steps(0)), (StopReason::StepLimit, 0));
    assert_eq!(stop(Limits::new().max_steps(4321)), (StopReason::StepLimit, 4321));
    assert_eq!(stop(Limits::new().time(Duration::from_millis(1))).0, StopReason::TimeLimit);
    let cancel = Cancel::new();
    cancel.cancel();
    assert_eq!(stop(Limits::new().cancel(&cancel)), (StopReason::Cancelled, 0));
    assert_eq!(endless().run_with(|_| ControlFlow::Break(())).reason(), StopReason::Observer);
    assert_eq!(endless().target(f64::INFINITY).run().reason(), StopReason::Target);
    assert_eq!(endless().steps(0).run().reason(), StopReason::Finished);
    assert_eq!(endless().restarts(Restarts::Times(2)).run().steps(), 3000);
}

#[test]
fn each_cooling_runs_through_its_schedule() {
    let glass = Glass::new(12, 1.0);
    let mut seen = Vec::new();
    let annealer =
        Annealer::new(&glass).schedule(Schedule::linear(temperature(4.0), Temperature::ZERO));
    annealer.steps(5).restarts(Restarts::Times(1)).run_with(|progress| {
        seen.push(progress.chains()[0].temperature().get());
        ControlFlow::Continue(())
    });
    assert_eq!(seen, [4.0, 3.0, 2.0, 1.0, 0.0].repeat(2));
}

#[test]
fn bad_temperatures_and_ladders_are_refused() {
    assert!([-1.0, f64::NAN, f64::INFINITY].iter().all(|&t| Temperature::new(t).is_err()));
    let ladder = |rungs: &[f64]| Ladder::new(rungs.iter().map(|&t| temperature(t)));
    assert!([&[1.0][..], &[0.0, 1.0], &[2.0, 1.0]].iter().all(|rungs| ladder(rungs).is_err()));
}

/// A counter whose delta is wrong for one move, or whose early rejection is too eager.
struct Faulty {
    is_eager: bool,
}

impl Model for Faulty {
    type State = i32;
    type Move = i32;
    type Energy = i32;

    fn start(&self, _: &mut Random) -> i32 {
        0
    }
    fn energy(&self, &total: &i32) -> i32 {
        total
    }
    fn propose(&self, _: &i32, random: &mut Random) -> Option<i32> {
        Some(random.below(10) as i32)
    }
    fn delta(&self, _: &i32, step: i32) -> i32 {
        if step == 7 && !self.is_eager { 8 } else { step }
    }
    fn delta_within(&self, total: &i32, step: i32, limit: i32) -> Option<i32> {
        Some(self.delta(total, step)).filter(|&delta| !self.is_eager || delta < limit)
    }
    fn apply(&self, total: &mut i32, step: i32) {
        *total += step;
    }
}

#[test]
fn the_checker_names_the_move_that_disagrees() {
    assert_eq!(check_deltas(&Glass::new(20, 1e-7), 0, 5000), Ok(()));
    let wrong = check_deltas(&Faulty { is_eager: false }, 0, 1000).unwrap_err();
    assert!(wrong.to_string().contains("the delta of 7 is 8"), "{wrong}");
    let eager = check_deltas(&Faulty { is_eager: true }, 0, 1000).unwrap_err();
    assert!(matches!(eager, Mismatch::EarlyRejection { claimed: None, .. }), "{eager}");
}
