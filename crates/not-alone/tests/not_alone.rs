//! The paper's puzzle, known counts, brute force and error messages.

#[path = "../../puzzle-kit/tests/seeded/mod.rs"]
mod seeded;

use std::sync::atomic::{AtomicUsize, Ordering};

use not_alone::kit::text::{Assumption, Format, ReadOptions};
use not_alone::kit::{Check, Limits, Marks, Request, Size};
use not_alone::{Circle, Explain, Generate, Puzzle, Rules, Solve, Text};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use self::seeded::seeded;

const PAPER: &str = include_str!("../../../fixtures/not-alone.txt");

fn error(text: &str) -> String {
    text.parse::<Puzzle>().unwrap_err().to_string()
}

fn count(puzzle: &Puzzle) -> u64 {
    puzzle.count(u64::MAX, &Limits::new()).solutions()
}

#[test]
fn solves_the_papers_puzzle() {
    let expected =
        "01100011\n10011100\n10011100\n10001110\n00001111\n01100011\n01110001\n11110000\n";
    assert_eq!(PAPER.parse::<Puzzle>().unwrap().solve().solution().unwrap().to_string(), expected);
}

#[test]
fn counts_the_complete_grids() {
    for (side, grids) in [(4, 16), (6, 368), (8, 34_586)] {
        assert_eq!(count(&Puzzle::new(Size::square(side), []).unwrap()), grids);
    }
}

/// Tries both colours in each open cell, with only the rule checker to prune.
fn brute_force(puzzle: &Puzzle, marks: &Marks) -> u64 {
    if !puzzle.faults(marks).is_empty() {
        return 0;
    }
    let Some(site) = marks.sites_with(None).next() else { return 1 };
    let mut solutions = 0;
    for is_black in [false, true] {
        let mut marks = marks.clone();
        marks.set(site, Some(is_black));
        solutions += brute_force(puzzle, &marks);
    }
    solutions
}

/// Boards that brute force can finish, with a clue in about one cell in seven. A failure shrinks
/// towards the first size, and loses clues.
fn small_puzzles() -> impl Strategy<Value = Puzzle> {
    // The last two have lines so long that the search walks them.
    let sizes = select(&[(2, 6), (4, 4), (4, 8), (8, 4), (6, 6), (2, 16), (18, 2)]);
    // Every board is a corner of this one, so the clues keep their cells as the size shrinks.
    let sheet = Size::new(18, 16);
    let clue = weighted(1.0 / 7.0, select(&[Circle::White, Circle::Black]));
    (sizes, vec(clue, sheet.area())).prop_map(move |((rows, columns), clues)| {
        let size = Size::new(rows, columns);
        let clues = size.cells().filter_map(|cell| Some((cell, clues[sheet.index(cell)]?)));
        Puzzle::new(size, clues).unwrap()
    })
}

#[test]
fn the_search_agrees_with_brute_force() {
    let solvable = AtomicUsize::new(0);
    // By default, so few cases would leave too few steps to shrink a failure.
    let mut runner = TestRunner::new(seeded(84));
    let outcome = runner.run(&small_puzzles(), |puzzle| {
        let expected = brute_force(&puzzle, &puzzle.clues());
        prop_assert_eq!(count(&puzzle), expected, "\n{}", puzzle);
        solvable.fetch_add(usize::from(expected > 0), Ordering::Relaxed);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(solvable.into_inner() > 30);
}

#[test]
fn solves_the_largest_board() {
    assert_eq!(Puzzle::new(Size::square(32), []).unwrap().solve().is_unique(), Some(false));
}

#[test]
fn a_clue_list_has_the_size_that_gives_one_solution() {
    for size in [6, 8, 10].map(Size::square) {
        let made = Puzzle::generate(&Request::new().size(size)).unwrap().next().unwrap().unwrap();
        let text = made.puzzle().write(Format::Clues).unwrap();
        // Leave out the line that states the size, if there is one.
        let list = text.split_once("columns\n").map_or(&*text, |(_, list)| list).as_bytes();
        let guessed = Puzzle::read(list, &ReadOptions::new()).unwrap();
        assert_eq!(guessed.assumption(), Some(Assumption::Size(size)));
        let told = Puzzle::read(list, &ReadOptions::new().size(Size::square(12))).unwrap();
        assert_eq!(told.puzzle().size(), Size::square(12));
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    assert_eq!(
        error(&PAPER.replace("6 4 0\n", "")),
        "line 1, column 1: the header promises 9 clues and 8 follow"
    );
    assert_eq!(
        error("1000000000\n1 4 0\n"),
        "line 1, column 1: the header promises 1000000000 clues and 1 follows"
    );
    assert!(
        error(&PAPER.replace("2 6 1", "2 6 2"))
            .starts_with("line 3, column 5: `2` is not a colour")
    );
    assert!(
        error(&PAPER.replace("2 6 1", "2 6"))
            .starts_with("line 3, column 1: a clue is a row, a column and a colour")
    );
    assert_eq!(
        error(&PAPER.replace("2 6 1", "1 4 1")),
        "line 3, column 1: r1c4 is given as both white and black"
    );
    assert_eq!(
        error(&PAPER.replace("2 6 1", "2 99999999999999999999999 1")).split(':').next(),
        Some("line 3, column 1")
    );
    assert!(error("....\n..x.\n....\n....").starts_with("line 2, column 3: `x` is not a circle"));
    assert!(error("....\n....\n....").ends_with("the board is 3x4, and both sides must be even"));
    assert!(error(&(".".repeat(34) + "\n").repeat(34)).ends_with("the sizes go from 2x2 to 32x32"));
}

#[test]
fn says_why_there_is_no_solution() {
    let obstacle = "010.\n....\n....\n....".parse::<Puzzle>().unwrap().obstacle().unwrap();
    assert_eq!(
        obstacle.to_string(),
        "the black circle in r1c2 is alone between its neighbours in row 1"
    );
}

#[test]
fn an_answer_may_not_change_a_clue() {
    let puzzle: Puzzle = "0.\n..".parse().unwrap();
    let check = |answer: &str| {
        puzzle.check(&puzzle.read_answer(answer.as_bytes()).unwrap(), &Limits::new()).unwrap()
    };
    assert_eq!(check("wb\nbw"), Check::Correct);
    assert!(matches!(
        &check("10\n01"),
        Check::Broken(faults) if faults[0].to_string() == "r1c1 is given as white"
    ));
}
