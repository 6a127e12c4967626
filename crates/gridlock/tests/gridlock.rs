//! The paper's puzzle, known counts, brute force and error messages.

#[path = "../../puzzle-kit/tests/seeded/mod.rs"]
mod seeded;

use std::sync::atomic::{AtomicUsize, Ordering};

use gridlock::kit::explain::HintKind;
use gridlock::kit::generate::GenerateError;
use gridlock::kit::{Check, Limits, Request, Rules};
use gridlock::{Explain, Generate, Piece, Placement, Puzzle, Solve, Text};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestRunner;

use crate::seeded::seeded;

const PAPER: &str = include_str!("../../../fixtures/gridlock.txt");
const SOLUTION: &str = "2 2 1 4\n1 1 1 5\n3 1 2 2\n6 1 3 2\n7 3 2 4\n4 7 5 2\n1 6 3 3\n3 3 4 3\n";

fn error(text: &str) -> String {
    text.parse::<Puzzle>().unwrap_err().to_string()
}

fn count(puzzle: &Puzzle) -> u64 {
    puzzle.count(u64::MAX, &Limits::new()).solutions()
}

/// Everywhere that a piece can lie on an empty board.
fn placements(piece: Piece) -> Vec<Placement> {
    let (short, long) = piece.sides();
    let mut all = Vec::new();
    for y in 1..=8 {
        for x in 1..=8 {
            all.extend(Placement::new(x, y, long, short));
            if short != long {
                all.extend(Placement::new(x, y, short, long));
            }
        }
    }
    all
}

/// A bit for each cell under a piece, worked out apart from the library's own.
fn mask(placement: Placement) -> u64 {
    placement.cells().map(|cell| 1 << (8 * cell.row + cell.column)).sum()
}

#[test]
fn solves_the_papers_puzzle() {
    assert_eq!(PAPER.parse::<Puzzle>().unwrap().solve().solution().unwrap().to_string(), SOLUTION);
}

/// Puzzles that give two small pieces and a third of up to 2x5. With fewer, brute force is too
/// slow. A failure shrinks towards the three pieces of a card, in the lower left corner.
fn puzzles() -> impl Strategy<Value = Puzzle> {
    let choices = [3_usize, 3, 7].map(|among| (0..among, any::<Index>()));
    choices.prop_map(|choices| build(&choices))
}

/// Each choice is one of the pieces that are left, and one of the places that are left for it.
fn build(choices: &[(usize, Index)]) -> Puzzle {
    let mut pieces: Vec<_> = Piece::all().collect();
    let mut given = Vec::new();
    let mut taken = 0;
    for &(piece, place) in choices {
        let mut places = placements(pieces.remove(piece));
        places.retain(|&place| mask(place) & taken == 0);
        let placement = *place.get(&places);
        taken |= mask(placement);
        given.push(placement);
    }
    Puzzle::new(given).unwrap()
}

fn brute_force(puzzle: &Puzzle) -> u64 {
    let mut loose = Vec::new();
    for piece in Piece::all() {
        if puzzle.given().all(|given| given.piece() != piece) {
            loose.push(placements(piece).into_iter().map(mask).collect());
        }
    }
    tilings(puzzle.given().map(mask).sum(), &loose)
}

/// Tries every place for each piece in turn, from the last.
fn tilings(taken: u64, pieces: &[Vec<u64>]) -> u64 {
    let Some((places, rest)) = pieces.split_last() else { return 1 };
    let mut count = 0;
    for place in places {
        if place & taken == 0 {
            count += tilings(taken | place, rest);
        }
    }
    count
}

#[test]
fn the_search_agrees_with_brute_force() {
    let solvable = AtomicUsize::new(0);
    let outcome = TestRunner::new(seeded(300)).run(&puzzles(), |puzzle| {
        let expected = brute_force(&puzzle);
        prop_assert_eq!(count(&puzzle), expected, "\n{}", puzzle);
        solvable.fetch_add(usize::from(expected > 0), Ordering::Relaxed);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
    // To agree that there is no solution is easy.
    assert!(solvable.into_inner() > 30);
}

#[test]
#[ignore = "slow without optimisation"]
fn counts_all_tilings_and_starts() {
    assert_eq!(count(&Puzzle::new([]).unwrap()), 1_977_968);
    let places: Vec<_> = Piece::all().take(3).map(placements).collect();
    let mut counts = Vec::new();
    for &one in &places[0] {
        for &two in &places[1] {
            for &three in &places[2] {
                if let Ok(start) = Puzzle::new([one, two, three]) {
                    counts.push(count(&start));
                }
            }
        }
    }
    let solvable = counts.iter().filter(|&&count| count > 0).count();
    let unique = counts.iter().filter(|&&count| count == 1).count();
    assert_eq!([counts.len(), solvable, unique], [583_864, 111_736, 14_800]);
    assert_eq!(counts.iter().max(), Some(&1084));
}

#[test]
#[ignore = "slow without optimisation"]
fn generates_every_essentially_different_card_and_then_says_so() {
    let last = Puzzle::generate(&Request::new()).unwrap().last().unwrap();
    assert!(matches!(last, Err(GenerateError::Exhausted(1850))), "{last:?}");
}

#[test]
fn errors_name_the_place_and_the_cause() {
    assert_eq!(error("2 1 h\n5 1 v\n7 6 h"), "line 3, column 1: the 1x3 sticks out of the board");
    assert_eq!(error("2 1 h\n2 1 v\n4 6 h"), "line 2, column 1: the 1x1 and the 1x2 overlap");
    assert_eq!(error("2 1 h\n5 9 v\n4 6 h"), "line 2, column 3: x and y go from 1 to 8");
    assert!(error("2 1 h\n5 1 d\n4 6 h").starts_with("line 2, column 5: `d` is not a direction"));
    assert!(
        error("2 1 h\n5 1\n4 6 h")
            .starts_with("line 2, column 1: expected x, y and then h or v for the 1x2")
    );
    assert!(error("2 1 h\n5 1 v").ends_with("and this one has 2"));
    assert!(
        error(&("a.a.....\n".to_owned() + &"........\n".repeat(7)))
            .starts_with("line 1, column 1: the cells marked `a`")
    );
}

#[test]
fn says_why_there_is_no_solution() {
    let walled_in: Puzzle = "2 1 h\n1 2 h\n4 6 h".parse().unwrap();
    assert_eq!(walled_in.obstacle().unwrap().to_string(), "there is no way left to cover (1,1)");
}

#[test]
fn a_wrong_answer_has_its_fault_named() {
    let puzzle: Puzzle = PAPER.parse().unwrap();
    let check = |answer: &str| {
        puzzle.check(&puzzle.read_answer(answer.as_bytes()).unwrap(), &Limits::new()).unwrap()
    };
    assert_eq!(
        check("gggfffff\ngggfffff\nggg...ee\nbahhhhee\nbahhhhee\nbahhhhee\nbacc.ddd\nb.cc.ddd"),
        Check::Correct
    );
    assert_eq!(check("3 3 4 3"), Check::Completable);
    for (wrong, message) in [
        ("6 3 4 3", "the 3x4 sticks out of the board"),
        ("3 3 4 4", "the shape at (3,3) is not one of the pieces"),
        ("3 4 4 3", "the 1x3 at (4,6)–(6,6) and the 3x4 at (3,4)–(6,6) overlap"),
    ] {
        let Check::Broken(faults) = check(&SOLUTION.replace("3 3 4 3", wrong)) else {
            panic!("`{wrong}` breaks no rule");
        };
        assert_eq!(faults[0].to_string(), message);
    }
}

#[test]
fn a_hint_names_the_way_that_fails_and_the_gap_that_it_leaves() {
    let puzzle: Puzzle = PAPER.parse().unwrap();
    let hint = puzzle.hints(&puzzle.clues(), &Limits::new()).next().unwrap().unwrap();
    let steps: Vec<_> = hint.steps().iter().map(ToString::to_string).collect();
    assert_eq!(
        steps[..2],
        [
            "The 1x4 at (1,1)–(1,4) would leave 5 ways to cover (3,1).",
            "Then the 1x5 at (3,1)–(3,5) would leave a gap at (4,1) that nothing fills.",
        ]
    );
    assert_eq!(
        hint.steps().iter().filter(|step| step.depth() == hint.steps()[1].depth()).count(),
        5
    );
}

#[test]
#[ignore = "slow without optimisation"]
fn no_card_with_one_solution_needs_an_unexplained_trial() {
    for made in Puzzle::generate(&Request::new()).unwrap().map_while(Result::ok) {
        let puzzle = made.puzzle();
        for hint in puzzle.hints(&puzzle.clues(), &Limits::new()) {
            assert_ne!(hint.unwrap().kind(), HintKind::Trial, "{puzzle}");
        }
    }
}
