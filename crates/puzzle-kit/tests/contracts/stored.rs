//! The files that release 1.0.0 wrote still open, whole.

use std::path::PathBuf;

use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Check, Limits, Solve, Text};
use serde_json::Value;

/// The files of one command.
struct Shelf(PathBuf);

impl Shelf {
    fn text(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.join(name)).unwrap()
    }

    /// The puzzles of a file.
    fn puzzles<P: Text>(&self, name: &str) -> Vec<P> {
        let mut puzzles = Vec::new();
        for draft in P::read_all(self.text(name).as_bytes(), &ReadOptions::new()) {
            let reading = draft.unwrap_or_else(|error| panic!("{name}: {error}")).settle();
            puzzles.push(reading.into_puzzle());
        }
        puzzles
    }
}

fn opens_what_was_stored<P: Solve + Text>(command: &str, formats: &[&str]) {
    let fixtures = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../fixtures");
    let shelf = Shelf(fixtures.join("stored-1.0").join(command));

    // Each line of JSON says what its puzzle and its solution were.
    let batch: Vec<Value> =
        shelf.text("batch.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for name in ["batch.txt", "batch.piped", "batch.jsonl"] {
        let puzzles = shelf.puzzles::<P>(name);
        assert_eq!(puzzles.len(), 3, "{name}");
        for (puzzle, stored) in puzzles.iter().zip(&batch) {
            assert_eq!(puzzle.to_string(), stored["text"], "{name}");
            assert_eq!(serde_json::json!(puzzle.solve().solution()), stored["solution"], "{name}");
        }
    }

    for format in formats {
        let puzzles = shelf.puzzles::<P>(&format!("puzzle.{format}"));
        let texts: Vec<_> = puzzles.iter().map(P::to_string).collect();
        assert_eq!(texts, [shelf.text("puzzle.native")], "{format}");
    }

    let puzzle = &shelf.puzzles::<P>("puzzle.native")[0];
    let answer = |name| puzzle.read_answer(shelf.text(name).as_bytes()).unwrap();
    for name in ["answer.txt", "answer.piped", "answer.jsonl"] {
        assert_eq!(puzzle.check(&answer(name), &Limits::new()), Ok(Check::Correct), "{name}");
    }
    let progress = answer("progress.piped");
    assert_eq!(puzzle.check(&progress, &Limits::new()), Ok(Check::Completable));
    assert_ne!(puzzle.clues().overlaid(progress.marks()), puzzle.clues(), "the progress is lost");
}

#[test]
fn two_not_touch() {
    let formats = ["puzzlink", "pzprv3", "sbn"];
    opens_what_was_stored::<two_not_touch::Puzzle>("two-not-touch", &formats);
}

#[test]
fn not_alone() {
    opens_what_was_stored::<not_alone::Puzzle>("not-alone", &["clues"]);
}

#[test]
fn traffic_signals() {
    opens_what_was_stored::<traffic_signals::Puzzle>("traffic-signals", &[]);
}

#[test]
fn gridlock() {
    opens_what_was_stored::<gridlock::Puzzle>("gridlock", &["grid"]);
}
