//! The paper's puzzle, brute force, other programs' formats and error messages.

#[path = "../../puzzle-kit/tests/seeded/mod.rs"]
mod seeded;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use two_not_touch::kit::generate::Stage;
use two_not_touch::kit::text::{Assumption, Format, ReadOptions};
use two_not_touch::kit::{Cell, Check, Difficulty, Limits, Request, Rules, Size};
use two_not_touch::{Explain, Generate, Puzzle, Solve, Text};

use self::seeded::seeded;

const PAPER: &str = include_str!("../../../fixtures/two-not-touch.txt");
const QUARTERS: &str = "1 star\nAABB\nAABB\nCCDD\nCCDD\n";

fn error(text: &str) -> String {
    text.parse::<Puzzle>().unwrap_err().to_string()
}

#[test]
fn solves_the_papers_puzzle() {
    let expected = "..*.*.....\n*.....*...\n...*....*.\n.*...*....\n...*....*.\n\
                    *.....*...\n..*.*.....\n.......*.*\n.*...*....\n.......*.*\n";
    assert_eq!(PAPER.parse::<Puzzle>().unwrap().solve().solution().unwrap().to_string(), expected);
}

/// Whether a star may follow some others, which are in reading order and fill the rows above it.
fn may_follow(puzzle: &Puzzle, stars: &[Cell], cell: Cell) -> bool {
    let (mut in_column, mut in_region) = (0, 0);
    for &star in stars {
        let touches = star.row.abs_diff(cell.row) <= 1 && star.column.abs_diff(cell.column) <= 1;
        if star >= cell || touches {
            return false;
        }
        in_column += usize::from(star.column == cell.column);
        in_region += usize::from(puzzle.region(star) == puzzle.region(cell));
    }
    in_column < puzzle.stars() && in_region < puzzle.stars()
}

/// Tries each later cell for the next star.
fn brute_force(puzzle: &Puzzle, stars: &mut Vec<Cell>) -> u64 {
    if stars.len() == puzzle.side() * puzzle.stars() {
        return 1;
    }
    let row = stars.len() / puzzle.stars();
    let mut count = 0;
    for column in 0..puzzle.side() {
        let cell = Cell::new(row, column);
        if may_follow(puzzle, stars, cell) {
            stars.push(cell);
            count += brute_force(puzzle, stars);
            stars.pop();
        }
    }
    count
}

/// Boards that brute force can finish. Their regions are stripes with a step in them, but for some
/// stray cells. A failure shrinks towards the first size, and loses strays.
fn small_puzzles() -> impl Strategy<Value = Puzzle> {
    const LARGEST: usize = 9;
    let kinds = select(&[(4, 1), (5, 1), (6, 1), (7, 1), (7, 2), (8, 2), (LARGEST, 2)]);
    let strays = vec((0..LARGEST, 0..LARGEST, 0..LARGEST), 0..32);
    (kinds, strays).prop_filter_map("a region has no cell", |((side, stars), strays)| {
        let size = Size::square(side);
        let mut labels: Vec<_> =
            size.cells().map(|cell| (cell.row + cell.column / 5) % side).collect();
        for (row, column, label) in strays {
            let cell = Cell::new(row, column);
            if size.contains(cell) {
                labels[size.index(cell)] = label % side;
            }
        }
        Puzzle::new(side, stars, labels).ok()
    })
}

#[test]
fn the_search_agrees_with_brute_force() {
    let solvable = AtomicUsize::new(0);
    let outcome = TestRunner::new(seeded(175)).run(&small_puzzles(), |puzzle| {
        let expected = brute_force(&puzzle, &mut Vec::new());
        prop_assert_eq!(puzzle.count(u64::MAX, &Limits::new()).solutions(), expected, "{}", puzzle);
        solvable.fetch_add(usize::from(expected > 0), Ordering::Relaxed);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(solvable.into_inner() > 40);
}

#[test]
fn solves_the_largest_board() {
    let puzzle = Puzzle::new(32, 7, Size::square(32).cells().map(|cell| cell.row)).unwrap();
    assert_eq!(puzzle.solve().solution().unwrap().stars().len(), 32 * 7);
}

#[test]
fn a_row_of_a_large_grid_is_not_taken_for_a_code() {
    // Each region is a row, but that the one named W has a cell in the row of the one named 4.
    let (w, four) = (22, 29);
    let region = |cell: Cell| match (cell.row, cell.column) {
        (row, 3) if row == four => w,
        (row, _) => row,
    };
    let puzzle = Puzzle::new(32, 7, Size::square(32).cells().map(region)).unwrap();
    let text = puzzle.to_string();
    assert!(text.contains("\n444W4444"), "{text}");
    assert_eq!(text.parse::<Puzzle>().unwrap(), puzzle);
}

#[test]
fn other_programs_formats_have_their_own_bit_orders() {
    // The walls of a 4x4 board with an L in its top left corner.
    let puzzle: Puzzle = "1 star\nAABB\nABBB\nCCDD\nCCDD\n".parse().unwrap();
    assert_eq!(
        puzzle.write(Format::PuzzLink).unwrap(),
        "https://puzz.link/p?starbattle/4/4/1/a4g9s0\n"
    );
    assert_eq!(puzzle.write(Format::Sbn).unwrap(), "441WKIMI\n");
    for text in [
        "http://pzv.jp/p.html?starbattle_edit/v:/4/4/1/a4g9s",
        "pzprv3/starbattle/4/4/1/4/0 0 1 1 /0 1 1 1 /2 2 3 3 /2 2 3 3 /. # + . /. . . . /. . . . \
         /. . . . /",
        r#"{"puzzle_data": {"puzz": "AABBABBBCCDDCCDD", "width": 4, "height": 4, "stars": 1}}"#,
        "1,1,2,2,1,2,2,2,3,3,4,4,3,3,4,4",
    ] {
        assert_eq!(text.parse::<Puzzle>().unwrap(), puzzle, "{text}");
    }
}

#[test]
fn a_missing_star_count_is_the_one_that_gives_one_solution() {
    for (side, stars) in [(10, 2), (10, 1), (9, 2)] {
        let request = Request::new().size(Size::square(side)).set(two_not_touch::STARS, stars);
        let made = Puzzle::generate(&request).unwrap().next().unwrap().unwrap();
        let text = made.puzzle().to_string();
        // Leave out the line that states the count.
        let grid = text.split_once('\n').unwrap().1.as_bytes();
        let guessed = Puzzle::read(grid, &ReadOptions::new()).unwrap();
        assert_eq!(guessed.assumption(), Some(Assumption::Stars(stars)));
        let told = Puzzle::read(grid, &ReadOptions::new().set(two_not_touch::STARS, 3)).unwrap();
        assert_eq!((told.assumption(), told.puzzle().stars()), (None, 3));
    }
}

#[test]
fn generated_regions_are_connected() {
    for made in Puzzle::generate(&Request::new()).unwrap().take(3) {
        // A link holds only walls, so it is written only if no region is in several parts.
        assert!(made.unwrap().puzzle().write(Format::PuzzLink).is_ok());
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    assert_eq!(
        error(&PAPER.replace("GGGHHAFFDD", "GGGHHAFFD")),
        "line 8, column 1: row 7 has 9 cells and the others 10"
    );
    assert_eq!(
        error(&PAPER.replace("AAABBBBBBB", "AAABBBBBB")),
        "line 2, column 1: row 1 has 9 cells and the others 10"
    );
    assert_eq!(
        error(&PAPER.replace("AAABBBBBBB", "AAABBBBBBK")),
        "line 2, column 1: 11 regions on a 10x10 board, which needs 10"
    );
    assert_eq!(
        error(&PAPER.replace("2 stars", "9 9 2")),
        "line 1, column 1: the header says 9x9, and the grid is 10x10"
    );
    assert!(
        error(&PAPER.replace("GHHHHHHHHJ\n", ""))
            .ends_with("the board is 9x10, and must be square")
    );
    assert!(error(&PAPER.replace("2 stars", "0 stars")).ends_with("cannot hold 0 stars"));
    assert!(
        error("https://puzz.link/p?starbattle/33/33/1/")
            .ends_with("the sizes go from 1x1 to 32x32")
    );
    assert!(
        error("AA2WAQLHej8v7BQRGu1IAH")
            .ends_with("the code has 18 characters of walls, and its board needs 30")
    );
    assert!(error("?").ends_with("no grid of regions was found"));
}

#[test]
fn says_why_there_is_no_solution() {
    let obstacle = |text: &str| text.parse::<Puzzle>().unwrap().obstacle().unwrap().to_string();
    assert_eq!(
        obstacle(&PAPER.replace("GGHHHIIJJJ", "GGHHHHIJJJ").replace("AAIIJJ", "AAIJJJ")),
        "region I has no room for its 2 stars"
    );
    assert_eq!(
        obstacle(&QUARTERS.replace("1 star", "2 stars")),
        "a 4x4 board has no room for 2 stars in each row"
    );
}

#[test]
fn a_wrong_answer_has_each_broken_rule_named() {
    let puzzle: Puzzle = QUARTERS.parse().unwrap();
    let check = |answer: &str| {
        puzzle.check(&puzzle.read_answer(answer.as_bytes()).unwrap(), &Limits::new()).unwrap()
    };
    assert_eq!(
        [".*..\n...*\n*...\n..*.", "..*.\n*...\n...*\n.*.."].map(check),
        [Check::Correct, Check::Correct]
    );
    assert_eq!(check("*...\n....\n....\n...."), Check::DeadEnd(vec![Cell::new(0, 0)]));
    // Each later star is in one of the solutions, so only the first need be taken back.
    assert_eq!(check("*...\n...*\n....\n...."), Check::DeadEnd(vec![Cell::new(0, 0)]));
    assert_eq!(check("*...\n....\n...*\n...."), Check::DeadEnd(vec![Cell::new(0, 0)]));
    let Check::Broken(faults) = check(".*..\n..*.\n*...\n..*.") else { panic!("accepted") };
    let expected = [
        "the stars in r1c2 and r2c3 touch",
        "column 3 has 2 stars, and needs 1",
        "column 4 has 0 stars, and needs 1",
    ];
    assert_eq!(faults.iter().map(ToString::to_string).collect::<Vec<_>>(), expected);
}

#[test]
fn a_hint_names_the_clumps_and_keeps_its_answer_apart() {
    let puzzle: Puzzle = PAPER.parse().unwrap();
    let hint = puzzle.hints(&puzzle.clues(), &Limits::new()).next().unwrap().unwrap();
    assert_eq!(
        hint.reason().to_string(),
        "Region I needs 2 stars, and its open cells fall into 2 clumps, r8c7/r9c6/r9c7 and r8c8, \
         each of which holds one star at most."
    );
    assert_eq!(hint.conclusion(), "So r8c8 holds a star.");
}

#[test]
#[ignore = "slow"]
fn a_large_board_is_made_with_word_of_each_stage() {
    let stages = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&stages);
    let request = Request::new().size(Size::square(18)).difficulty(Difficulty::Easy);
    let request = request.observer(move |stage| heard.lock().unwrap().push(stage));
    let made = Puzzle::generate(&request).unwrap().next().unwrap().unwrap();
    assert_eq!((made.puzzle().stars(), made.puzzle().solve().is_unique()), (4, Some(true)));
    let stages = stages.lock().unwrap();
    assert!(stages.ends_with(&[Stage::Pinning(0), Stage::Polishing, Stage::Grading]));
    assert!(matches!(stages[..], [Stage::Planting, Stage::Pinning(1..), ..]));
}
