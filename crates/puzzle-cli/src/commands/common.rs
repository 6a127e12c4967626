//! What several commands do alike.

use std::path::Path;
use std::time::Duration;

use puzzle_kit::draw::Emphasis;
use puzzle_kit::phrase::{list, sentence};
use puzzle_kit::{Answer, Cell, Explain, Fault, GaveUp, Limits, Marks, Rules};
use serde_json::json;

use crate::args::{self, Many, One};
use crate::gallery::{Gallery, Sheet};
use crate::inputs::{self, Origin, Playable};
use crate::pipeline::{self, Status};
use crate::reply::{Printer, Reply, cells_json};
use crate::shell::{Error, Exit};

const MOST_CELLS_NAMED: usize = 12;

/// Does `work` on every puzzle of many inputs. It may leave a sheet for the gallery.
pub(super) fn for_each_puzzle<P: Playable>(
    many: &Many,
    reading: &args::Reading,
    mut gallery: Option<Gallery<'_>>,
    printer: &mut Printer,
    work: impl Fn(&P, &Origin, &Status, &mut Option<Sheet>) -> Reply + Send + Sync + 'static,
) -> Result<(), Error> {
    let job = move |(origin, draft): (Origin, Result<puzzle_kit::text::Draft<P>, _>),
                    status: &Status| {
        status.set(format_args!("{origin}"));
        let mut sheet = None;
        let reply = Reply::about(&origin, draft.map(|draft| draft.settle()), |puzzle| {
            work(puzzle, &origin, status, &mut sheet)
        });
        (sheet.map(|sheet| Sheet { json_line: reply.json_line(), ..sheet }), reply)
    };
    pipeline::run(
        inputs::drafts(&many.inputs, reading.options()),
        many.threads.count(),
        job,
        |(sheet, reply)| {
            printer.print(reply)?;
            gallery.iter_mut().zip(sheet).try_for_each(|(gallery, sheet)| gallery.add(sheet))
        },
    )?;
    gallery.map_or(Ok(()), Gallery::finish)
}

/// Does `work` on one puzzle and an answer to it, which is blank if there is no file.
pub(super) fn with_answer<P: Playable>(
    one: &One,
    answer: Option<&Path>,
    printer: &mut Printer,
    work: impl Fn(&P, &Answer<P::Violation>, &Limits) -> Result<Reply, GaveUp> + Send + Sync + 'static,
) -> Result<(), Error> {
    if answer.is_some_and(inputs::is_stdin) && inputs::is_stdin(&one.input) {
        return Err(Error::command(
            "the puzzle and the answer cannot both come from standard input",
        ));
    }
    let (origin, reading) = inputs::puzzle::<P>(one);
    let (answer, limits) = (answer.map(Path::to_owned), one.reading.limits());
    let job = move |reading, status: &Status| {
        Reply::about(&origin, reading, |puzzle: &P| {
            match answer
                .as_deref()
                .map_or_else(|| Ok(puzzle.clues().into()), |path| inputs::answer(puzzle, path))
            {
                Ok(answer) => {
                    status.set(format_args!("{origin}"));
                    work(puzzle, &answer, &limits.started()).unwrap_or_else(|gave_up| {
                        Reply::failed(Exit::GaveUp, format!("{origin}: {gave_up}"))
                    })
                }
                Err((origin, error)) => Reply::unreadable(&origin, &error),
            }
        })
    };
    pipeline::run(std::iter::once(reading), 1, job, |reply| printer.print(reply))
}

/// A sheet with the unsolved puzzle.
pub(super) fn sheet<P: Playable>(puzzle: &P, origin: &Origin, text: String) -> Sheet {
    let mut title =
        origin.stem().map_or_else(|| P::NAME.to_owned(), |stem| format!("{}: {stem}", P::NAME));
    title.extend((origin.index > 1).then(|| format!(" ({})", origin.index)));
    Sheet {
        origin: Some(origin.clone()),
        title,
        puzzle: puzzle.unsolved_board(),
        solution: None,
        text,
        json_line: String::new(),
    }
}

/// The reply for a puzzle that has no solution, with the cause if it is a plain one.
pub(super) fn unsolvable<P: Playable>(puzzle: &P, heading: &str) -> Reply {
    let reply = Reply::new(Exit::No).line(heading);
    match puzzle.obstacle() {
        Some(cause) => reply
            .field("cause", cause.to_string())
            .field("cells", cells_json(cause.cells()))
            .board(
                puzzle
                    .unsolved_board()
                    .emphasised(pointed_at(puzzle, cause.cells()), Emphasis::Subject),
            )
            .line(sentence(&cause)),
        None => reply
            .board(puzzle.unsolved_board())
            .line("No single place is to blame. A clue may be miscopied."),
    }
}

/// Pointing at every cell points at none.
pub(super) fn pointed_at<'a>(puzzle: &impl Rules, cells: &'a [Cell]) -> &'a [Cell] {
    if cells.len() < puzzle.size().area() { cells } else { &[] }
}

/// The reply for marks that break rules.
pub(super) fn broken<P: Playable>(
    puzzle: &P,
    marks: &Marks,
    faults: &[Fault<P::Violation>],
) -> Reply {
    let cells: Vec<_> = faults.iter().flat_map(Fault::cells).copied().collect();
    let listed: Vec<_> = faults
        .iter()
        .map(|fault| json!({ "message": fault.to_string(), "cells": cells_json(fault.cells()) }))
        .collect();
    let reply = Reply::new(Exit::No)
        .field("faults", listed)
        .board(puzzle.board(marks).emphasised(&cells, Emphasis::Subject));
    faults.iter().fold(reply.line("This breaks the rules:"), |reply, fault| {
        reply.line(format!("  {}", sentence(fault)))
    })
}

pub(super) fn cell_names<P: Rules>(cells: &[Cell]) -> String {
    let names = cells.iter().take(MOST_CELLS_NAMED).map(|&cell| P::cell_name(cell));
    list(
        names.chain(
            (cells.len() > MOST_CELLS_NAMED)
                .then(|| format!("{} more", cells.len() - MOST_CELLS_NAMED)),
        ),
    )
}

/// A number with its thousands set apart.
pub(super) fn grouped(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

pub(super) fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.1} s"),
        seconds @ 0.01.. => format!("{:.0} ms", 1e3 * seconds),
        seconds => format!("{:.2} ms", 1e3 * seconds),
    }
}
