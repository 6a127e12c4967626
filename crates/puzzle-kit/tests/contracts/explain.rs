//! Hints, checking and generating.

use std::collections::HashSet;

use metropolis_core::Random;
use puzzle_kit::explain::HintKind;
use puzzle_kit::{Check, Difficulty, Explain, Limits, Marks, Request, Verdict};

use crate::subject::{Subject, arbitrary};

for_each_puzzle!(
    hints_agree_with_the_solution_and_reach_it,
    hints_hold_for_every_solution_of_any_puzzle,
    a_mistake_is_pointed_out_first,
    generated_puzzles_are_unique_distinct_and_of_their_level,
);

fn solved<P: Subject>(puzzle: &P) -> Marks {
    puzzle.marks(puzzle.solve().solution().unwrap())
}

fn hints_agree_with_the_solution_and_reach_it<P: Subject>() {
    for puzzle in P::generated(4).into_iter().chain([P::paper()]) {
        let (solution, mut hints) =
            (solved(&puzzle), puzzle.hints(&puzzle.clues(), &Limits::new()));
        for hint in hints.by_ref().map(Result::unwrap) {
            assert_ne!(hint.kind(), HintKind::Mistake, "{hint} in\n{puzzle}");
            assert!(
                hint.marks().iter().all(|mark| solution.get(mark.site) == Some(mark.value)),
                "{hint} in\n{puzzle}"
            );
            assert!(hint.to_string().ends_with('.') && !hint.cells().is_empty());
        }
        assert!(puzzle.is_solved(hints.marks()), "{puzzle}");
    }
}

fn hints_hold_for_every_solution_of_any_puzzle<P: Subject>() {
    for puzzle in arbitrary::<P>(40).filter(|puzzle| puzzle.size().area() <= 64) {
        let mut hints = puzzle.hints(&puzzle.clues(), &Limits::new());
        let steps = hints.by_ref().count();
        let solutions: Vec<_> = puzzle
            .solutions(&Limits::new())
            .take(200)
            .map(|found| puzzle.marks(&found.unwrap()))
            .collect();
        assert!(
            solutions.iter().all(|solution| hints.marks().against(solution).next().is_none()),
            "{puzzle}"
        );
        assert_eq!(puzzle.is_solved(hints.marks()), solutions.len() == 1, "{puzzle}");
        assert!(
            if solutions.is_empty() { steps == 0 } else { puzzle.obstacle().is_none() },
            "{puzzle}"
        );
    }
}

fn a_mistake_is_pointed_out_first<P: Subject>() {
    let (puzzle, mut random, limits) = (P::paper(), Random::new(4), Limits::new());
    let (solution, open): (_, Vec<_>) =
        (solved(&puzzle), puzzle.clues().sites_with(None).collect());
    assert_eq!(puzzle.check(&solution.clone().into(), &limits), Ok(Check::Correct));
    for _ in 0..20 {
        let mut progress = puzzle.clues();
        open.iter()
            .filter(|_| random.below(4) == 0)
            .for_each(|&site| progress.set(site, solution.get(site)));
        assert_eq!(puzzle.check(&progress.clone().into(), &limits), Ok(Check::Completable));

        let site = open[random.below(open.len())];
        progress.set(site, Some(!solution.is_yes(site)));
        let hint = puzzle.hints(&progress, &limits).next().unwrap().unwrap();
        assert_eq!(
            (hint.kind(), hint.marks().len(), hint.marks()[0].site),
            (HintKind::Mistake, 1, site)
        );
        match puzzle.check(&progress.into(), &limits).unwrap() {
            Check::DeadEnd(cells) => assert_eq!(cells, hint.cells()),
            check => assert!(matches!(check, Check::Broken(_)), "{check:?}"),
        }
    }
}

fn generated_puzzles_are_unique_distinct_and_of_their_level<P: Subject>() {
    for difficulty in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard] {
        let request = Request::new().size(P::SIZES[0]).difficulty(difficulty).seed(5);
        let batch = || P::generate(&request).unwrap().map(Result::unwrap);
        let mut seen = HashSet::new();
        for made in batch().take(4) {
            let puzzle = made.puzzle();
            assert_eq!(puzzle.solve().verdict(), &Verdict::Unique(made.solution().clone()));
            assert_eq!(puzzle.grade(&Limits::new()).unwrap().unwrap().difficulty(), difficulty);
            let prints: HashSet<_> =
                puzzle.size().symmetries().map(|symmetry| puzzle.fingerprint(symmetry)).collect();
            assert!(prints.into_iter().all(|print| seen.insert(print)));
        }
        assert_eq!(batch().next().unwrap().puzzle(), batch().next().unwrap().puzzle());
    }
}

fn assert_no_clue_is_spare<P: Subject + puzzle_kit::generate::Clued>() {
    for difficulty in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard] {
        let puzzle = P::generate(&Request::new().difficulty(difficulty))
            .unwrap()
            .next()
            .unwrap()
            .unwrap()
            .into_puzzle();
        for clue in puzzle.clues().iter() {
            let mut fewer = puzzle.clues();
            fewer.set(clue.site, None);
            let fewer = puzzle.with_clues(&fewer);
            let is_needed = match difficulty {
                Difficulty::Easy => {
                    !fewer.is_solved(&fewer.consequences(fewer.clues(), difficulty))
                }
                _ => fewer.solve().is_unique() == Some(false),
            };
            assert!(fewer == puzzle || is_needed, "{clue:?} in\n{puzzle}");
        }
    }
}

#[test]
fn generated_clues_are_all_needed() {
    assert_no_clue_is_spare::<::not_alone::Puzzle>();
    assert_no_clue_is_spare::<::traffic_signals::Puzzle>();
}
