//! The paper's puzzle, known counts and error messages.

use traffic_signals::kit::{Cell, Check, Limits, Size};
use traffic_signals::{Explain, Puzzle, Signal, Solve, Text};

const PAPER: &str = include_str!("../../../fixtures/traffic-signals.txt");

fn error(text: &str) -> String {
    text.parse::<Puzzle>().unwrap_err().to_string()
}

fn count(puzzle: &Puzzle) -> u64 {
    puzzle.count(u64::MAX, &Limits::new()).solutions()
}

fn blank(rows: usize, columns: usize) -> Puzzle {
    Puzzle::new(Size::new(rows, columns)).unwrap()
}

#[test]
fn solves_the_papers_puzzle() {
    let expected = "1 2 3 4 5 6 14 13 12 20 21 22 30 29 28 36 44 52 53 54 46 45 37 38 39 31 23 \
                    15 7 8 16 24 32 40 48 47 55 56 64 63 62 61 60 59 51 50 58 57 49 41 33 34 42 \
                    43 35 27 26 25 17 18 19 11 10 9\n";
    assert_eq!(PAPER.parse::<Puzzle>().unwrap().solve().solution().unwrap().to_string(), expected);
}

/// OEIS A003763 and A321172.
#[test]
fn counts_hamiltonian_cycles() {
    assert_eq!(count(&blank(4, 4)), 6);
    assert_eq!(count(&blank(5, 6)), 154);
    assert_eq!(count(&blank(6, 6)), 1072);
}

#[test]
#[ignore = "slow without optimisation"]
fn counts_the_hamiltonian_cycles_of_a_chessboard() {
    assert_eq!(count(&blank(8, 8)), 4_638_576);
}

#[test]
fn solves_the_largest_board() {
    assert_eq!(blank(40, 40).solve().solution().unwrap().cells().len(), 1600);
}

#[test]
fn sees_at_once_that_a_large_board_is_cut_in_two_or_lopsided() {
    for doors in [0, 4] {
        let mut puzzle = blank(30, 30);
        for row in doors..30 {
            puzzle.add_signal(Cell::new(row, 14), Cell::new(row, 15), Signal::Red).unwrap();
        }
        // Four doors can make up for only one cell of one colour on each side.
        for row in [8, 14, 20].into_iter().take(doors) {
            puzzle.block(Cell::new(row, 6)).unwrap();
            puzzle.block(Cell::new(row, 23)).unwrap();
        }
        let count = puzzle.count(1, &Limits::new().max_steps(20_000));
        assert_eq!((count.solutions(), count.is_complete()), (0, true));
    }
}

#[test]
fn a_link_gives_columns_before_rows() {
    let puzzle: Puzzle = "https://puzz.link/p?simpleloop/4/3/08".parse().unwrap();
    assert_eq!(
        puzzle.to_string(),
        "3 rows 4 columns\n1 blocked cells\n7\n0 green signals\n0 red signals\n"
    );
}

#[test]
fn errors_name_the_place_and_the_cause() {
    assert_eq!(
        error(&PAPER.replace("10 11", "8 9")),
        "line 2, column 1: cells 8 and 9 are not neighbours on a board of 8x8"
    );
    assert_eq!(
        error(&PAPER.replace("10 11\n", "")),
        "line 1, column 1: the header promises 9 green signals and 8 follow"
    );
    assert!(
        error(&PAPER.replace("10 11", "64 65"))
            .starts_with("line 2, column 4: there is no cell 65")
    );
    assert_eq!(
        error(&PAPER.replace("10 11", "10 x1")),
        "line 2, column 4: expected a whole number, and found `x1`"
    );
    assert!(error(&PAPER.replace("10 11", "-10 11")).ends_with("found `-10`"));
    assert!(
        error(&PAPER.replace("9 green", "9 gren"))
            .ends_with("come before any heading, such as `9 green signals`")
    );
    assert!(error("41 rows 8 columns").ends_with("the sizes go from 1x1 to 40x40"));
}

#[test]
fn says_why_there_is_no_solution() {
    let obstacle = |text: &str| text.parse::<Puzzle>().unwrap().obstacle().unwrap().to_string();
    assert!(obstacle("green\n10 11\n10 9\n10 2").starts_with("r2c2 has 3 green signals"));
    assert!(obstacle("5 rows 5 columns").starts_with("there are 25 cells to visit"));
    assert!(obstacle("blocked\n1\n64").contains("30 cells are light and 32 dark"));
    assert_eq!(
        obstacle("green\n10 11\nred\n11 10"),
        "the signal between r2c2 and r2c3 is both green and red"
    );
}

#[test]
fn answers_come_as_lists_drawings_and_numbered_grids() {
    let puzzle = blank(3, 4);
    let check = |answer: &str| {
        puzzle.check(&puzzle.read_answer(answer.as_bytes()).unwrap(), &Limits::new()).unwrap()
    };
    for answer in [
        "7 11 12 8 4 3 2 1 5 9 10 6",
        "1-2-3-4-8-12\n11-7-6-10-9-5-1",
        "┌──┐\n│┌┐│\n└┘└┘",
        "F--7\n|F7|\nLJLJ",
        "1 2 3 4\n12 9 8 5\n11 10 7 6",
    ] {
        assert_eq!(check(answer), Check::Correct, "{answer}");
    }
    assert_eq!(check("1 2 3\n9 10"), Check::Completable);
    let first_fault = |answer| match check(answer) {
        Check::Broken(faults) => faults[0].to_string(),
        other => panic!("{other:?}"),
    };
    assert_eq!(
        first_fault("1 2 3 4 8 12 11 7 6 10 5 9"),
        "the loop jumps from r3c2 to r2c1, which are not neighbours"
    );
    assert_eq!(first_fault("1 2 6 5 1"), "the loop through r1c1 closes after only 4 cells");
}
