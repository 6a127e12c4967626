//! Each way of sampling against exact enumeration, and the statistics that judge samples.

mod common;

use std::cell::RefCell;
use std::ops::ControlFlow;

use common::{Glass, Walk, temperature};
use metropolis_core::{
    Chain, InPlace, Ladder, Mismatch, Model, Moment, Random, Sampler, StopReason, Tempering,
    Tentative, Trace, check_deltas, from_fn, r_hat,
};

const SPINS: usize = 4;

/// Asserts that states of the small glass are visited as often as they should be.
fn assert_boltzmann(states: &[u64], temperature: f64) {
    let glass = Glass::new(SPINS, 1.0);
    let weight = |state: u64| (-glass.energy(&state) / temperature).exp();
    let total: f64 = (0..1 << SPINS).map(weight).sum();
    for state in 0..1 << SPINS {
        let visits: Trace = states.iter().map(|&at| f64::from(at == state)).collect();
        let (error, chance) = (visits.standard_error(), weight(state) / total);
        assert!(
            error < 0.01 && (visits.mean() - chance).abs() < 4.5 * error,
            "{visits:?} {chance}"
        );
    }
}

fn assert_samples_well(model: &impl Model<State = u64>) {
    let sampler = Sampler::new(model, temperature(0.8)).start_from(5).burn_in(100).thinning(7);
    let samples = sampler.run(30_000, |&state, _| state);
    assert_eq!(samples.reason(), StopReason::Finished);
    assert_boltzmann(samples.values(), 0.8);
}

#[test]
fn closures_follow_boltzmann() {
    let glass = Glass::new(SPINS, 1.0);
    let flip = |state: &mut u64, random: &mut Random| *state ^= 1 << random.below(SPINS);
    assert_samples_well(&from_fn(0, flip, |state| glass.energy(state)));
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Undoing,
    Finishing,
    ForgettingToUndo,
}

/// Flips a list of spins.
struct Flips(Glass, Way);

fn flip(state: &mut u64, spins: &[usize]) {
    spins.iter().for_each(|spin| *state ^= 1 << spin);
}

impl Tentative for Flips {
    type State = u64;
    type Move = Vec<usize>;
    type Energy = f64;

    fn start(&self, _: &mut Random) -> u64 {
        0
    }
    fn energy(&self, state: &u64) -> f64 {
        self.0.energy(state)
    }
    fn propose(&self, state: &mut u64, random: &mut Random) -> Option<(Vec<usize>, f64)> {
        let count = random.below(3).checked_sub(1)? + 1;
        let spins: Vec<usize> = (0..count).map(|_| random.below(SPINS)).collect();
        let mut flipped = *state;
        flip(&mut flipped, &spins);
        let delta = self.0.energy(&flipped) - self.0.energy(state);
        if self.1 != Way::Finishing {
            *state = flipped;
        }
        Some((spins, delta))
    }
    fn accept(&self, state: &mut u64, spins: Vec<usize>) {
        if self.1 == Way::Finishing {
            flip(state, &spins);
        }
    }
    fn reject(&self, state: &mut u64, spins: Vec<usize>) {
        if self.1 == Way::Undoing {
            flip(state, &spins);
        }
    }
}

#[test]
fn tentative_moves_follow_boltzmann_and_a_missing_undo_is_found() {
    let model = |way| InPlace::new(Flips(Glass::new(SPINS, 1.0), way));
    for way in [Way::Undoing, Way::Finishing] {
        assert_samples_well(&model(way));
        assert_eq!(check_deltas(&model(way), 0, 2000), Ok(()));
    }
    let forgetful = check_deltas(&model(Way::ForgettingToUndo), 0, 2000);
    assert!(matches!(forgetful, Err(Mismatch::Undo { .. })), "{forgetful:?}");
}

/// Visits the spins in order, and notes what it is told.
struct Sweeping(Glass, RefCell<Vec<Moment>>);

impl Model for Sweeping {
    type State = u64;
    type Move = usize;
    type Energy = f64;

    fn start(&self, random: &mut Random) -> u64 {
        self.0.start(random)
    }
    fn energy(&self, state: &u64) -> f64 {
        self.0.energy(state)
    }
    fn propose(&self, state: &u64, random: &mut Random) -> Option<usize> {
        self.0.propose(state, random)
    }
    fn propose_at(&self, _: &u64, moment: Moment, _: &mut Random) -> Option<usize> {
        self.1.borrow_mut().push(moment);
        Some(moment.site(SPINS))
    }
    fn delta(&self, state: &u64, spin: usize) -> f64 {
        self.0.delta(state, spin)
    }
    fn apply(&self, state: &mut u64, spin: usize) {
        self.0.apply(state, spin);
    }
}

#[test]
fn sweeps_follow_boltzmann() {
    assert_samples_well(&Sweeping(Glass::new(SPINS, 1.0), RefCell::default()));
}

#[test]
fn a_proposal_sees_the_step_the_temperature_and_the_recent_acceptance() {
    let model = Sweeping(Glass::new(SPINS, 1.0), RefCell::default());
    let mut chain = Chain::new(&model, temperature(0.5), Random::new(0));
    chain.advance(1000);
    chain.advance(24);
    let rate = chain.accepted() as f64 / 1024.0;
    chain.set_temperature(temperature(2.0));
    chain.advance(1000);
    for (step, moment) in (0..).zip(model.1.take()) {
        let expected = if step < 1024 { (step, 0.5, 1.0) } else { (step, 2.0, rate) };
        assert_eq!(
            (moment.step(), moment.temperature().get(), moment.recent_acceptance()),
            expected
        );
    }
}

#[test]
fn every_rung_of_a_spaced_ladder_is_sampled_at_its_own_temperature() {
    let glass = Glass::new(SPINS, 1.0);
    let ladder = Ladder::new([0.6, 0.61, 0.62, 9.0].map(temperature)).unwrap();
    let mut tempering = Tempering::new(&glass, ladder).swap_interval(9).space_ladder(20_000);
    let rungs = tempering.sample(20_000, |&state, _| state);
    assert!(tempering.ladder().rungs()[2].get() > 1.0);
    for (samples, rung) in rungs.iter().zip(tempering.ladder().rungs()) {
        assert_eq!((samples.values().len(), samples.reason()), (20_000, StopReason::Finished));
        assert_boltzmann(samples.values(), rung.get());
    }
    assert!(rungs.is_sorted_by_key(|samples| samples.acceptance_rate()));
}

#[test]
fn a_rung_counts_the_moves_at_its_own_temperature() {
    let step = Walk { levels: vec![0, 3], tenths_right: 5 };
    let ladder = Ladder::new([temperature(1.0), temperature(30.0)]).unwrap();
    let mut rates = [0.0; 2];
    Tempering::new(&step, ladder).swap_interval(50).steps(200_000).run_with(|progress| {
        rates = [0, 1].map(|rung| progress.chains()[rung].accepted() as f64 / 200_000.0);
        ControlFlow::Continue(())
    });
    for (rate, temperature) in rates.into_iter().zip([1.0, 30.0_f64]) {
        assert!((rate - 1.0 / (1.0 + (3.0 / temperature).exp())).abs() < 0.01, "{rates:?}");
    }
}

#[test]
fn swaps_are_right_for_energies_that_differ_by_more_than_their_type_holds() {
    let stairs = Walk { levels: vec![-1_500_000_000, 0, 1_500_000_000_i32], tenths_right: 5 };
    let ladder = Ladder::new([temperature(1e9), temperature(1e10)]).unwrap();
    let rungs = Tempering::new(&stairs, ladder).swap_interval(2).sample(60_000, |&at, _| at);
    let at_top = rungs[0].trace(|&at| f64::from(at == 2));
    assert!((at_top.mean() - stairs.boltzmann(1e9)[2]).abs() < 4.0 * at_top.standard_error());
}

/// A series around zero whose autocorrelation time is `time`.
fn correlated(time: f64, length: usize, seed: u64) -> Trace {
    let (mut random, memory) = (Random::new(seed), (time - 1.0) / (time + 1.0));
    let mut normal = || (0..12).map(|_| random.unit()).sum::<f64>() - 6.0;
    let mut value = normal();
    let next = |_| {
        value = memory * value + (1.0 - memory * memory).sqrt() * normal();
        value
    };
    (0..length).map(next).collect()
}

#[test]
fn two_standard_errors_cover_the_truth_however_short_the_series() {
    for (time, length) in
        [(1.0, 30), (1000.0, 100), (100.0, 100), (50.0, 250), (20.0, 400), (5.0, 1000)]
    {
        let traces = (0..300).map(|seed| correlated(time, length, seed));
        let covered = traces.filter(|trace| trace.mean().abs() < 2.0 * trace.standard_error());
        let share = covered.count() as f64 / 300.0;
        assert!(share > 0.87, "{share} at a time of {time} and a length of {length}");
    }
    // A long series pays next to nothing for that.
    let ratio = correlated(5.0, 20_000, 0).standard_error() / (5.0_f64 / 20_000.0).sqrt();
    assert!((0.9..1.1).contains(&ratio));
}

#[test]
fn a_frozen_series_has_no_error_bar() {
    for value in [2.0, 0.1] {
        assert!([value; 50].into_iter().collect::<Trace>().standard_error().is_nan());
    }
}

#[test]
fn r_hat_tells_chains_that_have_not_met() {
    let wells = Walk { levels: vec![0, 1, 30, 1, 0], tenths_right: 5 };
    let at = |degrees: f64| {
        r_hat(&[0, 4].map(|start| {
            let sampler = Sampler::new(&wells, temperature(degrees)).start_from(start);
            sampler.seed(start as u64).thinning(20).run(2000, |&at, _| at).trace(|&at| at as f64)
        }))
    };
    assert!(at(1.0) > 2.0 && at(30.0) < 1.01);
    // By hand: the halves have means 1, 3, 1, 3 and variances 2, so R-hat² is 1/2 + (4/3) / 2.
    let trace: Trace = [0.0, 2.0, 2.0, 4.0].into_iter().collect();
    assert!((r_hat(&[trace, trace]).powi(2) - 7.0 / 6.0).abs() < 1e-12);
}
