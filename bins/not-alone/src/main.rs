//! The `not-alone` command.

fn main() {}
