//! No bytes make a decoder, the puzzle scanner or a maze reader panic.
#![no_main]

use picture_kit::Pages;
use puzzle_kit::text::ReadOptions;
use puzzle_scan::Scan;
use railmaze::{Maze, Picture, Trip, walls};

/// Larger pictures are only decoded, which keeps the runs quick.
const MOST_PIXELS: u32 = 100_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(Some(Ok(page))) = Pages::read(bytes).map(|mut pages| pages.next()) else { return };
    if page.width() * page.height() > MOST_PIXELS {
        return;
    }
    two_not_touch::Puzzle::scan_all(Pages::from(page.clone()), &ReadOptions::new()).for_each(drop);
    let picture = Picture::from(page);
    _ = Maze::from_picture(&picture).map(|maze| maze.solve(Trip::new()));
    _ = walls::solve(&picture, None, None);
});
