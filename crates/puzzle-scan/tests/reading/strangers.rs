//! What is not a puzzle gives none, and another of our puzzles names its command.

use image::{Rgb, RgbImage};
use puzzle_kit::{Cell, Size};
use puzzle_scan::picture_kit::Picture;
use puzzle_scan::{ScanError, Scanned};

use crate::camera::capture;
use crate::studio::{Dice, Rules, Studio, middle, pen};
use crate::styles::Subject;
use crate::{dice, read};

/// What each command makes of a picture: a puzzle, or an error.
fn by_every_command(picture: &Picture) -> [(&'static str, Result<String, ScanError>); 4] {
    fn by<P: Subject>(picture: &Picture) -> (&'static str, Result<String, ScanError>) {
        let text = |scanned: Scanned<P>| scanned.puzzle().to_string();
        (P::COMMAND, read::<P>(picture).remove(0).map(text))
    }
    [
        by::<two_not_touch::Puzzle>(picture),
        by::<not_alone::Puzzle>(picture),
        by::<traffic_signals::Puzzle>(picture),
        by::<gridlock::Puzzle>(picture),
    ]
}

fn print(dice: &mut Dice) -> Picture {
    let mut studio = Studio::new(Size::square(8), dice);
    let leading = dice.between(0.4, 0.8);
    for line in 1..(8.0 / leading) as usize {
        let words = ["minimum", "hill", "of", "10,000", "Illinois", "the"];
        let words: Vec<_> = (0..12).map(|_| dice.pick(&words)).collect();
        studio.text(0.1, line as f64 * leading, 0.7 * leading, "start", &words.join(" "));
    }
    if dice.chance(0.5) {
        studio.frame(0.05);
    }
    capture(&studio, dice)
}

/// Numbers in a grid, perhaps with a heading that is shaded or ruled off.
fn table(dice: &mut Dice) -> Picture {
    let size = dice.pick(&[Size::square(8), Size::square(6), Size::new(6, 8), Size::new(10, 4)]);
    let mut studio = Studio::new(size, dice);
    if dice.chance(0.5) {
        studio.block(Cell::new(0, 0), Size::new(1, size.columns), 0.0, "#8aa4c8");
    }
    studio.grid(Rules::Solid, dice);
    if dice.chance(0.5) {
        studio.frame(0.08);
        studio.line((0.0, 1.0), (size.columns as f64, 1.0), &pen(studio.ink, 0.08));
    }
    let (fullness, highest) = (dice.pick(&[0.0, 0.4, 1.0]), dice.pick(&[2, 10, 100]));
    for (x, y) in size.cells().map(middle) {
        if dice.chance(fullness) {
            studio.text(x, y + 0.18, 0.5, "middle", &dice.0.below(highest).to_string());
        }
    }
    capture(&studio, dice)
}

/// A maze of walls, dug by a random walk that backs out of dead ends.
fn maze(dice: &mut Dice) -> Picture {
    let size = Size::square(dice.pick(&[6, 8, 10, 16]));
    let (mut trail, mut seen) = (vec![Cell::new(0, 0)], vec![Cell::new(0, 0)]);
    let mut walls: Vec<_> = size.edges().collect();
    while let Some(&here) = trail.last() {
        let ways: Vec<_> = size.neighbours(here).filter(|cell| !seen.contains(cell)).collect();
        if ways.is_empty() {
            trail.pop();
            continue;
        }
        let next = dice.pick(&ways);
        walls.retain(|&wall| wall != (here.min(next), here.max(next)));
        trail.push(next);
        seen.push(next);
    }
    let mut studio = Studio::new(size, dice);
    let (width, rules) =
        (dice.between(0.05, 0.15), dice.pick(&[Rules::None, Rules::None, Rules::Dotted]));
    studio.grid(rules, dice);
    studio.frame(width);
    for (a, b) in walls {
        studio.border(a, b, 1.0 + width, &pen(studio.ink, width));
    }
    capture(&studio, dice)
}

/// Random colours, in squares of one size.
fn noise(dice: &mut Dice) -> Picture {
    let (grain, is_grey) = (dice.pick(&[1, 3, 12, 40]), dice.chance(0.5));
    let mut colour = |_| match [(); 3].map(|()| dice.0.below(256) as u8) {
        [grey, ..] if is_grey => Rgb([grey; 3]),
        colour => Rgb(colour),
    };
    let colours: Vec<_> = (0..320 * 320).map(&mut colour).collect();
    let image = RgbImage::from_fn(320, 320, |x, y| colours[(y / grain * 320 + x / grain) as usize]);
    Picture::from_image(image).unwrap()
}

fn no_puzzle_in(cases: u64) {
    type Draw = fn(&mut Dice) -> Picture;
    let kinds: [(&str, Draw); 4] =
        [("print", print), ("table", table), ("maze", maze), ("noise", noise)];
    let mut puzzles = Vec::new();
    for seed in 0..cases {
        for (kind, draw) in kinds {
            for (command, outcome) in by_every_command(&draw(&mut dice(seed))) {
                puzzles.extend(outcome.map(|text| format!("{command} on {kind} {seed}: {text:?}")));
            }
        }
    }
    assert!(puzzles.is_empty(), "{puzzles:#?}");
}

#[test]
fn print_tables_mazes_and_noise_give_no_puzzle() {
    no_puzzle_in(1);
}

#[test]
#[ignore = "slow without optimisation"]
fn many_pages_of_print_tables_mazes_and_noise_give_no_puzzle() {
    no_puzzle_in(40);
}

/// No other command reads the puzzle. Gives the share of their errors that name the right one.
fn share_named<P: Subject>(cases: u64) -> f64 {
    let (mut named, mut puzzles) = (0, Vec::new());
    for seed in 0..cases {
        let mut dice = dice(seed);
        let picture = capture(&P::drawn(&mut dice).studio, &mut dice);
        for (command, outcome) in by_every_command(&picture) {
            match outcome {
                _ if command == P::COMMAND => {}
                Ok(text) => puzzles.push(format!("{command} on {} {seed}: {text:?}", P::NAME)),
                Err(error) => named += u32::from(error.likely_command() == Some(P::COMMAND)),
            }
        }
    }
    assert!(puzzles.is_empty(), "{puzzles:#?}");
    f64::from(named) / (3 * cases) as f64
}

fn shares_named(cases: u64) -> [f64; 4] {
    [
        share_named::<two_not_touch::Puzzle>(cases),
        share_named::<not_alone::Puzzle>(cases),
        share_named::<traffic_signals::Puzzle>(cases),
        share_named::<gridlock::Puzzle>(cases),
    ]
}

#[test]
fn another_of_our_puzzles_names_its_command() {
    assert_eq!(shares_named(1), [1.0; 4]);
}

#[test]
#[ignore = "slow without optimisation"]
fn nearly_every_picture_of_another_puzzle_names_its_command() {
    let shares = shares_named(40);
    assert!(shares.iter().all(|&share| share >= 0.85), "{shares:?}");
}
