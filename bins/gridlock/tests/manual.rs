//! The manual's commands for this binary.
#![cfg(unix)]

#[path = "../../manual.rs"]
mod manual;

#[test]
fn the_manuals_commands_succeed() {
    manual::run_commands_of(env!("CARGO_BIN_EXE_gridlock"));
}
