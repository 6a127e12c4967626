//! What we measure against does the same job.

use benches::engines::{self, Problem, Tour};
use benches::{Paper, plain};
use puzzle_kit::{Method, Options};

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
    use benches::sat::Encode;
    assert!(
        two_not_touch::Puzzle::paper().is_unique_by_sat()
            && not_alone::Puzzle::paper().is_unique_by_sat()
    );
    assert!(
        traffic_signals::Puzzle::paper().is_unique_by_sat()
            && gridlock::Puzzle::paper().is_unique_by_sat()
    );
}

/// Both chains solve the same share of runs within `most` steps, up to four standard errors.
fn assert_equally_lucky<P: Paper, Q: plain::Plain>(plain: fn(&P, u64) -> Q, seeds: u64, most: u64) {
    let puzzle = P::paper();
    let share = |solves: &dyn Fn(u64) -> bool| {
        (0..seeds).filter(|&seed| solves(seed)).count() as f64 / seeds as f64
    };
    let options =
        Options::new().method(Method::Paper).limits(puzzle_kit::Limits::new().max_steps(most));
    let ours = share(&|seed| puzzle.solve_with(&options.clone().seed(seed)).solution().is_some());
    let theirs = share(&|seed| plain::run(&mut plain(&puzzle, seed), most, seed) < most);
    let mean = (ours + theirs) / 2.0;
    println!("{}: {ours} and {theirs}", P::ID);
    assert!((ours - theirs).abs() < 4.0 * (2.0 * mean * (1.0 - mean) / seeds as f64).sqrt());
}

#[test]
#[ignore = "slow without optimisation"]
fn the_plain_chains_solve_as_often_as_ours() {
    assert_equally_lucky(plain::TwoNotTouch::new, 300, 200_000);
    assert_equally_lucky(plain::NotAlone::new, 1500, 90_000);
    assert_equally_lucky(plain::Gridlock::new, 300, 300_000);
    assert_equally_lucky(plain::TrafficSignals::new, 100, 1_000_000);
}
