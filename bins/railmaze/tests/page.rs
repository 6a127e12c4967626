//! The page of a maze, in a browser, against the command that it shows.
#![cfg(unix)]

#[path = "../../browser.rs"]
mod browser;

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use self::browser::Browser;

/// A name that would do harm if it were taken for HTML, or by a shell.
const NAME: &str = "it's <img src=x> $(a) & b.png";
/// In pixels. The page has its points to two decimals, and the command its length.
const SAME_LENGTH: f64 = 0.5;

struct Desk {
    browser: Browser,
    folder: tempfile::TempDir,
}

impl Desk {
    fn new() -> Self {
        Self { browser: Browser::start(), folder: tempfile::tempdir().unwrap() }
    }

    fn with_fixture(name: &str) -> Self {
        let desk = Self::new();
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/mazes");
        std::fs::copy(fixtures.join(name), desk.folder.path().join(NAME)).unwrap();
        desk
    }

    /// Runs a line in a shell, and returns its JSON.
    fn run(&self, line: &str) -> Value {
        let binaries = Path::new(env!("CARGO_BIN_EXE_railmaze")).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{line} --json")]).env("PATH", path).env("NAME", NAME);
        serde_json::from_slice(&shell.current_dir(&self.folder).output().unwrap().stdout).unwrap()
    }

    fn open(&mut self, arguments: &str, width: u32) -> Value {
        let answer = self.run(&format!("railmaze solve {arguments} --output maze.html"));
        self.browser.open(&self.folder.path().join("maze.html"), width);
        answer
    }

    /// Clicks the point of the picture that a script gives.
    fn click_picture(&mut self, point: &str) {
        self.browser.click_at(&format!(
            "scrollTo(0, 0);
            const {{ x, y }} = new DOMPoint(...{point}).matrixTransform(marks.getScreenCTM());
            return [x, y];"
        ));
    }

    /// Runs the command that the page shows, which must find the page's route. Returns its length.
    #[track_caller]
    fn agreed_length(&mut self) -> Option<f64> {
        let command = self.browser.text("#command");
        let answer = self.run(&command);
        assert_ne!(answer["status"], "error", "{command}: {answer}");
        let drawn = self.browser.evaluate(
            "(line = document.querySelector('#view .route')) && lengthOfLine(
                line.getAttribute('points').split(' ').map((at) => at.split(',').map(Number)))",
        );
        match (drawn.as_f64(), answer["length"].as_f64()) {
            (Some(a), Some(b)) => assert!((a - b).abs() < SAME_LENGTH, "{command}: {a}, {b}"),
            (drawn, found) => assert_eq!(drawn, found, "{command}"),
        }
        drawn.as_f64()
    }

    fn assert_no_complaints(&mut self) {
        assert_eq!(self.browser.complaints(), [] as [Value; 0]);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_route_follows_an_end_and_a_turn() {
    let mut desk = Desk::with_fixture("flow-clean.png");
    let answer = desk.open(r#""$NAME""#, 1200);
    assert_eq!(desk.browser.text("h1"), NAME);
    let whole = desk.agreed_length().unwrap();
    assert!((whole - answer["length"].as_f64().unwrap()).abs() < SAME_LENGTH);
    assert_eq!(desk.browser.evaluate("document.querySelectorAll('.train').length"), 1);

    // The point of the route's second half that is furthest from any junction.
    desk.browser.evaluate("room = (at) => distance(nearest(junctions, at).at, at), 0");
    desk.browser.click("#finish");
    desk.click_picture("route.slice(route.length / 2).sort((a, b) => room(b) - room(a))[0]");
    let shortened = desk.agreed_length().unwrap();
    assert!(shortened < whole);

    // Of the turns at a junction on the route, the route takes one.
    desk.click_picture("nearest(junctions, route[route.length >> 1]).at");
    let turns = desk.browser.evaluate("document.querySelectorAll('#turns button').length");
    let mut detours = 0;
    for turn in 1..=turns.as_u64().unwrap() {
        let button = format!("#turns button:nth-child({turn})");
        desk.browser.click(&button);
        let is_detour = desk.agreed_length().is_none_or(|length| length > shortened + SAME_LENGTH);
        detours += usize::from(is_detour && desk.browser.text("#command").contains("--forbid"));
        desk.browser.click(&button);
    }
    assert!(detours > 0);
    assert_eq!(desk.agreed_length(), Some(shortened));
    desk.assert_no_complaints();
}

#[test]
#[ignore = "needs Chromium"]
fn the_search_of_the_page_agrees_with_the_library() {
    const TRIPS: usize = 12;
    let mut routes = 0;
    for fixture in ["kiss-clean.png", "cross-clean.png"] {
        let mut desk = Desk::with_fixture(fixture);
        desk.open(r#""$NAME""#, 1200);
        desk.browser.evaluate(
            "seed = 1, pick = (list) => list[(seed = seed * 48271 % 2147483647) % list.length], 0",
        );
        for _ in 0..TRIPS {
            desk.browser.evaluate(
                "for (const end in ends) ends[end] = pick(data.railway.stops.filter(isSound));
                openJunction = pick(junctions);
                show();
                pick(byId('turns').children).click();",
            );
            routes += usize::from(desk.agreed_length().is_some());
        }
        desk.assert_no_complaints();
    }
    assert!(routes >= TRIPS, "only {routes} of the trips have a route to compare");
}

#[test]
#[ignore = "needs Chromium"]
fn ends_that_were_not_found_are_clicked() {
    let mut desk = Desk::new();
    let rings = r#"<svg xmlns="http://www.w3.org/2000/svg" width="600" height="400">
        <g fill="none" stroke="black" stroke-width="3">
        <circle cx="200" cy="200" r="100"/><circle cx="400" cy="200" r="100"/></g></svg>"#;
    std::fs::write(desk.folder.path().join("rings.svg"), rings).unwrap();
    let answer = desk.open("rings.svg", 360);
    assert!(answer["message"].as_str().unwrap().contains("maze.html"), "{answer}");
    assert_eq!(desk.browser.text("#verdict"), "Click where the route starts.");
    for share in [1.0 / 6.0, 5.0 / 6.0] {
        desk.click_picture(&format!(
            "[{share} * view.viewBox.baseVal.width, view.viewBox.baseVal.height / 2]"
        ));
    }
    assert!(desk.agreed_length().is_some());
    desk.assert_no_complaints();
}

#[test]
#[ignore = "needs Chromium"]
fn a_click_on_a_wall_maze_gives_the_command() {
    let mut desk = Desk::new();
    let walls = r#"<svg xmlns="http://www.w3.org/2000/svg" width="240" height="240">
        <path fill="none" stroke="black" stroke-width="4" d="M60 20H220V220M180 220H20V20
        M20 60H180M60 100H220M20 140H180M60 180H220"/></svg>"#;
    std::fs::write(desk.folder.path().join("walls.svg"), walls).unwrap();
    let whole = desk.open("--walls walls.svg", 1200)["length"].as_f64().unwrap();
    desk.browser.click("#finish");
    desk.click_picture("[view.viewBox.baseVal.width / 2, view.viewBox.baseVal.height / 2]");
    assert!(desk.browser.text("#verdict").starts_with("Run the command"));
    let command = desk.browser.text("#command");
    let half = desk.run(&command)["length"].as_f64().unwrap();
    assert!((half / whole - 0.5).abs() < 0.15, "{command}: {half} of {whole}");
    desk.assert_no_complaints();
}
