//! Watching the stages of a reading.

mod sketch;

use railmaze::image::{GrayImage, Luma};
use railmaze::{Error, Maze, Picture};
use sketch::balloon;

/// What a watcher of the reading is given, and what the reading comes to.
fn watched(picture: &Picture) -> (Vec<(&'static str, GrayImage)>, Result<Maze, Error>) {
    let mut stages = Vec::new();
    let maze = Maze::from_picture_with(picture, |name, image| stages.push((name, image)));
    (stages, maze)
}

fn white_pixels(image: &GrayImage) -> usize {
    image.iter().filter(|&&shade| shade == 255).count()
}

#[test]
fn the_stages_end_in_thin_lines_and_watching_them_changes_nothing() {
    let print = balloon().print(0.0, 4.0);
    let (stages, maze) = watched(&print.picture());
    assert_eq!(maze.unwrap().to_dot(), print.read().to_dot());

    let [("ink", ink), ("binarized", mask), ("thinned", lines)] = &stages[..] else {
        panic!("there are {} stages, or they have other names", stages.len())
    };
    assert!(ink.iter().any(|shade| (1..255).contains(shade)));
    assert!(mask.iter().all(|shade| [0, 255].contains(shade)));
    assert!(white_pixels(mask) > 3 * white_pixels(lines) && white_pixels(lines) > 400);
}

#[test]
fn a_reading_that_fails_shows_its_stages_as_far_as_it_gets() {
    let blank = GrayImage::from_pixel(300, 200, Luma([240]));
    let (stages, maze) = watched(&Picture::from_image(blank).unwrap());
    assert!(stages.is_empty() && matches!(maze, Err(Error::Blank)));

    // Short dashes are ink of a clear width, and only the later stages find no track in them.
    let is_dash = |x: u32, y: u32| x % 30 < 10 && y % 30 < 4;
    let dashes = GrayImage::from_fn(300, 200, |x, y| Luma([if is_dash(x, y) { 0 } else { 255 }]));
    let (stages, maze) = watched(&Picture::from_image(dashes).unwrap());
    assert!(maze.is_err());
    assert_eq!(stages.len(), 3);
}
