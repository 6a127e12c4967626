//! A resumed run equals an unbroken one.
#![cfg(feature = "serde")]

mod common;

use common::{Glass, temperature};
use metropolis_core::{
    Annealer, Chain, Checkpoint, Ladder, Limits, Random, Restarts, ResumeError, Tempering,
};

fn through_json(checkpoint: &Checkpoint<u64>) -> Checkpoint<u64> {
    serde_json::from_str(&serde_json::to_string(checkpoint).unwrap()).unwrap()
}

fn annealer(glass: &Glass) -> Annealer<'_, Glass> {
    Annealer::new(glass).steps(3000).restarts(Restarts::Times(3)).chains(2)
}

fn tempering(glass: &Glass) -> Tempering<'_, Glass> {
    let ladder = Ladder::geometric(temperature(0.2), temperature(1.0), 3).unwrap();
    Tempering::new(glass, ladder).swap_interval(100).steps(6000)
}

#[test]
fn a_run_may_be_broken_anywhere() {
    let glass = Glass::new(40, 1.0);
    let (mut annealed, mut tempered) = (annealer(&glass).seed(5), tempering(&glass).seed(5));
    let outcomes = (annealed.run(), tempered.run());
    for pause in [0, 1, 1024, 3000, 4567] {
        let limits = Limits::new().max_steps(pause);

        let mut first = annealer(&glass).seed(5).limits(limits.clone());
        first.run();
        let mut second = annealer(&glass).resume(through_json(&first.checkpoint())).unwrap();
        assert_eq!(second.run(), outcomes.0);
        assert_eq!(second.checkpoint(), annealed.checkpoint());

        let mut first = tempering(&glass).seed(5).limits(limits);
        first.run();
        let mut second = tempering(&glass).resume(through_json(&first.checkpoint())).unwrap();
        assert_eq!(second.run(), outcomes.1);
        assert_eq!(second.checkpoint(), tempered.checkpoint());
    }
}

#[test]
fn checkpoints_of_format_one_open() {
    let glass = Glass::new(40, 1.0);
    let stored = include_str!("checkpoints-v1.json");
    let [chain, annealed, tempered]: [Checkpoint<u64>; 3] = serde_json::from_str(stored).unwrap();

    let mut unbroken = Chain::new(&glass, temperature(0.5), Random::new(5));
    unbroken.advance(2000);
    let mut resumed = Chain::resume(&glass, chain).unwrap();
    resumed.advance(500);
    assert_eq!(resumed.checkpoint(), unbroken.checkpoint());
    assert_eq!(annealer(&glass).resume(annealed).unwrap().run(), annealer(&glass).seed(5).run());
    assert_eq!(tempering(&glass).resume(tempered).unwrap().run(), tempering(&glass).seed(5).run());
}

#[test]
fn a_checkpoint_that_does_not_fit_is_refused() {
    let (glass, other) = (Glass::new(40, 1.0), Glass::new(40, 2.0));
    let mut run = annealer(&glass);
    run.run();
    let saved = run.checkpoint();
    assert_eq!(annealer(&other).resume(saved.clone()).unwrap_err(), ResumeError::OtherModel);
    assert_eq!(
        annealer(&glass).steps(9).resume(saved.clone()).unwrap_err(),
        ResumeError::OtherSettings
    );
    assert_eq!(tempering(&glass).resume(saved.clone()).unwrap_err(), ResumeError::OtherSettings);
    let later = serde_json::to_string(&saved).unwrap().replace("\"version\":1", "\"version\":2");
    let later = serde_json::from_str(&later).unwrap();
    assert_eq!(annealer(&glass).resume(later).unwrap_err(), ResumeError::Version(2));
}
