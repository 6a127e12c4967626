//! What we measure against does the same job.

use benches::engines::{self, Problem, Tour};
use benches::sat::Encode;
use benches::{Paper, plain};
use puzzle_kit::{Limits, Method, Options};

#[test]
fn every_engine_finds_about_as_short_a_tour() {
    let tour = Tour::default();
    metropolis_core::check_deltas(&tour, 0, 2000).unwrap();
    let reference = tour.by_hand(400_000, 9);
    for (name, run) in engines::all() {
        let mean = (0..4).map(|seed| run(&tour, 100_000, seed)).sum::<f64>() / 4.0;
        assert!((0.9..1.1).contains(&(mean / reference)), "{name}: {mean}, against {reference}");
    }
}

#[test]
fn sat_finds_each_papers_puzzle_unique() {
    assert!(two_not_touch::Puzzle::paper().is_unique_by_sat());
    assert!(not_alone::Puzzle::paper().is_unique_by_sat());
    assert!(traffic_signals::Puzzle::paper().is_unique_by_sat());
    assert!(gridlock::Puzzle::paper().is_unique_by_sat());
}

/// Both chains solve the same share of runs within `most` steps, up to four standard errors.
fn assert_equally_lucky<P: Paper, Q: plain::Plain>(plain: fn(&P, u64) -> Q, seeds: u64, most: u64) {
    let puzzle = P::paper();
    let options = Options::new().method(Method::Paper).limits(Limits::new().max_steps(most));
    let mut our_wins = 0;
    let mut their_wins = 0;
    for seed in 0..seeds {
        if puzzle.solve_with(&options.clone().seed(seed)).solution().is_some() {
            our_wins += 1;
        }
        if plain::run(&mut plain(&puzzle, seed), most, seed) < most {
            their_wins += 1;
        }
    }
    let ours = f64::from(our_wins) / seeds as f64;
    let theirs = f64::from(their_wins) / seeds as f64;
    println!("{}: {ours} and {theirs}", P::ID);

    // This is the standard error of the difference, if both shares have the same true value.
    let mean = (ours + theirs) / 2.0;
    let standard_error = (2.0 * mean * (1.0 - mean) / seeds as f64).sqrt();
    assert!((ours - theirs).abs() < 4.0 * standard_error);
}

#[test]
#[ignore = "slow without optimisation"]
fn the_plain_chains_solve_as_often_as_ours() {
    assert_equally_lucky(plain::TwoNotTouch::new, 300, 200_000);
    assert_equally_lucky(plain::NotAlone::new, 1500, 90_000);
    assert_equally_lucky(plain::Gridlock::new, 300, 300_000);
    assert_equally_lucky(plain::TrafficSignals::new, 100, 1_000_000);
}
