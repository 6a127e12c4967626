//! `hint`.

use std::path::PathBuf;

use puzzle_kit::draw::{Emphasis, WalkThrough};
use puzzle_kit::explain::{Grade, Hint, HintKind};
use puzzle_kit::phrase::counted;
use puzzle_kit::{Answer, Explain, GaveUp, Limits, Marks, Rules, Solve, Text};
use serde_json::{Value, json};

use super::drivers::{Progress, with_answer};
use super::task::Task;
use crate::args::{self, FileKind};
use crate::powers::Powers;
use crate::printer::Printer;
use crate::reply::{Reply, cells_json};
use crate::shell::{Error, Exit, write_whole};
use crate::target::{Refusal, check_target};

/// A hint, with the marks after it.
struct Step {
    hint: Hint,
    marks: Marks,
}

/// What the flags ask for.
struct Wish {
    all: bool,
    brief: bool,
    file: Option<Lesson>,
}

pub(crate) fn hint<P: Solve + Text + Explain>(
    args: &args::Hint,
    powers: Powers<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let wish = Wish { all: args.all, brief: args.brief, file: Lesson::open(args)? };
    printer.set_has_file(wish.file.is_some());
    let progress = args.progress.clone().map_or(Progress::IfInPicture, Progress::File);
    with_answer(powers, &args.one, progress, printer, move |task, answer| wish.grant(task, answer))
}

impl Wish {
    fn grant<P: Solve + Explain>(
        &self,
        task: &Task<'_, P>,
        progress: &Answer<P::Violation>,
    ) -> Result<Reply, GaveUp> {
        let Task { puzzle, limits, .. } = *task;
        if !progress.slips().is_empty() {
            return Ok(self.without_file(task.broken(progress.marks(), progress.slips())));
        }
        // A page holds every hint, whatever the terminal shows.
        let is_page = self.file.as_ref().is_some_and(|file| file.picture.is_none());
        let mut steps = walk(puzzle, progress.marks(), self.all || is_page, limits)?;
        if steps.is_empty() && puzzle.count(1, limits).solutions() == 0 {
            let verdict = "There is no hint, because the puzzle has no solution.";
            return Ok(self.without_file(task.unsolvable(verdict)));
        }
        if let Some(file) = &self.file {
            let hints: Vec<_> = steps.iter().map(|step| step.hint.clone()).collect();
            let title = task.title();
            let lesson = WalkThrough::with_look(task.powers.look, puzzle, progress.marks(), &hints);
            if let Err(error) = file.write(&lesson.title(&title)) {
                return Ok(Reply::failed(Exit::BadInput, error));
            }
        }
        if !self.all
            && let Some(last) = steps.iter().position(|step| is_visible::<P>(&step.hint))
        {
            steps.truncate(last + 1);
        }
        let start = puzzle.clues().overlaid(progress.marks());
        let end = steps.last().map_or(&start, |step| &step.marks);
        Ok(self.conclude(self.narrate(task, &steps), puzzle, &steps, end))
    }

    fn without_file(&self, reply: Reply) -> Reply {
        match &self.file {
            Some(file) => reply.note(format!("{} was not written", file.path.display())),
            None => reply,
        }
    }

    /// The hints in words, with their boards.
    fn narrate<P: Solve + Explain>(&self, task: &Task<'_, P>, steps: &[Step]) -> Reply {
        let has_mistake = steps.iter().any(|step| step.hint.kind() == HintKind::Mistake);
        let mut reply = Reply::new(if has_mistake { Exit::No } else { Exit::Done })
            .field("hints", steps.iter().map(|step| hint_json(&step.hint)).collect::<Value>());
        for (Step { hint, marks }, number) in steps.iter().zip(1..) {
            let label = if steps.len() > 1 { format!("{number}. ") } else { String::new() };
            let indented =
                hint.to_string().replace('\n', &format!("\n{}", " ".repeat(label.len())));
            reply = reply.line(label + &indented);

            let is_last = number == steps.len();
            if is_last || (!self.brief && is_visible::<P>(hint)) {
                let mut shown = marks.clone();
                // A mistake has been taken back by now, and the reader should see it.
                shown.extend(hint.marks().iter().copied());
                let board = task
                    .board(&shown)
                    .emphasised(task.pointed_at(hint.evidence()), Emphasis::Evidence)
                    .emphasised(hint.cells(), Emphasis::Subject);
                reply = reply.board(board);
                if !is_last {
                    reply = reply.line("");
                }
            }
        }
        reply
    }

    /// Adds where the hints have led.
    fn conclude<P: Explain>(&self, reply: Reply, puzzle: &P, steps: &[Step], end: &Marks) -> Reply {
        let solution = puzzle.solution(end);
        let mut grade = Grade::default();
        for step in steps {
            grade = grade.with(&step.hint);
        }
        let reply = match &solution {
            Some(_) if steps.is_empty() => reply.line("The puzzle is already solved."),
            Some(_) if self.all => reply.line(format!(
                "Solved in {}. The hardest reasoning was {}.",
                counted(steps.len(), "step"),
                grade.difficulty()
            )),
            Some(_) => reply.line("That solves it."),
            None if self.all || !steps.iter().any(|step| is_visible::<P>(&step.hint)) => {
                reply.line("Nothing more is forced: from here the puzzle has several solutions.")
            }
            None => reply,
        };
        reply
            .field("solution", solution)
            .field("difficulty", grade.difficulty().to_string())
            .field("score", grade.score())
    }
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

    fn write<P: Rules>(&self, lesson: &WalkThrough<'_, P>) -> Result<(), Error> {
        let bytes = match self.picture {
            Some(kind) => kind.encode(&lesson.to_picture())?,
            None => lesson.to_html().into(),
        };
        write_whole(&self.path, &bytes, &self.inputs)
    }
}

/// A single hint runs on until it has something to show on the board.
fn walk<P: Explain>(
    puzzle: &P,
    progress: &Marks,
    all: bool,
    limits: &Limits,
) -> Result<Vec<Step>, GaveUp> {
    let mut hints = puzzle.hints(progress, limits);
    let mut steps = Vec::new();
    while let Some(hint) = hints.next().transpose()? {
        let is_last = !all && is_visible::<P>(&hint);
        steps.push(Step { hint, marks: hints.marks().clone() });
        if is_last {
            break;
        }
    }
    Ok(steps)
}

fn is_visible<P: Explain>(hint: &Hint) -> bool {
    P::SHOWS_NO || hint.marks().iter().any(|mark| mark.value)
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
