//! The chain's running energy against the paper's formula. This needs the route itself, since marks
//! cannot show its jumps.

use metropolis_core::Chain;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::*;

/// Boards with blocked cells and signals anywhere, whether or not a loop fits.
fn puzzles() -> impl Strategy<Value = Puzzle> {
    let blocked = prop::collection::vec(any::<Index>(), 0..4);
    let signal = (any::<Index>(), select(&[Signal::Green, Signal::Red][..]));
    let signals = prop::collection::vec(signal, 0..12);
    (2..=6_usize, 2..=6_usize, blocked, signals)
        .prop_map(|(rows, columns, blocked, signals)| {
            build(Size::new(rows, columns), &blocked, &signals)
        })
        // A route of two cells takes one border twice, which `energy_of` does not allow for.
        .prop_filter("too few cells", |puzzle| puzzle.loop_length() > 2)
}

fn build(size: Size, blocked: &[Index], signals: &[(Index, Signal)]) -> Puzzle {
    let mut puzzle = Puzzle::new(size).unwrap();
    for cell in blocked {
        puzzle.block(size.cell(cell.index(size.area()))).unwrap();
    }
    let borders: Vec<_> = size.edges().collect();
    for (border, signal) in signals {
        let &(a, b) = border.get(&borders);
        puzzle.add_signal(a, b, *signal).unwrap();
    }
    puzzle
}

/// Temperatures, each with the steps to take at it. Heat stirs the route, and cold shortens it
/// until it meets the signals.
fn runs() -> impl Strategy<Value = Vec<(f64, u64)>> {
    prop::collection::vec((select(&[0.2, 0.2, 3.0][..]), 0..2000_u64), 1..12)
}

/// The paper's `(c_1, …, c_65)`, which ends where it began.
fn cells_along(model: &PaperChain, route: &Route) -> Vec<Cell> {
    let places = route.steps.iter().map(|step| step.from).chain([0]);
    places.map(|place| model.cells[usize::from(place)]).collect()
}

/// The paper's `L + R + G`.
fn energy_of(puzzle: &Puzzle, route: &[Cell]) -> usize {
    let mut energy = route.windows(2).map(|step| step[0].distance(step[1])).sum();
    for (a, b, signal) in puzzle.signals() {
        let is_crossed = route.windows(2).any(|step| step == [a, b] || step == [b, a]);
        energy += usize::from(is_crossed == (signal == Signal::Red));
    }
    energy
}

proptest! {
    // The same inputs are tried on every run, so there is no need to store a failing one.
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_running_energy_is_length_plus_reds_plus_missed_greens(
        puzzle in puzzles(),
        runs in runs(),
        // One seed is no simpler than another.
        seed in any::<u64>().no_shrink(),
    ) {
        let model = PaperChain::new(&puzzle);
        let mut chain = Chain::new(&model, TEMPERATURE, Random::new(seed));
        for (temperature, steps) in runs {
            chain.set_temperature(Temperature::clamped(temperature));
            chain.advance(steps);
            let route = cells_along(&model, chain.state());
            prop_assert_eq!(chain.energy() as usize, energy_of(&puzzle, &route), "\n{}", puzzle);
        }
    }
}
