//! No bytes make a reader panic. Set `FUZZ_ROUNDS` for a longer run than the default.

use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use puzzle_kit::Limits;
use puzzle_kit::text::ReadOptions;

use crate::property::{Shown, Tally, for_all};
use crate::seeded::seeded;
use crate::subject::Subject;

for_each_puzzle!(mutated_files_are_read_or_refused);

/// The files that are tried on each puzzle's readers, unless `FUZZ_ROUNDS` says otherwise.
const ROUNDS: u32 = 4000;

/// Bits of text that mean something to a reader, or are too large for it.
const SPLINTERS: [&str; 30] = [
    "\n",
    "\r",
    "\t",
    " ",
    ",",
    ";",
    "\"",
    "#",
    "/",
    "?",
    "{",
    "}",
    "0",
    "1",
    "-1",
    "33",
    "x",
    ".",
    "●",
    "┃",
    "┏━━━",
    "┗",
    "\u{feff}",
    "\x1b[",
    "99999999999999999999",
    "18446744073709551615",
    "4294967296 rows 4294967296 columns\n",
    " stars\n",
    "\n# puzzle 2\n",
    "\n\t\t\t\n",
];

/// Puts something else in the place of up to `length` bytes of a file.
#[derive(Debug)]
struct Edit {
    start: Index,
    length: usize,
    replacement: Replacement,
}

#[derive(Debug, Clone)]
enum Replacement {
    Nothing,
    Byte(u8),
    Splinter(&'static str),
    /// The same bytes, twice.
    Doubled,
    /// Some bytes from one of the originals.
    Excerpt {
        original: Index,
        start: Index,
        length: usize,
    },
}

impl Edit {
    fn apply(&self, bytes: &mut Vec<u8>, originals: &[String]) {
        let start = self.start.index(bytes.len() + 1);
        let end = (start + self.length).min(bytes.len());
        let replacement = match &self.replacement {
            Replacement::Nothing => Vec::new(),
            &Replacement::Byte(byte) => vec![byte],
            &Replacement::Splinter(splinter) => splinter.into(),
            Replacement::Doubled => bytes[start..end].repeat(2),
            Replacement::Excerpt { original, start, length } => {
                let original = original.get(originals).as_bytes();
                let rest = &original[start.index(original.len())..];
                rest[..rest.len().min(*length)].to_vec()
            }
        };
        bytes.splice(start..end, replacement);
    }
}

fn edits() -> impl Strategy<Value = Edit> {
    let excerpt = (any::<Index>(), any::<Index>(), 0..40_usize)
        .prop_map(|(original, start, length)| Replacement::Excerpt { original, start, length });
    let replacement = prop_oneof![
        1 => Just(Replacement::Nothing),
        1 => any::<u8>().prop_map(Replacement::Byte),
        2 => select(&SPLINTERS).prop_map(Replacement::Splinter),
        1 => Just(Replacement::Doubled),
        1 => excerpt,
    ];
    (any::<Index>(), select(&[0, 1, 1, 3, 12, 1000]), replacement)
        .prop_map(|(start, length, replacement)| Edit { start, length, replacement })
}

/// Bytes that a failure prints as a literal, ready to be pasted into a test.
struct File(Vec<u8>);

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.0.escape_ascii())
    }
}

/// One of the originals after a few edits. It shrinks to fewer edits, and to a shorter original.
fn mutated(mut originals: Vec<String>) -> BoxedStrategy<File> {
    originals.sort_by_key(String::len);
    let files = (vec(edits(), 1..=4), 0..originals.len()).prop_map(move |(edits, original)| {
        let mut bytes = originals[original].clone().into_bytes();
        for edit in edits {
            edit.apply(&mut bytes, &originals);
        }
        File(bytes)
    });
    files.boxed()
}

/// Some small puzzles in every format, an answer in each of its forms, and some foreign files.
fn originals<P: Subject>() -> Vec<String> {
    let paper = P::paper();
    let solution = paper.solve().solution().unwrap().clone();
    let mut originals = vec![
        serde_json::json!({ "text": P::PAPER, "solution": solution }).to_string(),
        r#"{"puzzle_data": {"puzz": "AABBAABBCCDDCCDD", "width": 4, "height": 4, "stars": 1}}"#
            .to_owned(),
        "https://puzz.link/p?simpleloop/4/4/0o".to_owned(),
        "┌──────┐\n".repeat(8),
        paper.solved_board(&solution).to_string(),
        solution.to_string(),
    ];

    // The puzzles are drawn once for all rounds, which leaves the time to the readers.
    let mut puzzles = vec![paper];
    let mut runner = TestRunner::new(seeded(1));
    for _ in 0..12 {
        let Shown(puzzle) = P::arbitrary().new_tree(&mut runner).unwrap().current();
        if puzzle.size().area() < 150 {
            puzzles.push(puzzle);
        }
    }
    for puzzle in puzzles {
        originals.extend(P::FORMATS.iter().filter_map(|&format| puzzle.write(format).ok()));
    }
    originals
}

fn mutated_files_are_read_or_refused<P: Subject>() {
    let rounds = match std::env::var("FUZZ_ROUNDS") {
        Ok(rounds) => rounds.parse().unwrap(),
        Err(_) => ROUNDS,
    };
    let paper = P::paper();
    let limits = Limits::new().max_steps(100);
    let (read, refused) = (Tally::default(), Tally::default());
    // The runner takes a panic for a failure, so it is enough to use whatever is read.
    for_all(rounds, mutated(originals::<P>()), &|File(bytes)| {
        for entry in P::read_all(&bytes[..], &ReadOptions::new()) {
            match entry {
                Ok(draft) => {
                    if draft.settle().puzzle().count(1, &limits).solutions() <= 1 {
                        read.add_one();
                    }
                }
                Err(error) => {
                    if error.excerpt().is_some() == error.position().is_some() {
                        refused.add_one();
                    }
                }
            }
        }
        if let Ok(answer) = paper.read_answer(&bytes[..]) {
            _ = paper.check(&answer, &limits);
            _ = paper.board(answer.marks());
        }
        Ok(())
    });
    let (read, refused) = (read.total(), refused.total());
    assert!(read > 50 && refused > 50, "{read} read and {refused} refused");
}
