//! The manual's commands for this binary.
#![cfg(unix)]

#[path = "../../manual.rs"]
mod manual;

use manual::PNG;

const UNIQUE: &str = "solved, and the solution is unique";

#[test]
#[ignore = "slow"]
fn the_manuals_commands_do_what_it_says() {
    let binary = env!("CARGO_BIN_EXE_traffic-signals").as_ref();
    manual::run_commands_of("traffic-signals", binary, |arguments, ran| match arguments {
        "solve fixtures/traffic-signals.txt --output solved.png" => ran
            .prints(UNIQUE)
            .writes("solved.png", &[PNG])
            .then("traffic-signals check solved.png --puzzle 2", "Correct.", 1),
        "solve fixtures/traffic-signals.txt > answer.txt" => {
            ran.writes("answer.txt", &[UNIQUE, "╔═"])
        }
        "check fixtures/traffic-signals.txt answer.txt" => ran.prints("Correct."),
        "show fixtures/traffic-signals.txt --output puzzle.svg" => ran
            .prints("1.983e87 states, each with 1953 neighbours")
            .writes("puzzle.svg", &["<svg"])
            .then("traffic-signals check puzzle.svg answer.txt", "Correct.", 1),
        _ => ran,
    });
}
