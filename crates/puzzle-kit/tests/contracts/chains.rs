//! Both chains of every puzzle.

use metropolis_core::{Chain, Random, check_deltas};
use puzzle_kit::chains::PuzzleChain;
use puzzle_kit::{Cancel, Limits, Method, Options, StopReason, Verdict};

use crate::subject::{Subject, arbitrary};

for_each_puzzle!(
    deltas_match_the_full_energy,
    a_step_does_not_allocate,
    every_method_finds_the_same_solution,
    a_chain_never_says_that_there_is_no_solution,
    limits_stop_every_method,
);

const METHODS: [Method; 4] = [Method::Auto, Method::Metropolis, Method::Paper, Method::Exact];

fn deltas_match_the_full_energy<P: Subject>() {
    for (puzzle, seed) in arbitrary::<P>(25).chain([P::paper()]).zip(0..) {
        let paper = check_deltas(&puzzle.paper_chain(), seed, 1000).is_ok();
        let tuned =
            puzzle.tuned_chain().is_none_or(|chain| check_deltas(&chain, seed, 1000).is_ok());
        assert!(paper && tuned, "paper {paper} and tuned {tuned} on\n{puzzle}");
    }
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
        let [report, again] =
            [(); 2].map(|()| puzzle.solve_with(&Options::new().method(method).seed(3)));
        assert_eq!(report.solution(), expected.solution());
        assert_eq!(
            report.is_unique(),
            matches!(method, Method::Auto | Method::Exact).then_some(true)
        );
        assert_eq!(report.steps(), again.steps());
    }
}

fn a_chain_never_says_that_there_is_no_solution<P: Subject>() {
    let mut unsolvable = 0;
    for puzzle in arbitrary::<P>(40) {
        let verdict = puzzle.solve().verdict().clone();
        unsolvable += usize::from(verdict == Verdict::Unsolvable);
        for method in [Method::Paper, Method::Metropolis] {
            let report = puzzle
                .solve_with(&Options::new().method(method).limits(Limits::new().max_steps(3000)));
            let may_solve = verdict != Verdict::Unsolvable;
            assert!(
                matches!(report.verdict(), Verdict::GaveUp(_))
                    || (may_solve && report.solution().is_some())
            );
        }
    }
    assert!((1..40).contains(&unsolvable));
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
