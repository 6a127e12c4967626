//! What we write, we read back; and inputs of many puzzles, or of no end.

use std::io::{Read, repeat};

use puzzle_kit::text::{ReadOptions, WriteError};
use puzzle_kit::{Check, Explain, Limits};

use crate::subject::{Subject, arbitrary, read};

for_each_puzzle!(
    every_format_reads_back,
    solutions_read_back_as_board_text_and_json,
    a_board_in_progress_reads_back,
    a_bad_entry_does_not_stop_the_others,
    endless_input_is_refused,
);

fn every_format_reads_back<P: Subject>() {
    let puzzles: Vec<P> = arbitrary(200).chain(P::generated(1)).collect();
    for &format in P::FORMATS {
        let mut written = 0;
        for puzzle in &puzzles {
            match puzzle.write(format) {
                Ok(text) => assert_eq!(&read::<P>(&text), puzzle, "{text}"),
                Err(WriteError::CannotHold(..)) => continue,
                Err(error) => panic!("{error}"),
            }
            written += 1;
        }
        assert!(written > 0, "nothing was written as {format}");
    }
}

fn solutions_read_back_as_board_text_and_json<P: Subject>() {
    for puzzle in arbitrary::<P>(60).chain([P::paper()]) {
        let Some(Ok(solution)) = puzzle.solutions(&Limits::new()).next() else { continue };
        let board = puzzle.solved_board(&solution);
        let json = serde_json::json!({ "status": "solved", "solution": solution });
        for text in [
            format!("today.txt: solved\n{board}It took 3 steps.\n"),
            format!("{board:#}"),
            solution.to_string(),
            json.to_string(),
        ] {
            let answer = puzzle
                .read_answer(text.as_bytes())
                .unwrap_or_else(|error| panic!("{error} in\n{text}"));
            assert_eq!(puzzle.check(&answer, &Limits::new()), Ok(Check::Correct), "{text}");
        }
    }
}

fn a_board_in_progress_reads_back<P: Subject>() {
    let puzzle = P::paper();
    let mut hints = puzzle.hints(&puzzle.clues(), &Limits::new());
    while let Some(Ok(hint)) = hints.next() {
        let board = puzzle
            .board(hints.marks())
            .emphasised(hint.cells(), puzzle_kit::draw::Emphasis::Subject);
        let marks = puzzle
            .clues()
            .overlaid(puzzle.read_answer(board.to_string().as_bytes()).unwrap().marks());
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
        let entries = P::read_all(text.as_bytes(), &ReadOptions::new());
        let lines: Vec<_> = entries
            .map(|entry| {
                entry.map(|draft| assert_eq!(draft.settle().into_puzzle(), P::paper())).err()
            })
            .collect();
        let lines: Vec<_> = lines
            .iter()
            .map(|error| error.as_ref().map(|error| error.position().unwrap().0))
            .collect();
        assert_eq!(lines, expected);
    }
}

/// Some bytes, over and over.
struct Endless(std::iter::Cycle<std::vec::IntoIter<u8>>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        buffer.iter_mut().zip(&mut self.0).for_each(|(slot, byte)| *slot = byte);
        Ok(buffer.len())
    }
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
