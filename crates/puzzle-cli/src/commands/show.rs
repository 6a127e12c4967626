//! `show`.

use puzzle_kit::text::Format;
use puzzle_kit::{Solve, Text};

use super::drivers::for_each_puzzle;
use super::task::Task;
use crate::args::{self, FileKind};
use crate::gallery::{Gallery, Sheet, Solutions, Wants, listed};
use crate::powers::Powers;
use crate::printer::Printer;
use crate::reply::Reply;
use crate::shell::{Error, Exit};

pub(crate) fn show<P: Solve + Text>(
    args: &args::Show,
    powers: Powers<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let format =
        P::FORMATS.iter().copied().find(|format| args.to.as_deref() == Some(format.name()));
    let usual = if format.is_some() { FileKind::Txt } else { FileKind::Svg };
    let inputs = &args.many.inputs;
    let gallery =
        Gallery::open(powers.look, &args.output, inputs, inputs.len(), usual, Solutions::Beside)?;
    let wants = gallery.as_ref().map(Gallery::wants);
    let work = move |task: &Task<'_, P>| show_one(task, format, wants);
    for_each_puzzle(powers, &args.many, &args.reading, gallery, printer, work)
}

fn show_one<P: Solve + Text>(
    task: &Task<'_, P>,
    format: Option<Format>,
    wants: Option<Wants>,
) -> (Reply, Option<Sheet>) {
    let Task { puzzle, origin, .. } = *task;
    let text = match format.map(|format| puzzle.write(format)) {
        None => puzzle.to_string(),
        Some(Ok(text)) => text,
        Some(Err(error)) => {
            return (Reply::failed(Exit::BadInput, format!("{origin}: {error}")), None);
        }
    };
    let size = puzzle.size();
    let space = puzzle.state_space();
    let mut reply = Reply::new(Exit::Done)
        .field("text", &text)
        .field("rows", size.rows)
        .field("columns", size.columns)
        .field("states", space.states())
        .field("log10_states", space.log10_states())
        .field("neighbours", space.neighbours());
    if format.is_some() {
        reply = reply.text(listed(origin.index.max(origin.input_number), &text));
    } else {
        let chain = if P::HAS_PAPER { "The paper's chain" } else { "The chain over its clauses" };
        reply = reply
            .line(format!("{origin}: {}, {size}", P::NAME))
            .board(task.unsolved_board())
            .line(format!("{chain} has {space}."));
    }
    (reply, wants.map(|wants| task.sheet(wants, text, None)))
}
