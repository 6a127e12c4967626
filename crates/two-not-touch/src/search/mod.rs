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

/// Enough for backtracking to finish nearly every published puzzle: about half a second.
const HEAD_START: u64 = 500_000;
/// Nodes are so quick here that this gives clause learning about a sixth of the time.
const LEARNERS_SHARE: f64 = 0.1;

/// Evaluates `$body` with `$vectors` as the number of vectors that hold `$side` rows.
macro_rules! with_vectors {
    ($side:expr, $vectors:ident => $body:expr) => {
        with_words!($side, $vectors => $body, 0..=8 => 1, 9..=16 => 2, 17..=24 => 3, 25.. => 4)
    };
}

impl Search for Puzzle {
    fn search(&self, marks: &Marks) -> Box<dyn Cursor + '_> {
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
        (propagator.examine(&mut node) != Branch::Dead).then(|| propagator.known(&node))
    })
}

#[cfg(test)]
mod tests {
    use metropolis_core::{Limits, Random};
    use puzzle_kit::explain::Deduce;
    use puzzle_kit::{Difficulty, Generate, Request, Size};

    use super::*;

    fn all(mut cursor: impl std::ops::DerefMut<Target: Cursor>) -> Vec<Vec<usize>> {
        let found = std::iter::from_fn(|| cursor.next(&Limits::new()).unwrap());
        let mut stars: Vec<Vec<_>> =
            found.map(|marks| marks.sites_with(Some(true)).collect()).collect();
        stars.sort();
        stars
    }

    /// Regions that are a few cells off those of a random solution's rows, and most of that
    /// solution.
    fn nearly_solved(side: usize, random: &mut Random) -> (Puzzle, Marks) {
        let striped =
            Puzzle::new(side, side / 6, (0..side * side).map(|site| site / side)).unwrap();
        let solution = puzzle_kit::generate::random_solution(&striped, random, &Limits::new());
        let mut marks = striped.marks(&solution.unwrap());
        let mut regions = striped.regions.clone();
        for (site, region) in regions.iter_mut().enumerate() {
            if !marks.is_yes(site) && random.below(4) == 0 {
                *region = random.below(side) as u8;
            }
            let is_open = !marks.is_yes(site) || random.below(side * side / 6) < 10;
            marks.set(site, (!is_open).then_some(true));
        }
        (Puzzle::new(side, side / 6, regions).unwrap(), marks)
    }

    #[test]
    fn backtracking_and_the_clauses_agree_at_every_width() {
        let (mut random, mut with_several) = (Random::new(1), 0);
        for side in [8, 9, 13, 16, 17, 24, 25, 31, 32] {
            for _ in 0..2 {
                let (puzzle, marks) = nearly_solved(side, &mut random);
                let formula = formula(&puzzle, &marks);
                let solutions = all(puzzle.search(&marks));
                assert_eq!(solutions, all(Box::new(formula.into_cursor())), "{puzzle}");
                with_several += usize::from(solutions.len() > 1);
            }
        }
        assert!(with_several >= 6);
    }

    #[test]
    fn each_reach_lies_within_a_level_of_human_reasoning() {
        let request = Request::new().size(Size::square(10)).seed(2);
        for made in Puzzle::generate(&request).unwrap().take(6) {
            let puzzle = made.unwrap().into_puzzle();
            for (reach, level) in [
                (Reach::Units, Difficulty::Easy),
                (Reach::Pairs, Difficulty::Medium),
                (Reach::Bands, Difficulty::Hard),
            ] {
                let deduced = puzzle.consequences(puzzle.clues(), level);
                let forced = forced_cells(&puzzle, reach).unwrap();
                assert!(forced.iter().all(|mark| deduced.get(mark.site) == Some(mark.value)));
            }
        }
    }
}
