//! The page of a walk-through.
#![cfg(unix)]

#[path = "../../walk_through.rs"]
mod walk_through;

#[test]
#[ignore = "needs Chromium"]
fn the_page_leads_to_the_solution() {
    walk_through::step_to_the_solution(env!("CARGO_BIN_EXE_not-alone"));
}
