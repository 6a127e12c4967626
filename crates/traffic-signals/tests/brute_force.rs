//! The search against a count that is too plain to be wrong.

#[path = "../../puzzle-kit/tests/seeded/mod.rs"]
mod seeded;

use std::sync::atomic::{AtomicUsize, Ordering};

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;
use traffic_signals::kit::{Cell, Limits, Size};
use traffic_signals::{Puzzle, Rules, Signal, Solve};

use crate::seeded::seeded;

/// Boards that brute force can manage. A failure shrinks towards the first.
const SIZES: &[Size] = &[
    Size::new(2, 2),
    Size::new(1, 4),
    Size::new(2, 5),
    Size::new(3, 4),
    Size::new(4, 4),
    Size::new(3, 6),
    Size::new(5, 4),
    Size::new(4, 6),
];

/// What may be put at a border.
#[derive(Debug, Clone, Copy)]
enum Clue {
    Signal(Signal),
    /// Blocks both cells. One alone would nearly always leave an odd number, and so no loop.
    Domino,
}

fn puzzles() -> impl Strategy<Value = Puzzle> {
    let clue = prop_oneof![
        2 => Just(Clue::Signal(Signal::Green)),
        1 => Just(Clue::Signal(Signal::Red)),
        1 => Just(Clue::Domino),
    ];
    let clues = prop::collection::vec((any::<Index>(), clue), 0..7);
    // The parts shrink in order, and a board can shrink further once its idle clues are gone.
    (clues, select(SIZES)).prop_map(|(clues, size)| build(size, &clues))
}

fn build(size: Size, clues: &[(Index, Clue)]) -> Puzzle {
    let mut puzzle = Puzzle::new(size).unwrap();
    let borders: Vec<_> = size.edges().collect();
    for &(border, clue) in clues {
        let &(a, b) = border.get(&borders);
        match clue {
            Clue::Signal(signal) => puzzle.add_signal(a, b, signal).unwrap(),
            Clue::Domino => {
                puzzle.block(a).unwrap();
                puzzle.block(b).unwrap();
            }
        }
    }
    puzzle
}

fn brute_force(puzzle: &Puzzle) -> u64 {
    let free: Vec<_> = puzzle.size().cells().filter(|&cell| !puzzle.is_blocked(cell)).collect();
    let Some(&first) = free.first() else { return 0 };
    // Each loop is met in both directions.
    completions(puzzle, &mut vec![first], free.len()) / 2
}

/// Extends a path in every way until it has `length` cells, and counts the solutions.
fn completions(puzzle: &Puzzle, path: &mut Vec<Cell>, length: usize) -> u64 {
    if path.len() == length {
        return u64::from(is_solution(puzzle, path));
    }
    let mut count = 0;
    for next in puzzle.size().neighbours(path[path.len() - 1]) {
        if !puzzle.is_blocked(next) && !path.contains(&next) {
            path.push(next);
            count += completions(puzzle, path, length);
            path.pop();
        }
    }
    count
}

/// Whether a path through every cell closes into a loop that obeys the signals.
fn is_solution(puzzle: &Puzzle, path: &[Cell]) -> bool {
    let closes = path.len() > 2 && path[0].distance(path[path.len() - 1]) == 1;
    closes
        && puzzle.signals().all(|(a, b, signal)| crosses(path, a, b) == (signal == Signal::Green))
}

fn crosses(tour: &[Cell], a: Cell, b: Cell) -> bool {
    let mut steps = tour.iter().zip(tour.iter().cycle().skip(1));
    steps.any(|step| step == (&a, &b) || step == (&b, &a))
}

#[test]
fn the_search_agrees_with_brute_force() {
    let solvable = AtomicUsize::new(0);
    let outcome = TestRunner::new(seeded(240)).run(&puzzles(), |puzzle| {
        let expected = brute_force(&puzzle);
        let found = puzzle.count(u64::MAX, &Limits::new()).solutions();
        prop_assert_eq!(found, expected, "\n{}", puzzle);
        solvable.fetch_add(usize::from(expected > 0), Ordering::Relaxed);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
    // To agree that there is no solution is easy.
    assert!(solvable.into_inner() > 40);
}
