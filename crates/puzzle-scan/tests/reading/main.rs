//! All four puzzles, drawn in varied styles, warped, shaded, marked and compressed, and read back.
#![cfg(feature = "svg")]

#[cfg(feature = "pdf")]
mod booklets;
mod camera;
mod pages;
mod strangers;
mod studio;
mod styles;

use std::cell::RefCell;

use metropolis_core::Random;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use puzzle_kit::text::ReadOptions;
use puzzle_scan::picture_kit::Picture;
use puzzle_scan::{Scan, ScanError, Scanned};

use crate::studio::Dice;
use crate::styles::{Drawn, Subject};

fn dice(seed: u64) -> Dice {
    Dice(Random::new(seed))
}

fn read<P: Scan>(picture: &Picture) -> Vec<Result<Scanned<P>, ScanError>> {
    P::scan_all(picture.clone(), &ReadOptions::new()).collect()
}

/// How many pictures came out each way.
#[derive(Debug, Default)]
struct Tally {
    right: u32,
    doubted: u32,
    refused: u32,
    progress_right: u32,
}

/// No picture may be misread in silence, and nearly all must be read right with no doubt.
fn reads_back<P: Subject>(cases: u32, least_share: f64) {
    let tally = RefCell::new(Tally::default());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(2024),
        failure_persistence: None,
        // One seed is no simpler than another.
        max_shrink_iters: 0,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&any::<u64>(), |seed| {
        let mut dice = dice(seed);
        let Drawn { puzzle, progress, studio } = P::drawn(&mut dice);
        let mut tally = tally.borrow_mut();
        match &read::<P>(&camera::capture(&studio, &mut dice))[..] {
            [Ok(scanned)] if scanned.doubts().is_empty() => {
                prop_assert!(
                    *scanned.puzzle() == puzzle,
                    "seed {seed}: {}for\n{puzzle}",
                    scanned.puzzle()
                );
                tally.right += 1;
                let seen = scanned.progress().into_iter().flat_map(|marks| marks.iter());
                tally.progress_right += u32::from(seen.eq(progress.iter()));
            }
            [Ok(_)] => tally.doubted += 1,
            [Err(_)] => tally.refused += 1,
            several => prop_assert!(false, "{} boards for one", several.len()),
        }
        Ok(())
    });
    outcome.unwrap();
    let tally = tally.into_inner();
    println!("{}: {tally:?}", P::NAME);
    assert!(f64::from(tally.right) >= least_share * f64::from(cases), "{tally:?}");
    assert!(f64::from(tally.progress_right) >= least_share * f64::from(tally.right), "{tally:?}");
}

macro_rules! for_each_puzzle {
    ($($puzzle:ident),*) => {$(
        mod $puzzle {
            type Puzzle = ::$puzzle::Puzzle;

            #[test]
            fn a_few_pictures_read_back_the_same_or_with_a_doubt() {
                super::reads_back::<Puzzle>(6, 0.8);
            }

            #[test]
            #[ignore = "slow without optimisation"]
            fn many_pictures_read_back_the_same_or_with_a_doubt() {
                super::reads_back::<Puzzle>(150, 0.85);
            }
        }
    )*};
}

for_each_puzzle!(two_not_touch, not_alone, traffic_signals, gridlock);
