//! The `gridlock` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    let about = "Solves, explains and makes Rubik's Gridlock and Mondrian Blocks puzzles";
    puzzle_cli::App::new("gridlock", env!("CARGO_PKG_VERSION"), about)
        .run_with_pictures::<gridlock::Puzzle>()
}
