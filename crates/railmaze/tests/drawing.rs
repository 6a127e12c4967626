//! Routes drawn over their pictures.

#![cfg(feature = "draw")]

mod sketch;

use std::ops::Range;

use railmaze::image::{GrayImage, Luma, Rgb};
use railmaze::{Drawing, Picture, walls};
use sketch::{BALLOON_FINISH, BALLOON_START, Print, balloon};

fn is_red(Rgb(colour): Rgb<u8>) -> bool {
    matches!(colour, [100..=255, _, 0..60])
}

/// How many red lines are drawn side by side along a stretch of the sketch's level line. This is
/// the median over the stretch, since an arrowhead hides the lanes under it.
fn lanes(drawn: &Picture, print: &Print, stretch: Range<i32>) -> usize {
    let image = drawn.as_image();
    let mut counts = Vec::new();
    for along in stretch {
        let middle = print.place((along.into(), 0.0));
        let x = middle.x as u32;
        let rows = middle.y as u32 - 12..middle.y as u32 + 12;
        let top_edges = rows.filter(|&y| is_red(image[(x, y)]) && !is_red(image[(x, y - 1)]));
        counts.push(top_edges.count());
    }
    counts.sort();
    counts[counts.len() / 2]
}

#[test]
fn a_stretch_used_both_ways_has_two_lanes_and_any_other_has_one() {
    let print = balloon().print(0.0, 5.0);
    let picture = print.picture();
    let solution = print.read().solve(print.trip(BALLOON_START, BALLOON_FINISH)).unwrap();
    let drawing = Drawing::new(&picture).pen(4.0).route(solution.route().unwrap());
    let drawn = Picture::read(&drawing.to_png().unwrap()[..]).unwrap();
    assert_eq!((lanes(&drawn, &print, -32..-16), lanes(&drawn, &print, 2..18)), (1, 2));

    let svg = drawing.to_svg().unwrap();
    assert!(svg.contains("data:image/png;base64,") && svg.contains("<polyline stroke=\"#d55e00\""));
}

#[test]
fn a_maze_of_single_pixels_is_enlarged() {
    let rows =
        ["#.#######", "#.....#.#", "#####.#.#", "#.....#.#", "#.#####.#", "#.......#", "#######.#"];
    let pixel = |x: u32, y: u32| {
        Luma([if rows[y as usize].as_bytes()[x as usize] == b'#' { 0 } else { 255 }])
    };
    let picture = Picture::from_image(GrayImage::from_fn(9, 7, pixel)).unwrap();
    let answer = walls::solve(&picture, Some((1.0, 0.0).into()), Some((7.0, 6.0).into()));
    let route = answer.unwrap().expect("there is a route");
    let png = Drawing::new(&picture).route(&route).to_png().unwrap();
    let drawn = Picture::read(&png[..]).unwrap();
    assert!(drawn.width() >= 5 * 9 && drawn.width() * 7 == drawn.height() * 9);
}
