//! The `gridlock` command.

fn main() {}
