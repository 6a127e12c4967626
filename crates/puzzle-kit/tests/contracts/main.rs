//! What the traits promise, tested on all four puzzles. Everything is seeded.

/// Makes a module of tests for each puzzle, from functions that are generic over `Subject`.
macro_rules! for_each_puzzle {
    ($($(#[$attribute:meta])* $test:ident),+ $(,)?) => {
        for_each_puzzle!(@ two_not_touch: $($(#[$attribute])* $test)+);
        for_each_puzzle!(@ not_alone: $($(#[$attribute])* $test)+);
        for_each_puzzle!(@ traffic_signals: $($(#[$attribute])* $test)+);
        for_each_puzzle!(@ gridlock: $($(#[$attribute])* $test)+);
    };
    (@ $puzzle:ident: $($(#[$attribute:meta])* $test:ident)+) => {
        mod $puzzle {
            $(#[test]
            $(#[$attribute])*
            fn $test() {
                super::$test::<::$puzzle::Puzzle>();
            })+
        }
    };
}

mod chains;
mod dress;
mod explain;
mod fuzz;
mod mixtures;
mod paper;
mod pictures;
mod property;
mod search;
#[path = "../seeded/mod.rs"]
mod seeded;
mod skipping;
mod stored;
mod subject;
mod text;
mod threads;
