//! The search of every puzzle, and the parts that searches are made from.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestCaseResult;
use puzzle_kit::search::{Backtrack, Backtracking, Branch, Cursor, Formula, Literal, Race};
use puzzle_kit::{Check, Difficulty, Limits, Mark, Marks};

use crate::property::{Shown, Tally, assert_holds, for_all};
use crate::subject::Subject;

for_each_puzzle!(
    a_mark_and_its_opposite_divide_the_solutions,
    marks_of_the_wrong_length_do_no_harm
);

/// Every solution that a cursor has left to give.
fn all(cursor: &mut dyn Cursor) -> Vec<Marks> {
    std::iter::from_fn(|| cursor.next(&Limits::new()).unwrap()).collect()
}

fn distinct(solutions: &[Marks]) -> HashSet<&Marks> {
    solutions.iter().collect()
}

fn a_mark_and_its_opposite_divide_the_solutions<P: Subject>() {
    let divided = Tally::default();
    for_all(120, (P::arbitrary(), any::<Index>()).boxed(), &|(Shown(puzzle), which)| {
        if puzzle.size().area() > 81 || !puzzle.count(300, &Limits::new()).is_complete() {
            return Ok(());
        }
        let solutions = all(&mut *puzzle.search(&puzzle.clues()));
        prop_assert!(solutions.iter().all(|marks| puzzle.is_solved(marks)));
        prop_assert_eq!(distinct(&solutions).len(), solutions.len());

        // A mark on which two solutions differ leaves some on either side.
        let [first, .., last] = &solutions[..] else { return Ok(()) };
        let differences: Vec<_> = first.against(last).collect();
        let mark = *which.get(&differences);
        for mark in [mark, mark.opposite()] {
            let mut marks = puzzle.clues();
            marks.extend([mark]);
            let found = all(&mut *puzzle.search(&marks));
            let mut agreeing = distinct(&solutions);
            agreeing.retain(|solution| solution.get(mark.site) == Some(mark.value));
            prop_assert!(distinct(&found) == agreeing, "{mark:?}");
        }
        divided.add_one();
        Ok(())
    });
    let divided = divided.total();
    assert!(divided >= 5, "only {divided} puzzles had several solutions");
}

/// Answers at some of so many sites. Of two for one site, the later stands.
#[derive(Debug)]
struct Scribble {
    sites: usize,
    answers: Vec<(usize, bool)>,
}

fn scribbles(sites: usize) -> BoxedStrategy<Scribble> {
    let answers = vec((0..sites.max(1), any::<bool>()), 0..=sites);
    answers.prop_map(move |answers| Scribble { sites, answers }).boxed()
}

fn marks_of_the_wrong_length_do_no_harm<P: Subject>() {
    let puzzle = P::paper();
    for sites in [0, 7, puzzle.clues().sites(), 5000] {
        let all_yes = Marks::only(sites, 0..sites);
        assert_holds(&puzzle, &|puzzle| do_no_harm(puzzle, all_yes.clone()));

        for_all(2, scribbles(sites), &|Scribble { sites, answers }| {
            let mut marks = Marks::open(sites);
            for (site, value) in answers {
                marks.set(site, Some(value));
            }
            do_no_harm(&puzzle, marks)
        });
    }
}

fn do_no_harm<P: Subject>(puzzle: &P, marks: Marks) -> TestCaseResult {
    let sites = marks.sites();
    prop_assert_eq!(puzzle.solution(&marks), None);
    prop_assert_ne!(puzzle.check(&marks.clone().into(), &Limits::new()), Ok(Check::Correct));
    prop_assert!(puzzle.search(&marks).next(&Limits::new()).is_ok());
    prop_assert!(!puzzle.board(&marks).to_string().is_empty());
    prop_assert_eq!(puzzle.consequences(marks, Difficulty::Hard).sites(), sites);
    Ok(())
}

/// All the ways to say yes at `yes` of `sites` sites.
struct Choose {
    sites: usize,
    yes: usize,
}

impl Choose {
    fn formula(&self) -> Formula<'static> {
        let mut formula = Formula::new(&Marks::open(self.sites));
        formula.exactly(self.yes, &(0..self.sites).map(Literal::site).collect::<Vec<_>>());
        formula
    }

    fn expected(&self) -> usize {
        (0..1_u32 << self.sites).filter(|subset| subset.count_ones() as usize == self.yes).count()
    }
}

impl Backtrack for &Choose {
    type Node = Marks;
    type Choice = usize;

    fn examine(&mut self, marks: &mut Marks) -> Branch<usize> {
        match marks.sites_with(None).next() {
            Some(site) => Branch::On(site),
            None if marks.count(Some(true)) == self.yes => Branch::Solved,
            None => Branch::Dead,
        }
    }
    fn decide(&self, marks: &mut Marks, site: usize, value: bool) {
        marks.extend([Mark::new(site, value)]);
    }
    fn marks(&self, marks: &Marks) -> Marks {
        marks.clone()
    }
}

#[test]
fn a_count_in_clauses_allows_just_the_right_subsets() {
    for sites in 0..8 {
        for yes in 0..9 {
            let choose = Choose { sites, yes };
            let found = all(&mut choose.formula().into_cursor());
            assert_eq!(found.len(), choose.expected(), "{yes} of {sites}");
            assert!(found.iter().all(|marks| marks.count(Some(true)) == yes));
        }
    }
}

#[test]
fn a_race_gives_each_solution_once_however_it_is_paused() {
    for (choose, head_start) in [
        (Choose { sites: 9, yes: 3 }, 1),
        (Choose { sites: 9, yes: 3 }, 100),
        (Choose { sites: 14, yes: 7 }, 300),
    ] {
        let backtracking = Backtracking::new(&choose, Some(Marks::open(choose.sites)));
        let mut race = Race::new(backtracking, head_start, || choose.formula());
        let mut found = Vec::new();
        loop {
            match race.next(&Limits::new().max_steps(race.steps() + 50)) {
                Ok(Some(marks)) => found.push(marks),
                Ok(None) => break,
                Err(_paused) => {}
            }
        }
        assert_eq!([found.len(), distinct(&found).len()], [choose.expected(); 2]);
    }
}
