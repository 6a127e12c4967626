//! The papers' chains when they skip their rejections, against the plain ones.

use metropolis_core::simd::{Level, dispatch};
use metropolis_core::{
    Chain, Model, Neighbourhood, Random, Temperature, check_deltas, check_prices,
};
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Limits, Method, Options};

use crate::property::for_all_chains;
use crate::subject::Subject;

for_each_puzzle!(
    every_neighbour_has_a_lane_with_its_exact_delta,
    the_energies_along_a_run_are_those_of_the_plain_chain,
    skipping_finds_the_solution,
);

fn every_neighbour_has_a_lane_with_its_exact_delta<P: Subject>() {
    for_all_chains(25, &is_priced_exactly::<P>);
}

fn is_priced_exactly<P: Subject>(puzzle: &P, seed: u64) -> TestCaseResult {
    let model = puzzle.priced_chain().unwrap();
    prop_assert!(check_deltas(&model, seed, 300).is_ok());
    prop_assert_eq!(check_prices(&model, seed, 6), Ok(()));

    let plain = puzzle.paper_chain();
    let mut state = model.start(&mut Random::new(seed));
    prop_assert_eq!(model.energy(&state), plain.energy(&plain.start(&mut Random::new(seed))));

    // The engine allows a price to be too low, but these are exact as far as a chain reads them.
    let prices = dispatch!(Level::new(), simd => model.prices(simd, &mut state).to_vec());
    let mut moves = 0;
    for (lane, price) in prices.into_iter().enumerate() {
        if let Some(step) = model.move_in(&state, lane) {
            let units = f64::from(model.delta(&state, step)) / model.unit();
            prop_assert_eq!(f64::from(price).clamp(-64.0, 64.0), units.clamp(-64.0, 64.0));
            moves += 1;
        }
    }
    prop_assert_eq!([moves, model.proposals()], [puzzle.state_space().neighbours(); 2]);
    Ok(())
}

#[test]
fn boards_of_several_vectors_are_priced_too() {
    let stripes: Vec<_> =
        (0..17_u8).map(|row| char::from(b'A' + row).to_string().repeat(17)).collect();
    let stars: ::two_not_touch::Puzzle =
        format!("4 stars\n{}", stripes.join("\n")).parse().unwrap();
    is_priced_exactly(&stars, 1).unwrap();
    let circles: ::not_alone::Puzzle = format!("1{}\n", ".".repeat(31)).repeat(6).parse().unwrap();
    is_priced_exactly(&circles, 2).unwrap();
    let signals = "12 rows 13 columns\n1 green signals\n15 16\n1 red signals\n100 113";
    is_priced_exactly(&signals.parse::<::traffic_signals::Puzzle>().unwrap(), 3).unwrap();
}

/// Fails if two samples of one size are too unlike to have one law, by Kolmogorov and Smirnov's
/// test at one in a thousand.
#[track_caller]
fn assert_one_law(mut ours: Vec<u64>, mut plain: Vec<u64>) {
    const CRITICAL: f64 = 1.95;
    ours.sort_unstable();
    plain.sort_unstable();
    let up_to = |sample: &[u64], value| sample.partition_point(|&other| other <= value);
    let gaps = ours.iter().chain(&plain).map(|&at| up_to(&ours, at).abs_diff(up_to(&plain, at)));
    let gap = gaps.max().unwrap();
    assert!((gap as f64) < CRITICAL * (2.0 * ours.len() as f64).sqrt(), "{gap} of {}", ours.len());
}

/// The energy after some steps, and the moves that were made.
fn after_a_run<M: PuzzleChain>(mut chain: Chain<'_, M>) -> (u64, u64) {
    chain.advance(6000);
    (chain.energy() as u64, chain.accepted())
}

fn the_energies_along_a_run_are_those_of_the_plain_chain<P: Subject>() {
    const RUNS: u64 = 400;
    let puzzle = P::paper();
    let (priced, plain) = (puzzle.priced_chain().unwrap(), puzzle.paper_chain());
    // Gridlock skips only when it is colder than in its paper.
    let cold = Temperature::clamped(plain.temperature().get().min(0.5));
    let skipping =
        |seed| after_a_run(Chain::new(&priced, cold, Random::new(seed)).skip_rejections());
    let stepping = |seed| after_a_run(Chain::new(&plain, cold, Random::new(seed)));
    assert!((0..5).any(|seed| skipping(seed) != stepping(seed)));
    let (energies, moves) = (0..RUNS).map(skipping).unzip();
    let (plain_energies, plain_moves) = (RUNS..2 * RUNS).map(stepping).unzip();
    assert_one_law(energies, plain_energies);
    assert_one_law(moves, plain_moves);
}

fn skipping_finds_the_solution<P: Subject>() {
    let options = Options::new().method(Method::Paper).skip_rejections(true).seed(3);
    assert_eq!(P::paper().solve_with(&options).solution(), P::paper().solve().solution());
}

fn steps<P: Subject>(seed: u64, skips: bool, most: u64) -> u64 {
    let options = Options::new().method(Method::Paper).skip_rejections(skips).seed(seed);
    P::paper().solve_with(&options.limits(Limits::new().max_steps(most))).steps()
}

#[test]
#[ignore = "slow without optimisation"]
fn the_steps_to_solve_are_those_of_the_plain_chain() {
    fn compare<P: Subject>(runs: u64, most: u64) {
        let sample = |skips, first: u64| {
            (first..first + runs).map(|seed| steps::<P>(seed, skips, most)).collect()
        };
        assert_one_law(sample(true, 0), sample(false, runs));
    }
    compare::<::two_not_touch::Puzzle>(1000, 1_000_000);
    compare::<::not_alone::Puzzle>(1000, 1_000_000);
    compare::<::gridlock::Puzzle>(500, 1_000_000);
    compare::<::traffic_signals::Puzzle>(300, 5_000_000);
}

#[test]
fn a_seed_keeps_its_path_on_every_machine() {
    let all = |skips| {
        [
            steps::<::two_not_touch::Puzzle>(3, skips, u64::MAX),
            steps::<::not_alone::Puzzle>(3, skips, u64::MAX),
            steps::<::traffic_signals::Puzzle>(3, skips, u64::MAX),
            steps::<::gridlock::Puzzle>(3, skips, u64::MAX),
        ]
    };
    assert_eq!(
        all(false),
        [326_405, 19_947, 600_297, 105_477],
        "these are the steps of release 1.0"
    );
    assert_eq!(all(true), [751_130, 315_120, 500_979, 17_303]);
}
