//! `generate`.

use std::io::IsTerminal;

use puzzle_kit::draw::Look;
use puzzle_kit::generate::{GenerateError, Generated};
use puzzle_kit::text::ReadOptions;
use puzzle_kit::{Generate, Request, Text};

use crate::args::{self, FileKind};
use crate::gallery::{Gallery, Sheet, Solutions};
use crate::pipeline::{self, Status};
use crate::powers::Powers;
use crate::printer::Printer;
use crate::reply::Reply;
use crate::shell::{self, Error, Exit};

#[derive(Debug, thiserror::Error)]
#[error(
    "a new puzzle does not read back from its own text, which is a fault in this program; if some \
     marks cannot be written as clues, `Clued::may_be_clue` must refuse them:\n{0}"
)]
struct Unwritable(String);

pub(crate) fn generate<P: Generate + Text>(
    args: &args::Generate,
    Powers { look, .. }: Powers<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let count = args.count.get();
    let mut gallery =
        Gallery::open(look, &args.output, &[], count, FileKind::Txt, Solutions::Apart)?;
    printer.set_has_file(gallery.is_some());
    let seed = args.seed.unwrap_or_else(shell::random_seed);
    let status = Status::default();
    let shown = status.clone();
    let request = request(args)
        .seed(seed)
        .observer(move |stage| shown.set(format_args!("making {count}: {stage}")));

    // A batch makes each puzzle as it is asked for, so taking a job is all the work.
    let batch = P::generate(&request).map_err(Error::command)?.take(count).zip(1..);
    let pass_on = |made, _: &Status| made;
    let command = printer.command();
    pipeline::run_with(status, batch, 1, pass_on, |(made, index)| {
        if let Ok(made) = &made {
            confirm_text(made.puzzle())?;
        }
        let reply = match &made {
            Ok(made) => reply(look, made, command, index, seed),
            Err(error) => {
                let is_impossible = matches!(error, GenerateError::Exhausted(_));
                let exit = if is_impossible { Exit::BadInput } else { Exit::GaveUp };
                Reply::failed(exit, format!("made {} of {count}: {error}", index - 1))
                    .field("seed", seed)
            }
        };
        if let Some(gallery) = &mut gallery {
            let sheet = made.ok().map(|made| sheet(look, &made));
            gallery.add(None, sheet, &reply.json(command))?;
        }
        printer.print(&reply)
    })?;
    if let Some(gallery) = gallery {
        gallery.finish()?;
    }
    Ok(())
}

/// Fails if the puzzle's text loses some of its clues, since what is printed would then be another
/// puzzle, with more solutions.
fn confirm_text<P: Text>(puzzle: &P) -> Result<(), Error> {
    let text = puzzle.to_string();
    match P::read(text.as_bytes(), &ReadOptions::new()) {
        Ok(reading) if reading.puzzle().clues() == puzzle.clues() => Ok(()),
        _ => Err(Error::command(Unwritable(text))),
    }
}

fn request(args: &args::Generate) -> Request {
    let mut request = Request::new().limits(args::limits(Some(args.timeout)));
    if let Some(size) = args.size {
        request = request.size(size);
    }
    if let Some(difficulty) = args.difficulty {
        request = request.difficulty(difficulty.into());
    }
    for &(setting, value) in &args.settings {
        request = request.set(setting, value);
    }
    request
}

fn reply<P: Text>(
    look: Look<P>,
    made: &Generated<P>,
    command: &str,
    index: usize,
    seed: u64,
) -> Reply {
    let puzzle = made.puzzle();
    let difficulty = made.grade().difficulty();
    let heading =
        format!("puzzle {index}: {difficulty}, from `{command} generate` with seed {seed}");
    let reply = Reply::new(Exit::Done)
        .field("text", puzzle.to_string())
        .field("difficulty", difficulty.to_string())
        .field("score", made.grade().score())
        .field("solution", made.solution())
        .field("unique", true)
        .field("seed", seed)
        .field("index", index);
    let board = look.unsolved_board(puzzle);
    if std::io::stdout().is_terminal() {
        return reply.line(heading).board(board);
    }
    // In a pipe or a file the board is a comment, and the output is a puzzle file.
    let mut text = format!("# {heading}\n");
    for line in board.to_string().lines() {
        text += &format!("## {line}\n");
    }
    reply.text(text + &puzzle.to_string())
}

fn sheet<P: Text>(look: Look<P>, made: &Generated<P>) -> Sheet {
    let puzzle = made.puzzle();
    Sheet {
        title: format!("{}, {}", P::NAME, made.grade().difficulty()),
        name: None,
        level: Some(made.grade().difficulty()),
        puzzle: look.unsolved_board(puzzle),
        solution: Some(look.solved_board(puzzle, made.solution())),
        text: puzzle.to_string(),
        location: None,
    }
}
