//! Steps through a puzzle's page in a browser. Each puzzle binary's tests include this file.

#[path = "browser.rs"]
mod browser;

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use self::browser::Browser;

/// A name that would do harm if it were taken for HTML.
const NAME: &str = "<img src=x onerror=console.log(1)>&amp;\"";
const PHONE: u32 = 360;
const DESKTOP: u32 = 1200;
/// What is seen of the board.
const SHAPES: &str = "[...document.querySelectorAll('#board g[id]')]
    .filter((shape) => getComputedStyle(shape).display !== 'none')
    .map((shape) => shape.innerHTML).sort()";

/// Holds the page of a hard puzzle to the hints that the terminal gives.
pub(crate) fn step_to_the_solution(binary: &str) {
    let folder = tempfile::tempdir().unwrap();
    let run = |words: &[&str]| {
        let output = Command::new(binary).args(words).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{words:?}: {output:?}");
        output.stdout
    };
    let puzzle = format!("{NAME}.txt");
    run(&["generate", "--difficulty", "hard", "--seed", "1", "--output", &puzzle]);
    let told = run(&["hint", &puzzle, "--all", "--json", "--output", "walk.html"]);
    let told: Value = serde_json::from_slice(&told).unwrap();
    run(&["solve", &puzzle, "--output", "answer.txt"]);
    run(&["hint", &puzzle, "--progress", "answer.txt", "--output", "solved.html"]);

    let mut browser = Browser::start();
    browser.open(&folder.path().join("solved.html"), PHONE);
    let solved = browser.evaluate(SHAPES);
    browser.open(&folder.path().join("walk.html"), DESKTOP);
    assert!(browser.text("h1").ends_with(NAME));
    let first = browser.evaluate(SHAPES);
    assert_ne!(first, solved);

    for hint in told["hints"].as_array().unwrap() {
        read_hint(&mut browser, hint["text"].as_str().unwrap());
        browser.press("ArrowRight");
    }
    assert_eq!(browser.text("#reason"), "The puzzle is solved.");
    assert_eq!(browser.evaluate(SHAPES), solved);

    browser.press("ArrowLeft");
    assert_ne!(browser.evaluate(SHAPES), solved);
    browser.press("Home");
    browser.click("#next");
    assert_ne!(browser.evaluate(SHAPES), first);
    browser.click("#back");
    assert_eq!(browser.evaluate(SHAPES), first);
    browser.click("#reveal");
    assert_ne!(browser.text("#answer"), "");
    assert_eq!(browser.complaints(), [] as [Value; 0]);
    is_not_deaf(&mut browser, folder.path());
}

/// Unfolds the hint that is showing, a step at a time, and asks for its answer.
fn read_hint(browser: &mut Browser, told: &str) {
    let is_told = |shown: String| {
        let words = shown.trim_start_matches("So ").trim_end_matches('.');
        assert!(!words.is_empty() && told.contains(words), "{shown:?} is not in {told:?}");
    };
    // The terminal gives each step a line. Only the page has one to bring in a supposition.
    let mut steps = told.lines().count().saturating_sub(1);
    if !told.starts_with("Suppose") {
        is_told(browser.text("#reason"));
        steps = steps.saturating_sub(1);
    }
    for step in 1..=steps {
        browser.press("ArrowRight");
        assert_eq!(browser.evaluate("document.querySelectorAll('#steps li').length"), step);
        is_told(browser.text("#steps li:last-child"));
    }
    assert_eq!(browser.text("#answer"), "", "the answer shows before it is asked for");
    browser.press("a");
    is_told(browser.text("#answer"));
}

/// The browser does complain of a page that deserves it.
fn is_not_deaf(browser: &mut Browser, folder: &Path) {
    for html in ["<script>missing()</script>", "<img src=walk.html>"] {
        std::fs::write(folder.join("bad.html"), html).unwrap();
        browser.open(&folder.join("bad.html"), DESKTOP);
        assert!(!browser.complaints().is_empty(), "{html}");
    }
}
