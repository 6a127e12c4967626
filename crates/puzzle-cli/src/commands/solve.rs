//! `solve`.

use puzzle_kit::draw::Emphasis;
use puzzle_kit::{Method, Options, Report, Solve, StopReason, Text, Verdict};

use super::drivers::for_each_puzzle;
use super::figures::{duration, grouped, grouped_with};
use super::task::Task;
use crate::args::{self, FileKind};
use crate::gallery::{Gallery, Solutions};
use crate::inputs::Origin;
use crate::powers::Powers;
use crate::printer::Printer;
use crate::reply::{Reply, cell_names, cells_json};
use crate::shell::{self, Error, Exit};

/// A chain reports its progress about once in this many steps.
const STEPS_PER_REPORT: u64 = 1 << 20;
/// The engine calls its observer after this many.
const STEPS_PER_BATCH: u64 = 4096;

#[derive(Debug, thiserror::Error)]
#[error("--skip-rejections goes with --method paper; the tuned chains skip them where that pays")]
struct NothingToSkip;

/// How each puzzle is to be solved.
struct Plan {
    method: Method,
    seed: u64,
    max_steps: Option<u64>,
    options: Options,
}

pub(crate) fn solve<P: Solve + Text>(
    args: &args::Solve,
    powers: Powers<P>,
    printer: &mut Printer,
) -> Result<(), Error> {
    let plan = Plan::new(args)?;
    let inputs = &args.many.inputs;
    let (usual, solutions) = (FileKind::Svg, Solutions::OnPicture);
    let gallery = Gallery::open(powers.look, &args.output, inputs, inputs.len(), usual, solutions)?;
    let wants = gallery.as_ref().map(Gallery::wants);

    for_each_puzzle(powers, &args.many, &args.reading, gallery, printer, move |task| {
        let report = plan.carry_out(task);
        let mut sheet = None;
        if let Some(wants) = wants {
            let text = report.solution().map(ToString::to_string).unwrap_or_default();
            sheet = Some(task.sheet(wants, text, Some(&report)));
        }
        (reply(task, &report, plan.seed), sheet)
    })
}

impl Plan {
    fn new(args: &args::Solve) -> Result<Self, Error> {
        let method = Method::from(args.method);
        if args.skip_rejections && method != Method::Paper {
            return Err(Error::command(NothingToSkip));
        }
        let seed = args.seed.unwrap_or_else(shell::random_seed);
        let mut options = Options::new()
            .method(method)
            .seed(seed)
            .threads(args.many.threads.count())
            .skip_rejections(args.skip_rejections);
        if let Some(temperature) = args.temperature {
            options = options.temperature(temperature);
        }
        Ok(Self { method, seed, max_steps: args.max_steps, options })
    }

    fn carry_out<P: Solve>(&self, task: &Task<'_, P>) -> Report<P::Solution> {
        // The search that chose the reading has settled the puzzle too.
        if let Some(report) = task.report
            && matches!(self.method, Method::Auto | Method::Exact)
            && self.max_steps.is_none_or(|most| report.steps() <= most)
        {
            return report.clone();
        }
        let mut limits = task.limits.clone();
        if let Some(most) = self.max_steps {
            limits = limits.max_steps(most);
        }
        let status = task.status.clone();
        let name = task.origin.to_string();
        let options = self.options.clone().limits(limits).observer(move |steps, energy| {
            if steps >= STEPS_PER_REPORT && steps % STEPS_PER_REPORT < STEPS_PER_BATCH {
                status.set(format_args!("{name}: {} steps, best energy {energy}", grouped(steps)));
            }
        });
        task.puzzle.solve_with(&options)
    }
}

fn reply<P: Solve>(task: &Task<'_, P>, report: &Report<P::Solution>, seed: u64) -> Reply {
    let origin = task.origin;
    let solved = |solution, verdict: &str| {
        Reply::new(Exit::Done).field("solution", solution).line(format!("{origin}: {verdict}"))
    };
    let reply = match report.verdict() {
        Verdict::Unique(solution) => solved(solution, "solved, and the solution is unique")
            .board(task.solved_board(solution)),
        Verdict::Several(first, second) => {
            let cells = task.puzzle.differences(first, second);
            solved(first, "solved, but there are several solutions")
                .field("other_solution", second)
                .field("cells", cells_json(&cells))
                .board(task.solved_board(first).emphasised(&cells, Emphasis::Subject))
                .line(format!("Another solution differs in {}:", cell_names::<P>(&cells)))
                .board(task.solved_board(second).emphasised(&cells, Emphasis::Subject))
        }
        Verdict::Found(solution) => {
            solved(solution, "solved; whether the solution is unique was not settled")
                .board(task.solved_board(solution))
        }
        Verdict::Unsolvable => task.unsolvable(&format!("{origin}: there is no solution")),
        &Verdict::GaveUp(reason) => gave_up(origin, report, reason),
        _ => Reply::new(Exit::GaveUp),
    };
    let by = match report.method() {
        Method::Paper => "The paper's chain",
        Method::Metropolis if P::HAS_PAPER => "The tuned chain",
        Method::Metropolis => "The chain",
        _ => "The search",
    };
    let is_unique = if report.solution().is_some() { report.is_unique() } else { None };
    let steps = grouped_with(report.steps(), "step");
    let time = duration(report.elapsed());
    reply
        .field("unique", is_unique)
        .field("method", report.method().to_string())
        .field("seed", seed)
        .field("steps", report.steps())
        .field("seconds", report.elapsed().as_secs_f64())
        .line(format!("{by} took {steps}; {time} in all, with seed {seed}."))
}

fn gave_up<S>(origin: &Origin, report: &Report<S>, reason: StopReason) -> Reply {
    let mut message = match reason {
        StopReason::Finished => "gave up, as the chain has nothing to try".to_owned(),
        StopReason::Cancelled => "interrupted".to_owned(),
        reason => format!("gave up because {reason}"),
    };
    if let Some(energy) = report.best_energy() {
        message += &format!("; the best energy reached was {energy}");
    }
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
