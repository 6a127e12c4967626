//! `check`.

use puzzle_kit::Check;
use puzzle_kit::draw::Emphasis;

use super::common::{Progress, Task, broken, unsolvable, with_answer};
use crate::args;
use crate::inputs::Playable;
use crate::printer::Printer;
use crate::reader::Reader;
use crate::reply::{Reply, cell_names, cells_json};
use crate::shell::{Error, Exit};

pub(crate) fn check<P: Playable>(
    args: &args::Check,
    reader: &Reader<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let progress = args.answer.as_deref().map_or(Progress::InPicture, Progress::File);
    with_answer(reader, &args.one, progress, printer, |Task { puzzle, limits, .. }, answer| {
        let marks = puzzle.clues().overlaid(answer.marks());
        let (verdict, reply) = match puzzle.check(answer, limits)? {
            Check::Correct => (
                "correct",
                Reply::new(Exit::Done).board(puzzle.board(&marks.closed())).line("Correct."),
            ),
            Check::Broken(faults) => ("broken", broken(puzzle, &marks, &faults)),
            Check::DeadEnd(cells) if cells.is_empty() => {
                ("dead-end", unsolvable(puzzle, "The puzzle itself has no solution."))
            }
            Check::DeadEnd(cells) => {
                let reply = Reply::new(Exit::No).field("cells", cells_json(&cells));
                let text = format!(
                    "No rule is broken yet, but this cannot be completed. Look again at {}.",
                    cell_names::<P>(&cells)
                );
                (
                    "dead-end",
                    reply
                        .board(puzzle.board(&marks).emphasised(&cells, Emphasis::Subject))
                        .line(text),
                )
            }
            _ => (
                "completable",
                Reply::new(Exit::Done)
                    .board(puzzle.board(&marks))
                    .line("Right so far: this can still be completed."),
            ),
        };
        Ok(reply.field("verdict", verdict))
    })
}
