//! Temperatures that are found for the user.

mod common;
mod problems;

use std::ops::ControlFlow;

use common::temperature;
use metropolis_core::{
    Annealer, Energy, Ladder, Model, Restarts, Schedule, Temperature, Tempering, calibrate,
};
use problems::{Bits, Knapsack, Tour, open_tour};

fn mean_energy<'m, M: Model + 'm>(annealer: impl Fn() -> Annealer<'m, M>) -> f64 {
    const SEEDS: u64 = 6;
    (0..SEEDS).map(|seed| annealer().seed(seed).run().energy().to_f64()).sum::<f64>() / SEEDS as f64
}

#[test]
fn a_large_system_ends_with_nothing_out_of_place() {
    assert_eq!(Annealer::new(&Bits(20_000)).steps(3_000_000).run().energy(), 0);
}

#[test]
fn a_huge_penalty_does_not_set_the_temperatures() {
    let knapsack = Knapsack::new(100);
    let range = calibrate(&knapsack, 0, 10_000);
    assert!(range.hot().get() < 100.0 && range.cold().get() < 10.0, "{range:?}");
    let value = -mean_energy(|| Annealer::new(&knapsack).steps(300_000));
    assert!(value > 0.95 * knapsack.best_value(), "{value} of {}", knapsack.best_value());
}

#[test]
fn a_tour_is_as_short_as_by_a_good_schedule_even_with_closed_roads() {
    let tour = Tour::new(80, |length, is_closed| if is_closed { 1e20 } else { length });
    let by_hand = Schedule::geometric(temperature(60.0), temperature(6.0));
    let by_hand = mean_energy(|| Annealer::new(&tour).steps(400_000).schedule(by_hand.clone()));
    let found = mean_energy(|| Annealer::new(&tour).steps(400_000));
    assert!(found < 1.015 * by_hand, "{found} against {by_hand}");
}

#[test]
fn the_range_that_is_found_scales_with_the_energy() {
    let range = |scale: f64| {
        let tour = Tour::new(30, |length, _| scale * length);
        let mut annealer = Annealer::new(&tour).steps(100_000);
        annealer.run();
        let range = annealer.calibration().unwrap();
        [range.hot().get() / scale, range.cold().get() / scale]
    };
    let unit = range(1.0);
    for scale in [2_f64.powi(-60), 2_f64.powi(60)] {
        let scaled = range(scale);
        assert!((0..2).all(|end| (scaled[end] / unit[end] - 1.0).abs() < 1e-6), "{scaled:?}");
    }
}

#[test]
fn a_warm_start_is_improved_and_not_melted() {
    let tour = open_tour(150);
    let good = Annealer::new(&tour).steps(100_000).run();
    let mut worst = 0;
    let mut annealer = Annealer::new(&tour).start_from(good.state().clone()).steps(1_000_000);
    let better = annealer.run_with(|progress| {
        worst = worst.max(progress.chains()[0].energy());
        ControlFlow::Continue(())
    });
    assert!(
        better.energy() < good.energy() * 99 / 100,
        "{} from {}",
        better.energy(),
        good.energy()
    );
    // A random tour is eight times as long.
    assert!(worst < 4 * good.energy());
}

#[test]
fn restarts_from_the_best_state_keep_what_was_gained() {
    let tour = open_tour(200);
    let annealer = || Annealer::new(&tour).steps(70_000).restarts(Restarts::Times(5));
    assert!(mean_energy(|| annealer().restart_from_best()) < 0.97 * mean_energy(annealer));
}

#[test]
fn a_geometric_cooling_to_zero_is_gradual() {
    let cooling = Schedule::geometric(temperature(1000.0), Temperature::ZERO);
    assert_eq!([0.0, 1.0].map(|end| cooling.at(end).get()), [1000.0, 0.0]);
    assert!((cooling.at(1.0 / 3.0).get() - 100.0).abs() < 1e-9);
    let warming = Schedule::geometric(Temperature::ZERO, temperature(1000.0));
    assert!((warming.at(1.0 / 3.0).get() - 10.0).abs() < 1e-9);
}

#[test]
fn a_ladder_spaces_itself() {
    let bits = Bits(400);
    let ladder = Ladder::geometric(temperature(0.05), temperature(5.0), 6).unwrap();
    let tempering = || Tempering::new(&bits, ladder.clone()).swap_interval(200).steps(400_000);
    let lowest_rate = |tempering: &mut Tempering<'_, Bits>| {
        tempering.run();
        tempering.swap_rates().into_iter().fold(1.0, f64::min)
    };
    assert!(lowest_rate(&mut tempering()) < 0.02);
    let mut spaced = tempering().space_ladder(240_000);
    assert!(lowest_rate(&mut spaced) > 0.15, "{:?}", spaced.swap_rates());
    let rungs = spaced.ladder().rungs();
    assert_eq!((rungs[0], rungs[rungs.len() - 1]), (ladder.rungs()[0], ladder.rungs()[5]));
    assert!(rungs.len() < 24);
}
