//! `hint`.

use puzzle_kit::draw::Emphasis;
use puzzle_kit::explain::{Grade, Hint, HintKind};
use puzzle_kit::phrase::counted;
use puzzle_kit::{Answer, Explain, GaveUp, Limits, Marks};
use serde_json::{Value, json};

use super::common::{Progress, broken, pointed_at, unsolvable, with_answer};
use crate::args;
use crate::inputs::Playable;
use crate::printer::Printer;
use crate::reader::Reader;
use crate::reply::{Reply, cells_json};
use crate::shell::{Error, Exit};

/// Each hint, with the marks after it.
type Steps = Vec<(Hint, Marks)>;

pub(crate) fn hint<P: Playable>(
    args: &args::Hint,
    reader: &Reader<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let (all, brief) = (args.all, args.brief);
    with_answer(
        reader,
        &args.one,
        args.progress.as_deref().map_or(Progress::IfInPicture, Progress::File),
        printer,
        move |puzzle, progress, limits| {
            if !progress.slips().is_empty() {
                return Ok(broken(puzzle, progress.marks(), progress.slips()));
            }
            let (steps, end) = walk(puzzle, progress, all, limits)?;
            if steps.is_empty() && puzzle.count(1, limits).solutions() == 0 {
                return Ok(unsolvable(
                    puzzle,
                    "There is no hint, because the puzzle has no solution.",
                ));
            }
            Ok(reply(puzzle, &steps, &end, all, brief))
        },
    )
}

/// A single hint runs on until it has something to show on the board.
fn walk<P: Playable>(
    puzzle: &P,
    progress: &Answer<P::Violation>,
    all: bool,
    limits: &Limits,
) -> Result<(Steps, Marks), GaveUp> {
    let (mut hints, mut steps) = (puzzle.hints(progress.marks(), limits), Steps::new());
    while let Some(hint) = hints.next().transpose()? {
        let is_last = !all && is_visible::<P>(&hint);
        steps.push((hint, hints.marks().clone()));
        if is_last {
            break;
        }
    }
    Ok((steps, hints.marks().clone()))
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
