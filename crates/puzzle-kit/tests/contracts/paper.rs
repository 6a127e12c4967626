//! The papers' chains against the papers: their formulas, their counts and their author's runs.

use metropolis_core::{Chain, Random, Temperature};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Cell, Limits, Marks, Method, Options, Rules};

use crate::subject::{Subject, arbitrary};

/// After runs of moves, hot and cold, the running energy is `formula` of the state.
fn assert_energy_is<P: Subject>(formula: impl Fn(&P, &Marks) -> usize) {
    for (puzzle, seed) in arbitrary::<P>(20).chain([P::paper()]).zip(0..) {
        let model = puzzle.paper_chain();
        let mut chain = Chain::new(&model, model.temperature(), Random::new(seed));
        for run in 0..20 {
            chain.set_temperature(Temperature::clamped([5.0, 0.3][run % 2]));
            chain.advance(10 * run as u64);
            assert_eq!(
                chain.energy() as usize,
                formula(&puzzle, &model.marks(chain.state())),
                "{puzzle}"
            );
        }
    }
}

// Traffic Signals has this test beside its chain, since marks cannot show a route's jumps.

#[test]
fn two_not_touch_has_the_papers_energy() {
    assert_energy_is(|puzzle: &two_not_touch::Puzzle, marks| {
        let stars: Vec<_> =
            marks.sites_with(Some(true)).map(|site| puzzle.size().cell(site)).collect();
        let off = |is_in: &dyn Fn(Cell) -> bool| {
            stars.iter().filter(|&&star| is_in(star)).count().abs_diff(puzzle.stars())
        };
        assert!((0..puzzle.side()).all(|row| off(&|star| star.row == row) == 0));
        let units = (0..puzzle.side())
            .map(|i| off(&|star| star.column == i) + off(&|star| puzzle.region(star) == Some(i)));
        let touch = |a: &Cell, b: &Cell| {
            a < b && a.row.abs_diff(b.row) <= 1 && a.column.abs_diff(b.column) <= 1
        };
        units.chain(stars.iter().map(|a| stars.iter().filter(|b| touch(a, b)).count())).sum()
    });
}

#[test]
fn not_alone_has_the_papers_energy() {
    assert_energy_is(|puzzle: &not_alone::Puzzle, marks| {
        let size = puzzle.size();
        let in_line = |line| {
            let circles: Vec<_> =
                size.cells_in(line).map(|cell| marks.is_yes(size.index(cell))).collect();
            let imbalance =
                circles.iter().filter(|&&is_black| is_black).count().abs_diff(circles.len() / 2);
            assert!(imbalance == 0 || matches!(line, puzzle_kit::Line::Column(_)));
            imbalance
                + circles
                    .windows(3)
                    .filter(|three| three[0] != three[1] && three[1] != three[2])
                    .count()
        };
        5 * puzzle.clues().against(marks).count() + size.lines().map(in_line).sum::<usize>()
    });
}

#[test]
fn gridlock_has_the_papers_energy() {
    assert_energy_is(|puzzle: &gridlock::Puzzle, marks| {
        let covered: Vec<_> =
            marks.sites_with(Some(true)).flat_map(|site| puzzle.cells_of(site)).collect();
        // A piece that fits nowhere is left out, and its cells still count as one cover too many.
        let left_out = 64 - covered.len();
        left_out
            + puzzle
                .size()
                .cells()
                .map(|cell| covered.iter().filter(|&&other| other == cell).count().abs_diff(1))
                .sum::<usize>()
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
