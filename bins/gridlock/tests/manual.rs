//! The manual's commands for this binary.
#![cfg(unix)]

#[path = "../../manual.rs"]
mod manual;

use manual::PDF;

#[test]
#[ignore = "slow"]
fn the_manuals_commands_do_what_it_says() {
    let binary = env!("CARGO_BIN_EXE_gridlock").as_ref();
    manual::run_commands_of("gridlock", binary, |arguments, ran| match arguments {
        "generate --count 12 --output booklet.pdf" => {
            ran.prints("# puzzle 12:").writes("booklet.pdf", &[PDF])
        }
        "count fixtures/gridlock.txt --limit 100" => ran.prints(": 1 solution\n"),
        "hint fixtures/gridlock.txt --output walk.html" => ran
            .prints("ways left to cover (1,1)")
            .writes("walk.html", &["<svg", "ways left to cover (1,1)", "The puzzle is solved."]),
        "generate --count 12 --difficulty easy --seed 1 --output booklet.pdf > twelve.txt" => ran
            .writes("twelve.txt", &["# puzzle 12: easy"])
            .then("gridlock count twelve.txt", ": 1 solution", 12)
            .writes("booklet.pdf", &[PDF])
            .then("gridlock count booklet.pdf --puzzle 1", ": 1 solution", 1),
        "hint twelve.txt --puzzle 3" => ran.prints("lies at (").prints("┏━━━"),
        "tune fixtures/gridlock.txt --runs 5 --seed 1 --output plot.svg" => ran
            .prints("5 of 5")
            .prints("default")
            .writes("plot.svg", &["<svg", "median steps to solve"]),
        "completions bash > gridlock.bash" => {
            ran.writes("gridlock.bash", &["complete -F _gridlock", "--difficulty"])
        }
        "show fixtures/gridlock.txt --to grid" => ran.prints("........\n........\n...333..\n"),
        _ => ran,
    });
}
