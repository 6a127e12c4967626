//! `check`.

use puzzle_kit::draw::Emphasis;
use puzzle_kit::{Answer, Check, GaveUp, Solve, Text};

use super::drivers::{Progress, with_answer};
use super::task::Task;
use crate::args;
use crate::powers::Powers;
use crate::printer::Printer;
use crate::reply::{Reply, cell_names, cells_json};
use crate::shell::{Error, Exit};

pub(crate) fn check<P: Solve + Text>(
    args: &args::Check,
    powers: Powers<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let progress = args.answer.clone().map_or(Progress::InPicture, Progress::File);
    with_answer(powers, &args.one, progress, printer, judge)
}

fn judge<P: Solve>(task: &Task<'_, P>, answer: &Answer<P::Violation>) -> Result<Reply, GaveUp> {
    let marks = task.puzzle.clues().overlaid(answer.marks());
    Ok(match task.puzzle.check(answer, task.limits)? {
        Check::Correct => Reply::new(Exit::Done)
            .board(task.board(&marks.closed()))
            .line("Correct.")
            .field("verdict", "correct"),
        Check::Broken(faults) => task.broken(&marks, &faults).field("verdict", "broken"),
        Check::DeadEnd(cells) if cells.is_empty() => {
            task.unsolvable("The puzzle itself has no solution.").field("verdict", "dead-end")
        }
        Check::DeadEnd(cells) => Reply::new(Exit::No)
            .field("cells", cells_json(&cells))
            .board(task.board(&marks).emphasised(&cells, Emphasis::Subject))
            .line(format!(
                "No rule is broken yet, but this cannot be completed. Look again at {}.",
                cell_names::<P>(&cells)
            ))
            .field("verdict", "dead-end"),
        _ => Reply::new(Exit::Done)
            .board(task.board(&marks))
            .line("Right so far: this can still be completed.")
            .field("verdict", "completable"),
    })
}
