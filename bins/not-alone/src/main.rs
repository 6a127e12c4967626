//! The `not-alone` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    let about = "Solves, explains and makes Not Alone puzzles";
    puzzle_cli::App::new("not-alone", env!("CARGO_PKG_VERSION"), about)
        .run_with_pictures::<not_alone::Puzzle>()
}
