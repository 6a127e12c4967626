//! Both chains of every puzzle.

use metropolis_core::{Chain, Random, check_deltas};
use proptest::prelude::*;
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Cancel, Limits, Method, Options, StopReason, Verdict};

use crate::property::{Tally, for_all_chains, for_all_puzzles};
use crate::subject::Subject;

for_each_puzzle!(
    deltas_match_the_full_energy,
    a_step_does_not_allocate,
    every_method_finds_the_same_solution,
    a_chain_never_says_that_there_is_no_solution,
    limits_stop_every_method,
);

const METHODS: [Method; 4] = [Method::Auto, Method::Metropolis, Method::Paper, Method::Exact];

fn deltas_match_the_full_energy<P: Subject>() {
    for_all_chains(25, &|puzzle: &P, seed| {
        prop_assert!(check_deltas(&puzzle.paper_chain(), seed, 1000).is_ok(), "the paper's chain");
        if let Some(tuned) = puzzle.tuned_chain() {
            prop_assert!(check_deltas(&tuned, seed, 1000).is_ok(), "the tuned chain");
        }
        Ok(())
    });
}

fn a_step_does_not_allocate<P: Subject>() {
    fn allocations(model: &impl PuzzleChain) -> u64 {
        let mut chain = Chain::new(model, model.temperature(), Random::new(0));
        // Fewer moves than fill the journal of the best state, which is copied between batches.
        let count = allocation_counter::measure(|| chain.advance(3000)).count_total;
        assert!(chain.accepted() > 0);
        count
    }
    let puzzle = P::paper();
    assert_eq!(
        [allocations(&puzzle.paper_chain()), allocations(&puzzle.tuned_chain().unwrap())],
        [0, 0]
    );
}

fn every_method_finds_the_same_solution<P: Subject>() {
    let puzzle = P::paper();
    let expected = puzzle.solve();
    for method in METHODS {
        let options = Options::new().method(method).seed(3);
        let report = puzzle.solve_with(&options);
        let again = puzzle.solve_with(&options);
        assert_eq!(report.solution(), expected.solution());
        let searches = matches!(method, Method::Auto | Method::Exact);
        assert_eq!(report.is_unique(), if searches { Some(true) } else { None });
        assert_eq!(report.steps(), again.steps());
    }
}

fn a_chain_never_says_that_there_is_no_solution<P: Subject>() {
    const CASES: u32 = 40;
    let unsolvable = Tally::default();
    for_all_puzzles(CASES, &|puzzle: &P| {
        let may_solve = puzzle.solve().verdict() != &Verdict::Unsolvable;
        if !may_solve {
            unsolvable.add_one();
        }
        for method in [Method::Paper, Method::Metropolis] {
            let options = Options::new().method(method).limits(Limits::new().max_steps(3000));
            let report = puzzle.solve_with(&options);
            let gave_up = matches!(report.verdict(), Verdict::GaveUp(_));
            prop_assert!(gave_up || (may_solve && report.solution().is_some()), "{method}");
        }
        Ok(())
    });
    assert!((1..CASES as usize).contains(&unsolvable.total()));
}

fn limits_stop_every_method<P: Subject>() {
    let cancel = Cancel::new();
    cancel.cancel();
    let cases = [
        (Limits::new().max_steps(0), StopReason::StepLimit),
        (Limits::new().time(std::time::Duration::ZERO), StopReason::TimeLimit),
        (Limits::new().cancel(&cancel), StopReason::Cancelled),
    ];
    for (limits, reason) in cases {
        for method in METHODS {
            let report =
                P::paper().solve_with(&Options::new().method(method).limits(limits.clone()));
            assert_eq!(report.verdict(), &Verdict::GaveUp(reason), "{method}");
        }
        assert_eq!(P::paper().count(9, &limits).stopped(), Some(reason));
    }
}
