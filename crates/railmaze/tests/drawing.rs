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

#[test]
fn a_maze_of_single_pixels_is_enlarged() {
    use railmaze::image::{GrayImage, Luma};
    let rows =
        ["#.#######", "#.....#.#", "#####.#.#", "#.....#.#", "#.#####.#", "#.......#", "#######.#"];
    let pixel = |x: u32, y: u32| {
        Luma([if rows[y as usize].as_bytes()[x as usize] == b'#' { 0 } else { 255 }])
    };
    let picture = railmaze::Picture::from_image(GrayImage::from_fn(9, 7, pixel)).unwrap();
    let route = railmaze::walls::solve(&picture, Some((1.0, 0.0).into()), Some((7.0, 6.0).into()))
        .unwrap()
        .unwrap();
    let drawn = railmaze::Picture::read(
        &railmaze::Drawing::new(&picture).route(&route).to_png().unwrap()[..],
    )
    .unwrap();
    assert!(drawn.width() >= 5 * 9 && drawn.width() * 7 == drawn.height() * 9);
}
