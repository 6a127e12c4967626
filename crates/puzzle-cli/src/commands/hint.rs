//! `hint`.

use std::path::PathBuf;

use puzzle_kit::draw::{Emphasis, WalkThrough};
use puzzle_kit::explain::{Grade, Hint, HintKind};
use puzzle_kit::phrase::counted;
use puzzle_kit::{Answer, Explain, GaveUp, Limits, Marks};
use serde_json::{Value, json};

use super::common::{Progress, Task, broken, pointed_at, title, unsolvable, with_answer};
use crate::args::{self, FileKind};
use crate::gallery::{Refusal, check_target};
use crate::inputs::Playable;
use crate::printer::Printer;
use crate::reader::Reader;
use crate::reply::{Reply, cells_json};
use crate::shell::{Error, Exit, write_whole};

/// Each hint, with the marks after it.
type Steps = Vec<(Hint, Marks)>;

pub(crate) fn hint<P: Playable>(
    args: &args::Hint,
    reader: &Reader<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let (all, brief) = (args.all, args.brief);
    let file = Lesson::open(args)?;
    printer.set_has_file(file.is_some());
    let progress = args.progress.as_deref().map_or(Progress::IfInPicture, Progress::File);
    with_answer(reader, &args.one, progress, printer, move |task, progress| {
        let Task { puzzle, origin, limits, .. } = task;
        let no_file = |reply: Reply| match &file {
            Some(file) => reply.note(format!("{} was not written", file.path.display())),
            None => reply,
        };
        if !progress.slips().is_empty() {
            return Ok(no_file(broken(puzzle, progress.marks(), progress.slips())));
        }
        // A page holds every hint, whatever the terminal shows.
        let is_page = file.as_ref().is_some_and(|file| file.picture.is_none());
        let mut steps = walk(puzzle, progress, all || is_page, limits)?;
        if steps.is_empty() && puzzle.count(1, limits).solutions() == 0 {
            let verdict = "There is no hint, because the puzzle has no solution.";
            return Ok(no_file(unsolvable(puzzle, verdict)));
        }
        if let Some(file) = &file {
            let hints: Vec<_> = steps.iter().map(|(hint, _)| hint.clone()).collect();
            let title = title::<P>(origin);
            let lesson = WalkThrough::new(puzzle, progress.marks(), &hints).title(&title);
            if let Err(error) = file.write(&lesson) {
                return Ok(Reply::failed(Exit::BadInput, error));
            }
        }
        if !all && let Some(last) = steps.iter().position(|(hint, _)| is_visible::<P>(hint)) {
            steps.truncate(last + 1);
        }
        let start = puzzle.clues().overlaid(progress.marks());
        let end = steps.last().map_or(&start, |(_, marks)| marks);
        Ok(reply(puzzle, &steps, end, all, brief))
    })
}

/// Where `--output` goes.
struct Lesson {
    path: PathBuf,
    /// `None` for a web page.
    picture: Option<FileKind>,
    inputs: Vec<PathBuf>,
}

impl Lesson {
    fn open(args: &args::Hint) -> Result<Option<Self>, Error> {
        let Some(path) = args.output.clone() else { return Ok(None) };
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        let picture = match FileKind::of(&path) {
            Some(kind @ (FileKind::Png | FileKind::Svg)) => Some(kind),
            _ if ending == "html" || ending == "htm" => None,
            _ => return Err(Error::command(Refusal::UnknownKind(path, ".html, .png or .svg"))),
        };
        let mut inputs = vec![args.one.input.clone()];
        inputs.extend(args.progress.clone());
        check_target(&path, &inputs)?;
        Ok(Some(Self { path, picture, inputs }))
    }

    fn write<P: Playable>(&self, lesson: &WalkThrough<'_, P>) -> Result<(), Error> {
        let bytes = match self.picture {
            Some(kind) => kind.encode(&lesson.to_picture())?,
            None => lesson.to_html().into(),
        };
        write_whole(&self.path, &bytes, &self.inputs)
    }
}

/// A single hint runs on until it has something to show on the board.
fn walk<P: Playable>(
    puzzle: &P,
    progress: &Answer<P::Violation>,
    all: bool,
    limits: &Limits,
) -> Result<Steps, GaveUp> {
    let (mut hints, mut steps) = (puzzle.hints(progress.marks(), limits), Steps::new());
    while let Some(hint) = hints.next().transpose()? {
        let is_last = !all && is_visible::<P>(&hint);
        steps.push((hint, hints.marks().clone()));
        if is_last {
            break;
        }
    }
    Ok(steps)
}

fn is_visible<P: Playable>(hint: &Hint) -> bool {
    P::SHOWS_NO || hint.marks().iter().any(|mark| mark.value)
}

fn reply<P: Playable>(puzzle: &P, steps: &Steps, end: &Marks, all: bool, brief: bool) -> Reply {
    let has_mistake = steps.iter().any(|(hint, _)| hint.kind() == HintKind::Mistake);
    let mut reply = Reply::new(if has_mistake { Exit::No } else { Exit::Done });
    reply = reply.field("hints", steps.iter().map(|(hint, _)| hint_json(hint)).collect::<Value>());
    for ((hint, marks), number) in steps.iter().zip(1..) {
        let label = if steps.len() > 1 { format!("{number}. ") } else { String::new() };
        reply = reply.line(format!(
            "{label}{}",
            hint.to_string().replace('\n', &format!("\n{:1$}", "", label.len()))
        ));
        if number == steps.len() || (!brief && is_visible::<P>(hint)) {
            let mut shown = marks.clone();
            // A mistake has been taken back by now, and the reader should see it.
            shown.extend(hint.marks().iter().copied());
            let board = puzzle
                .board(&shown)
                .emphasised(pointed_at(puzzle, hint.evidence()), Emphasis::Evidence);
            reply = reply.board(board.emphasised(hint.cells(), Emphasis::Subject));
            reply = if number < steps.len() { reply.line("") } else { reply };
        }
    }

    let solution = puzzle.solution(end);
    let grade = steps.iter().fold(Grade::default(), |grade, (hint, _)| grade.with(hint));
    reply = match &solution {
        Some(_) if steps.is_empty() => reply.line("The puzzle is already solved."),
        Some(_) if all => reply.line(format!(
            "Solved in {}. The hardest reasoning was {}.",
            counted(steps.len(), "step"),
            grade.difficulty()
        )),
        Some(_) => reply.line("That solves it."),
        None if all || !steps.iter().any(|(hint, _)| is_visible::<P>(hint)) => {
            reply.line("Nothing more is forced: from here the puzzle has several solutions.")
        }
        None => reply,
    };
    reply
        .field("solution", solution)
        .field("difficulty", grade.difficulty().to_string())
        .field("score", grade.score())
}

fn hint_json(hint: &Hint) -> Value {
    let (kind, supposed_steps) = match hint.kind() {
        HintKind::Mistake => ("mistake", None),
        HintKind::Supposition(steps) => ("supposition", Some(steps)),
        HintKind::Trial => ("trial", None),
        _ => ("deduction", None),
    };
    json!({
        "kind": kind,
        "text": hint.to_string(),
        "difficulty": hint.difficulty().to_string(),
        "cells": cells_json(hint.cells()),
        "supposed_steps": supposed_steps,
    })
}
