//! The manual's commands for this binary.
#![cfg(unix)]

#[path = "../../manual.rs"]
mod manual;

use manual::PNG;

const UNIQUE: &str = "solved, and the solution is unique";

#[test]
#[ignore = "slow"]
fn the_manuals_commands_do_what_it_says() {
    let binary = env!("CARGO_BIN_EXE_two-not-touch").as_ref();
    manual::run_commands_of("two-not-touch", binary, |arguments, ran| match arguments {
        "solve fixtures/pictures/newspaper.jpg --output solved.png" => ran
            .prints(UNIQUE)
            .writes("solved.png", &[PNG])
            .then("two-not-touch check solved.png", "Correct.", 1),
        "solve fixtures/two-not-touch.txt" | "solve puzzle.txt" => ran.prints(UNIQUE).prints("★"),
        "hint fixtures/two-not-touch.txt --all --brief" => ran
            .prints("1. Region I needs 2 stars")
            .prints("so r8c8 holds a star")
            .prints("Solved in"),
        "generate --size 8 --difficulty medium --seed 1 > new.txt" => ran
            .writes("new.txt", &["# puzzle 1: medium"])
            .then("two-not-touch show new.txt", "8x8", 1)
            .then("two-not-touch count new.txt", ": 1 solution", 1),
        "show fixtures/two-not-touch.txt --to puzzlink" => ran.prints(
            "https://puzz.link/p?starbattle/10/10/2/41j2cdq7c9kb8qia81bf6ecukg34r01f5k8u\n",
        ),
        "hint fixtures/pictures/phone.png" => ran.prints("No star may touch the one in r2c6"),
        "check fixtures/pictures/phone.png" => ran.prints("Right so far"),
        "show fixtures/pictures/newspaper.jpg --to native > puzzle.txt" => {
            ran.writes("puzzle.txt", &["2 stars\nA"])
        }
        _ => ran,
    });
}
