//! What several commands do alike.

use std::path::Path;
use std::time::Duration;

use puzzle_kit::draw::Emphasis;
use puzzle_kit::phrase::{counted, sentence};
use puzzle_kit::{Answer, Cell, Explain, Fault, GaveUp, Limits, Marks, Rules};
use serde_json::json;

use crate::args::{self, Many, One};
use crate::gallery::{Gallery, Sheet};
use crate::inputs::{self, Origin, Playable};
use crate::pipeline::{self, Status};
use crate::reader::{Entry, Found, Reader, Seen, marks_on};
use crate::reply::{Printer, Reply, cells_json};
use crate::shell::{Error, Exit};

/// Does `work` on every puzzle of many inputs. It may leave a sheet for the gallery.
pub(super) fn for_each_puzzle<P: Playable>(
    reader: &Reader<P>,
    many: &Many,
    reading: &args::Reading,
    mut gallery: Option<Gallery<'_>>,
    printer: &mut Printer,
    work: impl Fn(&P, &Origin, &Status, &mut Option<Sheet>) -> Reply + Send + Sync + 'static,
) -> Result<(), Error> {
    let draws_on_pictures = gallery.as_ref().is_some_and(Gallery::draws_on_pictures);
    let job = move |(origin, entry): (Origin, Result<Entry<P>, _>), status: &Status| {
        status.set(format_args!("{origin}"));
        let (mut sheet, mut location) = (None, None);
        let reply = Reply::about(&origin, entry.map(Entry::settle), |found| {
            let seen = found.seen.as_ref().filter(|_| draws_on_pictures);
            location = seen.map(|seen| seen.scanned.location().clone());
            work(found.reading.puzzle(), &origin, status, &mut sheet)
        });
        (sheet.map(|sheet| Sheet { json_line: reply.json_line(), location, ..sheet }), reply)
    };
    let deliver = |(sheet, reply)| {
        printer.print(reply)?;
        if let (Some(gallery), Some(sheet)) = (&mut gallery, sheet) {
            gallery.add(sheet)?;
        }
        Ok(())
    };
    let entries = reader.entries(&many.inputs, reading.options());
    pipeline::run(entries, many.threads.count(), job, deliver)?;
    gallery.map_or(Ok(()), Gallery::finish)
}

/// Where the player's marks are.
#[derive(Clone, Copy)]
pub(super) enum Progress<'a> {
    File(&'a Path),
    /// In the puzzle's own input, which must be a picture.
    InPicture,
    /// There too, but a text has none.
    IfInPicture,
}

/// Does `work` on one puzzle and an answer to it.
pub(super) fn with_answer<P: Playable>(
    reader: &Reader<P>,
    one: &One,
    progress: Progress<'_>,
    printer: &mut Printer,
    work: impl Fn(&P, &Answer<P::Violation>, &Limits) -> Result<Reply, GaveUp> + Send + Sync + 'static,
) -> Result<(), Error> {
    let file = if let Progress::File(path) = progress { Some(path.to_owned()) } else { None };
    if file.as_deref().is_some_and(inputs::is_stdin) && inputs::is_stdin(&one.input) {
        return Err(Error::command(
            "the puzzle and the answer cannot both come from standard input",
        ));
    }
    let (origin, found) = reader.puzzle(one);
    if matches!(progress, Progress::InPicture) && matches!(found, Ok(Found { seen: None, .. })) {
        return Err(Error::command(format!(
            "{origin}: name the answer after the puzzle; only a picture can hold both"
        )));
    }
    let (reader, limits) = (reader.clone(), one.reading.limits());
    let job = move |found, status: &Status| {
        let work = |puzzle: &P, answer: &Answer<P::Violation>| {
            status.set(format_args!("{origin}"));
            work(puzzle, answer, &limits.started()).unwrap_or_else(|gave_up| {
                Reply::failed(Exit::GaveUp, format!("{origin}: {gave_up}"))
            })
        };
        Reply::about(&origin, found, |Found { reading, seen }: &Found<P>| {
            let puzzle = seen.as_ref().map_or(reading.puzzle(), |seen| &seen.before);
            match (&file, seen) {
                (Some(path), _) => match reader.answer(puzzle, path) {
                    Ok((answer, None)) => work(puzzle, &answer),
                    Ok((answer, Some(scanned))) => {
                        work(puzzle, &answer).doubting(&Origin::of(path), &scanned)
                    }
                    Err(error) => Reply::unreadable(&Origin::of(path), &error),
                },
                (None, Some(Seen { scanned, .. })) => {
                    let count = scanned.progress().map_or(0, |marks| marks.iter().count());
                    let note = format!(
                        "{origin}: the picture shows {} of a player's",
                        counted(count, "mark")
                    );
                    work(puzzle, &marks_on(scanned).into()).note(note)
                }
                (None, None) => work(puzzle, &puzzle.clues().into()),
            }
        })
    };
    pipeline::run(std::iter::once(found), 1, job, |reply| printer.print(reply))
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
        location: None,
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
