//! The `traffic-signals` command.

fn main() {}
