//! `show`.

use super::common::{Task, for_each_puzzle, sheet};
use crate::args::{self, FileKind};
use crate::gallery::{Gallery, Solutions, listed};
use crate::inputs::Playable;
use crate::printer::Printer;
use crate::reader::Reader;
use crate::reply::Reply;
use crate::shell::{Error, Exit};

pub(crate) fn show<P: Playable>(
    args: &args::Show,
    reader: &Reader<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let format =
        P::FORMATS.iter().copied().find(|format| args.to.as_deref() == Some(format.name()));
    let (inputs, usual) =
        (&args.many.inputs, if format.is_some() { FileKind::Txt } else { FileKind::Svg });
    let gallery = Gallery::open::<P>(&args.output, inputs, inputs.len(), usual, Solutions::Beside)?;
    let wants_sheets = gallery.is_some();

    for_each_puzzle(
        reader,
        &args.many,
        &args.reading,
        gallery,
        printer,
        move |Task { puzzle, origin, .. }, page| {
            let text = match format
                .map_or_else(|| Ok(puzzle.to_string()), |format| puzzle.write(format))
            {
                Ok(text) => text,
                Err(error) => return Reply::failed(Exit::BadInput, format!("{origin}: {error}")),
            };
            *page = wants_sheets.then(|| sheet(puzzle, origin, text.clone()));
            let (size, space) = (puzzle.size(), puzzle.state_space());
            let reply = Reply::new(Exit::Done)
                .field("text", &text)
                .field("rows", size.rows)
                .field("columns", size.columns)
                .field("states", space.states())
                .field("log10_states", space.log10_states())
                .field("neighbours", space.neighbours());
            match format {
                Some(_) => reply.text(listed(origin.index.max(origin.input_number), &text)),
                None => reply
                    .line(format!("{origin}: {}, {size}", P::NAME))
                    .board(puzzle.unsolved_board())
                    .line(format!("The paper's chain has {space}.")),
            }
        },
    )
}
