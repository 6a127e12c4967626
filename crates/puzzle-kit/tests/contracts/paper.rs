//! The papers' chains against the papers: their formulas, their counts and their author's runs.

use metropolis_core::{Chain, Random, Temperature};
use proptest::prelude::*;
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Cell, Limits, Marks, Method, Options, Rules};

use crate::property::for_all_chains;
use crate::subject::Subject;

/// After runs of moves, hot and cold, the running energy is `formula` of the state.
fn assert_energy_is<P: Subject>(formula: impl Fn(&P, &Marks) -> usize) {
    for_all_chains(20, &|puzzle: &P, seed| {
        let model = puzzle.paper_chain();
        let mut chain = Chain::new(&model, model.temperature(), Random::new(seed));
        for run in 0..20 {
            chain.set_temperature(Temperature::clamped([5.0, 0.3][run % 2]));
            chain.advance(10 * run as u64);
            let expected = formula(puzzle, &model.marks(chain.state()));
            prop_assert_eq!(chain.energy() as usize, expected, "after run {}", run);
        }
        Ok(())
    });
}

// Traffic Signals has this test beside its chain, since marks cannot show a route's jumps.

#[test]
fn two_not_touch_has_the_papers_energy() {
    assert_energy_is(|puzzle: &two_not_touch::Puzzle, marks| {
        let stars: Vec<_> =
            marks.sites_with(Some(true)).map(|site| puzzle.size().cell(site)).collect();
        let mut in_row = vec![0_usize; puzzle.side()];
        let mut in_column = in_row.clone();
        let mut in_region = in_row.clone();
        let mut touching_pairs = 0;
        for (earlier, &star) in stars.iter().enumerate() {
            in_row[star.row] += 1;
            in_column[star.column] += 1;
            in_region[puzzle.region(star).unwrap()] += 1;
            touching_pairs += stars[..earlier].iter().filter(|&&other| touch(star, other)).count();
        }
        assert_eq!(misfit(&in_row, puzzle.stars()), 0);
        misfit(&in_column, puzzle.stars()) + misfit(&in_region, puzzle.stars()) + touching_pairs
    });
}

fn touch(a: Cell, b: Cell) -> bool {
    a.row.abs_diff(b.row) <= 1 && a.column.abs_diff(b.column) <= 1
}

/// How far the counts are from the one that is wanted, in all.
fn misfit(counts: &[usize], wanted: usize) -> usize {
    counts.iter().map(|count| count.abs_diff(wanted)).sum()
}

#[test]
fn not_alone_has_the_papers_energy() {
    assert_energy_is(|puzzle: &not_alone::Puzzle, marks| {
        let size = puzzle.size();
        let mut energy = 5 * puzzle.clues().against(marks).count();
        for line in size.lines() {
            let circles: Vec<_> =
                size.cells_in(line).map(|cell| marks.is_yes(size.index(cell))).collect();
            let blacks = circles.iter().filter(|&&is_black| is_black).count();
            let imbalance = blacks.abs_diff(circles.len() / 2);
            assert!(imbalance == 0 || matches!(line, puzzle_kit::Line::Column(_)));
            let alone = circles.array_windows().filter(|[a, b, c]| a != b && b != c).count();
            energy += imbalance + alone;
        }
        energy
    });
}

#[test]
fn gridlock_has_the_papers_energy() {
    assert_energy_is(|puzzle: &gridlock::Puzzle, marks| {
        let mut covers = [0; 64];
        for site in marks.sites_with(Some(true)) {
            for cell in puzzle.cells_of(site) {
                covers[puzzle.size().index(cell)] += 1;
            }
        }
        // A piece that fits nowhere is left out, and its cells still count as one cover too many.
        let left_out = 64 - covers.iter().sum::<usize>();
        left_out + misfit(&covers, 1)
    });
}

#[test]
fn the_state_spaces_are_the_papers() {
    fn space<P: Subject>() -> String {
        P::paper().state_space().to_string()
    }
    assert_eq!(space::<two_not_touch::Puzzle>(), "3.405e16 states, each with 160 neighbours");
    assert_eq!(space::<not_alone::Puzzle>(), "5.765e14 states, each with 128 neighbours");
    assert_eq!(space::<traffic_signals::Puzzle>(), "1.983e87 states, each with 1953 neighbours");
    assert_eq!(space::<gridlock::Puzzle>(), "1.991e12 states, each with 301 neighbours");
}

/// The median steps to solve are within `factor` of those of the author's own program.
fn assert_median_steps<P: Subject>(authors: u64, factor: u64, seeds: u64) {
    let options =
        Options::new().method(Method::Paper).limits(Limits::new().max_steps(authors * factor));
    let puzzle = P::paper();
    let mut steps: Vec<_> =
        (0..seeds).map(|seed| puzzle.solve_with(&options.clone().seed(seed)).steps()).collect();
    steps.sort_unstable();
    let median = steps[steps.len() / 2];
    println!("{}: median {median} steps", P::NAME);
    assert!((authors / factor..authors * factor).contains(&median));
}

#[test]
#[ignore = "slow without optimisation"]
fn the_median_steps_are_the_authors() {
    assert_median_steps::<two_not_touch::Puzzle>(200_000, 2, 401);
    assert_median_steps::<not_alone::Puzzle>(90_000, 2, 401);
    assert_median_steps::<gridlock::Puzzle>(300_000, 2, 401);
    assert_median_steps::<traffic_signals::Puzzle>(3_000_000, 3, 301);
}
