//! Files in the shapes that other people's programs keep.

use two_not_touch::kit::text::{Assumption, Caveat, Format, ReadOptions, WriteError};
use two_not_touch::kit::{Check, Limits, StopReason, Verdict};
use two_not_touch::{Puzzle, Solve, Text};

const ROWS: [&str; 5] = ["AABBC", "DBBCC", "DBCCE", "DBEEE", "DBBBE"];
const OTHER: &str = "AAAAB\nACCAB\nDECCB\nDEECB\nEECCC\n";
const LINK: &str = "https://puzz.link/p?starbattle/5/5/1/bbe9q566";
/// One star has two solutions here, and two stars have none.
const QUEENS: &str = "AABBBBBBBC\nADBBBBBCCC\nDDDBEBBBCC\nDDEBEBBBCC\nDDEEEBBECC\n\
                      DDFFEEEEEC\nDDFEEGGCCC\nDFFHHGGGGC\nDIIIGGJJGG\nDDDDGJJJGG\n";

/// What else a program has that looks a little like a grid.
const CLUTTER: &str = r#"
import {
  apricot,
  emerald,
  magenta,
  saffron,
} from "colours";
PALETTE = [
    (255, 10, 0),
    (10, 255, 0),
    (0, 10, 255),
    (99, 99, 99),
]
expected = [[0, 1, 0, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0, 0, 1, 0]]
HELP = """Give a board.
Each row has one star.
So has each column.
No two of them touch."""
self.a=1
self.b=2
self.c=3
self.d=4
"#;

fn puzzle() -> Puzzle {
    Puzzle::new(5, 1, ROWS.concat().chars()).unwrap()
}

/// Each puzzle in a file, or the message in its place.
fn entries(text: &str) -> Vec<Result<Puzzle, String>> {
    let mut entries = Vec::new();
    for draft in Puzzle::read_all(text.as_bytes(), &ReadOptions::new()) {
        entries.push(match draft {
            Ok(draft) => Ok(draft.settle().into_puzzle()),
            Err(error) => Err(error.to_string()),
        });
    }
    entries
}

/// The rows, with each cell and each row written by a pattern in which `%` stands for it.
fn written(cell: &str, between_cells: &str, row: &str, between_rows: &str) -> String {
    let mut rows = Vec::new();
    for letters in ROWS {
        let cells: Vec<_> = letters.chars().map(|c| cell.replace('%', &c.to_string())).collect();
        rows.push(row.replace('%', &cells.join(between_cells)));
    }
    rows.join(between_rows)
}

#[test]
fn a_grid_is_found_wherever_it_stands_in_data_or_source() {
    let nested = written("\"%\"", ", ", "[%]", ",\n");
    let strings = written("%", "", "'%'", ", ");
    for text in [
        format!("[{nested}]"),
        format!("{{\"levels_with_solutions\": [{{\"unsolved\": [{nested}]}}]}}"),
        format!("{{\"a\": [1, 2], \"game\": {{\"solution\": [{nested}], \"board\": [{nested}]}}}}"),
        format!("[{}]", written("{\"id\": 1, \"region\": \"%\"}", ",", "[%]", ",")),
        format!("{{\"rows\": [{}]}}", written("\"%\"", ",", "{\"colors\": [%]}", ",")),
        format!("{{\"regions\": [{}]}}", written("\"%\"", ",", "%", ",")),
        format!(
            "import os\n\n# it's a board\nMOVES = [(0, 1), (1, 0)]\ndef board():\n    return \
             [{strings}]\n"
        ),
        format!(
            "const level: Level = {{\n  grid: [\n{nested}, // last\n  ],\n}};\nexport default \
             level;"
        ),
        format!("let grid = vec![{}];", written("'%'", ", ", "vec![%]", ", ")),
        format!("% data\nn = 5;\nregions = [|{}|];\n", written("%", ",", "%", "\n|")),
        format!("def main():\n    solve(\"\"\"\n{}\n\"\"\")\n", ROWS.join("\n")),
        format!("name: first\nregions:\n{}\n", written("%", "", "  - %", "\n")),
        format!("- name: first\n  regions:\n{}\n", written("%", ", ", "  - [%]", "\n")),
        format!("grid: |\n{}\n", written("%", " ", "  %", "\n")),
        written("%", ", ", "[%],", "\n"),
        format!("grid = \"\"\"{}\"\"\"\n", ROWS.join("\n")),
        format!("letting blocks be [{nested}]"),
        format!("{CLUTTER}board = [{nested}]\n{CLUTTER}"),
        format!("{{\"url\": \"{LINK}\", \"grid\": [{strings}]}}"),
    ] {
        assert_eq!(entries(&text), [Ok(puzzle())], "{text}");
    }
}

#[test]
fn regions_may_be_lists_of_places() {
    let mut places = vec![Vec::new(); ROWS.len()];
    for (row, letters) in ROWS.iter().enumerate() {
        for (column, letter) in letters.bytes().enumerate() {
            places[usize::from(letter - b'A')].push([row, column]);
        }
    }
    assert_eq!(entries(&format!("{places:?}")), [Ok(puzzle())]);
}

#[test]
fn labels_prefixes_and_links_in_any_dress_are_read() {
    let labelled: String =
        (1..).zip(ROWS).map(|(number, row)| format!("{number} | {row}\n")).collect();
    for text in [
        format!("  | abcde\n--+------\n{labelled}"),
        labelled,
        format!("5x1.{}", ROWS.concat()),
        format!("1*{}", written("%", ",", "%", ",")),
        ROWS.join("/"),
        "1 1 2 2 3\n4 2 2 3 3\n\n4 2 3 3 5\n4 2 5 5 5\n4 2 2 2 5\n".to_owned(),
        format!("#####\n#####\n#####\nEASY\nHARD\nTOUGH\n{LINK}"),
        format!("{}\n1\n", ROWS.join("\n")),
        format!("[Monday's puzzle]({LINK})"),
        LINK.replace('/', "%2F").replace('?', "?type=editor&") + "&lang=en",
        format!("From {LINK}, typed in:\n{}", ROWS.join("\n")),
        format!("{}\n\n.*...\n...*.\n*....\n....*\n..*..\n", ROWS.join("\n")),
    ] {
        assert_eq!(entries(&text), [Ok(puzzle())], "{text}");
    }
}

#[test]
fn a_bad_level_in_a_data_set_is_reported_and_the_rest_are_read() {
    let record = |rows: &[&str]| format!("{{\"regions\": {rows:?}, \"stars\": 1}}");
    let bad = ["AABBC", "AABBC", "AABBC", "AABBC", "AABBC"];
    let found = entries(&format!("[{},\n{},\n{}]", record(&ROWS), record(&bad), record(&ROWS)));
    let error = "line 2, column 1: 3 regions on a 5x5 board, which needs 5";
    assert_eq!(found, [Ok(puzzle()), Err(error.to_owned()), Ok(puzzle())]);

    let cut = entries(&format!("[{},\n{}", record(&ROWS), &record(&ROWS)[..30]));
    assert!(matches!(&cut[..], [Ok(_), Err(why)] if why.contains("cut short")), "{cut:?}");
}

#[test]
#[ignore = "slow"]
fn files_far_beyond_the_limit_for_one_puzzle_are_read_whole() {
    const COUNT: usize = 12_000;
    let record = format!("{{\"stars\": 1, \"regions\": {ROWS:?}}}");
    let grid = format!("1 star\n{}\n", ROWS.join("\n"));
    for text in [format!("[{}]", vec![record; COUNT].join(",")), vec![grid; COUNT].join("\n")] {
        assert_eq!(entries(&text), vec![Ok(puzzle()); COUNT]);
    }
}

#[test]
fn what_is_not_read_is_named() {
    for (text, name) in [
        ("<?xml version=\"1.0\"?>\n<board/>", "this is XML"),
        ("<board>\n<cell x=\"1\"/>\n</board>", "this is XML"),
        ("<!DOCTYPE html>\n<p>", "this is HTML"),
        ("https://example.org/penpa-edit/#m=edit&p=AAAA", "a Penpa+ link"),
        ("@ABBC\nDBBCC\nDBCCE\nDBEEE\nDBBBE", "a board with holes"),
        ("[{\"name\": \"first\"}]", "structured data with no grid"),
        ("name: first\nlevels:\n  - easy\n  - hard\n", "structured data with no grid"),
        ("{\"text\": \"AB", "not valid JSON"),
        (",0,1,2,3,4\n0,A,A,B,E,\n1,A,B,B,C,\n2,D,B,C,C,\n3,D,B,C,C,\n4,D,B,B,B,", "line 1"),
        ("1,2 | 1,1 1,3\n5,3 | 1,4 2,2\n", "lists of coordinates"),
        (&LINK[..LINK.len() - 3], "cut short"),
    ] {
        let found = entries(text);
        assert!(matches!(&found[..], [Err(why)] if why.contains(name)), "{found:?} from {text}");
    }
}

#[test]
fn a_grid_beside_a_link_or_of_another_size_is_not_a_title() {
    let other = format!("1 star\n{OTHER}").parse::<Puzzle>().unwrap();
    assert_eq!(entries(&format!("{OTHER}{LINK}")), [Ok(other.clone()), Ok(puzzle())]);
    let found = entries(&format!("AAAAB\nACCAB\nDECCB\n\n{QUEENS}"));
    assert!(matches!(&found[..], [Err(_), Ok(queens)] if queens.side() == 10), "{found:?}");
    let on_lines = format!("{}\n{}\n", ROWS.concat(), OTHER.replace('\n', ""));
    assert_eq!(entries(&on_lines), [Ok(puzzle()), Ok(other)]);
}

#[test]
fn a_stated_star_count_is_used_however_it_is_stated() {
    let json = QUEENS.replace('\n', "\\n");
    for text in [
        format!("two stars\n{QUEENS}"),
        format!("# 2 stars\n{QUEENS}"),
        format!("Stars per region: 2\n{QUEENS}"),
        format!("{QUEENS}\nn = 1, starsPerRow = 2\n"),
        format!("{QUEENS}star_count=2\n"),
        format!("{{\"text\": \"{json}\", \"stars\": 2}}"),
        format!("{{\"levels\": [{{\"board\": \"{json}\"}}], \"num_stars\": 2}}"),
        format!("board = [\"{json}\"];\nstars = 2;\n"),
    ] {
        let reading = Puzzle::read(text.as_bytes(), &ReadOptions::new()).unwrap();
        assert_eq!((reading.puzzle().stars(), reading.assumption()), (2, None), "{text}");
    }
    for remark in ["", "# difficulty: 2 stars\n", "A five star puzzle\n", "# start 2\n"] {
        let reading = Puzzle::read(format!("{remark}{QUEENS}").as_bytes(), &ReadOptions::new());
        assert_eq!(reading.unwrap().assumption(), Some(Assumption::Stars(1)), "{remark}");
    }
}

#[test]
fn a_limit_never_changes_the_reading_and_the_search_is_kept() {
    let draft =
        || Puzzle::read_all(QUEENS.as_bytes(), &ReadOptions::new()).next().unwrap().unwrap();
    for steps in 0..200 {
        match draft().settle_within(&Limits::new().max_steps(steps)) {
            Ok(settled) => assert_eq!(settled.into_parts().0.puzzle().stars(), 1),
            Err(gave_up) => assert_eq!(gave_up.reason(), StopReason::StepLimit),
        }
    }
    let (_, report) = draft().settle_within(&Limits::new()).unwrap().into_parts();
    assert!(matches!(report.unwrap().verdict(), Verdict::Several(..)));
}

#[test]
fn a_short_or_variant_link_has_a_caveat() {
    let caveats =
        |link: &str| Puzzle::read(link.as_bytes(), &ReadOptions::new()).unwrap().caveats().to_vec();
    assert_eq!(caveats(LINK), []);
    assert_eq!(caveats("?starbattle/4/4/1/a4g9s"), [Caveat::CutShort(1)]);
    assert_eq!(caveats(&LINK.replace("/5/5", "/v:/5/5")), [Caveat::Variant]);
}

#[test]
fn pzprv3_cannot_hold_a_region_in_parts() {
    let split: Puzzle = "1 star\nABBA\nABBB\nCCDD\nCCDD".parse().unwrap();
    assert!(matches!(split.write(Format::Pzprv3), Err(WriteError::CannotHold(..))));
}

#[test]
fn an_answer_may_have_x_for_a_star_or_be_a_pzprv3_file() {
    let check = |answer: &str| {
        let answer = puzzle().read_answer(answer.as_bytes()).unwrap();
        puzzle().check(&answer, &Limits::new()).unwrap()
    };
    let marks = ". # . . .\n. . . # .\n# . . . .\n. . . . #\n. . # . .\n";
    let file = puzzle().write(Format::Pzprv3).unwrap().replace(". . . . . \n", "") + marks;
    assert_eq!([check(&marks.replace('#', "x")), check(&file)], [Check::Correct, Check::Correct]);
    assert_eq!(check("x....\nx....\n.....\n.....\n....."), Check::Completable);
}
