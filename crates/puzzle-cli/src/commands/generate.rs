//! `generate`.

use std::io::IsTerminal;

use puzzle_kit::Request;
use puzzle_kit::generate::{GenerateError, Generated};

use crate::args::{self, FileKind};
use crate::gallery::{Gallery, Sheet, Solutions};
use crate::inputs::Playable;
use crate::pipeline::{self, Status};
use crate::printer::Printer;
use crate::reply::Reply;
use crate::shell::{self, Error, Exit};

pub(crate) fn generate<P: Playable>(
    args: &args::Generate,
    printer: &mut Printer,
) -> Result<(), Error> {
    let count = args.count.get();
    let mut gallery =
        Gallery::open::<P>(&args.output, &[], count, FileKind::Txt, Solutions::Apart)?;
    let seed = args.seed.unwrap_or_else(shell::random_seed);
    let request = Request::new().seed(seed).limits(args::limits(Some(args.timeout)));
    let request = args.size.into_iter().fold(request, Request::size);
    let request = args.stars.into_iter().fold(request, Request::stars);
    let request = args.difficulty.map(Into::into).into_iter().fold(request, Request::difficulty);

    let status = Status::default();
    let shown = status.clone();
    let request = request.observer(move |stage| shown.set(format_args!("making {count}: {stage}")));
    // A batch makes each puzzle as it is asked for, so taking a job is all the work.
    let batch = P::generate(&request).map_err(Error::command)?.take(count).zip(1..);
    let pass_on = |made, _: &Status| made;
    let command = printer.command();
    printer.set_has_file(gallery.is_some());
    pipeline::run_with(status, batch, 1, pass_on, |(made, index)| {
        let reply = match &made {
            Ok(made) => reply(made, command, index, seed),
            Err(error) => {
                let is_impossible = matches!(error, GenerateError::Exhausted(_));
                let exit = if is_impossible { Exit::BadInput } else { Exit::GaveUp };
                Reply::failed(exit, format!("made {} of {count}: {error}", index - 1))
                    .field("seed", seed)
            }
        };
        if let Some(gallery) = &mut gallery {
            gallery.add(None, made.ok().as_ref().map(sheet), &reply.json(command))?;
        }
        printer.print(&reply)
    })?;
    gallery.map_or(Ok(()), Gallery::finish)
}

/// In a pipe or a file the board is a comment, and the output is a puzzle file.
fn reply<P: Playable>(made: &Generated<P>, command: &str, index: usize, seed: u64) -> Reply {
    let (puzzle, grade) = (made.puzzle(), made.grade());
    let heading = format!(
        "puzzle {index}: {}, from `{command} generate` with seed {seed}",
        grade.difficulty()
    );
    let reply = Reply::new(Exit::Done)
        .field("text", puzzle.to_string())
        .field("difficulty", grade.difficulty().to_string())
        .field("score", grade.score())
        .field("solution", made.solution())
        .field("unique", true)
        .field("seed", seed)
        .field("index", index);
    if std::io::stdout().is_terminal() {
        reply.line(heading).board(puzzle.unsolved_board())
    } else {
        let board: String = puzzle
            .unsolved_board()
            .to_string()
            .lines()
            .map(|line| format!("## {line}\n"))
            .collect();
        reply.text(format!("# {heading}\n{board}{puzzle}"))
    }
}

fn sheet<P: Playable>(made: &Generated<P>) -> Sheet {
    let puzzle = made.puzzle();
    Sheet {
        title: format!("{}, {}", P::NAME, made.grade().difficulty()),
        name: None,
        level: Some(made.grade().difficulty()),
        puzzle: puzzle.unsolved_board(),
        solution: Some(puzzle.solved_board(made.solution())),
        text: puzzle.to_string(),
        location: None,
    }
}
