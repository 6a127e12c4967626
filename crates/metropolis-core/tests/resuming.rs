//! Checkpoints of runs that find their own way, and of other runs than the one at hand.
#![cfg(feature = "serde")]

mod common;
mod problems;

use std::time::Duration;

use common::{Glass, temperature};
use metropolis_core::{
    Annealer, Checkpoint, Ladder, Limits, Model, Random, Restarts, ResumeError, StopReason,
    Tempering,
};
use problems::{Bits, Tour, Watched, open_tour};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Through a format that names its fields, and one that does not.
fn stored<State: Serialize + DeserializeOwned>(saved: &Checkpoint<State>) -> Checkpoint<State> {
    let saved: Checkpoint<State> =
        serde_json::from_str(&serde_json::to_string(saved).unwrap()).unwrap();
    postcard::from_bytes(&postcard::to_allocvec(&saved).unwrap()).unwrap()
}

#[test]
fn a_run_that_finds_its_temperatures_may_be_broken_anywhere() {
    let tour = Tour::new(25, |length, is_closed| if is_closed { 1e20 } else { length });
    let start = tour.start(&mut Random::new(0));
    for is_warm in [false, true] {
        let annealer = || {
            let annealer =
                Annealer::new(&tour).steps(70_000).restarts(Restarts::Times(1)).chains(2);
            let annealer = annealer.patience(60_000).final_descent(3000);
            if is_warm { annealer.start_from(start.clone()) } else { annealer }
        };
        let unbroken = annealer().run();
        let mut saved = annealer().checkpoint();
        for pause in [0, 3, 500, 17_499, 17_500, 17_501, 70_000, 99_999, 141_000] {
            let limits = Limits::new().max_steps(pause);
            let mut run = annealer().limits(limits).resume(stored(&saved)).unwrap();
            run.run();
            saved = run.checkpoint();
        }
        assert_eq!(annealer().resume(stored(&saved)).unwrap().run(), unbroken);
    }
}

#[test]
fn a_run_may_be_broken_among_its_quick_coolings() {
    let tour = open_tour(25);
    let unbroken = Annealer::new(&tour).run();
    for pause in [20_000, 20_001, 31_415] {
        let mut first = Annealer::new(&tour).limits(Limits::new().max_steps(pause));
        first.run();
        assert_eq!(
            Annealer::new(&tour).resume(stored(&first.checkpoint())).unwrap().run(),
            unbroken
        );
    }
}

#[test]
fn a_checkpoint_carries_the_temperatures() {
    let model = Watched::new(Bits(50), Duration::ZERO);
    let until = |steps| Annealer::new(&model).steps(100_000).limits(Limits::new().max_steps(steps));
    let mut first = until(50_000);
    first.run();
    let mut second = until(50_010).resume(stored(&first.checkpoint())).unwrap();
    assert_eq!(second.calibration(), first.calibration());
    model.deltas.set(0);
    second.run();
    assert_eq!(model.deltas.get(), 10);
}

#[test]
fn a_cooling_by_the_clock_goes_on_with_the_time_that_is_left() {
    let bits = Bits(50);
    let annealer = || Annealer::new(&bits).duration(Duration::from_millis(100));
    let (mut saved, mut slices) = (annealer().checkpoint(), 0);
    loop {
        let limits = Limits::new().time(Duration::from_millis(30));
        let mut run = annealer().limits(limits).resume(stored(&saved)).unwrap();
        if run.run().reason() == StopReason::Finished {
            break;
        }
        (saved, slices) = (run.checkpoint(), slices + 1);
        assert!(slices < 10);
    }
}

#[test]
fn a_ladder_may_be_broken_while_it_spaces_itself() {
    let bits = Bits(200);
    let ladder = Ladder::geometric(temperature(0.1), temperature(3.0), 3).unwrap();
    let tempering = |spacing| {
        Tempering::new(&bits, ladder.clone()).swap_interval(50).space_ladder(spacing).steps(9000)
    };
    let mut unbroken = tempering(6000);
    let outcome = unbroken.run();
    for pause in [1, 1000, 3333, 7000] {
        let mut first = tempering(6000).limits(Limits::new().max_steps(pause));
        first.run();
        let mut second = tempering(6000).resume(stored(&first.checkpoint())).unwrap();
        assert_eq!(second.run(), outcome);
        assert_eq!(second.swap_rates(), unbroken.swap_rates());
        assert_eq!(
            tempering(0).resume(first.checkpoint()).unwrap_err(),
            ResumeError::OtherSettings
        );
    }
}

#[test]
fn other_restarts_and_other_instances_are_refused() {
    fn annealer(bits: &Bits) -> Annealer<'_, Bits> {
        Annealer::new(bits).steps(500).restarts(Restarts::Times(2))
    }
    let mut run = annealer(&Bits(50));
    run.run();
    let saved = run.checkpoint();
    let refusal = |annealer: Annealer<'_, Bits>| annealer.resume(saved.clone()).unwrap_err();
    assert_eq!(
        refusal(annealer(&Bits(50)).restarts(Restarts::Growing)),
        ResumeError::OtherSettings
    );
    assert_eq!(refusal(annealer(&Bits(50)).restart_from_best()), ResumeError::OtherSettings);
    assert_eq!(refusal(annealer(&Bits(50)).batch(7)), ResumeError::OtherSettings);
    for other in [Bits(49), Bits(51), Bits(5000)] {
        assert_eq!(refusal(annealer(&other)), ResumeError::OtherModel);
    }
}

/// A chain's checkpoint as release 1.0 laid it out: the version, the driver's index, and the
/// chains.
type FirstLayout<State> = (u32, u32, Vec<(State, i64, i64, State, i64, i64, [u32; 4], u64, u64)>);

#[test]
fn the_first_layout_opens_without_names_and_refuses_a_larger_instance() {
    let bits = vec![true, false];
    let old: FirstLayout<_> = (1, 0, vec![(bits.clone(), 1, 1, bits, 1, 0, [1, 2, 3, 5], 40, 7)]);
    let open = || postcard::from_bytes(&postcard::to_allocvec(&old).unwrap()).unwrap();
    let chain = metropolis_core::Chain::resume(&Bits(2), open()).unwrap();
    assert_eq!((chain.steps(), chain.accepted(), chain.energy()), (40, 7, 1));
    let larger = metropolis_core::Chain::resume(&Bits(3), open());
    assert_eq!(larger.unwrap_err(), ResumeError::OtherModel);
}

#[test]
fn a_float_run_ends_the_same_after_many_breaks() {
    let glass = Glass::new(40, 1.0);
    let annealer = || Annealer::new(&glass).steps(80_000).seed(3);
    let mut saved = annealer().checkpoint();
    for pause in (20_000..80_000).step_by(7919) {
        let mut run = annealer().limits(Limits::new().max_steps(pause)).resume(saved).unwrap();
        run.run();
        saved = stored(&run.checkpoint());
    }
    assert_eq!(annealer().resume(saved).unwrap().run(), annealer().run());
}
