//! How runs end, and how they go on after a stop.

mod common;
mod problems;

use std::ops::ControlFlow;
use std::time::Duration;

use common::{Glass, temperature};
use metropolis_core::{
    Annealer, Cancel, Ladder, Limits, Model, Restarts, Sampler, Schedule, StopReason, Tempering,
};
use problems::{Bits, Watched, open_tour};

fn ladder() -> Ladder {
    Ladder::geometric(temperature(0.2), temperature(1.0), 3).unwrap()
}

#[test]
fn calibration_keeps_to_a_step_budget_and_a_cancel_flag() {
    let model = Watched::new(Bits(50), Duration::ZERO);
    let outcome = Annealer::new(&model).limits(Limits::new().max_steps(10)).run();
    assert_eq!((outcome.steps(), outcome.reason()), (10, StopReason::StepLimit));
    assert!(model.deltas.take() <= 12);

    let cancel = Cancel::new();
    cancel.cancel();
    let outcome = Annealer::new(&model).limits(Limits::new().cancel(&cancel)).run();
    assert_eq!((model.deltas.get(), outcome.reason()), (0, StopReason::Cancelled));
}

#[test]
fn slow_deltas_do_not_outlast_a_time_limit() {
    // Each takes a millisecond or more, so their count bounds the time on any machine.
    let model = Watched::new(Bits(50), Duration::from_millis(1));
    let limits = || Limits::new().time(Duration::from_millis(30));
    assert_eq!(Annealer::new(&model).limits(limits()).run().reason(), StopReason::TimeLimit);
    assert!(model.deltas.take() <= 32);
    Tempering::new(&model, ladder()).limits(limits()).run();
    assert!(model.deltas.take() <= 32);
    Sampler::new(&model, temperature(1.0)).limits(limits()).run(1000, |_, _| ());
    assert!(model.deltas.take() <= 32);
    Annealer::new(&model).duration(Duration::from_millis(30)).run();
    assert!(model.deltas.take() <= 32);
}

#[test]
fn a_cooling_by_the_clock_runs_through_its_schedule() {
    let bits = Bits(100);
    for (chains, threads) in [(1, 1), (3, 1), (3, 2)] {
        let mut seen = Vec::new();
        let outcome = Annealer::new(&bits)
            .schedule(Schedule::linear(temperature(1.0), temperature(0.0)))
            .duration(Duration::from_millis(300))
            .chains(chains)
            .threads(threads)
            .run_with(|progress| {
                seen.push(progress.chains()[chains - 1].temperature().get());
                ControlFlow::Continue(())
            });
        assert_eq!((outcome.energy(), outcome.reason()), (0, StopReason::Finished));
        seen.dedup();
        assert!(seen.is_sorted_by(|a, b| a > b) && seen.len() > 3, "{seen:?}");
    }
    let mut found = Annealer::new(&bits).duration(Duration::from_millis(300));
    assert_eq!(found.run().energy(), 0);
}

#[test]
fn several_chains_report_to_the_observer_as_they_go_and_end_the_same() {
    let glass = Glass::new(30, 1.0);
    let ground = Annealer::new(&glass).steps(50_000).run().energy();
    for (target, least_calls) in [(f64::NEG_INFINITY, 60), (ground + 1e-9, 1)] {
        let annealer = || Annealer::new(&glass).steps(70_000).chains(2).target(target);
        let mut calls = 0;
        let observed = annealer().run_with(|_| {
            calls += 1;
            ControlFlow::Continue(())
        });
        assert!(calls >= least_calls);
        assert_eq!(observed, annealer().run());
    }
}

#[test]
fn patience_ends_a_run_that_has_stopped_improving() {
    let bits = Bits(100);
    let outcome =
        Annealer::new(&bits).steps(10_000).restarts(Restarts::Forever).patience(30_000).run();
    assert_eq!((outcome.energy(), outcome.reason()), (0, StopReason::Stalled));
    assert!((30_000..41_000).contains(&outcome.steps()), "{outcome:?}");

    let outcome = Tempering::new(&bits, ladder()).steps(u64::MAX).patience(30_000).run();
    assert_eq!((outcome.energy(), outcome.reason()), (0, StopReason::Stalled));
}

#[test]
fn patience_outlasts_the_record_of_the_quick_coolings() {
    let tour = open_tour(150);
    let patient = Annealer::new(&tour).patience(200_000).run();
    assert!(patient.steps() > 600_000, "{patient:?}");
}

#[test]
fn a_final_descent_ends_in_a_local_minimum() {
    let tour = open_tour(40);
    let warm = || Annealer::new(&tour).schedule(Schedule::fixed(temperature(200.0))).steps(5000);
    let can_improve =
        |order: &Vec<usize>| (1..40).any(|j| (1..j).any(|i| tour.delta(order, (i, j)) < 0));
    assert!(can_improve(warm().run().state()));
    let outcome = warm().final_descent(10_000).run();
    assert!(!can_improve(outcome.state()));
    assert_eq!(outcome.reason(), StopReason::Finished);
    let cut_short = warm().final_descent(10_000).limits(Limits::new().max_steps(6000)).run();
    assert_eq!((cut_short.steps(), cut_short.reason()), (6000, StopReason::StepLimit));
}

#[test]
fn every_driver_starts_where_it_is_told() {
    let (bits, clear) = (Bits(500), vec![false; 500]);
    assert_eq!(Annealer::new(&bits).start_from(clear.clone()).steps(0).run().energy(), 0);
    let mut tempering = Tempering::new(&bits, ladder()).start_from(clear.clone()).steps(1);
    assert_eq!(tempering.run().energy(), 0);
    let sampler = Sampler::new(&bits, temperature(1.0)).start_from(clear);
    assert!(sampler.run(1, |_, energy| energy).values()[0] <= 1);
}

#[test]
fn tempering_stopped_in_the_winning_round_ends_as_if_it_had_not_been() {
    let bits = Bits(60);
    let tempering = || Tempering::new(&bits, ladder()).target(12);
    let unbroken = tempering().run();
    assert_eq!(unbroken.reason(), StopReason::Target);
    for pause in (0..1000).step_by(37) {
        let mut broken = tempering().limits(Limits::new().max_steps(pause));
        broken.run();
        assert_eq!(broken.limits(Limits::new()).run(), unbroken, "paused at {pause}");
    }
}
