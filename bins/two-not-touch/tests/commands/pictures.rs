//! Pictures in place of texts.

use std::fs::File;

use serde_json::{Value, json};

use crate::desk::{Desk, PAPER, column};

const NEWSPAPER: &[u8] = include_bytes!("../../../../fixtures/pictures/newspaper.jpg");
const PHONE: &[u8] = include_bytes!("../../../../fixtures/pictures/phone.png");
const MAZE: &[u8] = include_bytes!("../../../../fixtures/mazes/flow-small.jpg");

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("newspaper.jpg", NEWSPAPER);
    desk.write("phone.png", PHONE);
    desk
}

fn text_of(stream: &[u8]) -> &str {
    std::str::from_utf8(stream).unwrap()
}

/// An SVG of a grid of five by five, with more drawn on it. Lengths are in cells.
fn five_by_five(more: &str) -> String {
    let lines: String = (0..=5).map(|at| format!("M0 {at}H5M{at} 0V5")).collect();
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-1 -1 7 7">
        <g fill="none" stroke="black" stroke-width="0.12">
        <path d="{lines}" stroke-width="0.02"/><rect width="5" height="5"/>{more}</g></svg>"#
    )
}

#[test]
#[ignore = "slow"]
fn a_photograph_is_the_puzzle_that_it_shows_from_a_file_or_a_pipe() {
    let desk = desk();
    assert_eq!(text_of(&desk.run("show newspaper.jpg --to native").stdout), PAPER);
    let photo = File::open(desk.0.path().join("newspaper.jpg")).unwrap();
    let piped = desk.command("show - --to native").stdin(photo).output().unwrap();
    assert_eq!(text_of(&piped.stdout), PAPER);

    let (status, replies) = desk.json("solve newspaper.jpg paper.txt");
    assert_eq!((status, &replies[0]["solution"]), (Some(0), &replies[1]["solution"]));
    assert_eq!(column(&replies, "doubts"), json!([[], null]));
    assert_eq!(column(&replies, "assumed"), json!(["2 stars", null]));
}

#[test]
fn a_players_marks_are_the_progress() {
    let desk = desk();
    assert_eq!(desk.json("check phone.png").1[0]["verdict"], "completable");
    let hint = &desk.json("hint phone.png").1[0]["hints"][0]["text"];
    assert!(hint.as_str().unwrap().starts_with("No star may touch the one in r2c6"), "{hint}");

    let output = desk.run("check paper.txt");
    assert_eq!(output.status.code(), Some(2));
    assert!(text_of(&output.stderr).contains("name the answer after the puzzle"));
}

#[test]
#[ignore = "slow"]
fn the_solution_that_is_drawn_on_a_photograph_checks_as_correct() {
    let desk = desk();
    assert_eq!(desk.run("solve newspaper.jpg -o solved.png").status.code(), Some(0));
    for line in ["check solved.png", "check paper.txt solved.png"] {
        assert_eq!(desk.json(line).1[0]["verdict"], "correct", "{line}");
    }
    assert_eq!(desk.run("solve phone.png -o phone.png").status.code(), Some(2));
    assert_eq!(std::fs::read(desk.0.path().join("phone.png")).unwrap(), PHONE);
}

#[test]
fn a_close_call_is_a_warning_with_its_cells() {
    let desk = desk();
    // The regions are the rows, but three borders of r2c1 are neither heavy nor light.
    let walls = r#"<path d="M1 1H5M1 2H5M0 3H5M0 4H5"/>"#;
    let unclear = r#"<path d="M0 1H1V2H0" stroke-width="0.06"/>"#;
    desk.write("faint.svg", five_by_five(&format!("{walls}{unclear}")));
    let output = desk.run("show faint.svg --json");
    let reply: Value = serde_json::from_slice(&output.stdout).unwrap();
    let cells = reply["doubts"][0]["cells"].as_array().unwrap();
    assert!(cells.contains(&json!([2, 1])), "{reply}");
    assert!(text_of(&output.stderr).contains("warning: faint.svg: the regions are unclear at"));

    // It is no less so when the picture is the answer to a typed puzzle.
    desk.write("typed.txt", reply["text"].as_str().unwrap());
    let checked = &desk.json("check typed.txt faint.svg").1[0];
    assert_eq!(checked["doubts"], reply["doubts"]);
}

#[test]
fn what_is_not_this_puzzle_is_named() {
    let desk = desk();
    desk.write("maze.jpg", MAZE);
    let stones = r#"<g stroke-width="0.04"><circle cx="0.5" cy="1.5" r="0.3"/>
        <circle cx="2.5" cy="2.5" r="0.3" fill="black"/><circle cx="3.5" cy="0.5" r="0.3"/></g>"#;
    desk.write("circles.svg", five_by_five(stones));
    desk.write("photo.heic", b"\0\0\0\x14ftypheic\0\0\0\0mif1");
    desk.write("short.jpg", &NEWSPAPER[..NEWSPAPER.len() / 2]);
    for (name, cause) in [
        ("maze.jpg", "no board was found"),
        ("circles.svg", "this looks like input for `not-alone`"),
        ("photo.heic", "export this one as JPEG or PNG"),
        ("short.jpg", "cut short"),
    ] {
        let (status, replies) = desk.json(&format!("solve {name}"));
        let message = replies[0]["message"].as_str().unwrap();
        assert_eq!(status, Some(2));
        assert!(message.starts_with(name) && message.contains(cause), "{message}");
    }
}
