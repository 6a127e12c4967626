//! No bytes make a text reader panic, and whatever is read can be written and read back.
#![no_main]

use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Limits, Text};

fn read<P: Text + PartialEq>(bytes: &[u8], example: &str) {
    let options = ReadOptions::new();
    for entry in P::read_all(bytes, &options) {
        match entry.map(|draft| draft.settle_within(&Limits::new().max_steps(50))) {
            Ok(Ok(settled)) => {
                let puzzle = settled.into_parts().0.into_puzzle();
                let again = P::read(puzzle.to_string().as_bytes(), &options).unwrap();
                assert_eq!(*again.puzzle(), puzzle);
            }
            Ok(Err(_)) => {}
            Err(error) => assert_eq!(error.excerpt().is_some(), error.position().is_some()),
        }
    }
    let example = P::read(example.as_bytes(), &options).unwrap().into_puzzle();
    if let Ok(answer) = example.read_answer(bytes) {
        example.faults(answer.marks());
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read::<two_not_touch::Puzzle>(bytes, "1 star\nAABB\nAABB\nCCDD\nCCDD");
    read::<not_alone::Puzzle>(bytes, "0...\n....\n....\n...1");
    read::<traffic_signals::Puzzle>(bytes, "4 rows 4 columns");
    read::<gridlock::Puzzle>(bytes, "2 1 h\n5 1 v\n4 6 h");
});
