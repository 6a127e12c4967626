//! The `railmaze` command.

fn main() {}
