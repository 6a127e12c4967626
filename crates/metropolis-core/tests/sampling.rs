//! The engine as a sampler, against exact enumeration.

mod common;

use std::ops::{ControlFlow, Sub};

use common::{Glass, Walk, temperature};
use metropolis_core::{Energy, Ladder, Limits, Model, Sampler, StopReason, Tempering, Trace};

fn assert_visits_match(visits: &[usize], chances: &[f64]) {
    for (level, chance) in chances.iter().enumerate() {
        let trace: Trace = visits.iter().map(|&at| f64::from(at == level)).collect();
        let error = trace.standard_error().max(1e-4);
        assert!(error < 0.01, "too few samples to tell");
        assert!(
            (trace.mean() - chance).abs() < 4.5 * error,
            "level {level}: {trace:?}, not {chance}"
        );
    }
}

fn assert_boltzmann<E: Energy + Sub<Output = E>>(levels: &[E], temperatures: &[f64]) {
    for tenths_right in [5, 8] {
        let walk = Walk { levels: levels.to_vec(), tenths_right };
        for &t in temperatures {
            let sampler = Sampler::new(&walk, temperature(t)).burn_in(100).thinning(20);
            assert_visits_match(sampler.run(40_000, |&at, _| at).values(), &walk.boltzmann(t));
        }
    }
}

#[test]
fn integer_energies_follow_boltzmann_with_and_without_the_table() {
    assert_boltzmann(&[2, 0, 1, 0, 3], &[0.45, 2.5, 7.0]);
    assert_boltzmann(&[200_i64, 0, 100, 0, 300], &[45.0, 250.0]);
}

#[test]
fn float_energies_follow_boltzmann() {
    assert_boltzmann(&[0.7, 0.0, 0.4, 0.1, f64::INFINITY], &[0.2, 3.0]);
    assert_boltzmann(&[7e-9_f32, 0.0, 4e-9], &[3e-9]);
}

#[test]
fn rare_moves_are_accepted_at_their_own_rate() {
    // A chance of 1 in 2000 lies inside the last bucket, where the logarithm decides.
    let walk = Walk { levels: vec![0.0, 2000_f64.ln() * 0.3], tenths_right: 5 };
    let samples = Sampler::new(&walk, temperature(0.3)).thinning(4).run(1_000_000, |&at, _| at);
    let visits: usize = samples.values().iter().sum();
    assert!((420..580).contains(&visits), "{visits} visits, and about 500 are due");
}

#[test]
fn a_spin_glass_has_its_exact_mean_energy() {
    let glass = Glass::new(10, 1.0);
    let energies = (0..1 << 10).map(|state| glass.energy(&state));
    let weight = |energy: f64| (-energy / 0.6).exp();
    let exact =
        energies.clone().map(|e| e * weight(e)).sum::<f64>() / energies.map(weight).sum::<f64>();
    let sampler = Sampler::new(&glass, temperature(0.6)).burn_in(1000).thinning(5);
    let trace = sampler.run(100_000, |_, energy| energy).trace(|&energy| energy);
    assert!((trace.mean() - exact).abs() < 4.0 * trace.standard_error(), "{trace:?}, not {exact}");
    assert!((1_000.0..100_000.0).contains(&trace.effective_sample_size()));
}

#[test]
fn every_rung_of_a_ladder_follows_boltzmann() {
    let walk = Walk { levels: vec![1, 4, 7, 3, 0, 1], tenths_right: 7 };
    let ladder = Ladder::geometric(temperature(0.5), temperature(6.0), 4).unwrap();
    let mut visits = vec![Vec::new(); 4];
    let mut tempering = Tempering::new(&walk, ladder.clone()).swap_interval(10).steps(1_000_000);
    tempering.run_with(|progress| {
        visits
            .iter_mut()
            .zip(progress.chains())
            .for_each(|(seen, chain)| seen.push(*chain.state()));
        ControlFlow::Continue(())
    });
    let chances: Vec<_> = ladder.rungs().iter().map(|rung| walk.boltzmann(rung.get())).collect();
    visits.iter().zip(&chances).for_each(|(visits, chances)| assert_visits_match(visits, chances));

    for (pair, rate) in tempering.swap_rates().into_iter().enumerate() {
        let gap = 1.0 / ladder.rungs()[pair].get() - 1.0 / ladder.rungs()[pair + 1].get();
        let swap = |(a, b): (usize, usize)| {
            let odds = (gap * f64::from(walk.levels[a] - walk.levels[b])).exp();
            chances[pair][a] * chances[pair + 1][b] * odds.min(1.0)
        };
        let exact: f64 = (0..36).map(|i| swap((i / 6, i % 6))).sum();
        assert!((rate - exact).abs() < 0.015, "pair {pair}: {rate}, not {exact}");
    }
}

#[test]
fn an_impossible_proposal_is_a_step_that_stays_put() {
    let flat = Walk { levels: vec![0, 0], tenths_right: 5 };
    let samples = Sampler::new(&flat, temperature(1.0)).run(20_000, |_, _| ());
    assert!((samples.acceptance_rate() - 0.5).abs() < 0.02);
}

#[test]
fn a_budget_cuts_sampling_short() {
    let flat = Walk { levels: vec![0, 0], tenths_right: 5 };
    let sampler = Sampler::new(&flat, temperature(1.0)).burn_in(50).thinning(10);
    let samples = sampler.limits(Limits::new().max_steps(125)).run(100, |_, _| ());
    assert_eq!((samples.values().len(), samples.reason()), (7, StopReason::StepLimit));
}
