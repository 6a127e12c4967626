//! The manual's commands for this binary.
#![cfg(unix)]

#[path = "../../manual.rs"]
mod manual;

const KISS: &str = "Solved: the shortest route from 134,181 to 1044,647 is 230";

#[test]
#[ignore = "slow"]
fn the_manuals_commands_do_what_it_says() {
    let binary = env!("CARGO_BIN_EXE_railmaze").as_ref();
    manual::run_commands_of("railmaze", binary, |arguments, ran| match arguments {
        "solve fixtures/mazes/kiss-clean.png --output solved.png" => {
            ran.prints(KISS).writes_such("solved.png", has_route)
        }
        "solve fixtures/mazes/kiss-clean.png --output maze.html" => {
            ran.prints(KISS).writes("maze.html", &["data:image/", "<script", "kiss-clean.png"])
        }
        "generate --seed 3 --output maze.png" => ran
            .prints("Made a maze of size 8 from seed 3")
            .writes_such("maze.png", |png| !has_route(png))
            .writes_such("maze-solution.png", has_route)
            .then("railmaze cooks maze.png", "No cooks", 1),
        "solve fixtures/mazes/labyrinth.png --walls --output solved.png" => ran
            .prints("Solved: the route from 45,31 to 407,421")
            .writes_such("solved.png", has_route),
        "solve fixtures/mazes/round.png --walls --finish 250,250 --json" => ran
            .prints(r#"{"status":"solved","start":[270.5,30.5],"finish":[250.0,250.0]"#)
            .prints(r#""doubts":[]"#),
        _ => ran,
    });
}

/// Whether a picture has more colour in it than the marks at a maze's two ends would give.
fn has_route(png: &[u8]) -> bool {
    /// In levels between a pixel's strongest channel and its weakest.
    const COLOURFUL: u8 = 100;
    const LEAST_PIXELS: usize = 3000;
    let image = railmaze::image::load_from_memory(png).unwrap().into_rgb8();
    let spread =
        |channels: [u8; 3]| channels.iter().max().unwrap() - channels.iter().min().unwrap();
    image.pixels().filter(|pixel| spread(pixel.0) > COLOURFUL).count() > LEAST_PIXELS
}
