//! The two shapes of a command: many puzzles, or one puzzle and an answer.

use std::path::{Path, PathBuf};

use puzzle_kit::phrase::counted;
use puzzle_kit::text::ReadError;
use puzzle_kit::{Answer, GaveUp, Limits, Rules, Text};

use super::task::Task;
use crate::args::{self, Many, One};
use crate::gallery::{Gallery, Sheet};
use crate::inputs::{self, Origin};
use crate::pipeline::{self, Status};
use crate::powers::Powers;
use crate::printer::Printer;
use crate::reader::{Entry, Found};
use crate::reply::Reply;
use crate::shell::{Error, Exit};

/// Does `work` on every puzzle of many inputs. It may give a sheet for the gallery.
pub(super) fn for_each_puzzle<P: Text>(
    powers: Powers<P>,
    many: &Many,
    reading: &args::ReadFlags,
    mut gallery: Option<Gallery<'_>>,
    printer: &mut Printer,
    work: impl Fn(&Task<'_, P>) -> (Reply, Option<Sheet>) + Send + Sync + 'static,
) -> Result<(), Error> {
    printer.set_has_file(gallery.is_some());
    let limits = reading.limits();
    let job = move |(origin, entry): (Origin, Result<Entry<P>, ReadError>), status: &Status| {
        status.set(format_args!("{origin}"));
        let limits = limits.started();
        let (reply, sheet) = match entry.and_then(|entry| entry.settle(&limits)) {
            Ok(found) => {
                let (reply, sheet) = work(&task(&found, powers, &origin, status, &limits));
                (reply.about(&origin, &found), sheet)
            }
            Err(error) => (Reply::unreadable(&origin, &error), None),
        };
        (origin, reply, sheet)
    };
    let deliver = |(origin, reply, sheet): (Origin, Reply, Option<Sheet>)| {
        printer.print(&reply)?;
        if let Some(gallery) = &mut gallery {
            gallery.add(Some(&origin), sheet, &reply.json(printer.command()))?;
        }
        Ok(())
    };
    let entries = powers.reader.entries(&many.inputs, reading);
    pipeline::run(entries, many.threads.count(), job, deliver)?;
    if let Some(gallery) = gallery {
        gallery.finish()?;
    }
    Ok(())
}

pub(super) fn task<'a, P: Rules>(
    found: &'a Found<P>,
    powers: Powers<P>,
    origin: &'a Origin,
    status: &'a Status,
    limits: &'a Limits,
) -> Task<'a, P> {
    Task {
        puzzle: found.reading.puzzle(),
        powers,
        origin,
        status,
        limits,
        report: found.report.as_ref(),
        location: found.seen.as_ref().map(|seen| &seen.location),
    }
}

/// Where the player's marks are.
pub(super) enum Progress {
    File(PathBuf),
    /// In the puzzle's own input, which must be a picture.
    InPicture,
    /// There too, but a text has none.
    IfInPicture,
}

/// Does `work` on one puzzle and an answer to it.
pub(super) fn with_answer<P: Text, W>(
    powers: Powers<P>,
    one: &One,
    progress: Progress,
    printer: &mut Printer,
    work: W,
) -> Result<(), Error>
where
    W: Fn(&Task<'_, P>, &Answer<P::Violation>) -> Result<Reply, GaveUp> + Send + Sync + 'static,
{
    if let Progress::File(path) = &progress
        && inputs::is_stdin(path)
        && inputs::is_stdin(&one.input)
    {
        let refusal = "the puzzle and the answer cannot both come from standard input";
        return Err(Error::command(refusal));
    }
    let (origin, entry) = powers.reader.puzzle(one);
    if let (Progress::InPicture, Ok(Entry::Text(_))) = (&progress, &entry) {
        let aside =
            if powers.reader.reads_pictures() { "; only a picture can hold both" } else { "" };
        return Err(Error::command(format!("{origin}: name the answer after the puzzle{aside}")));
    }

    let limits = one.reading.limits();
    let job = move |entry: Result<Entry<P>, ReadError>, status: &Status| {
        status.set(format_args!("{origin}"));
        let limits = limits.started();
        let found = match entry.and_then(|entry| entry.settle(&limits)) {
            Ok(found) => found,
            Err(error) => return Reply::unreadable(&origin, &error),
        };
        let mut task = task(&found, powers, &origin, status, &limits);
        if let Some(seen) = &found.seen {
            task.puzzle = &seen.before;
        }
        let judge = |answer: &Answer<P::Violation>| match work(&task, answer) {
            Ok(reply) => reply,
            Err(gave_up) => Reply::failed(Exit::GaveUp, format!("{origin}: {gave_up}")),
        };
        let reply = match (&progress, &found.seen) {
            (Progress::File(path), _) => judge_file(&task, path, judge),
            (_, Some(seen)) => {
                let count = seen.progress.as_ref().map_or(0, |marks| marks.iter().count());
                let marks = counted(count, "mark");
                let note = format!("{origin}: the picture shows {marks} of a player's");
                judge(&seen.marks().into()).note(note)
            }
            (_, None) => judge(&task.puzzle.clues().into()),
        };
        reply.about(&origin, &found)
    };
    // One job still goes through the pipeline, for its progress line.
    pipeline::run(std::iter::once(entry), 1, job, |reply| printer.print(&reply))
}

fn judge_file<P: Text>(
    task: &Task<'_, P>,
    path: &Path,
    judge: impl Fn(&Answer<P::Violation>) -> Reply,
) -> Reply {
    match task.powers.reader.answer(task.puzzle, path) {
        Ok((answer, None)) => judge(&answer),
        Ok((answer, Some(seen))) => judge(&answer).doubting(&Origin::of(path), &seen),
        Err(error) => Reply::unreadable(&Origin::of(path), &error),
    }
}
