//! The confidence means something: junctions that are misread are doubted, and few others are.

mod sketch;

use std::ops::Range;

use sketch::audit::audit;
use sketch::tally::Tally;
use sketch::{Sketch, styles};

/// In pixels, from lines that blur into each other to bold ones.
const WIDTHS: [f64; 4] = [1.5, 2.2, 3.5, 6.0];

fn tally(style: fn(u16) -> Sketch, seeds: Range<u16>) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds {
        let width = WIDTHS[usize::from(seed) % WIDTHS.len()];
        let print = style(seed).print(7.0 * f64::from(seed), width);
        for finding in audit(&print.truth(), &print.read(), width) {
            tally.add(!finding.is_wrong, finding.is_doubted);
        }
    }
    tally
}

#[test]
fn the_audit_notices_a_turn_that_is_wrongly_forbidden() {
    let print = sketch::balloon().print(0.0, 4.0);
    let mut maze = print.read();
    let wrong = |maze: &_| audit(&print.truth(), maze, 4.0).iter().filter(|at| at.is_wrong).count();
    assert_eq!(wrong(&maze), 0);
    maze.forbid(print.place((8.0, 0.0)), print.place((-20.0, 0.0))).unwrap();
    assert_eq!(wrong(&maze), 1);
}

#[test]
fn three_lines_that_cross_at_nearly_one_point_do_not_merge() {
    let stars = tally(styles::triple_crossings, 0..4);
    assert_eq!((stars.right, stars.wrong), (36, 0));
}

#[test]
#[ignore = "needs an optimised build"]
fn nearly_every_misread_junction_is_doubted() {
    const SEEDS: Range<u16> = 2000..2400;
    let lattices = tally(styles::lattice, SEEDS);
    let stars = tally(styles::triple_crossings, SEEDS);
    let tangles = tally(|seed| styles::tangle(seed).0, SEEDS);
    println!("lattices: {lattices:?}\ntriple crossings: {stars:?}\ntangles: {tangles:?}");

    let all = [&lattices, &stars, &tangles];
    let wrong: usize = all.iter().map(|style| style.wrong).sum();
    let silent: usize = all.iter().map(|style| style.wrong_in_silence).sum();
    // The shares below would all hold if no junction were found.
    assert!(all.iter().all(|style| style.right >= SEEDS.len()));
    assert!(10 * silent <= wrong);
    assert!(all.iter().all(|style| 20 * style.wrong <= style.right));
    // A lattice is full of cusps, which are doubts by rule.
    assert!([stars, tangles].iter().all(|style| 20 * style.right_but_doubted <= style.right));
}
