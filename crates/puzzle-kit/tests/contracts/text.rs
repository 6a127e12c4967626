//! What we write, we read back; and inputs of many puzzles, or of no end.

use std::io::{Read, repeat};

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use puzzle_kit::text::{ReadOptions, WriteError};
use puzzle_kit::{Check, Explain, Limits, Text};

use crate::property::{Tally, assert_holds, for_all_puzzles};
use crate::subject::{Subject, reads_as};

for_each_puzzle!(
    every_format_reads_back,
    solutions_read_back_as_board_text_and_json,
    a_board_in_progress_reads_back,
    a_bad_entry_does_not_stop_the_others,
    #[ignore = "slow"]
    endless_input_is_refused,
);

fn every_format_reads_back<P: Subject>() {
    let tallies = vec![Tally::default(); P::FORMATS.len()];
    let reads_back = |puzzle: &P| {
        for (&format, written) in P::FORMATS.iter().zip(&tallies) {
            match puzzle.write(format) {
                Ok(text) => reads_as(text.as_bytes(), puzzle)?,
                Err(WriteError::CannotHold(..)) => continue,
                Err(error) => return Err(error.into()),
            }
            written.add_one();
        }
        Ok(())
    };
    for_all_puzzles(200, &reads_back);
    for puzzle in P::generated(1) {
        assert_holds(&puzzle, &reads_back);
    }
    for (format, written) in P::FORMATS.iter().zip(&tallies) {
        assert!(written.total() > 0, "nothing was written as {format}");
    }
}

fn solutions_read_back_as_board_text_and_json<P: Subject>() {
    for_all_puzzles(60, &a_solution_reads_back::<P>);
    assert_holds(&P::paper(), &a_solution_reads_back);
}

fn a_solution_reads_back<P: Subject>(puzzle: &P) -> TestCaseResult {
    let Some(Ok(solution)) = puzzle.solutions(&Limits::new()).next() else { return Ok(()) };
    let board = puzzle.solved_board(&solution);
    let json = serde_json::json!({ "status": "solved", "solution": solution });
    for text in [
        format!("today.txt: solved\n{board}It took 3 steps.\n"),
        format!("{board:#}"),
        solution.to_string(),
        json.to_string(),
    ] {
        let answer = match puzzle.read_answer(text.as_bytes()) {
            Ok(answer) => answer,
            Err(error) => return Err(TestCaseError::fail(format!("{error} in\n{text}"))),
        };
        prop_assert_eq!(puzzle.check(&answer, &Limits::new()), Ok(Check::Correct), "{}", text);
    }
    Ok(())
}

fn a_board_in_progress_reads_back<P: Subject>() {
    let puzzle = P::paper();
    let mut hints = puzzle.hints(&puzzle.clues(), &Limits::new());
    while let Some(Ok(hint)) = hints.next() {
        let board = puzzle
            .board(hints.marks())
            .emphasised(hint.cells(), puzzle_kit::draw::Emphasis::Subject);
        let answer = puzzle.read_answer(board.to_string().as_bytes()).unwrap();
        let marks = puzzle.clues().overlaid(answer.marks());
        if P::SHOWS_NO && !puzzle.is_finished(&marks) {
            assert_eq!(&marks, hints.marks(), "{board}");
        }
        assert!(marks.sites_with(Some(true)).eq(hints.marks().sites_with(Some(true))), "{board}");
    }
}

fn a_bad_entry_does_not_stop_the_others<P: Subject>() {
    let good = serde_json::json!({ "text": P::PAPER });
    let lines = format!("# a week\n{good}\n{{\"text\": 7}}\n\n{good}\nnonsense\n{good}");
    let divided = format!("{0}# puzzle 2\n?!\n# puzzle 3: hard\n## a board\n{0}", P::PAPER);
    for (text, expected) in [
        (lines, &[None, Some(3), None, Some(6), None][..]),
        (divided, &[None, Some(P::PAPER.lines().count() + 2), None]),
    ] {
        // For each entry, the line of its error if it has one.
        let mut error_lines = Vec::new();
        for entry in P::read_all(text.as_bytes(), &ReadOptions::new()) {
            match entry {
                Ok(draft) => {
                    assert_eq!(draft.settle().into_puzzle(), P::paper());
                    error_lines.push(None);
                }
                Err(error) => error_lines.push(Some(error.position().unwrap().0)),
            }
        }
        assert_eq!(error_lines, expected);
    }
}

/// Some bytes, over and over.
struct Endless(std::iter::Cycle<std::vec::IntoIter<u8>>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        for (slot, byte) in buffer.iter_mut().zip(&mut self.0) {
            *slot = byte;
        }
        Ok(buffer.len())
    }
}

#[test]
fn endless_data_is_refused_at_its_own_limit() {
    // Space within brackets adds no value, and so meets no other limit.
    let space = Endless(format!("{:999}\n", "").into_bytes().into_iter().cycle());
    let twice_the_limit = b"[[\n".chain(space).take(256 << 20);
    let error = ::not_alone::Puzzle::read(twice_the_limit, &ReadOptions::new()).unwrap_err();
    assert!(error.to_string().contains("more than 128 MiB of data"), "{error}");
}

fn endless_input_is_refused<P: Subject>() {
    for unit in [
        "A",
        "\n",
        "\0",
        "y\n",
        "# no\n",
        "1 2\n",
        "{\"a\": 1}\n",
        "# puzzle 1\n",
        "## no\n",
        "# puzzle 1\n?\n",
    ] {
        let endless = Endless(Vec::from(unit).into_iter().cycle());
        let memory = allocation_counter::measure(|| {
            assert!(P::read_all(endless, &ReadOptions::new()).all(|entry| entry.is_err()))
        });
        assert!(memory.bytes_max < 40_000_000, "{unit:?}: {memory:?}");
    }
    assert!(P::paper().read_answer(repeat(b'.')).is_err());
}
