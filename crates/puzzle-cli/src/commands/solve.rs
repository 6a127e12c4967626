//! `solve`.

use puzzle_kit::draw::Emphasis;
use puzzle_kit::{Limits, Method, Options, Report, StopReason, Verdict};

use super::common::{Task, duration, for_each_puzzle, grouped, sheet, unsolvable};
use crate::args::{self, FileKind};
use crate::gallery::{Gallery, Sheet, Solutions};
use crate::inputs::{Origin, Playable};
use crate::pipeline::Status;
use crate::printer::Printer;
use crate::reader::Reader;
use crate::reply::{Reply, cell_names, cells_json};
use crate::shell::{self, Error, Exit};

/// A chain reports its progress about once in this many steps.
const STEPS_PER_REPORT: u64 = 1 << 20;
const STEPS_PER_BATCH: u64 = 4096;

#[derive(Debug, thiserror::Error)]
#[error("--skip-rejections goes with --method paper; the tuned chains skip them where that pays")]
struct NothingToSkip;

pub(crate) fn solve<P: Playable>(
    args: &args::Solve,
    reader: &Reader<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    if args.skip_rejections && Method::from(args.method) != Method::Paper {
        return Err(Error::command(NothingToSkip));
    }
    let inputs = &args.many.inputs;
    let gallery = Gallery::open::<P>(
        &args.output,
        inputs,
        inputs.len(),
        FileKind::Svg,
        Solutions::OnPicture,
    )?;
    let wants_sheets = gallery.is_some();
    let seed = args.seed.unwrap_or_else(shell::random_seed);
    let (method, max_steps) = (Method::from(args.method), args.max_steps);
    let options = Options::new().method(method).seed(seed).threads(args.many.threads.count());
    let options = options.skip_rejections(args.skip_rejections);
    let options = args.temperature.into_iter().fold(options, Options::temperature);

    for_each_puzzle(
        reader,
        &args.many,
        &args.reading,
        gallery,
        printer,
        move |Task { puzzle, origin, status, limits, report }, page| {
            // The search that chose the reading has settled the puzzle too.
            let suffices = |report: &&Report<P::Solution>| {
                matches!(method, Method::Auto | Method::Exact)
                    && max_steps.is_none_or(|most| report.steps() <= most)
            };
            let report = report.filter(suffices).cloned().unwrap_or_else(|| {
                let limits = max_steps.into_iter().fold(limits.clone(), Limits::max_steps);
                puzzle.solve_with(&with_progress(options.clone().limits(limits), origin, status))
            });
            *page = wants_sheets.then(|| Sheet {
                solution: report.solution().map(|solution| puzzle.solved_board(solution)),
                ..sheet(
                    puzzle,
                    origin,
                    report.solution().map(ToString::to_string).unwrap_or_default(),
                )
            });
            reply(puzzle, origin, &report, seed)
        },
    )
}

fn with_progress(options: Options, origin: &Origin, status: &Status) -> Options {
    let (status, name) = (status.clone(), origin.to_string());
    options.observer(move |steps, energy| {
        if steps >= STEPS_PER_REPORT && steps % STEPS_PER_REPORT < STEPS_PER_BATCH {
            status.set(format_args!("{name}: {} steps, best energy {energy}", grouped(steps)));
        }
    })
}

fn reply<P: Playable>(
    puzzle: &P,
    origin: &Origin,
    report: &Report<P::Solution>,
    seed: u64,
) -> Reply {
    let solved = |solution, verdict: &str| {
        Reply::new(Exit::Done).field("solution", solution).line(format!("{origin}: {verdict}"))
    };
    let reply = match report.verdict() {
        Verdict::Unique(solution) => solved(solution, "solved, and the solution is unique")
            .board(puzzle.solved_board(solution)),
        Verdict::Several(first, second) => {
            let cells = puzzle.differences(first, second);
            solved(first, "solved, but there are several solutions")
                .field("other_solution", second)
                .field("cells", cells_json(&cells))
                .board(puzzle.solved_board(first).emphasised(&cells, Emphasis::Subject))
                .line(format!("Another solution differs in {}:", cell_names::<P>(&cells)))
                .board(puzzle.solved_board(second).emphasised(&cells, Emphasis::Subject))
        }
        Verdict::Unsolvable => unsolvable(puzzle, &format!("{origin}: there is no solution")),
        &Verdict::GaveUp(reason) => gave_up(origin, report, reason),
        _ => match report.solution() {
            Some(solution) => {
                solved(solution, "solved; whether the solution is unique was not settled")
                    .board(puzzle.solved_board(solution))
            }
            None => Reply::new(Exit::GaveUp),
        },
    };
    let by = match report.method() {
        Method::Paper => "The paper's chain",
        Method::Metropolis => "The tuned chain",
        _ => "The search",
    };
    let steps = if report.steps() == 1 { "step" } else { "steps" };
    reply
        .field("unique", report.is_unique().filter(|_| report.solution().is_some()))
        .field("method", report.method().to_string())
        .field("seed", seed)
        .field("steps", report.steps())
        .field("seconds", report.elapsed().as_secs_f64())
        .line(format!(
            "{by} took {} {steps}; {} in all, with seed {seed}.",
            grouped(report.steps()),
            duration(report.elapsed())
        ))
}

fn gave_up<S>(origin: &Origin, report: &Report<S>, reason: StopReason) -> Reply {
    let mut message = match reason {
        StopReason::Finished => "gave up, as the chain has nothing to try".to_owned(),
        StopReason::Cancelled => "interrupted".to_owned(),
        reason => format!("gave up because {reason}"),
    };
    message.extend(
        report.best_energy().map(|energy| format!("; the best energy reached was {energy}")),
    );
    let reply = Reply::new(Exit::GaveUp)
        .field("message", &message)
        .field("best_energy", report.best_energy())
        .line(format!("{origin}: {message}"));
    if report.method() == Method::Exact {
        reply
    } else {
        reply.line(
            "A chain cannot tell a hard puzzle from an impossible one, but --method exact can.",
        )
    }
}
