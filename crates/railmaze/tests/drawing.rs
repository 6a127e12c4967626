//! Routes drawn over their pictures.

#![cfg(feature = "draw")]

mod sketch;

use railmaze::{Drawing, Picture};
use sketch::{BALLOON_FINISH, BALLOON_START, balloon};

#[test]
fn a_stretch_used_both_ways_has_two_lanes_and_any_other_has_one() {
    let print = balloon().print(0.0, 5.0);
    let picture = print.picture();
    let solution = print.read().solve(print.trip(BALLOON_START, BALLOON_FINISH)).unwrap();
    let drawing = Drawing::new(&picture).pen(4.0).route(solution.route().unwrap());
    let drawn = Picture::read(&drawing.to_png().unwrap()[..]).unwrap();

    // The count that most columns show, since an arrowhead hides the lanes under it.
    let lanes = |xs: std::ops::Range<i32>| {
        let count = |x: i32| {
            let middle = print.place((x.into(), 0.0));
            let red =
                |y: u32| matches!(drawn.as_image()[(middle.x as u32, y)].0, [100..=255, _, 0..60]);
            (middle.y as u32 - 12..middle.y as u32 + 12).filter(|&y| red(y) && !red(y - 1)).count()
        };
        let mut counts: Vec<usize> = xs.map(count).collect();
        counts.sort();
        counts[counts.len() / 2]
    };
    assert_eq!((lanes(-32..-16), lanes(2..18)), (1, 2));

    let svg = drawing.to_svg().unwrap();
    assert!(svg.contains("data:image/png;base64,") && svg.contains("<polyline stroke=\"#d55e00\""));
}
