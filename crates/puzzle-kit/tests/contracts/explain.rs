//! Hints, checking and generating.

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use puzzle_kit::explain::HintKind;
use puzzle_kit::{Check, Difficulty, Explain, Limits, Marks, Request, Verdict};

use crate::property::{for_all, for_all_puzzles};
use crate::subject::Subject;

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
        let solution = solved(&puzzle);
        let mut hints = puzzle.hints(&puzzle.clues(), &Limits::new());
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
    for_all_puzzles(40, &|puzzle: &P| {
        if puzzle.size().area() > 64 {
            return Ok(());
        }
        let mut hints = puzzle.hints(&puzzle.clues(), &Limits::new());
        let steps = hints.by_ref().count();
        let mut solutions = 0;
        for found in puzzle.solutions(&Limits::new()).take(200) {
            let solution = puzzle.marks(&found.unwrap());
            prop_assert_eq!(hints.marks().against(&solution).next(), None);
            solutions += 1;
        }
        prop_assert_eq!(puzzle.is_solved(hints.marks()), solutions == 1);
        if solutions == 0 {
            prop_assert_eq!(steps, 0);
        } else {
            prop_assert!(puzzle.obstacle().is_none());
        }
        Ok(())
    });
}

/// A player's marks: the sites that are answered rightly, and then one that is answered wrongly.
#[derive(Debug)]
struct Attempt {
    right: Vec<usize>,
    wrong: usize,
}

fn attempts(open_sites: Vec<usize>) -> BoxedStrategy<Attempt> {
    let right = subsequence(open_sites.clone(), 0..=open_sites.len() / 2);
    (right, select(open_sites)).prop_map(|(right, wrong)| Attempt { right, wrong }).boxed()
}

fn a_mistake_is_pointed_out_first<P: Subject>() {
    let puzzle = P::paper();
    let solution = solved(&puzzle);
    let limits = Limits::new();
    assert_eq!(puzzle.check(&solution.clone().into(), &limits), Ok(Check::Correct));

    let open_sites = puzzle.clues().sites_with(None).collect();
    for_all(20, attempts(open_sites), &|Attempt { right, wrong }| {
        let mut progress = puzzle.clues();
        for site in right {
            progress.set(site, solution.get(site));
        }
        prop_assert_eq!(puzzle.check(&progress.clone().into(), &limits), Ok(Check::Completable));

        progress.set(wrong, Some(!solution.is_yes(wrong)));
        let hint = puzzle.hints(&progress, &limits).next().unwrap().unwrap();
        prop_assert_eq!(
            (hint.kind(), hint.marks().len(), hint.marks()[0].site),
            (HintKind::Mistake, 1, wrong)
        );
        match puzzle.check(&progress.into(), &limits).unwrap() {
            Check::DeadEnd(cells) => prop_assert_eq!(cells, hint.cells()),
            check => prop_assert!(matches!(check, Check::Broken(_)), "{check:?}"),
        }
        Ok(())
    });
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
            // A symmetric puzzle may repeat its own fingerprint, but not that of another.
            let prints: HashSet<_> =
                puzzle.size().symmetries().map(|symmetry| puzzle.fingerprint(symmetry)).collect();
            assert!(prints.into_iter().all(|print| seen.insert(print)));
        }
        assert_eq!(batch().next().unwrap().puzzle(), batch().next().unwrap().puzzle());
    }
}

fn assert_no_clue_is_spare<P: Subject + puzzle_kit::generate::Clued>() {
    for difficulty in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard] {
        let mut batch = P::generate(&Request::new().difficulty(difficulty)).unwrap();
        let puzzle = batch.next().unwrap().unwrap().into_puzzle();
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
