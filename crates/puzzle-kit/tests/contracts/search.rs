//! The search of every puzzle, and the parts that searches are made from.

use std::collections::HashSet;

use metropolis_core::Random;
use puzzle_kit::search::{Backtrack, Backtracking, Branch, Cursor, Formula, Literal, Race};
use puzzle_kit::{Limits, Mark, Marks};

use crate::subject::{Subject, arbitrary};

for_each_puzzle!(
    a_mark_and_its_opposite_divide_the_solutions,
    marks_of_the_wrong_length_do_no_harm
);

fn all(mut cursor: impl FnMut(&Limits) -> Option<Marks>) -> Vec<Marks> {
    std::iter::from_fn(|| cursor(&Limits::new())).collect()
}

fn a_mark_and_its_opposite_divide_the_solutions<P: Subject>() {
    let (mut random, mut divided) = (Random::new(2), 0);
    for puzzle in arbitrary::<P>(120).filter(|puzzle| {
        puzzle.size().area() <= 81 && puzzle.count(300, &Limits::new()).is_complete()
    }) {
        let solve = |marks: &Marks| {
            let mut cursor = puzzle.search(marks);
            all(|limits| cursor.next(limits).unwrap())
        };
        let solutions = solve(&puzzle.clues());
        assert!(solutions.iter().all(|marks| puzzle.is_solved(marks)), "{puzzle}");
        assert_eq!(solutions.iter().collect::<HashSet<_>>().len(), solutions.len(), "{puzzle}");
        let [first, .., last] = &solutions[..] else { continue };
        let differences: Vec<_> = first.against(last).collect();
        let mark = differences[random.below(differences.len())];
        for mark in [mark, mark.opposite()] {
            let mut marks = puzzle.clues();
            marks.extend([mark]);
            let agreeing =
                solutions.iter().filter(|solution| solution.get(mark.site) == Some(mark.value));
            assert_eq!(
                solve(&marks).iter().collect::<HashSet<_>>(),
                agreeing.collect(),
                "{mark:?} in\n{puzzle}"
            );
        }
        divided += 1;
    }
    assert!(divided >= 5, "only {divided} puzzles had several solutions");
}

fn marks_of_the_wrong_length_do_no_harm<P: Subject>() {
    let puzzle = P::paper();
    let mut random = Random::new(3);
    for sites in [0, 7, puzzle.clues().sites(), 5000] {
        for values in [&[Some(true)][..], &[Some(true), Some(false), None, None]] {
            let marks: Marks = (0..sites).map(|_| values[random.below(values.len())]).collect();
            assert_eq!(puzzle.solution(&marks), None);
            assert_ne!(
                puzzle.check(&marks.clone().into(), &Limits::new()),
                Ok(puzzle_kit::Check::Correct)
            );
            assert!(puzzle.search(&marks).next(&Limits::new()).is_ok());
            assert!(!puzzle.board(&marks).to_string().is_empty());
            assert_eq!(puzzle.consequences(marks, puzzle_kit::Difficulty::Hard).sites(), sites);
        }
    }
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
        let finished =
            if marks.count(Some(true)) == self.yes { Branch::Solved } else { Branch::Dead };
        marks.sites_with(None).next().map_or(finished, Branch::On)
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
    for (sites, yes) in (0..8).flat_map(|sites| (0..9).map(move |yes| (sites, yes))) {
        let choose = Choose { sites, yes };
        let mut cursor = choose.formula().into_cursor();
        let found = all(|limits| cursor.next(limits).unwrap());
        assert_eq!(found.len(), choose.expected(), "{yes} of {sites}");
        assert!(found.iter().all(|marks| marks.count(Some(true)) == yes));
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
        let found = all(|_| {
            loop {
                if let Ok(found) = race.next(&Limits::new().max_steps(race.steps() + 50)) {
                    break found;
                }
            }
        });
        assert_eq!(
            [found.len(), found.iter().collect::<HashSet<_>>().len()],
            [choose.expected(); 2]
        );
    }
}
