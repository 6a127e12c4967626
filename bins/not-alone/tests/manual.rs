//! The manual's commands for this binary.
#![cfg(unix)]

#[path = "../../manual.rs"]
mod manual;

#[test]
#[ignore = "slow"]
fn the_manuals_commands_do_what_it_says() {
    let binary = env!("CARGO_BIN_EXE_not-alone").as_ref();
    manual::run_commands_of("not-alone", binary, |arguments, ran| match arguments {
        "hint fixtures/not-alone.txt --output walk.html" => ran
            .prints("so r5c4 is white")
            .writes("walk.html", &["<svg", "So r5c4 is white", "The puzzle is solved."]),
        "solve fixtures/not-alone.txt --method paper --seed 7 --output page.tex" => ran
            .prints("The paper's chain took 10,261 steps")
            .writes("page.tex", &[r"Not\ Alone", "Solution", r"\Finish"]),
        "hint fixtures/not-alone.txt > progress.txt" => {
            ran.writes("progress.txt", &["so r5c4 is white", "[○]"])
        }
        "hint fixtures/not-alone.txt --progress progress.txt" => ran.prints("so r5c6 is black"),
        _ => ran,
    });
}
