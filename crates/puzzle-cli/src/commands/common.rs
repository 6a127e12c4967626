//! What several commands do alike.

use std::path::Path;
use std::time::Duration;

use puzzle_kit::draw::Emphasis;
use puzzle_kit::phrase::{counted, sentence};
use puzzle_kit::{Answer, Cell, Difficulty, Explain, Fault, GaveUp, Limits, Marks, Report, Rules};
use serde_json::json;

use crate::args::{self, Many, One};
use crate::gallery::{Gallery, Sheet};
use crate::inputs::{self, Origin, Playable};
use crate::pipeline::{self, Status};
use crate::printer::Printer;
use crate::reader::{Entry, Found, Reader, Seen, marks_on};
use crate::reply::{Reply, cells_json};
use crate::shell::{Error, Exit};

/// One puzzle for a command to work on.
pub(super) struct Task<'a, P: Rules> {
    pub(super) puzzle: &'a P,
    pub(super) origin: &'a Origin,
    pub(super) status: &'a Status,
    /// Their clock has been running since the puzzle was taken up.
    pub(super) limits: &'a Limits,
    /// The complete search, if it took one to read the puzzle.
    pub(super) report: Option<&'a Report<P::Solution>>,
}

/// Does `work` on every puzzle of many inputs. It may leave a sheet for the gallery.
pub(super) fn for_each_puzzle<P: Playable>(
    reader: &Reader<P>,
    many: &Many,
    reading: &args::ReadFlags,
    mut gallery: Option<Gallery<'_>>,
    printer: &mut Printer,
    work: impl Fn(Task<'_, P>, &mut Option<Sheet>) -> Reply + Send + Sync + 'static,
) -> Result<(), Error> {
    printer.set_has_file(gallery.is_some());
    let draws_on_pictures = gallery.as_ref().is_some_and(Gallery::draws_on_pictures);
    let wants_levels = gallery.as_ref().is_some_and(Gallery::wants_levels);
    let limits = reading.limits();
    let job = move |(origin, entry): (Origin, Result<Entry<P>, _>), status: &Status| {
        status.set(format_args!("{origin}"));
        let (limits, mut sheet, mut location) = (&limits.started(), None, None);
        let reply = Reply::about(&origin, entry.and_then(|entry| entry.settle(limits)), |found| {
            let seen = found.seen.as_ref().filter(|_| draws_on_pictures);
            location = seen.map(|seen| seen.scanned.location().clone());
            let (puzzle, report) = (found.reading.puzzle(), found.report.as_ref());
            let reply = work(Task { puzzle, origin: &origin, status, limits, report }, &mut sheet);
            if wants_levels && let Some(sheet) = &mut sheet {
                status.set(format_args!("{origin}: finding its level"));
                sheet.level = level(puzzle, limits);
            }
            reply
        });
        (origin, sheet.map(|sheet| Sheet { location, ..sheet }), reply)
    };
    let deliver = |(origin, sheet, reply): (Origin, Option<Sheet>, Reply)| {
        printer.print(&reply)?;
        match &mut gallery {
            Some(gallery) => gallery.add(Some(&origin), sheet, &reply.json(printer.command())),
            None => Ok(()),
        }
    };
    pipeline::run(reader.entries(&many.inputs, reading), many.threads.count(), job, deliver)?;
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
    work: impl Fn(Task<'_, P>, &Answer<P::Violation>) -> Result<Reply, GaveUp> + Send + Sync + 'static,
) -> Result<(), Error> {
    let file = if let Progress::File(path) = progress { Some(path.to_owned()) } else { None };
    if file.as_deref().is_some_and(inputs::is_stdin) && inputs::is_stdin(&one.input) {
        return Err(Error::command(
            "the puzzle and the answer cannot both come from standard input",
        ));
    }
    let (origin, entry) = reader.puzzle(one);
    if matches!(progress, Progress::InPicture) && matches!(entry, Ok(Entry::Text(_))) {
        return Err(Error::command(format!(
            "{origin}: name the answer after the puzzle; only a picture can hold both"
        )));
    }
    let (reader, limits) = (reader.clone(), one.reading.limits());
    let job = move |entry: Result<Entry<P>, _>, status: &Status| {
        status.set(format_args!("{origin}"));
        let limits = limits.started();
        let found = entry.and_then(|entry| entry.settle(&limits));
        let work = |puzzle: &P, answer: &Answer<P::Violation>| {
            let task = Task { puzzle, origin: &origin, status, limits: &limits, report: None };
            work(task, answer).unwrap_or_else(|gave_up| {
                Reply::failed(Exit::GaveUp, format!("{origin}: {gave_up}"))
            })
        };
        Reply::about(&origin, found, |Found { reading, seen, .. }: &Found<P>| {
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
    pipeline::run(std::iter::once(entry), 1, job, |reply| printer.print(&reply))
}

/// A sheet with the unsolved puzzle.
pub(super) fn sheet<P: Playable>(puzzle: &P, origin: &Origin, text: String) -> Sheet {
    Sheet {
        title: title::<P>(origin),
        name: origin.stem(),
        level: None,
        puzzle: puzzle.unsolved_board(),
        solution: None,
        text,
        location: None,
    }
}

pub(super) fn title<P: Rules>(origin: &Origin) -> String {
    let mut title = P::NAME.to_owned();
    if let Some(stem) = origin.stem() {
        title += &format!(": {stem}");
    }
    if origin.index > 1 {
        title += &format!(" ({})", origin.index);
    }
    title
}

/// The level of a puzzle that has one solution, unless the limits come first.
fn level<P: Playable>(puzzle: &P, limits: &Limits) -> Option<Difficulty> {
    let count = puzzle.count(1, limits);
    if !count.is_complete() || count.solutions() != 1 {
        return None;
    }
    let mut level = Difficulty::Easy;
    for hint in puzzle.hints(&puzzle.clues(), limits) {
        level = level.max(hint.ok()?.difficulty());
        // The rest of a hard puzzle can take long, and changes nothing.
        if level == Difficulty::Hard {
            break;
        }
    }
    Some(level)
}

/// The reply for a puzzle that has no solution, with the cause if it is a plain one.
pub(super) fn unsolvable<P: Playable>(puzzle: &P, heading: &str) -> Reply {
    let reply = Reply::unsolvable(heading);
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
