//! The complete search: backtracking on rows of bits, and clause learning where that is slow.

mod bands;
mod board;
mod branch;
mod clauses;
mod propagate;
mod region;
mod rows;

use puzzle_kit::search::{Backtrack, Branch, Cursor, Formula, Race, Search, Team};
use puzzle_kit::{Marks, Rules};

use self::propagate::Propagator;
pub(crate) use self::propagate::Reach;
use crate::cells::with_words;
use crate::puzzle::Puzzle;

/// The steps that backtracking has to itself. They are enough to finish nearly every published
/// puzzle: about half a second.
const HEAD_START: u64 = 500_000;
/// The steps of clause learning for each one of backtracking. Nodes are so quick here that this
/// gives it about a sixth of the time.
const LEARNERS_SHARE: f64 = 0.1;

/// Evaluates `$body` with `$vectors` as the number of vectors that hold `$side` rows.
macro_rules! with_vectors {
    ($side:expr, $vectors:ident => $body:expr) => {
        with_words!($side, $vectors => $body, 0..=8 => 1, 9..=16 => 2, 17..=24 => 3, 25.. => 4)
    };
}

impl Search for Puzzle {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
        // There are no clues, so this only gives the marks the board's length.
        let marks = self.clues().overlaid(marks);
        with_vectors!(self.side(), V => {
            let propagator = Propagator::<V>::new(self, Reach::Search);
            let root = propagator.root(&marks);
            let formula = move || formula(self, &marks);
            let race = Race::new(Team::new(propagator, root), HEAD_START, formula);
            Box::new(race.learners_share(LEARNERS_SHARE))
        })
    }
}

fn formula(puzzle: &Puzzle, marks: &Marks) -> Formula<'static> {
    with_words!(puzzle.side(), WORDS => clauses::formula::<WORDS>(puzzle, marks))
}

/// What follows from the rules with no guess. `None` if that is a contradiction.
pub(crate) fn forced_cells(puzzle: &Puzzle, reach: Reach) -> Option<Marks> {
    with_vectors!(puzzle.side(), V => {
        let mut propagator = Propagator::<V>::new(puzzle, reach);
        let mut node = propagator.root(&puzzle.clues())?;
        match propagator.examine(&mut node) {
            Branch::Dead => None,
            _ => Some(propagator.known(&node)),
        }
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use metropolis_core::Limits;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::TestCaseResult;
    use puzzle_kit::explain::Deduce;
    use puzzle_kit::{Difficulty, Generate, Request, Size};

    use super::*;
    use crate::testing::{arrangements, check, tight_puzzles};

    /// The stars of every solution, in an order that does not depend on the search.
    fn all(cursor: &mut dyn Cursor) -> Vec<Vec<usize>> {
        let mut solutions = Vec::new();
        while let Some(marks) = cursor.next(&Limits::new()).unwrap() {
            solutions.push(marks.sites_with(Some(true)).collect());
        }
        solutions.sort();
        solutions
    }

    /// Regions that are rows but for some stray cells, and all but ten or so stars of a solution. A
    /// failure shrinks to fewer strays, and fewer stars left to find.
    fn nearly_solved(side: usize) -> impl Strategy<Value = (Puzzle, Marks)> {
        let (size, stars) = (Size::square(side), side / 6);
        let strays = vec(prop::option::weighted(0.25, 0..side), size.area());
        let share_hidden = (10.0 / (size.area() / 6) as f64).min(1.0);
        let hidden = vec(prop::bool::weighted(share_hidden), side * stars);
        (arrangements(side, stars), strays, hidden).prop_map(move |(solution, strays, hidden)| {
            let mut labels: Vec<_> =
                size.cells().zip(strays).map(|(cell, stray)| stray.unwrap_or(cell.row)).collect();
            let mut marks = Marks::open(size.area());
            for (star, is_hidden) in solution.into_iter().zip(hidden) {
                // No star strays, so the solution stays one.
                labels[size.index(star)] = star.row;
                if !is_hidden {
                    marks.set(size.index(star), Some(true));
                }
            }
            (Puzzle::new(side, stars, labels).unwrap(), marks)
        })
    }

    #[test]
    fn backtracking_and_the_clauses_agree_at_every_width() {
        let with_several = AtomicUsize::new(0);
        // The sides go upwards, so the first to fail is the smallest.
        for side in [8, 9, 13, 16, 17, 24, 25, 31, 32] {
            check(2, nearly_solved(side), |(puzzle, marks)| {
                let solutions = all(&mut *puzzle.search(&marks));
                let by_clauses = all(&mut formula(&puzzle, &marks).into_cursor());
                prop_assert_eq!(&solutions, &by_clauses, "{}", puzzle);
                with_several.fetch_add(usize::from(solutions.len() > 1), Ordering::Relaxed);
                Ok(())
            });
        }
        assert!(with_several.into_inner() >= 6);
    }

    fn check_reaches(puzzle: &Puzzle) -> TestCaseResult {
        for (reach, level) in [
            (Reach::Units, Difficulty::Easy),
            (Reach::Pairs, Difficulty::Medium),
            (Reach::Bands, Difficulty::Hard),
        ] {
            let deduced = puzzle.consequences(puzzle.clues(), level);
            for mark in forced_cells(puzzle, reach).unwrap().iter() {
                prop_assert_eq!(
                    deduced.get(mark.site),
                    Some(mark.value),
                    "{:?}: {}",
                    reach,
                    puzzle
                );
            }
        }
        Ok(())
    }

    #[test]
    fn each_reach_lies_within_a_level_of_human_reasoning() {
        let with_progress = AtomicUsize::new(0);
        check(100, tight_puzzles(), |puzzle| {
            let forced = forced_cells(&puzzle, Reach::Units).unwrap();
            with_progress.fetch_add(usize::from(forced != puzzle.clues()), Ordering::Relaxed);
            check_reaches(&puzzle)
        });
        assert!(with_progress.into_inner() > 30);
    }

    /// Pairs of lines seldom add anything in the puzzles above, but these are made to need a level.
    #[test]
    fn each_reach_lies_within_its_level_in_generated_puzzles() {
        let request = Request::new().size(Size::square(10)).seed(2);
        for made in Puzzle::generate(&request).unwrap().take(6) {
            check_reaches(made.unwrap().puzzle()).unwrap();
        }
    }
}
