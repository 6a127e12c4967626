//! What the command says when a picture is unclear, or not what the flags suppose.

use std::path::Path;
use std::process::Command;

use railmaze::image::codecs::gif::GifEncoder;
use railmaze::image::{DynamicImage, Frame, GrayImage, Luma};

/// A small maze of walls this thick, with 30 pixels from each to the next.
fn walls(thickness: u32) -> GrayImage {
    const ROWS: [&[u8]; 13] = [
        b"# ###########",
        b"#   #     # #",
        b"### # ### # #",
        b"#   # #     #",
        b"# ### ##### #",
        b"#       #   #",
        b"# ##### # ###",
        b"#   #   #   #",
        b"### ### ### #",
        b"#   #     # #",
        b"# ### ### ###",
        b"#   #   #   #",
        b"########### #",
    ];
    let square = |pixel: u32| (pixel / 30 * 2 + u32::from(pixel % 30 >= thickness)) as usize;
    GrayImage::from_fn(220 + thickness, 220 + thickness, |x, y| {
        let [x, y] = [x, y].map(|pixel| pixel.checked_sub(20).map(square));
        let cell = x.zip(y).and_then(|(x, y)| ROWS.get(y)?.get(x));
        Luma([if cell == Some(&b'#') { 0 } else { 255 }])
    })
}

/// The exit status, and all that is said on standard error.
fn solve(folder: &Path, words: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_railmaze"));
    let output = command.current_dir(folder).arg("solve").args(words.split(' ')).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
#[ignore = "slow"]
fn a_forgotten_or_misplaced_walls_flag_is_pointed_out() {
    let folder = tempfile::tempdir().unwrap();
    for thickness in [3, 15] {
        walls(thickness).save(folder.path().join("maze.png")).unwrap();
        let (_, said) = solve(folder.path(), "maze.png");
        assert!(said.contains("add --walls"), "{thickness}: {said}");
        assert_eq!(solve(folder.path(), "maze.png --walls"), (0, String::new()));
    }
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/mazes");
    assert!(solve(&fixtures, "flow-clean.png --walls").1.contains("leave out --walls"));
}

#[test]
fn walls_take_a_tone_and_show_their_stages() {
    let folder = tempfile::tempdir().unwrap();
    walls(3).save(folder.path().join("maze.png")).unwrap();
    assert_ne!(solve(folder.path(), "maze.png --walls --tone light").0, 0);
    assert_eq!(solve(folder.path(), "maze.png --walls --tone dark --stages steps").0, 0);
    for stage in ["1-walls.png", "2-floor.png", "3-route.png"] {
        assert!(folder.path().join("steps").join(stage).is_file(), "{stage}");
    }
}

#[test]
fn a_start_with_no_finish_gets_a_list_and_a_drawing() {
    let folder = tempfile::tempdir().unwrap();
    let is_line = |x, y| (20..280).contains(&x) && (49..52).contains(&y);
    let line = GrayImage::from_fn(300, 100, |x, y| Luma([if is_line(x, y) { 0 } else { 255 }]));
    line.save(folder.path().join("line.png")).unwrap();
    let (status, said) = solve(folder.path(), "line.png --start 22,50 --output reach.png");
    assert!(status == 2 && said.contains("can get to 27"), "{said}");
    assert!(folder.path().join("reach.png").is_file());
}

#[test]
fn frames_that_are_not_read_get_a_note() {
    let folder = tempfile::tempdir().unwrap();
    let frame = Frame::new(DynamicImage::from(walls(3)).into_rgba8());
    let file = std::fs::File::create(folder.path().join("film.gif")).unwrap();
    GifEncoder::new(file).encode_frames([frame.clone(), frame]).unwrap();
    let (status, said) = solve(folder.path(), "film.gif --walls");
    assert!(status == 0 && said.contains("first"), "{said}");
}

#[test]
fn a_route_over_a_break_in_the_track_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let is_line =
        |x, y| (20..280).contains(&x) && !(148..152).contains(&x) && (47..53).contains(&y);
    let line = GrayImage::from_fn(300, 100, |x, y| Luma([if is_line(x, y) { 0 } else { 255 }]));
    line.save(folder.path().join("line.png")).unwrap();
    let (status, said) = solve(folder.path(), "line.png --start 22,50 --finish 278,50");
    assert!(status == 0 && said.contains("warning: doubtful junction at"), "{said}");
    assert!(said.contains("rule it out with --forbid"), "{said}");
}

#[test]
fn a_route_through_a_crack_in_a_wall_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let mut maze = walls(3);
    // The middle wall is made to run right across, but for a crack in each doorway.
    for x in (20..200).filter(|x| !(5..8).contains(&(x % 30))) {
        for y in 110..113 {
            maze.put_pixel(x, y, Luma([0]));
        }
    }
    maze.save(folder.path().join("maze.png")).unwrap();
    let (status, said) = solve(folder.path(), "maze.png --walls");
    assert!(status == 0 && said.contains("warning:") && said.contains("crack"), "{said}");
}
