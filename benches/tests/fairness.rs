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

fn assert_same_median<P: Paper, Q: plain::Plain>(plain: fn(&P, u64) -> Q, seeds: u64, most: u64) {
    let puzzle = P::paper();
    let median = |steps: &dyn Fn(u64) -> u64| {
        let mut steps: Vec<_> = (0..seeds).map(steps).collect();
        steps.sort_unstable();
        steps[steps.len() / 2]
    };
    let options =
        Options::new().method(Method::Paper).limits(puzzle_kit::Limits::new().max_steps(most));
    let ours = median(&|seed| puzzle.solve_with(&options.clone().seed(seed)).steps());
    let theirs = median(&|seed| plain::run(&mut plain(&puzzle, seed), most, seed));
    assert!(ours.max(theirs) < most.min(2 * ours.min(theirs)), "{}: {ours} and {theirs}", P::ID);
}

#[test]
#[ignore = "slow without optimisation"]
fn the_plain_chains_take_as_many_steps_as_ours() {
    assert_same_median(plain::TwoNotTouch::new, 101, 600_000);
    assert_same_median(plain::NotAlone::new, 201, 300_000);
    assert_same_median(plain::Gridlock::new, 101, 800_000);
    assert_same_median(plain::TrafficSignals::new, 61, 12_000_000);
}
