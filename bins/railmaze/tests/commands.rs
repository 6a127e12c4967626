//! The command, as a user runs it.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/mazes").join(name)
}

/// A folder that holds one fixture under the name `maze`.
struct Desk(tempfile::TempDir);

impl Desk {
    fn with(name: &str) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        std::fs::copy(fixture(name), desk.path("maze")).unwrap();
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_railmaze"));
        command.current_dir(self.0.path()).args(words.split(' '));
        command
    }

    fn run(&self, words: &str) -> Output {
        self.command(words).output().unwrap()
    }

    #[track_caller]
    fn text(&self, words: &str) -> String {
        let output = self.run(words);
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self, words: &str, status: i32) -> Value {
        let output = self.run(&format!("{words} --json"));
        assert_eq!(output.status.code(), Some(status), "{output:?}");
        serde_json::from_slice(&output.stdout).unwrap()
    }
}

#[test]
#[ignore = "slow"]
fn the_fixtures_are_solved_with_no_options() {
    // The lengths of the shortest routes along the curves that the pictures were drawn from.
    let known = [
        ("flow-clean.png", 1510.4),
        ("cross-clean.png", 2344.9),
        ("kiss-clean.png", 2295.0),
        ("cross-photo.jpg", 4853.3),
    ];
    for (name, shortest) in known {
        let answer = Desk::with(name).json("solve maze", 0);
        assert_eq!(answer["status"], "solved");
        let length = answer["length"].as_f64().unwrap();
        assert!((length / shortest - 1.0).abs() < 0.03, "{name}: {length}");
        assert_eq!(answer["doubts"], serde_json::json!([]));
    }
}

#[test]
fn no_route_is_status_one() {
    let desk = Desk::with("flow-small.jpg");
    assert_eq!(desk.json("solve maze", 1)["status"], "unsolvable");
    assert_eq!(desk.json("cooks maze", 1)["unique"], Value::Null);
}

#[test]
fn the_paper_method_writes_its_stages() {
    let desk = Desk::with("flow-clean.png");
    let answer =
        desk.json("solve maze --method paper --start 114,125 --finish 882,187 --stages steps", 0);
    assert_eq!(answer["method"], "paper");
    assert_eq!(std::fs::read_dir(desk.path("steps")).unwrap().count(), 6);
    assert!(desk.path("steps/6-route.png").is_file());
}

#[test]
fn a_picture_can_be_piped_in_and_the_route_drawn() {
    let desk = Desk::with("flow-clean.png");
    let output = desk
        .command("solve - --output route.svg")
        .stdin(File::open(desk.path("maze")).unwrap())
        .output()
        .unwrap();
    assert!(output.stdout.starts_with(b"Solved: "), "{output:?}");
    assert!(std::fs::read_to_string(desk.path("route.svg")).unwrap().ends_with("</svg>\n"));
}

#[test]
fn cooks_are_no_shorter_than_the_solution() {
    let answer = Desk::with("cross-photo.jpg").json("cooks maze", 0);
    let cooks = answer["cooks"].as_array().unwrap();
    assert!(!cooks.is_empty());
    let length = |route: &Value| route["length"].as_f64().unwrap();
    assert!(cooks.iter().all(|cook| length(cook) > length(&answer) - 1.0));
    assert_eq!(answer["unique"], cooks.iter().all(|cook| cook["kind"] == "reversed-loop"));
}

#[test]
fn the_graph_is_the_same_in_dot_and_json() {
    let desk = Desk::with("cross-clean.png");
    let graph = desk.json("graph maze --output graph.dot", 0);
    let dot = desk.text("graph maze");
    assert_eq!(dot, std::fs::read_to_string(desk.path("graph.dot")).unwrap());
    assert_eq!(dot.matches(" -- ").count(), graph["tracks"].as_array().unwrap().len());
    assert_eq!(dot.matches("turns=").count(), graph["junctions"].as_array().unwrap().len());
}

#[test]
fn bad_input_is_status_two_with_its_cause() {
    let desk = Desk::with("flow-small.jpg");
    std::fs::write(desk.path("notes.png"), "milk, eggs").unwrap();
    let cases = [
        ("solve missing.png", "missing.png: "),
        ("graph notes.png", "notes.png: not a PNG"),
        ("solve maze --start 900,5", "maze: 900,5 is outside the picture, which is 595 by 434"),
        ("solve maze --start 12", "expected X,Y"),
        ("solve maze --output route.gif", "must end in .png or .svg"),
        ("solve notes.png --output ./notes.png", "is an input"),
        ("solve maze --ahead 9", "--method paper"),
        ("solve maze --walls --heading 0", "cannot be used with"),
        ("cooks maze --forbid 68,70:527,220", "do not meet"),
    ];
    for (words, cause) in cases {
        let answer = desk.json(words, 2);
        assert_eq!(answer["status"], "error");
        assert!(answer["message"].as_str().unwrap().contains(cause), "{words}: {answer}");
    }
}

#[test]
fn help_version_and_completions() {
    let desk = Desk::with("flow-small.jpg");
    for words in ["--help", "solve --help", "cooks --help", "graph --help"] {
        assert!(desk.text(words).contains("Examples:"), "{words}");
    }
    assert_eq!(desk.text("--version").trim(), concat!("railmaze ", env!("CARGO_PKG_VERSION")));
    assert!(desk.text("completions bash").contains("--forbid"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output =
        Desk::with("flow-small.jpg").command("graph maze --json").stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
