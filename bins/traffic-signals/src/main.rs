//! The `traffic-signals` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    let about = "Solves, explains and makes Traffic Signals, Simple Loop and Grand Tour puzzles";
    puzzle_cli::App::new("traffic-signals", env!("CARGO_PKG_VERSION"), about)
        .run_with_pictures::<traffic_signals::Puzzle>()
}
