//! The `two-not-touch` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    let about = "Solves, explains and makes Two Not Touch, Star Battle and Queens puzzles";
    puzzle_cli::App::new("two-not-touch", env!("CARGO_PKG_VERSION"), about)
        .with_setting(two_not_touch::STARS)
        .run_with_pictures::<two_not_touch::Puzzle>()
}
