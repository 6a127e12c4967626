//! The guide to adding a puzzle, and the example that it walks through.
#![cfg(unix)]

#[path = "../../../bins/manual.rs"]
mod manual;
/// For the test that the guide shows.
#[path = "../examples/no_four.rs"]
#[allow(dead_code)]
mod no_four;

use std::path::PathBuf;

const GUIDE: &str = include_str!("../../../docs/adding-a-puzzle.md");
const EXAMPLE: &str = include_str!("../examples/no_four.rs");

#[test]
fn the_guides_code_is_the_examples() {
    let blocks: Vec<_> = GUIDE.split("```rust,ignore\n").skip(1).collect();
    assert!(blocks.len() >= 7, "a step has no code");
    for block in blocks {
        let (code, _) = block.split_once("```").unwrap();
        assert!(EXAMPLE.contains(code), "the example has no\n{code}");
    }
    assert!(EXAMPLE.lines().count() < 300);
}

/// Cargo builds the examples beside the tests, unless it is told to build only some of the tests.
fn example() -> PathBuf {
    let this_test = std::env::current_exe().unwrap();
    let example = this_test.parent().unwrap().with_file_name("examples").join("no_four");
    assert!(example.exists(), "run `cargo test -p puzzle-cli` with no `--test`");
    example
}

#[test]
fn the_guides_commands_do_what_it_says() {
    manual::run_commands_of("no-four", &example(), |arguments, ran| match arguments {
        "solve fixtures/no-four.txt > answer.txt" => {
            ran.writes("answer.txt", &["solved, and the solution is unique", "(X)"])
        }
        "check fixtures/no-four.txt answer.txt" => ran.prints("Correct."),
        "count fixtures/no-four.txt" => ran.prints(": 1 solution\n"),
        "hint fixtures/no-four.txt --output walk.html" => ran
            .prints("Three of the four from")
            .writes("walk.html", &["Put an X or an O", "The puzzle is solved."]),
        "generate --count 4 --seed 1 --output booklet.pdf" => ran
            .prints("# puzzle 4:")
            .writes("booklet.pdf", &[manual::PDF])
            .then("no-four generate --count 4 --seed 1 | no-four count -", ": 1 solution", 4),
        _ => ran,
    });
}
