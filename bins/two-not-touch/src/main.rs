//! The `two-not-touch` command.

fn main() {}
